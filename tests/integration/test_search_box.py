"""A search box's rewritten queries, on real Solr, OpenSearch and PostgreSQL."""

import pytest

from tests.integration.engines import opensearch, postgres, solr_recipes
from tests.search.box_queries import broken, titles, well_formed

SHELF = [
    "Peru",
    "Peruvian poetry",
    "Bolivian music",
    "Cuban history",
    "Castro and Cuba",
    "Mexican art",
    "New Mexico art",
    "Egyptian religion",
    "Französische Literatur",
    "Costa Rican birds",
    "Manx cats",
    "Finnlandreise",
]
FOUND = {
    "peru": ["Peru", "Peruvian poetry"],
    "peru OR bolivia": ["Peru", "Peruvian poetry", "Bolivian music"],
    "(peru OR bolivia) AND music": ["Bolivian music"],
    "+cuba -castro": ["Cuban history"],
    "peru -peruvian": ["Peru"],
    "poetry -peru": ["Peruvian poetry"],
    'mexico NOT "new mexico"': ["Mexican art"],
    "egypt* religion": ["Egyptian religion"],
    "Frankreich Literatur": ["Französische Literatur"],
    "Costa Rica birds": ["Costa Rican birds"],
    "Isle of Man cats": ["Manx cats"],
    "Finnlandreise": ["Finnlandreise"],
    '(peru "poetry': ["Peruvian poetry"],
}
SOLR_FIELDS = ["title_tsim", "author_tsim"]
SOLR_SETTINGS = {
    "blacklight": {},
    "every word": {"q.op": "AND", "mm": "100%"},
    "split on spaces": {"sow": "true"},
    "standard AND": {"defType": "lucene", "df": "title_tsim", "q.op": "AND"},
    "standard OR": {"defType": "lucene", "df": "title_tsim"},
}


@pytest.fixture(scope="module")
def box(vocabulary):
    return lambda query, **options: vocabulary.expand(query, operators=True, **options)


@pytest.fixture(scope="module")
def shelf(solr_server):
    core = solr_server.core("blacklight")
    core.index(SHELF)
    return core


@pytest.fixture(scope="module")
def stacks(solr_server):
    core = solr_server.core("blacklight")
    core.index(records())
    return core


@pytest.fixture(scope="module")
def vufind(solr_server):
    core = solr_server.core("vufind")
    core.index(records())
    return core


def records():
    return [
        {"title": title, "author": author} for title, author in zip(titles(300), titles(301)[1:], strict=True)
    ]


def on_shelf(numbers):
    return [SHELF[number] for number in sorted(numbers)]


def losses(core, box, queries, settings):
    return [
        query
        for query in queries
        if set(core.search(query, **settings)) - set(core.search(box(query).as_lucene(), **settings))
    ]


@pytest.mark.parametrize("settings", ["blacklight", "every word", "split on spaces", "standard AND"])
def test_solr_finds_what_was_meant(shelf, box, settings):
    found = {
        query: on_shelf(shelf.search(box(query).as_lucene(), **SOLR_SETTINGS[settings])) for query in FOUND
    }
    assert found == FOUND


def test_solr_joins_the_typed_and_the_rewritten_query(solr_server, vocabulary):
    core = solr_server.core("blacklight", solr_recipes.add_rewriting)
    core.index(SHELF)

    def search(query):
        return core.search(query, **solr_recipes.rewritten(vocabulary, query))

    assert {query: on_shelf(search(query)) for query in FOUND} == FOUND
    assert search("peruvian") == [1, 0]
    assert core.search("peru") == [0]
    assert search("☂ zzz") == search("...") == []


@pytest.mark.parametrize("settings", SOLR_SETTINGS)
def test_solr_loses_no_hit(stacks, box, settings):
    assert losses(stacks, box, well_formed(150, SOLR_FIELDS), SOLR_SETTINGS[settings]) == []


@pytest.mark.parametrize(
    "settings", [{}, {"mm": "100%"}, {"defType": "lucene", "df": "title", "q.op": "AND"}], ids=str
)
def test_solr_loses_no_hit_to_stop_words(vufind, box, settings):
    assert losses(vufind, box, well_formed(100, ["title", "author"]), settings) == []


@pytest.mark.parametrize("settings", ["blacklight", "standard AND"])
def test_solr_takes_any_text(stacks, box, settings):
    for query in broken(400):
        if rewritten := box(query, user_fields=SOLR_FIELDS).as_lucene():
            stacks.search(rewritten, rows=0, **SOLR_SETTINGS[settings])


