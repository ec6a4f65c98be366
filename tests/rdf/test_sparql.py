import json

import pytest
from pyoxigraph import Store

from demonyms.errors import InputError
from demonyms.model import DEFAULT_BASE_URI as BASE
from demonyms.rdf import sparql
from tests.rdf.listener import never_called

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
    "synonym-ring": ({"Peru", "Peruvian", "Peruvians"}, "Pérou"),
    "translations": ({"suomalaiset", "Finnen"}, "Finnish"),
}


@pytest.fixture(scope="module")
def store(vocabulary):
    return sparql.load_store(vocabulary, "full")


@pytest.mark.parametrize("example", sparql.examples(BASE).values(), ids=lambda example: example.name)
def test_an_example_answers(store, example):
    wanted, unwanted = EXPECTED[example.name]
    values = {term.value for solution in sparql.run_query(store, example.text, BASE) for term in solution}
    assert wanted <= values
    assert unwanted not in values
    assert (sparql.profile_for(example.text) == "full") == ("Uses the full profile" in example.text)


@pytest.mark.parametrize(
    "query",
    [
        "ASK { SERVICE <URL> { ?s ?p ?o } }",
        "ASK { service silent <URL> { ?s ?p ?o } }",
        "PREFIX : <URL> ASK { BIND(1 AS ?a)SERVICE:x{?s ?p ?o} }",
        r"ASK { \u0053ERVICE <URL> { ?s ?p ?o } }",
        "ASK { FILTER EXISTS { SERVICE <URL> { ?s ?p ?o } } }",
        "LOAD <URL>",
        "INSERT DATA { <URL> <URL> <URL> }",
    ],
)
def test_calls_and_updates_are_refused(query):
    with never_called() as url, pytest.raises(InputError, match="not allowed"):
        sparql.run_query(Store(), query.replace("URL", url), BASE)


def test_the_word_service_and_from_are_harmless():
    with never_called() as url:
        query = f'SELECT ?service FROM <{url}> {{ BIND("SERVICE <a:b> {{}}" AS ?service) }} # service'
        assert [row["service"].value for row in sparql.run_query(Store(), query, BASE)] == [
            "SERVICE <a:b> {}"
        ]


def test_deep_nesting_is_refused():
    with pytest.raises(InputError, match="max_sparql_depth"):
        sparql.run_query(Store(), "ASK " + "{" * 5000 + "}" * 5000, BASE)


def test_the_command_takes_a_string_a_file_or_a_name(cli, tmp_path):
    query = 'SELECT ?word ("=1+1" AS ?sum) { ?c dem:adjective "Finnish"@en ; skos:prefLabel ?word } '
    assert "\nFinns\t'=1+1\n" in cli("query", query).out
    (file := tmp_path / "q.rq").write_text('ASK { place:Q33 dem:isoCode "FI" }', encoding="utf-16")
    assert json.loads(cli("query", file, "--json").out)["boolean"] is True
    assert "Swedes\thttp://id.loc.gov/" in cli("query", "subject-heading").out
    assert "synonym-ring" in cli("query").out


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("SELECT { ?", "not valid SPARQL"),
        ("ASK { a:b ?p ?o }", "prefix is not declared"),
        ("nope", "not a query, a file"),
    ],
)
def test_a_bad_query_gets_one_line(cli, query, cause):
    status, _, err = cli("query", query)
    assert (status, err.count("\n")) == (2, 1)
    assert cause in err
