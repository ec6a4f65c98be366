import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("nb")


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("finne", "finner"),
        ("tysker", "tyskere"),
        ("nordmann", "nordmenn"),
        ("islending", "islendinger"),
        ("polakk", "polakker"),
        ("svenske", "svensker"),
    ],
)
def test_plural(noun, plural):
    forms = GRAMMAR.inflect(Word(noun, "noun", "singular"))
    assert [form.text for form in forms if form.number == "plural"] == [plural]


@pytest.mark.parametrize("text", ["norsk", "tyskere"])
def test_nothing_is_made_of_a_doubtful_noun(text):
    assert not list(GRAMMAR.inflect(Word(text, "noun")))


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (Word("norsk", "adjective"), ["norske"]),
        (Word("tyskere", "noun", "plural"), ["tyskerne", "tyskernes", "tyskeres"]),
        (Word("finner", "noun", "plural"), ["finnene", "finnenes", "finners"]),
        (Word("nordmann", "noun", "singular"), ["nordmannen", "nordmannens"]),
    ],
)
def test_declined_forms(word, forms):
    assert list(GRAMMAR.decline(word)) == forms


@pytest.mark.parametrize(("name", "forms"), [("Norge", ["Norges"]), ("Hellas", [])])
def test_declined_names(name, forms):
    assert list(GRAMMAR.decline_name(name)) == forms
