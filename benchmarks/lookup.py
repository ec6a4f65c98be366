"""Look-up and expansion, beside the same look-up in SPARQL."""

import random
import statistics
import sys
import tempfile
from pathlib import Path

import pymarc
import rdflib
from pyoxigraph import Literal

from benchmarks.timing import DEMONYMS, process_cost, report, seconds_each
from demonyms import Vocabulary
from demonyms.rdf.sparql import load_store
from demonyms.rdf.terms import prefixes
from demonyms.storage.files import bundled

RECORDS = Path(__file__).parents[2] / "shared" / "data" / "marc" / "virginia-marc8.mrc"
#: The cheapest query that gives what `lookup` does: it needs the exact spelling and the language.
QUERY = """
SELECT ?concept ?property ?value WHERE {{
  ?concept skos:prefLabel|skos:altLabel {word} .
  {{ ?concept ?property ?value FILTER (?property IN (skos:prefLabel, skos:altLabel, skos:closeMatch)) }}
  UNION {{ ?concept dem:place ?place . ?place ?property ?value }}
}}
"""


def whole_process() -> None:
    with tempfile.TemporaryDirectory() as cache:
        command = (*DEMONYMS, "lookup", "Finns")
        first = process_cost(command, DEMONYMS_CACHE=cache)
        pairs = [
            (
                process_cost(command, DEMONYMS_CACHE=cache),
                process_cost([sys.executable, "-c", "import rdflib"]),
            )
            for _ in range(21)
        ]
    ours, theirs = (statistics.median(cost.seconds for cost in costs) for costs in zip(*pairs, strict=True))
    report("lookup, whole process", ours, "import rdflib", theirs)
    print(f"  {pairs[-1][0].megabytes:.0f} MB; the very first run takes {first.seconds:.1f} s")


def in_process() -> None:
    vocabulary = Vocabulary()
    namespaces = prefixes(vocabulary.base_uri)
    english = sorted({form.text for c in vocabulary.concepts("demonyms") for form in c.offered("en")})
    words = random.Random(1).sample(english, 300)

    def query(word: str) -> str:
        return QUERY.format(word=Literal(word, language="en"))

    store = load_store(vocabulary)
    assert all(list(store.query(query(word), prefixes=namespaces)) for word in words)
    theirs = seconds_each(lambda word: list(store.query(query(word), prefixes=namespaces)), words)
    cold, warm = (seconds_each(vocabulary.lookup, words, rounds) for rounds in (1, 5))
    report("lookup, in process", warm, "pyoxigraph", theirs)
    report("  a concept's first look-up", cold, "pyoxigraph", theirs)

    with RECORDS.open("rb") as file:
        records = pymarc.MARCReader(file, hide_utf8_warnings=True, permissive=True)
        titles = [record.title for record in records if record and record.title]
    graph = rdflib.Graph().parse(bundled("vocab") / "demonyms.ttl")
    theirs = seconds_each(lambda word: list(graph.query(query(word), initNs=namespaces)), words[:30], 3)
    cold, warm = (seconds_each(vocabulary.expand, titles, rounds) for rounds in (1, 5))
    report(f"expand, each of {len(titles):,} titles", warm, "rdflib", theirs)
    report("  on the first pass", cold, "rdflib", theirs)


def run() -> None:
    whole_process()
    in_process()
