"""SPARQLWrapper, skosmos-client and schemathesis, against a real server."""

import subprocess
import sys

import pytest
import rdflib
import SPARQLWrapper as wrapper
from skosmos_client import SkosmosClient
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed

from demonyms.model import DEFAULT_BASE_URI
from demonyms.rdf.sparql import examples

FINNS = f"{DEFAULT_BASE_URI}concept/Q33"
LABEL = f'SELECT ?label {{ <{FINNS}> skos:prefLabel ?label FILTER (LANG(?label) = "fi") }}'
#: By example: values that its answer must hold, and one that it must not.
EXPECTED = {
    "ambiguous-words": ({"Georgians", "Congolese", "Dominicans"}, "Swedes"),
    "broader-peoples": ({"English", "Europeans"}, "Liverpudlians"),
    "feminine-forms": ({"Canadienne", "Québécoise"}, "Canadien"),
    "map-of-a-word": ({"http://www.wikidata.org/entity/Q230"}, "http://www.wikidata.org/entity/Q33"),
    "marc-area-codes": ({"e-fi", "Finns"}, "Peruvians"),
    "missing-from-lcsh": ({"Tuvaluans"}, "Finns"),
    "narrower-peoples": ({"Danes", "Swedes"}, "Germans"),
    "provenance": ({"Ni-Vanuatu", "attested"}, "Finns"),
    "subject-heading": ({"Swedes"}, "Swedish literature"),
    "singular-and-plural": ({"Finn", "Finns"}, "Finnish"),
    "synonym-ring": ({"Peru", "Peruvian", "Peruvians"}, "Pérou"),
    "translations": ({"suomalaiset", "Finnen"}, "Finnish"),
}


def ask(server, query, format=wrapper.JSON, method=wrapper.GET):
    client = wrapper.SPARQLWrapper(f"{server.url}sparql", returnFormat=format)
    client.setMethod(method)
    client.setQuery(query)
    return client.queryAndConvert()


@pytest.mark.parametrize("method", [wrapper.GET, wrapper.POST])
def test_sparqlwrapper_reads_every_table_format(server, method):
    assert ask(server, LABEL, method=method)["results"]["bindings"][0]["label"]["value"] == "suomalaiset"
    assert (
        ask(server, LABEL, wrapper.XML, method).getElementsByTagName("literal")[0].firstChild.data
        == "suomalaiset"
    )
    assert ask(server, LABEL, wrapper.CSV, method) == b"label\r\nsuomalaiset\r\n"
    assert ask(server, LABEL, wrapper.TSV, method) == b'?label\n"suomalaiset"@fi\n'


@pytest.mark.parametrize("format", [wrapper.XML, wrapper.RDFXML, wrapper.JSONLD, wrapper.TURTLE, wrapper.N3])
def test_sparqlwrapper_reads_every_graph_format(server, format):
    graph = ask(server, f"DESCRIBE <{FINNS}>", format)
    graph = rdflib.Graph().parse(data=graph, format="turtle") if isinstance(graph, bytes) else graph
    assert (rdflib.URIRef(FINNS), rdflib.SKOS.prefLabel, rdflib.Literal("Finns", "en")) in graph


def test_sparqlwrapper_is_refused_an_update(server):
    with pytest.raises(QueryBadFormed, match="Update is not allowed"):
        ask(server, "DELETE WHERE { ?s ?p ?o }", method=wrapper.POST)


@pytest.mark.parametrize("example", examples(DEFAULT_BASE_URI).values(), ids=lambda example: example.name)
def test_an_example_answers(server, example):
    wanted, unwanted = EXPECTED[example.name]
    rows = server.get("sparql", params={"query": example.text}).json()["results"]["bindings"]
    values = {term["value"] for row in rows for term in row.values()}
    assert wanted <= values
    assert unwanted not in values


@pytest.fixture
def skosmos(server):
    return SkosmosClient(api_base=f"{server.url}rest/v1/")


def test_skosmos_describes_the_vocabularies(skosmos):
    assert [each["id"] for each in skosmos.vocabularies("en")] == ["demonyms", "peoples"]
    assert "fi" in skosmos.get_vocabulary("demonyms")["languages"]
    assert [each["label"] for each in skosmos.types("en", "peoples")] == ["Concept", "People"]
    assert len(skosmos.types("en")) == 3
    assert "Européens" in [top["label"] for top in skosmos.top_concepts("demonyms", "fr")]
    assert skosmos.groups("demonyms") == []
    with pytest.raises(ValueError, match="vocabularies are"):
        skosmos.get_vocabulary("other")


def test_skosmos_searches(skosmos):
    for pattern in ("suomalaiset", "Suomal*", "*uomalaiset", "*uomalais*", "suo*set"):
        assert FINNS in [hit["uri"] for hit in skosmos.search(pattern, lang="fi")], pattern
    assert skosmos.search("suomal") == skosmos.search("suomal*", lang="en") == []
    hits = skosmos.search("finn*", lang="en", vocabs="demonyms")
    assert {"prefLabel": "Finns", "altLabel": "Finnish"}.items() <= next(
        h for h in hits if h.get("altLabel") == "Finnish"
    ).items()
    assert [hit["uri"] for hit in skosmos.search("finn*", unique=True)].count(FINNS) == 1
    assert skosmos.search("finn*", lang="en", vocabs="demonyms", maxhits=2, offset=1) == hits[1:3]
    assert "helsinkiläiset" in [
        hit["prefLabel"] for hit in skosmos.search("*", lang="fi", parent=FINNS, unique=True)
    ]
    assert skosmos.lookup("demonyms", "Finlandais", "fr")[0]["uri"] == FINNS
    with pytest.raises(ValueError, match="no concept"):
        skosmos.lookup("demonyms", "Qwxz")


def test_skosmos_walks_the_hierarchy(skosmos, server, vocabulary):
    finns, concept = skosmos.get_concept("demonyms", FINNS), vocabulary[FINNS]
    assert (finns.label(), finns.label("fi")) == ("Finns", "suomalaiset")
    for relation in ("broader", "narrower", "related"):
        linked = next(each for each in vocabulary.concepts("demonyms") if getattr(each, relation))
        answer = getattr(skosmos.get_concept("demonyms", linked.uri), relation)()
        assert {each["uri"] for each in answer} == {vocabulary[i].uri for i in getattr(linked, relation)}
    assert "Europeans" in [each["prefLabel"] for each in finns.broaderTransitive("en").values()]
    assert len(finns.narrowerTransitive()) == len(vocabulary.descendants(concept)) + 1
    assert len(finns.narrowerTransitive(limit=3)) == 3
    # The client's own data() asks for this, and then fails to tell rdflib the syntax.
    data = server.get("rest/v1/demonyms/data", params={"uri": FINNS, "format": "application/rdf+xml"})
    assert rdflib.Literal("Finns", "en") in rdflib.Graph().parse(data=data.content, format="xml").objects()


def test_schemathesis_finds_no_breach_of_the_contract(server, tmp_path):
    command = [
        sys.executable,
        "-m",
        "schemathesis.cli",
        "run",
        f"{server.url}openapi.json",
        "--url",
        server.url,
    ]
    # Text of the right type can still be no language tag or notation, and is rightly refused.
    options = [
        "--checks",
        "all",
        "--exclude-checks",
        "positive_data_acceptance",
        "--max-examples",
        "40",
        "--seed",
        "1",
    ]
    done = subprocess.run([*command, *options], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and "Tested: 5" in done.stdout, done.stdout + done.stderr
