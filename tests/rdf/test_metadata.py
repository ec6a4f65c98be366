"""The dataset says how to cite it, how large it is, and where it is offered."""

import re

import pytest
from pyoxigraph import Quad, Store

from demonyms import Vocabulary, __version__
from demonyms.errors import InputError
from demonyms.rdf.citation import citation_of
from demonyms.rdf.graph import describe_all, describe_concept, describe_publication
from demonyms.rdf.metadata import LICENCE, Dump, Offer, as_document, cited_ontology
from demonyms.rdf.sparql import run_query
from demonyms.rdf.triples import triples
from demonyms.storage.tables import read_tsv
from tests.conftest import ROOT
from tests.folders import write_tables

BASE = "https://w3id.org/demonyms/"
TABLE = ROOT / "vocab" / "editorial" / "citation.tsv"


@pytest.fixture
def mine(small):
    """Return a function that opens the small vocabulary, under our citation and these rows of a user's."""
    (small.parent / "bundled" / "editorial" / TABLE.name).write_bytes(TABLE.read_bytes())
    return lambda rows="": Vocabulary(write_tables(small, {"editorial/citation": f"field,value\n{rows}"}))


def answers(statements, query):
    store = Store()
    store.extend(Quad(*triple) for triple in statements)
    return {tuple(term.value for term in row) for row in run_query(store, query, BASE)}


def test_the_program_the_table_and_the_citation_file_agree():
    table = {row["field"]: row["value"] for row in read_tsv(TABLE)}
    cff = dict(re.findall(r'^[ -]*([\w-]+): "?(.+?)"?$', (ROOT / "CITATION.cff").read_text(), re.MULTILINE))
    assert __version__ == table["version"] == cff["version"]
    assert (table["date"], table["creator"]) == (cff["date-released"], cff["name"])


def test_a_folder_sets_its_own_fields_for_the_dataset_the_schemes_and_the_ontology(mine):
    vocabulary = mine("version,7\ndate,2027-03-01 00:00:00\npublisher,Town Library\npublisher_uri,urn:x:town")
    found = answers(
        [*triples(describe_all(vocabulary), BASE), *cited_ontology(vocabulary)],
        """SELECT ?thing ?version ?date ?publisher ?creator ?credit {
            ?thing owl:versionInfo ?version ; dct:issued ?date ; cc:attributionName ?credit ;
                dct:publisher <urn:x:town> ; dct:publisher/foaf:name ?publisher ;
                dct:creator/foaf:name ?creator }""",
    )
    facts = (
        "7",
        "2027-03-01",
        "Town Library",
        "The Demonyms project",
        "The Demonyms project and its sources",
    )
    assert found == {(BASE + path, *facts) for path in ("dataset", "scheme/demonyms", "ontology/")}
    assert (
        citation_of(vocabulary).reference == "The Demonyms project (2027). Demonyms. Version 7. Town Library."
    )


def test_an_empty_value_withdraws_a_field(mine):
    assert "issued" not in next(describe_all(mine("date,"))).values


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("date,1 May", "YYYY-MM-DD"),
        ("date,2027-02-30", "not a date"),
        ("autor,A", "the fields are"),
        ("creator_uri,a b", "not a URI"),
    ],
)
def test_a_wrong_row_is_named(mine, row, cause):
    with pytest.raises(InputError, match=rf"citation\.tsv.*2.*{cause}"):
        citation_of(mine(row))


def test_the_counts_are_those_of_the_graph(mine):
    vocabulary = mine()
    whole = set(triples(describe_all(vocabulary, "full"), BASE))
    said = list(triples(describe_publication(vocabulary, list(vocabulary)), BASE))
    assert answers(said, "SELECT ?n { ?d a dcat:Dataset ; void:triples ?n }") == {(str(len(whole)),)}
    assert answers(said, "SELECT ?class ?n { ?part void:class ?class ; void:entities ?n }") == answers(
        whole,
        "SELECT ?c (COUNT(*) AS ?n) { ?x a ?c FILTER (?c IN (skos:Concept, dem:Place)) } GROUP BY ?c",
    )
    links = (
        "SELECT ?site ?n { ?set void:linkPredicate owl:sameAs ; void:objectsTarget ?site ; void:triples ?n }"
    )
    assert answers(said, links) == {("http://dbpedia.org/", "3"), ("http://www.wikidata.org/", "1")}


def test_a_site_advertises_only_what_it_has(mine):
    offer = Offer("https://host.example/d", False, [Dump("full", "turtle", "dumps/all.ttl.gz", 12)])
    said = list(triples(describe_all(mine(), offer=offer), BASE))
    query = """SELECT ?url ?size { ?dataset void:dataDump ?url .
        ?dump dcat:downloadURL ?url ; dcat:byteSize ?size ; dcat:compressFormat ?gzip }"""
    assert answers(said, query) == {("https://host.example/d/dumps/all.ttl.gz", "12")}
    assert not answers(said, "SELECT ?url { ?dataset void:sparqlEndpoint ?url }")


def test_a_concepts_document_has_its_licence_dataset_and_focus(mine):
    vocabulary = mine()
    document = as_document(vocabulary, describe_concept(vocabulary, vocabulary["Q33"]))
    query = "SELECT ?l ?d ?f { concept:Q33 dct:license ?l ; void:inDataset ?d ; foaf:focus ?f }"
    assert answers(triples(document, BASE), query) == {(LICENCE, f"{BASE}dataset", f"{BASE}place/Q33")}
