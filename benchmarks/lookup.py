"""Look-up and expansion, beside the same look-up in a loaded RDF graph."""

import random
import statistics
import subprocess
import tempfile
import venv
from pathlib import Path

import rdflib
from pyoxigraph import Literal
from rdflib import SKOS

from benchmarks.timing import process_cost, report, seconds_each
from demonyms import Vocabulary
from demonyms.model import DEFAULT_BASE_URI
from demonyms.rdf.sparql import load_store
from demonyms.rdf.terms import prefixes
from demonyms.storage.files import bundled

ROUNDS = 21
PLACE = rdflib.URIRef(prefixes(DEFAULT_BASE_URI)["dem"] + "place")
#: The cheapest query that gives what `lookup` does: it needs the exact spelling and the language.
QUERY = """
SELECT ?concept ?property ?value WHERE {{
  ?concept skos:prefLabel|skos:altLabel {word} .
  {{ ?concept ?property ?value FILTER (?property IN (skos:prefLabel, skos:altLabel, skos:closeMatch)) }}
  UNION {{ ?concept dem:place ?place . ?place ?property ?value }}
}}
"""


def beside_rdflib(work: str, command: tuple[object, ...], cache: str | None = None) -> None:
    """Time a command and `import rdflib` in turns. Without a cache, each run has an empty one."""
    pairs = []
    for _ in range(ROUNDS):
        with tempfile.TemporaryDirectory() as empty:
            ours = process_cost(command, DEMONYMS_CACHE=cache or empty)
        pairs.append((ours, process_cost([command[0], "-c", "import rdflib"])))
    ours, theirs = (statistics.median(cost.seconds for cost in costs) for costs in zip(*pairs, strict=True))
    report(work, ours, "import rdflib", theirs)
    print(f"  {pairs[-1][0].megabytes:.0f} MB")


def whole_process() -> None:
    """Install the checkout as a user would, and time that."""
    with tempfile.TemporaryDirectory() as folder:
        python, cache = Path(folder, "installed/bin/python"), f"{folder}/cache"
        venv.create(python.parents[1], with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", Path(__file__).parents[1]], check=True)
        demonyms = (python, python.with_name("demonyms"))
        beside_rdflib("lookup, with an empty cache", (*demonyms, "lookup", "Finns"))
        query = (*demonyms, "query", "missing-from-lcsh")
        print(f"the first query: {process_cost(query, DEMONYMS_CACHE=cache).seconds:.0f} s")
        beside_rdflib("query missing-from-lcsh, later", query, cache)
        beside_rdflib("lookup, later", (*demonyms, "lookup", "Finns"), cache)


def graph_lookup(graph: rdflib.Graph, word: str) -> list[rdflib.term.Node]:
    """Return what `QUERY` does, without rdflib's slow SPARQL layer."""
    label, found = rdflib.Literal(word, lang="en"), []
    for concept in graph.subjects(SKOS.prefLabel | SKOS.altLabel, label):
        for predicate in (SKOS.prefLabel, SKOS.altLabel, SKOS.closeMatch):
            found += graph.objects(concept, predicate)
        for place in graph.objects(concept, PLACE):
            found += graph.objects(place)
    return found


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

    graph = rdflib.Graph().parse(bundled("vocab") / "demonyms.ttl")
    assert all(graph_lookup(graph, word) for word in words)
    theirs = seconds_each(lambda word: graph_lookup(graph, word), words)
    report("lookup, in process", warm, "rdflib's graph API", theirs)
    report("  a concept's first look-up", cold, "rdflib's graph API", theirs)


def run() -> None:
    whole_process()
    in_process()
