import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("fi")


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("suomalainen", "suomalaiset"),
        ("venäläinen", "venäläiset"),
        ("uusiseelantilainen", "uusiseelantilaiset"),
    ],
)
def test_plural(noun, plural):
    forms = GRAMMAR.inflect(Word(noun, "noun", "singular"))
    assert [form.text for form in forms if form.number == "plural"] == [plural]


@pytest.mark.parametrize("text", ["suomi", "suomalaiset"])
def test_nothing_is_made_of_a_doubtful_noun(text):
    assert not list(GRAMMAR.inflect(Word(text, "noun")))


@pytest.mark.parametrize(("word", "forms"), [(Word("suomi", "noun"), [])])
def test_declined_forms(word, forms):
    assert list(GRAMMAR.decline(word)) == forms


@pytest.mark.parametrize(
    ("name", "forms"),
    [
        ("Suomi", ["Suomen", "Suomeen", "Suomessa", "Suomesta", "Suomella", "Suomelta"]),
        ("Kreikka", ["Kreikan", "Kreikkaan", "Kreikassa", "Kreikasta", "Kreikalla", "Kreikalta"]),
        ("Wien", ["Wienin", "Wieniin", "Wienissä", "Wienistä", "Wienillä", "Wieniltä"]),
        ("Englanti", ["Englannin", "Englantiin", "Englannissa", "Englannista", "Englannilla", "Englannilta"]),
        ("Filippiinit", []),
        ("Uusi-Seelanti", []),
    ],
)
def test_declined_names(name, forms):
    assert list(GRAMMAR.decline_name(name)) == forms


def test_cases_follow_vowel_harmony():
    assert {"suomalaisen", "suomalaisia", "suomalaisten"} <= set(GRAMMAR.decline(Word("suomalainen", "noun")))
    assert {"venäläistä", "venäläisiä"} <= set(GRAMMAR.decline(Word("venäläinen", "adjective")))
