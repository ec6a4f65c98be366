import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("cs")


@pytest.mark.parametrize(
    ("text", "pos", "expected"),
    [
        ("Američan", "noun", ["Američané", "Američanka"]),
        ("Němec", "noun", ["Němci"]),
        ("Polák", "noun", ["Poláci"]),
        ("Češka", "noun", ["Češky"]),
        ("Fin", "noun", []),
        ("český", "adjective", ["čeští", "česká", "české"]),
        ("německý", "adjective", ["němečtí", "německá", "německé"]),
    ],
)
def test_inflects_only_what_the_spelling_settles(text, pos, expected):
    assert [word.text for word in GRAMMAR.inflect(Word(text, pos, "singular"))] == expected


def test_a_plural_or_unlabelled_word_is_not_inflected():
    assert not list(GRAMMAR.inflect(Word("Američan", "noun", "plural")))
    assert not list(GRAMMAR.inflect(Word("Američan")))


@pytest.mark.parametrize(
    ("text", "pos", "number", "expected"),
    [
        ("Němec", "noun", "singular", ["Němců", "Němcích"]),
        ("Čech", "noun", "singular", ["Čechů", "Češích"]),
        ("Polák", "noun", "singular", ["Polácích"]),
        ("Češka", "noun", "singular", ["Češek", "Češce"]),
        ("finský", "adjective", "singular", ["finského", "finských"]),
    ],
)
def test_declines_what_searchers_type(text, pos, number, expected):
    assert set(expected) <= set(GRAMMAR.decline(Word(text, pos, number)))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Finsko", ["Finska", "Finsku"]),
        ("Praha", ["Prahy", "Praze"]),
        ("Francie", ["Francii"]),
        ("Velká Británie", ["Velké Británii"]),
        ("Vídeň", ["Vídni"]),
        ("Kodaň", ["Kodaně"]),
        ("Budapešť", ["Budapešti"]),
    ],
)
def test_declines_names(name, expected):
    assert set(expected) <= set(GRAMMAR.decline_name(name))


@pytest.mark.parametrize("name", ["Peru", "", " ", "-"])
def test_leaves_other_names_alone(name):
    assert not list(GRAMMAR.decline_name(name))