@pytest.mark.parametrize(
    "query", ["{!lucene}*:*", '_query_:"{!lucene}*:*"', "_val_:1", "${word}", '"${word}"', "filter(zzz)"]
)
def test_no_text_reaches_another_parser_of_solr(shelf, box, query):
    settings = SOLR_SETTINGS["standard AND"] | {"word": "peru"}
    assert shelf.search(box(query).as_lucene(), **settings) == []


def test_solr_keeps_fields_and_ranks_typed_words_first(solr_server, box):
    core = solr_server.core("blacklight")
    core.index(["Peruvians", *["A long book about Peru and much else"] * 5, {"author": "Peruvian, A."}])
    assert core.search(box("title_tsim:peru").as_lucene()) == [1, 2, 3, 4, 5, 0]
    assert core.search(box("author_tsim:peru").as_lucene()) == []
    assert core.search(box("number:[5 TO 6] AND peru").as_lucene()) == [5, 6]


def test_a_hyphenated_word_does_not_join_its_neighbours_in_one_clause(solr_server, box):
    core = solr_server.core("blacklight")
    core.index(["a picture book"])
    assert core.search("Peru a picture-book") == core.search(box("Peru a picture-book").as_lucene()) == [0]


def test_the_widest_query_stays_within_the_clauses_of_solr(solr_server, box):
    core = solr_server.core("vufind")
    queries = ["South America", "Costa Rica, Russia, United States of America", "Peru " * 20]
    core.index(queries)
    for number, query in enumerate(queries):
        assert number in core.search(box(query, into="all", narrower=True).as_lucene())


def test_opensearch_finds_what_was_meant(opensearch_server, box):
    index = opensearch_server.create()
    index.index(SHELF)
    assert {query: on_shelf(index.search(box(query).as_elasticsearch())) for query in FOUND} == FOUND
    assert index.search(box("title:peru").as_elasticsearch()) == [0, 1]


@pytest.mark.parametrize("analyzer", ["standard", "english"])
def test_opensearch_loses_no_hit_and_takes_any_text(opensearch_server, box, analyzer):
    fields = {field: {"type": "text", "analyzer": analyzer} for field in opensearch.FIELDS}
    index = opensearch_server.create({"mappings": {"properties": fields}})
    index.index(records())
    queries = well_formed(200, ["title", "author"])
    settings = {"fields": opensearch.FIELDS, "default_operator": "AND"}
    typed = index.search_each([{"query": {"query_string": settings | {"query": query}}} for query in queries])
    rewritten = index.search_each([box(query).as_elasticsearch(opensearch.FIELDS) for query in queries])
    assert [
        query for query, old, new in zip(queries, typed, rewritten, strict=True) if set(old) - set(new)
    ] == []
    queries = broken(400)
    answers = index.search_each([box(query).as_elasticsearch() | {"size": 0} for query in queries])
    assert [pair for pair in zip(queries, answers, strict=True) if isinstance(pair[1], Exception)] == []


@pytest.fixture(scope="module")
def matching(postgres_server):
    def search(texts, query, configuration="english", reader="to_tsquery"):
        sql = f"""SELECT title FROM unnest($1::text[]) AS title
            WHERE to_tsvector('{configuration}', title) @@ {reader}('{configuration}', $2)"""
        return [title for (title,) in connection.execute(sql, [texts, query])]

    with postgres.connect(postgres_server[0]) as connection:
        yield search


def test_postgres_finds_what_was_meant(matching, box):
    assert {query: matching(SHELF, box(query).as_tsquery(), "simple") for query in FOUND} == FOUND


@pytest.mark.parametrize("configuration", ["simple", "english"])
def test_postgres_loses_no_hit_of_its_own_search_box(matching, box, configuration):
    # What websearch_to_tsquery reads as we do: words, phrases, OR and minus.
    queries = [query for query in well_formed(600) if not set(query) & set("()*?~^[") and "NOT" not in query]
    texts = titles(100)
    assert len(queries) > 100
    for query in queries:
        query = query.replace(" AND ", " ").replace("+", "")
        typed = matching(texts, query, configuration, "websearch_to_tsquery")
        assert set(typed) <= set(matching(texts, box(query).as_tsquery(), configuration)), query


def test_postgres_takes_any_text(matching, box):
    for query in broken(1000) + well_formed(200, ["title"]):
        matching(["Peru"], box(query).as_tsquery())
