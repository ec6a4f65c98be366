"""Publishing to a real Virtuoso, and serving /sparql from it."""

import pytest
import requests

from tests.conftest import need_program
from tests.rdf.listener import never_called
from tests.servers import BASE
from tests.virtuoso import virtuoso

#: The account that every new Virtuoso database has.
ACCOUNT = {"DEMONYMS_STORE_USER": "dba", "DEMONYMS_STORE_PASSWORD": "dba"}
COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"


@pytest.fixture(scope="module")
def endpoint(tmp_path_factory):
    need_program("virtuoso-t", "virtuoso-opensource-7-bin")
    with virtuoso(tmp_path_factory.mktemp("virtuoso"), {}, rows=100) as address:
        yield address("none").partition("?")[0]


def publish(tiny, endpoint, *options, account=ACCOUNT):
    return tiny.run("publish", "--store", f"{endpoint}-graph-crud-auth", *options, environment=account)


def count(endpoint, graph=None):
    parameters = {"query": COUNT, "default-graph-uri": graph, "format": "application/sparql-results+json"}
    return int(requests.get(endpoint, parameters, timeout=60).json()["results"]["bindings"][0]["n"]["value"])


@pytest.fixture(scope="module")
def front(tiny, endpoint):
    done = publish(tiny, endpoint)
    assert done.returncode == 0, done.stderr
    with tiny.serving("--store", endpoint) as server:
        yield server


def test_publishing_replaces_the_graph(tiny, tiny_server, endpoint):
    whole = count(f"{tiny_server.url}sparql")
    done = publish(tiny, endpoint, "--graph", "urn:ours", "--batch", 100)
    assert done.stdout == f"urn:ours: {whole:,} triples\n", done.stderr
    assert count(endpoint, "urn:ours") == whole
    assert publish(tiny, endpoint, "--graph", "urn:ours", "--profile", "simple", "--batch", 0).returncode == 0
    assert 0 < count(endpoint, "urn:ours") < whole


def test_a_refusal_is_explained(tiny, endpoint):
    for account in ({}, ACCOUNT | {"DEMONYMS_STORE_PASSWORD": "wrong"}):
        done = publish(tiny, endpoint, "--graph", "urn:refused", account=account)
        assert (done.returncode, "DEMONYMS_STORE_USER" in done.stderr) == (3, True)
    assert tiny.run("publish", "--store", endpoint, "--graph", "urn:refused").returncode == 3
    assert count(endpoint, "urn:refused") == 0


@pytest.mark.parametrize(
    "query",
    [
        COUNT,
        "SELECT ?form ?text { <concept/Q33> dem:form ?form . ?form skosxl:literalForm ?text }",
        'ASK { ?c skos:prefLabel "Nobody"@en }',
        'SELECT (xsd:integer("7") AS ?n) ?o { <concept/Q33> (skos:broader|dem:place) ?o }',
        "SELECT ?label { <concept/Q33> skos:prefLabel ?label } ORDER BY STR(?label)",
        'PREFIX skos: <http://www.w3.org/2004/02/skos/core#> ASK { ?c skos:prefLabel "Français"@fr }',
        "CONSTRUCT { ?c skos:broader ?b } { ?c skos:broader ?b }",
        "CONSTRUCT { ?c skos:broader ?b } { ?c <urn:nothing> ?b }",
    ],
)
def test_the_store_answers_as_our_own_engine_does(front, tiny_server, query):
    theirs, ours = (
        s.get("sparql", "text/csv, application/n-triples", params={"query": query})
        for s in (front, tiny_server)
    )
    assert theirs.status_code == 200, theirs.text
    assert sorted(theirs.text.splitlines()) == sorted(ours.text.splitlines())


@pytest.mark.parametrize("query", ["SELECT * { ?s ?p ?o }", "CONSTRUCT { ?s ?p ?o } { ?s ?p ?o }"])
def test_a_result_that_the_store_cut_is_an_error(front, query):
    response = front.get("sparql", params={"query": query})
    assert response.status_code == 502 and "cut the result short" in response.text


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("SELECT * {{ SERVICE <{url}> {{ ?s ?p ?o }} }}", "SERVICE is not allowed"),
        ('DEFINE get:soft "soft" SELECT * FROM <{url}> {{ ?s ?p ?o }}', "not valid SPARQL"),
        ('SELECT (<bif:http_get>("{url}") AS ?page) {{}}', "function"),
        ('SELECT * {{ ?s ?p ?o FILTER EXISTS {{ FILTER (<bif:http_get>("{url}")) }} }}', "function"),
        ('SELECT * {{ ?s ?p ?o FILTER (false && <bif:http_get>("{url}")) }}', "function"),
        ('PREFIX v: <bif:> SELECT * {{ FILTER (false && v:http_get # why\n ("{url}")) }}', "function"),
        ('PREFIX xsd: <bif:> SELECT * {{ FILTER (false && xsd:http_get("{url}")) }}', "the prefix xsd"),
        ("ASK {{ # \\u000A SERVICE <{url}> {{}}\n}}", "escapes"),
        ("SELECT * {{ GRAPH ?g {{ ?s ?p ?o }} }} LIMIT 1", "GRAPH is not allowed"),
        (f"CLEAR GRAPH <{BASE}>", "Update is not allowed"),
    ],
)
def test_the_store_is_sent_only_plain_queries(tiny_guard, query, cause):
    server, url = tiny_guard
    response = server.get("sparql", params={"query": query.format(url=url)})
    assert response.status_code == 400
    assert cause in response.text


@pytest.fixture(scope="module")
def tiny_guard(tiny):
    """A server whose store is a listener that nothing may call."""
    with never_called() as url, tiny.serving("--store", url, DEMONYMS_MAX_SPARQL_SECONDS="5") as server:
        yield server, url
