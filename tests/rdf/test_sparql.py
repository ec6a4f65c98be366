import json

import pytest
from pyoxigraph import Store

from demonyms import Vocabulary
from demonyms.errors import InputError
from demonyms.model import DEFAULT_BASE_URI as BASE
from demonyms.rdf import sparql
from tests.folders import write_tables
from tests.rdf.listener import never_called


@pytest.mark.parametrize("example", sparql.examples(BASE).values(), ids=lambda example: example.name)
def test_an_example_says_when_it_needs_the_full_profile(example):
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


def test_the_command_takes_a_string_a_file_or_a_name(cli, small, tmp_path):
    query = 'SELECT ?word ("=1+1" AS ?sum) { ?c dem:adjective "Finnish"@en ; skos:prefLabel ?word } '
    assert "\nFinns\t'=1+1\n" in cli("query", query).out
    (file := tmp_path / "q.rq").write_text('ASK { place:Q33 dem:isoCode "FI" }', encoding="utf-16")
    assert json.loads(cli("query", file, "--json").out)["boolean"] is True
    assert "Georgians" in cli("query", "ambiguous-words").out
    assert "synonym-ring" in cli("query").out


def test_the_function_takes_a_string_a_file_or_a_name(small, tmp_path):
    vocabulary, text = Vocabulary(), sparql.examples(BASE)["ambiguous-words"].text
    (file := tmp_path / "select {words}.rq").write_text(text, encoding="utf-8")
    for given in (text, file, str(file), "ambiguous-words", "ambiguous-words.rq"):
        answer = sparql.query(vocabulary, given)
        assert len(repr(answer)) < 100
        assert "Georgians" in {term.value for row in answer for term in row}
    assert list(sparql.query(vocabulary, "# Finns\ndescribe concept:Q33"))
    with pytest.raises(InputError, match="cannot read"):
        sparql.query(vocabulary, tmp_path / "missing.rq")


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


def test_a_string_cannot_name_just_any_file(vocabulary, tmp_path):
    (tmp_path / "notes").write_text("private words")
    with pytest.raises(InputError, match="not a query"):
        sparql.query(vocabulary, str(tmp_path / "notes"))
    (tmp_path / "broken.rq").write_text("SELECT nonsense")
    with pytest.raises(InputError, match="1:"):
        sparql.query(vocabulary, str(tmp_path / "broken.rq"))


@pytest.mark.parametrize(
    "rest", ["# add labels later", 'VALUES ?s { "drop in" }', "# for the service", "ORDER BY ?service"]
)
def test_a_syntax_error_is_not_taken_for_what_is_refused(rest):
    with pytest.raises(InputError, match=r"^the query is not valid SPARQL: error at 1:"):
        sparql.run_query(Store(), f"SELECT * {{ ?s ?p }} {rest}", BASE)


def test_an_update_is_known_past_its_prologue():
    with pytest.raises(InputError, match="Update is not allowed"):
        sparql.run_query(Store(), "# Tidy\nPREFIX a: <a:b#> WITH a:g DELETE{ ?s ?p ?o } WHERE {}", BASE)


def test_from_in_a_text_is_left_alone():
    query = 'SELECT ("FROM <dataset>" AS ?a) ("""x"\nFROM <dataset>""" AS ?b) {}'
    assert sparql.without_own_graph(query, BASE) == query


def test_the_store_is_kept_until_it_is_damaged_or_the_tables_change(cli, small, tmp_path):
    query = 'ASK FROM <dataset> { ?c dem:singularNoun "Texan"@en }'
    assert cli("query", query).out == "false\n"
    (store,) = tmp_path.glob("cache/served/*/simple-store")
    made = (store / "CHECKSUM").stat().st_mtime_ns
    assert "Georgians" in cli("query", "ambiguous-words").out
    assert (store / "CHECKSUM").stat().st_mtime_ns == made
    for path in store.glob("*.sst"):
        path.write_bytes(b"damaged")
    assert "Georgians" in cli("query", "ambiguous-words").out
    write_tables(
        tmp_path / "bundled", {"editorial/words": "place,lang,noun,source\niso:US-TX,en,Texan,model"}
    )
    assert cli("query", query).out == "true\n"


def test_a_query_needs_no_cache(cli, small, tmp_path):
    (tmp_path / "cache" / "served").touch()
    assert "Georgians" in cli("query", "ambiguous-words").out
