"""What a rewritten query says. That engines read it so is tested in tests/integration."""

import pytest


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("Peruvian poetry", "(Peruvian^10 OR (Peru OR Peruvians)^0.1) AND poetry"),
        ("Peru's past", """("Peru's"^10 OR Peru^10 OR (Peruvian OR Peruvians)^0.1) AND past"""),
        ('"Peruvian poetry" today', '"Peruvian poetry" AND today'),
        ("guinea pig care", "guinea AND pig AND care"),
        ('a:b OR c\\ 5" -', '"a:b" AND "OR" AND "c\\\\" AND "5\\""'),
        ("cafe\u0301", "café"),
        (" ?! ", ""),
    ],
)
def test_lucene(vocabulary, query, expected):
    assert vocabulary.expand(query).as_lucene() == expected


def test_tsquery(vocabulary):
    expected = "('Peruvian' | 'Peru' | 'Peruvians') & 'o''clock' & 'a\\\\b'"
    assert vocabulary.expand("Peruvian o'clock a\\b").as_tsquery() == expected


def test_elasticsearch(vocabulary):
    def phrase(text, boost):
        return {"multi_match": {"query": text, "fields": ["title"], "type": "phrase", "boost": boost}}

    ring, rest = vocabulary.expand("the Peruvian (poetry)").as_elasticsearch(["title"])["query"]["bool"][
        "must"
    ]
    should = [phrase("Peruvian", 10), phrase("Peru", 0.1), phrase("Peruvians", 0.1)]
    assert ring == {"bool": {"should": should, "minimum_should_match": 1}}
    assert (rest["multi_match"]["query"], rest["multi_match"]["operator"]) == ("the (poetry)", "and")
    assert vocabulary.expand("").as_elasticsearch() == {"query": {"match_none": {}}}


@pytest.mark.parametrize(
    ("query", "added", "withheld"),
    [
        ("Guinean", "Guineans", "Guinea"),
        ("Chinese", "China", "Sino"),
        ("Polish", "Poland", "Poles"),
        ("Dominican Republic", "Dominican Republic", "Dominican"),
        ("Dominican Republic", "Dominican Republic", "Quisqueyan"),
        ("Korean", "Korea", "Seoul"),
        ("Aussies", "Australia", "Aussie"),
        ("Japanese", "Japan", "Jap"),
        ("Americans", "USA", "US"),
    ],
)
def test_risky_words_are_not_added(vocabulary, query, added, withheld):
    rewritten = vocabulary.expand(query).as_tsquery()
    assert f"'{added}'" in rewritten and f"'{withheld}'" not in rewritten
