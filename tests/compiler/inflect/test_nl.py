import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("nl")


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("Fin", "Finnen"),
        ("Wit-Rus", "Wit-Russen"),
        ("Zweed", "Zweden"),
        ("Italiaan", "Italianen"),
        ("Chinees", "Chinezen"),
        ("Fries", "Friezen"),
        ("Australiër", "Australiërs"),
        ("Ier", "Ieren"),
        ("Noord-Ier", "Noord-Ieren"),
        ("Fransman", "Fransen"),
        ("Israëli", "Israëli's"),
        ("Brusselaar", "Brusselaars"),
        ("Hongaar", "Hongaren"),
    ],
)
def test_plural(noun, plural):
    forms = GRAMMAR.inflect(Word(noun, "noun", "singular"))
    assert [form.text for form in forms if form.number == "plural"] == [plural]


@pytest.mark.parametrize("text", ["Fins", "Finse", "Finnen"])
def test_nothing_is_made_of_a_doubtful_noun(text):
    assert not list(GRAMMAR.inflect(Word(text, "noun")))


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (Word("Fins", "adjective"), ["Finse"]),
        (Word("Chinees", "adjective"), ["Chinese"]),
        (Word("Belgisch", "adjective"), ["Belgische"]),
        (Word("Antwerpenaar", "noun", "singular"), ["Antwerpenaars"]),
        (Word("Rus", "noun", "singular"), []),
    ],
)
def test_declined_forms(word, forms):
    assert list(GRAMMAR.decline(word)) == forms
