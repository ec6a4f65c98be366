"""How much longer does a search take under each recipe of the manual? Real Solr, the shared records.

python -m benchmarks.solr
"""

import random
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from demonyms import Vocabulary
from tests.integration.engines import catalogue, java, solr, solr_recipes

SHARED = Path(__file__).resolve().parents[2] / "shared"
QUERIES_IN_A_SET = 300
WARMING_ROUNDS, ROUNDS = 3, 7
TOPICS = ("history", "poetry", "war", "travel", "music", "politics")


def query_sets(records):
    """Return ordinary searches, and the costliest kind: those in which every query is expanded."""
    chance = random.Random(0)
    countries = [concept for concept in Vocabulary() if concept.place and concept.place.type == "country"]
    words = [form.text for concept in countries for form in concept.offered("en") if form.pos == "adjective"]
    return {
        "titles and headings": chance.sample(catalogue.searches(records), QUERIES_IN_A_SET),
        "a demonym and a topic": [
            f"{chance.choice(words)} {chance.choice(TOPICS)}" for _ in range(QUERIES_IN_A_SET)
        ],
    }


def cores(server, application, records, marc):
    stock, synonyms = server.core(application), server.core(application, solr_recipes.add_synonyms)
    stock.index(records)
    synonyms.index(records)
    tagged = server.core(application, solr_recipes.add_tagging)
    solr_recipes.index_tagged(tagged, records, marc)
    found = {"stock": stock, "synonym file": synonyms, "tagging": tagged}
    for core in found.values():
        core.update({"optimize": {}})
    return found


def seconds(core, query):
    """Time a request for the first page."""
    start = time.perf_counter()
    core.select(q=query, rows=10, fl="id,score")
    return time.perf_counter() - start


def mean_milliseconds(named_cores, queries):
    """Return each core's mean, over the queries, of its median time. The cores take turns at random."""
    chance = random.Random(0)
    answers = zip(queries, named_cores["stock"].search_each(queries), strict=True)
    queries = [query for query, found in answers if not isinstance(found, java.EngineError)]
    times = {name: [[] for _ in queries] for name in named_cores}
    for _ in range(WARMING_ROUNDS + ROUNDS):
        for number, query in enumerate(queries):
            for name in chance.sample(list(named_cores), len(named_cores)):
                times[name][number].append(seconds(named_cores[name], query))
    return {
        name: 1000 * sum(median(each[WARMING_ROUNDS:]) for each in taken) / len(queries)
        for name, taken in times.items()
    }


def run():
    if not java.AVAILABLE or not (SHARED / "data").is_dir():
        sys.exit(f"this needs {java.REQUIREMENT}, and the test data in ../shared")
    records = catalogue.shared_records(SHARED)
    sets = query_sets(records)
    print(f"{len(records):,} records\n")
    print("| Core | Queries | Stock, ms | Synonym file | Tagging |\n|---|---|---|---|---|")
    with solr.running(flags=()) as server, tempfile.TemporaryDirectory() as scratch:
        marc = catalogue.write_marc(records, Path(scratch, "records.mrc"))
        for application in ("blacklight", "vufind"):
            named_cores = cores(server, application, records, marc)
            for label, queries in sets.items():
                stock, *others = mean_milliseconds(named_cores, queries).values()
                ratios = " | ".join(f"{other / stock:.2f} times" for other in others)
                print(f"| {application} | {label} | {stock:.2f} | {ratios} |", flush=True)
            for core in named_cores.values():
                core.unload()


if __name__ == "__main__":
    run()
