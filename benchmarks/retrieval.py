"""Do synonyms help? Searches a real catalogue for each country, with its cataloguers' 043 codes as judgments.

python benchmarks/retrieval.py [MARC_FILE] [--by-country] [--json]
"""

import argparse
import json
import sys
import tempfile
from collections import defaultdict
from itertools import combinations
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import pymarc

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from demonyms import Vocabulary  # noqa: E402
from demonyms.exports.formats import export  # noqa: E402
from tests.integration import lucene  # noqa: E402

CATALOGUE = ROOT.parent / "shared/data/marc/virginia-marc8.mrc"
WAYS = ("name", "plural", "adjective")
TITLES, SUBJECTS = ("245", "246", "240"), ("600", "610", "611", "630", "650", "651")

PLAIN = ["lowercase", "asciiFolding", "englishPossessive"]
STEMMED = [*PLAIN, "porterStem"]


def with_synonyms(file):
    return [*PLAIN, f"synonymGraph synonyms={file} ignoreCase=true tokenizerFactory={lucene.TOKENIZER}"]


class System(NamedTuple):
    index: list[str]
    query: list[str]
    rewrite: bool = False


SYSTEMS = {
    "no synonyms": System(PLAIN, PLAIN),
    "stemming alone": System(STEMMED, STEMMED),
    "two-column list": System(PLAIN, with_synonyms("list.txt")),
    "two-column list, stemming": System(STEMMED, [*with_synonyms("list.txt"), "porterStem"]),
    "ours: synonym file": System(PLAIN, with_synonyms("ours.txt")),
    "ours: synonym file, stemming": System(STEMMED, [*with_synonyms("ours.txt"), "porterStem"]),
    "ours: rewritten query": System(PLAIN, PLAIN, rewrite=True),
}


def read_catalogue(path):
    """Return the texts and the area codes of the records that have an 043. The others are not judged."""
    documents, areas = [], []
    with path.open("rb") as stream:
        for record in filter(None, pymarc.MARCReader(stream, hide_utf8_warnings=True)):
            if codes := [code for field in record.get_fields("043") for code in field.get_subfields("a")]:
                fields = record.get_fields(*TITLES, *SUBJECTS)
                documents.append([text for f in fields for text in f.get_subfields(*letters_of(f.tag))])
                areas.append([code.strip().rstrip("-") for code in codes])
    return documents, areas


def letters_of(tag):
    return "abnp" if tag in TITLES else "abcdtvxyz"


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


def run(catalogue):
    """Return each system's three result sets for each country, and each country's relevant records."""
    vocabulary = Vocabulary()
    documents, areas = read_catalogue(catalogue)
    countries = [c for c in vocabulary if c.place and c.place.type == "country" and ways_of_asking(c)]
    queries = {c.place.name: ways_of_asking(c) for c in countries}
    judgments = {c.place.name: found for c in countries if (found := relevant_records(c, areas))}
    results = defaultdict(dict)
    with tempfile.TemporaryDirectory() as scratch, lucene.Lucene(Path(scratch)) as engine:
        pairs = [f"{name.replace(',', '')}, {adjective}\n" for name, _, adjective in queries.values()]
        (engine.folder / "list.txt").write_text("".join(pairs), encoding="utf-8")
        with (engine.folder / "ours.txt").open("wb") as stream:
            export(vocabulary, "solr", stream, langs=("en",))
        for label, system in SYSTEMS.items():
            engine.index(system.index, documents)
            for name in judgments:
                results[label][name] = [
                    set(engine.search(system.query, vocabulary.expand(query, "en").as_lucene(), "syntax"))
                    if system.rewrite
                    else set(engine.search(system.query, query))
                    for query in queries[name]
                ]
    return dict(results), judgments


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("catalogue", nargs="?", type=Path, default=CATALOGUE, help="MARC records, ISO 2709")
    parser.add_argument("--by-country", action="store_true", help="add each country's F1 under each system")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    if not lucene.AVAILABLE:
        parser.error(f"this needs {lucene.REQUIREMENT}")
    if not options.catalogue.is_file():
        parser.error(f"there is no file {options.catalogue}")
    results, judgments = run(options.catalogue)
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
