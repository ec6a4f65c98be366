import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("pl")


@pytest.mark.parametrize(
    ("text", "pos", "expected"),
    [
        ("Polak", "noun", ["Polacy"]),
        ("Rosjanin", "noun", ["Rosjanie", "Rosjanka"]),
        ("Duńczyk", "noun", ["Duńczycy", "Dunka"]),
        ("Ukrainiec", "noun", ["Ukraińcy"]),
        ("Niemiec", "noun", ["Niemcy"]),
        ("Polka", "noun", ["Polki"]),
        ("Fin", "noun", []),
        ("Turek", "noun", []),
        ("szwedzki", "adjective", ["szwedzcy", "szwedzka", "szwedzkie"]),
        ("polska", "adjective", ["polskie"]),
        ("mieszkaniec Niemiec", "noun", []),
    ],
)
def test_inflects_only_what_the_spelling_settles(text, pos, expected):
    assert [word.text for word in GRAMMAR.inflect(Word(text, pos, "singular"))] == expected


def test_a_plural_or_unlabelled_word_is_not_inflected():
    assert not list(GRAMMAR.inflect(Word("Polak", "noun", "plural")))
    assert not list(GRAMMAR.inflect(Word("Polak")))


@pytest.mark.parametrize(
    ("text", "pos", "number", "expected"),
    [
        ("Węgier", "noun", "singular", ["Węgrów", "Węgrem", "Węgrze"]),
        ("Amerykanin", "noun", "singular", ["Amerykanów"]),
        ("Holender", "noun", "singular", ["Holendrów"]),
        ("Rosjanin", "noun", "singular", ["Rosjan", "Rosjanami"]),
        ("Polka", "noun", "singular", ["Polek", "Polce"]),
        ("polski", "adjective", "singular", ["polskiej", "polskich", "polską"]),
    ],
)
def test_declines_what_searchers_type(text, pos, number, expected):
    assert set(expected) <= set(GRAMMAR.decline(Word(text, pos, number)))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Polska", ["Polski", "Polsce"]),
        ("Finlandia", ["Finlandii"]),
        ("Egipt", ["Egiptu", "Egipcie"]),
        ("Wielka Brytania", ["Wielkiej Brytanii"]),
        ("Niemcy", ["Niemczech"]),
        ("Kraków", ["Krakowie"]),
        ("Wrocław", ["Wrocławiu"]),
        ("Katowice", ["Katowic", "Katowicach"]),
    ],
)
def test_declines_names(name, expected):
    assert set(expected) <= set(GRAMMAR.decline_name(name))


@pytest.mark.parametrize("name", ["Peru", "", " ", "-"])
def test_leaves_other_names_alone(name):
    assert not list(GRAMMAR.decline_name(name))
