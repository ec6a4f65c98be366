"""Do synonyms help? Searches a real catalogue for each country, with its cataloguers' 043 codes as judgments.

python -m benchmarks.retrieval [MARC_FILE] [--by-country] [--json]
"""

import argparse
import json
import re
import sys
import tempfile
from itertools import combinations
from pathlib import Path
from statistics import fmean

import pymarc

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from demonyms import Vocabulary  # noqa: E402
from tests.integration.engines import java, solr, solr_recipes  # noqa: E402

CATALOGUE = ROOT.parent / "shared/data/marc/virginia-marc8.mrc"
APPLICATIONS = ("blacklight", "vufind")
WAYS = ("name", "plural", "adjective")
TITLES, SUBJECTS = ("245", "246", "240"), ("600", "610", "611", "630", "650", "651")
RIVAL = "three-column list"


def read_catalogue(path):
    """Return the records that have an 043, without it, and their area codes. The others are not judged."""
    records, areas = [], []
    with path.open("rb") as stream:
        for record in filter(None, pymarc.MARCReader(stream, hide_utf8_warnings=True)):
            if codes := [code for field in record.get_fields("043") for code in field.get_subfields("a")]:
                records.append(searchable_part(record, len(records)))
                areas.append([code.strip().rstrip("-") for code in codes])
    return records, areas


def searchable_part(record, number):
    """Keep the titles, subjects and language alone, so that tagging sees no area code."""
    part = pymarc.Record(force_utf8=True, leader=str(record.leader))
    part.add_field(pymarc.Field("001", data=str(number)), *record.get_fields("008", *TITLES, *SUBJECTS))
    return part


def document(record):
    return {
        "title": " ; ".join(texts(record, TITLES, "abnp")),
        "subjects": texts(record, SUBJECTS, "abcdtvxyz"),
    }


def texts(record, tags, letters):
    return [" -- ".join(field.get_subfields(*letters)) for field in record.get_fields(*tags)]


def ways_of_asking(concept):
    """Return a country's name, plural and adjective, or None if it lacks one."""
    forms = [form for form in concept.offered("en") if form.usage != "informal"]
    plural = next((form.text for form in forms if form.pos == "noun" and form.number == "plural"), None)
    adjective = next((form.text for form in forms if form.pos == "adjective"), None)
    return (concept.place.name, plural, adjective) if plural and adjective else None


def relevant_records(concept, areas):
    """A country's code covers those below it: n-us-va is in n-us."""
    own = [code.rstrip("-") for code in concept.place.codes("marcarea")]
    return {
        number
        for number, codes in enumerate(areas)
        if any(f"{code}-".startswith(f"{country}-") for code in codes for country in own)
    }


def scores(found, relevant):
    hits = len(found & relevant)
    return {
        "recall": hits / len(relevant),
        "precision": hits / len(found) if found else None,
        "f1": 2 * hits / (len(found) + len(relevant)),
    }


def summary(results, judgments):
    """Average over countries and ways of asking. Precision is over the searches that found something."""
    rows = [scores(found, judgments[name]) for name, sets in results.items() for found in sets]
    pairs = [pair for sets in results.values() for pair in combinations(sets, 2) if pair[0] | pair[1]]
    return {
        **{key: fmean(row[key] for row in rows if row[key] is not None) for key in rows[0]},
        **{f"f1 by {way}": fmean(row["f1"] for row in rows[at::3]) for at, way in enumerate(WAYS)},
        "agreement": fmean(len(one & other) / len(one | other) for one, other in pairs),
    }


def three_columns(queries):
    """Return the rival's file: a rule of each country's name, plural and adjective, split as ours are."""
    rules = (", ".join(" ".join(re.findall(r"[\w']+", word)) for word in words) for words in queries)
    return "".join(f"{rule}\n" for rule in rules)


def systems(server, application, vocabulary, records, rival):
    """Yield each system's name, and a function from a query to its records."""
    core = server.core(application)
    documents = list(map(document, records))
    core.index(documents)
    yield "stock", core.search
    yield "ours: rewritten query", lambda query: core.search(vocabulary.expand(query, "en").as_lucene(), mm=0)
    solr_recipes.add_synonyms(core)
    core.reload()
    yield "ours: synonym file", core.search
    (core.conf / "demonyms.txt").write_text(rival, encoding="utf-8")
    core.reload()
    yield RIVAL, core.search
    core.unload()
    tagged = server.core(application, solr_recipes.add_tagging)
    with tempfile.TemporaryDirectory() as scratch:
        marc = Path(scratch, "records.mrc")
        marc.write_bytes(b"".join(record.as_marc() for record in records))
        solr_recipes.index_tagged(tagged, documents, marc)
    yield "ours: tagging", tagged.search
    tagged.unload()


def run(server, path, applications=APPLICATIONS):
    """Return each system's three result sets for each country, and each country's relevant records."""
    vocabulary = Vocabulary()
    records, areas = read_catalogue(path)
    countries = [c for c in vocabulary if c.place and c.place.type == "country" and ways_of_asking(c)]
    queries = {c.place.name: ways_of_asking(c) for c in countries}
    judgments = {c.place.name: found for c in countries if (found := relevant_records(c, areas))}
    results = {}
    for application in applications:
        for label, search in systems(
            server, application, vocabulary, records, three_columns(queries.values())
        ):
            found = {name: [set(search(query)) for query in queries[name]] for name in judgments}
            results[f"{application}, {label}"] = found
    return results, judgments


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("catalogue", nargs="?", type=Path, default=CATALOGUE, help="MARC records, ISO 2709")
    parser.add_argument("--by-country", action="store_true", help="add each country's F1 under each system")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    if not java.AVAILABLE:
        parser.error(f"this needs {java.REQUIREMENT}")
    if not options.catalogue.is_file():
        parser.error(f"there is no file {options.catalogue}")
    with solr.running() as server:
        results, judgments = run(server, options.catalogue)
    if not judgments:
        parser.error("no record has a country's code in field 043")
    table = {label: summary(found, judgments) for label, found in results.items()}
    if options.json:
        print(json.dumps({"countries": len(judgments), "systems": table}, indent=2))
        return
    columns = list(next(iter(table.values())))
    print(f"{len(judgments)} countries, each asked for in {len(WAYS)} ways\n")
    print(f"| system | {' | '.join(columns)} |\n{'|---' * (len(columns) + 1)}|")
    for label, row in table.items():
        print(f"| {label} | {' | '.join(f'{value:.3f}' for value in row.values())} |")
    for name, relevant in sorted(judgments.items()) if options.by_country else ():
        means = [fmean(scores(found, relevant)["f1"] for found in results[label][name]) for label in results]
        print(f"{name:<32}{len(relevant):>5}", *(f"{mean:.2f}" for mean in means))


if __name__ == "__main__":
    main()
