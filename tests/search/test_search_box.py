"""What becomes of a search box's query. That engines read it so is tested in tests/integration."""

import json
import logging
import re

import pytest

from demonyms.errors import InputError, LimitError
from demonyms.search.rewriting import FieldPolicy, SearchBox
from demonyms.search.rewriting.syntax import parse
from tests.search.box_queries import broken, well_formed

PERU = "(peru^100 OR Peruvian OR Peruvians)^0.1"


@pytest.fixture
def box(vocabulary):
    return lambda query, **options: vocabulary.expand(query, operators=True, **options)


def tidied(query):
    return SearchBox(query, (), FieldPolicy()).lucene()


@pytest.mark.parametrize(
    "query",
    [
        "-peru NOT (bolivia OR chile)",
        '"peru poetry"~3^2.5 peru~1 peru~ peru* p?ru',
        "author:peru author_tsim:(peru chile) language:French title_author:peru",
        "year:[1900 TO *} title:* *:*",
        r"c\+\+ a\:b",
        "Finnlandreise",
    ],
)
def test_kept_as_typed(box, query):
    assert box(query).as_lucene() == query


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("peru OR maps", f"+({PERU} OR maps)"),
        ("+peru -maps", f"+{PERU} -maps"),
        ("(peru || art) && !maps", f"({PERU} OR art) AND -maps"),
        ("subject:(peru art)^2", f"subject:({PERU} art)^2"),
        ("title:peru^3", "(title:peru^100 OR title:Peruvian OR title:Peruvians)^0.3"),
        ("peru?", "(peru?^100 OR peru OR Peruvian OR Peruvians)^0.1"),
        ("peru: maps", r"(peru\:^100 OR peru OR Peruvian OR Peruvians)^0.1 maps"),
        ("author: peru", "author:peru"),
        ("year:>=1900", "year:[1900 TO *]"),
        ("AND maps OR OR art NOT", "+(maps OR art)"),
        ('(maps "art', "maps art"),
        ("maps) () art", "maps art"),
        ("-(maps art", "-maps art"),
        ("maps~9 art~0.5", "maps~2 art~2"),
        ("a?????????", "a" + r"\?" * 9),
        ("{!func}x _val_:1", r"\{\!func\}x _val_\:1"),
        (" ?! ", ""),
    ],
)
def test_lucene(box, query, expected):
    assert box(query).as_lucene() == expected


def test_each_word_of_a_name_stays_a_clause(box):
    group = '({}^100 OR "Costa Rican" OR "Costa Ricans")^0.1'
    assert box("Costa Rica").as_lucene() == f"{group.format('Costa')} {group.format('Rica')}"
    assert "Rican" not in box("Costa OR Rica").as_lucene() + box("Costa -Rica").as_lucene()


def test_a_compound_keeps_the_typed_word(box):
    assert box("Franco-German").as_lucene().startswith(r"(Franco\-German^100 OR ")
    assert box("ドイツ人作家").as_lucene().startswith("(ドイツ人作家^100 OR ")


def test_an_excluded_word_is_no_context(box):
    assert "Londoner" in box("-Jack London").as_lucene()
    assert "Londoner" not in box("Jack London").as_lucene()


@pytest.mark.parametrize(
    ("query", "lang", "declined"),
    [
        ("Frankreich Literatur", None, "französische"),
        ("Finnland", "de", "finnischen"),
        ("история России", None, "российской"),
        ("Polska", "pl", "polskiej"),
    ],
)
def test_declined_forms_are_added(box, query, lang, declined):
    assert f"'{declined}'" in box(query, lang=lang).as_tsquery()


def test_the_fields_can_be_listed(box):
    assert box("ti:maps au:art", user_fields="ti").as_lucene() == r"ti:maps au\:art"
    assert box("geo_t:(peru) title:peru", expand_fields="geo_*").as_lucene() == f"geo_t:({PERU}) title:peru"
    assert box("_query_:x", user_fields="*").as_lucene() == r"_query_\:x"


def test_fields_need_operators(vocabulary):
    with pytest.raises(InputError, match="operators"):
        vocabulary.expand("peru", user_fields="title")


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ('a b OR "c d" -e*', "'a' & 'b' | 'c d' & !'e':*"),
        ('author:peru wom?n art~1^2 "a b"~2', "'peru' & 'wom':* & 'art' & ('a' & 'b')"),
        ("art year:[1 TO 2] *ism", "'art'"),
        ('art -author:x -wom?n -"a b"~2 -(c title:d)', "'art'"),
    ],
)
def test_tsquery(box, query, expected):
    assert box(query).as_tsquery() == expected


def test_elasticsearch(box):
    search = box("peru -art").as_elasticsearch("title")["query"]["query_string"]
    assert (search["query"], search["fields"]) == (f"{PERU} -art", ["title"])
    assert box("()").as_elasticsearch() == {"query": {"match_none": {}}}


def test_nesting_is_limited(box):
    assert PERU in box("(" * 20 + "peru" + ")" * 20).as_lucene()
    with pytest.raises(LimitError, match="max_query_depth"):
        box("(" * 21 + "peru" + ")" * 21)


def test_terms_are_limited(box, monkeypatch, caplog):
    monkeypatch.setenv("DEMONYMS_MAX_QUERY_TERMS", "3")
    with caplog.at_level(logging.INFO):
        assert box("peru art").as_lucene() == "(peru^100 OR Peruvian)^0.1 art"
    assert "max_query_terms" in caplog.text
    assert box("peru a b c").as_lucene() == "peru a b c"


def test_a_query_keeps_its_clauses(box):
    def outline(query):
        group = parse(query, FieldPolicy())
        return [(part.joiner, part.sign) for part in group]

    for query in well_formed(300, ["title", "author"]):
        assert outline(box(query).as_lucene()) == outline(tidied(query)), query


def test_tidying_twice_changes_nothing():
    for query in broken(2000):
        assert tidied(tidied(query)) == tidied(query), query


def test_any_text_gives_balanced_syntax_without_local_parameters(box):
    for query in broken(500):
        expansion = box(query)
        unescaped = re.sub(r"\\.", "x", expansion.as_lucene())
        assert not re.search(r"\{!|\$\{", unescaped), query
        bare = re.sub('"[^"]*"', "x", unescaped)
        assert '"' not in bare and bare.count("(") == bare.count(")"), query
        assert not re.search(r"(^|[\s(+-])_\w*:", bare), query
        assert all(query[match.start : match.end] == match.text for match in expansion.matches), query
        json.dumps(expansion.as_elasticsearch())
