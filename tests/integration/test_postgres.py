"""The thesaurus and rewritten queries, on a real PostgreSQL, with the SQL of the manual."""

import os
import re
import shutil
import socket
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path

import psycopg
import pytest
from hypothesis import given, settings

from demonyms.exports.formats import export
from tests.conftest import ROOT, need
from tests.search.queries import QUERIES

PAGE = (ROOT / "docs" / "postgres.md").read_text(encoding="utf-8")
CONFIGURE, INDEX, SEARCH, SEARCH_REWRITTEN = re.findall(r"```sql\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture(scope="module")
def server():
    """Yield a new server's port and the folder in which it looks for dictionaries.

    PostgreSQL finds its files relative to its program, so running a copy leaves the system's alone.
    """
    programs = sorted(Path("/usr/lib/postgresql").glob("*/bin/postgres"))
    need(programs, "PostgreSQL, from the Debian package postgresql")
    home = programs[-1].parent.parent
    share = Path("/usr/share/postgresql") / home.name
    # It refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as scratch, socket.socket() as probe:
        root = Path(scratch)
        copy, own_share = (root / path.relative_to("/") for path in (home, share))
        shutil.copytree(home / "bin", copy / "bin")
        (copy / "lib").symlink_to(home / "lib")
        shutil.copytree(share, own_share, ignore_dangling_symlinks=True)
        if user:
            shutil.chown(root, user)
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
        probe.close()

        def run(program, *args):
            command = [copy / "bin" / program, "-D", root / "data", *args]
            subprocess.run(command, user=user, cwd=root, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "--no-sync", "--auth=trust", "-U", "test", "-E", "UTF8", "--locale=C.UTF-8")
        run("pg_ctl", "-w", "-l", root / "log", "-o", f"-F -h 127.0.0.1 -p {port} -k {root}", "start")
        try:
            yield port, own_share / "tsearch_data"
        finally:
            run("pg_ctl", "-w", "-m", "immediate", "stop")


def connect(port, name="postgres"):
    return psycopg.connect(
        host="127.0.0.1",
        port=port,
        user="test",
        dbname=name,
        autocommit=True,
        cursor_factory=psycopg.RawCursor,
    )


@pytest.fixture(scope="module", params=[("en",), ()], ids=["en", "every language"])
def database(request, server, vocabulary):
    """Yield a connection to a database that is set up as the manual says, and the file's rules."""
    port, folder = server
    with (folder / "demonyms.ths").open("wb") as stream:
        export(vocabulary, "postgres", stream, langs=request.param)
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
        if re.search(r"\bplace\w+$", lexemes) and "-" not in sample and lexemes != sample:
            rings[lexemes.split()[-1]].append(sample)
    pairs = [
        (typed, other)
        for lexeme, ring in rings.items()
        for at, typed in enumerate(ring)
        if rules[typed] == lexeme
        # With its neighbour and all those that go one way, every word is both sought and found.
        for other in [ring[at - 1], *(word for word in ring if rules[word] != lexeme)]
    ]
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
    ("turkey", "Roast turkey", ["Turkish poetry"]),
    ("Poland", "Poland in 1900", ["Nail polish", "Tent poles"]),
    ("Ivorian", "Côte d’Ivoire", []),
]


def test_the_ways_in_which_a_plain_file_fails(database):
    connection, rules = database
    outcomes = OUTCOMES + [("莫斯科人", "莫斯科", [])] * ("莫斯科人" in rules)
    shelve(connection, {text for _, wanted, unwanted in outcomes for text in (wanted, *unwanted)})
    found = [(query, titles(connection, SEARCH, query), *rest) for query, *rest in outcomes]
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


def test_any_rewritten_query_parses(server, vocabulary):
    with connect(server[0]) as connection:

        @settings(derandomize=True, deadline=None, max_examples=300)
        @given(QUERIES)
        def check(query):
            (parsed,) = titles(
                connection, "SELECT to_tsquery('simple', $1)::text", vocabulary.expand(query).as_tsquery()
            )
            assert not re.search(r"(?<!')!(?=[ (]*')|':\*", re.sub(r"'(?:[^']|'')*'", "'x'", parsed))

        check()
