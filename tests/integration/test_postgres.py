"""The recipes of the manual, the thesaurus and rewritten queries, on a real PostgreSQL."""

import re
from collections import defaultdict
from uuid import uuid4

import pytest
from hypothesis import given, settings

from demonyms.exports.formats import export
from tests.integration.engines import catalogue, manual, outcomes
from tests.integration.engines.postgres import connect, psql
from tests.search.queries import QUERIES

SYNONYMS, TAGGING = "Synonyms", "Tagging"
(SEARCH_SYNONYMS,) = manual.blocks("postgres", SYNONYMS, "sql")
LOAD_TAGS, SEARCH_TAGS, FACETS = manual.blocks("postgres", TAGGING, "sql")
CONFIGURE, INDEX, SEARCH = manual.blocks("postgres", "A thesaurus", "sql")
(SEARCH_REWRITTEN,) = manual.blocks("postgres", "Rewriting", "sql")
SEARCH_PLAIN = (
    "SELECT title FROM books WHERE to_tsvector('english', title) @@ websearch_to_tsquery('english', $1)"
)


class Library:
    """A new database, with an indexed table of books."""

    def __init__(self, port, records, folder):
        self._port, self._name, self._folder = port, f"library_{uuid4().hex}", folder
        with connect(port) as connection:
            connection.execute(f"CREATE DATABASE {self._name}")
        self.connection = connect(port, self._name)
        self.connection.execute("CREATE TABLE books (id int, title text)")
        texts = [" ; ".join([record["title"], *record.get("subjects", ())]) for record in records]
        self.connection.execute(
            "INSERT INTO books SELECT n - 1, t FROM unnest($1::text[]) WITH ORDINALITY AS given (t, n)",
            [texts],
        )
        self.connection.execute("CREATE INDEX ON books USING gin (to_tsvector('english', title))")
        self.connection.execute("ANALYZE books")
        self._statement = SEARCH_PLAIN

    def apply(self, heading, marc):
        manual.export_files("postgres", heading, self._folder)
        self._psql((self._folder / "demonyms.sql").read_text(encoding="utf-8"))
        self._statement = SEARCH_SYNONYMS
        if heading == TAGGING:
            (self._folder / "tags.tsv").write_bytes(manual.tag_file("postgres", heading, marc))
            self._psql(LOAD_TAGS + "ANALYZE books;")
            self._statement = SEARCH_TAGS

    def _psql(self, script):
        psql(self._port, self._name, script, self._folder)

    def search(self, query):
        return titles(self.connection, self._statement.replace("SELECT title", "SELECT id"), query)


@pytest.fixture(scope="module")
def libraries(postgres_server, made_up_marc, tmp_path_factory):
    found = {}
    for heading in (SYNONYMS, TAGGING):
        found[heading] = Library(postgres_server[0], outcomes.RECORDS, tmp_path_factory.mktemp("library"))
        found[heading].apply(heading, made_up_marc)
    yield found
    for library in found.values():
        library.connection.close()


@pytest.mark.parametrize("heading", [SYNONYMS, TAGGING])
def test_searches_have_their_right_results(libraries, heading):
    assert outcomes.wrong(outcomes.COMMON, libraries[heading].search) == []
    for query in ("", "the", "' & | ! \\ :*"):
        assert libraries[heading].search(query) == []


def test_tags_cross_languages_and_the_hierarchy(libraries):
    assert outcomes.wrong(outcomes.TAGGING, libraries[TAGGING].search) == []
    facets = libraries[TAGGING].connection.execute(FACETS, ["Finnland"]).fetchall()
    assert ("Europe", 3) in facets
    assert {count for path, count in facets if path.endswith("› Finland")} == {3}


def test_no_shared_title_or_heading_fails_or_loses_a_hit(
    postgres_server, shared_records, shared_marc, tmp_path
):
    queries = catalogue.searches(shared_records)
    library = Library(postgres_server[0], shared_records, tmp_path)
    with library.connection:
        before = list(map(library.search, queries))
        for heading in (SYNONYMS, TAGGING):
            library.apply(heading, shared_marc)
            catalogue.assert_only_gains(queries, before, map(library.search, queries))


# The thesaurus, and rewritten queries


@pytest.fixture(scope="module", params=[("en",), ()], ids=["en", "every language"])
def database(request, postgres_server, vocabulary):
    """Yield a connection to a database that is set up as the manual says, and the file's rules."""
    port, folder = postgres_server
    export(vocabulary, "postgres", folder / "demonyms.ths", langs=request.param)
    lines = (folder / "demonyms.ths").read_text(encoding="utf-8").splitlines()
    name = f"library{len(request.param)}"
    with connect(port) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    with connect(port, name) as connection:
        connection.execute("CREATE TABLE books (title text)")
        for statement in (CONFIGURE + INDEX).split(";")[:-1]:
            connection.execute(statement)
        yield connection, dict(line.split(" : ") for line in lines if not line.startswith("#"))


def shelve(connection, titles):
    connection.execute("TRUNCATE books")
    connection.execute("INSERT INTO books (title) SELECT unnest($1::text[])", [list(titles)])


def titles(connection, statement, *parameters):
    return [title for (title,) in connection.execute(statement, parameters)]


def test_each_word_of_a_ring_finds_every_other(database):
    connection, rules = database
    rings = defaultdict(list)
    for sample, lexemes in rules.items():
        # A sample with a hyphen is the parser's view of a word, for configurations that keep it whole.
        if re.fullmatch(r"(place\w+ ?)+", lexemes) and "-" not in sample and lexemes != sample:
            rings[lexemes].append(sample)
    pairs = [(typed, ring[at - 1]) for ring in rings.values() for at, typed in enumerate(ring)]
    assert len(pairs) > 5_000
    missed = connection.execute(
        "SELECT typed, other FROM unnest($1::text[], $2::text[]) AS pairs (typed, other) "
        "WHERE NOT to_tsvector('demonyms', '1983, ' || other || ', 1984') "
        "@@ plainto_tsquery('demonyms', typed)",
        list(map(list, zip(*pairs, strict=True))),
    ).fetchall()
    assert not missed, f"{len(missed)} pairs, such as {missed[:30]}"


OUTCOMES = [
    ("Bissau-Guinean", "A history of Guinea-Bissau", ["Guinea", "Papua New Guinea"]),
    ("Guinea-Bissau", "Bissau-Guinean poets", ["Guinean art"]),
    ("Kittitian", "St. Kitts and Nevis", []),
    ("QUÉBÉCOIS", "Quebecker families", []),
    ("Quebecois", "Québec", []),
    ("Glaswegians", "Glasgow's past", []),
    ("Manx", "The Isle of Man", ["The descent of man"]),
    ("Isle of Man", "Manx ballads", []),
    ("The Gambia", "Gambian music", []),
    ("South Korean", "South Korea today", ["The deep south", "North Korea today"]),
    ("Parisian", "Paris in 1900", ["Plaster of Paris"]),
    ("Guineans", "Guinean art", ["Guinea pig care", "Papua New Guinea"]),
    ("guinea pig", "Guinea pigs as pets", ["Guinean pigs"]),
    ("dominica", "Dominica in pictures", ["Dominican Republic"]),
    ("Peruvian poetry", "Poetry from Peru", ["Peru"]),
    ("Dutch", "The Netherlands", []),
    ("Netherlands", "Dutch painting", ["Dutch elm disease"]),
    ("Mexican", "Mexico", ["New Mexico"]),
    ("York", "New York", []),
    ("Chinese", "China in 1900", ["Bone china"]),
    ("turkey", "Turkish poetry", []),
    ("Poland", "Polish cinema", ["Nail polish", "Tent poles"]),
    ("polish cinema", "Cinema of Poland", []),
    ("english gardens", "Gardens of England", []),
    ("England", "Gardens of England", ["English grammar"]),
    ("korea war", "Korean War", []),
    ("Ivorian", "Côte d’Ivoire", []),
]


def test_the_ways_in_which_a_plain_file_fails(database):
    connection, rules = database
    cases = list(OUTCOMES)
    if "莫斯科人" in rules:
        cases.append(("莫斯科人", "莫斯科", []))
    shelve(connection, {text for _, wanted, unwanted in cases for text in (wanted, *unwanted)})
    found = [(query, titles(connection, SEARCH, query), *rest) for query, *rest in cases]
    assert [row[:2] for row in found if row[2] not in row[1] or set(row[1]) & set(row[3])] == []


def test_hyphenated_words_match_where_the_whole_word_is_kept(database):
    connection, _ = database
    connection.execute("CREATE TEXT SEARCH CONFIGURATION whole (COPY = demonyms)")
    connection.execute(
        "ALTER TEXT SEARCH CONFIGURATION whole ADD MAPPING FOR asciihword, hword WITH demonyms, simple"
    )
    statement = (
        "SELECT to_tsvector('whole', 'in Guinea-Bissau') @@ plainto_tsquery('whole', 'Bissau-Guinean')"
    )
    assert titles(connection, statement) == [True]


def test_the_typed_word_ranks_first(database, vocabulary):
    connection, _ = database
    shelve(connection, ["Poetry of Peru", "Peruvian poetry", "Poetry", "Poland's cinema", "Polish cinema"])
    assert titles(connection, SEARCH, "Peruvian poetry") == ["Peruvian poetry", "Poetry of Peru"]
    rewritten = vocabulary.expand("Polish cinema", "en").as_tsquery()
    assert titles(connection, SEARCH_REWRITTEN, "Polish cinema", rewritten) == [
        "Polish cinema",
        "Poland's cinema",
    ]


def test_a_rewritten_query_takes_syntax_for_text(database, vocabulary):
    connection, _ = database
    query = "!Ivorian & (music) | o'clock:* <-> back\\"
    shelve(connection, ["Côte d'Ivoire music o'clock back", "music o'clock back"])
    found = titles(connection, SEARCH_REWRITTEN, query, vocabulary.expand(query).as_tsquery())
    assert found == ["Côte d'Ivoire music o'clock back"]


def test_any_rewritten_query_parses(postgres_server, vocabulary):
    with connect(postgres_server[0]) as connection:

        @settings(derandomize=True, deadline=None, max_examples=300)
        @given(QUERIES)
        def check(query):
            (parsed,) = titles(
                connection, "SELECT to_tsquery('simple', $1)::text", vocabulary.expand(query).as_tsquery()
            )
            assert not re.search(r"(?<!')!(?=[ (]*')|':\*", re.sub(r"'(?:[^']|'')*'", "'x'", parsed))

        check()
