import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("ru")


@pytest.mark.parametrize(
    ("text", "pos", "expected"),
    [
        ("финн", "noun", ["финны"]),
        ("англичанин", "noun", ["англичане"]),
        ("китаец", "noun", ["китайцы"]),
        ("португалец", "noun", ["португальцы"]),
        ("поляк", "noun", ["поляки"]),
        ("турок", "noun", ["турки"]),
        ("немка", "noun", ["немки"]),
        ("русский", "noun", ["русские", "русская"]),
        ("финский", "adjective", ["финские", "финская", "финское"]),
        ("житель Багамских Островов", "noun", []),
    ],
)
def test_inflects_only_what_the_spelling_settles(text, pos, expected):
    assert [word.text for word in GRAMMAR.inflect(Word(text, pos, "singular"))] == expected


def test_a_plural_or_unlabelled_word_is_not_inflected():
    assert not list(GRAMMAR.inflect(Word("финн", "noun", "plural")))
    assert not list(GRAMMAR.inflect(Word("финн")))


@pytest.mark.parametrize(
    ("text", "pos", "number", "expected"),
    [
        ("финны", "noun", "plural", ["финнов", "финнами"]),
        ("англичане", "noun", "plural", ["англичан"]),
        ("немцы", "noun", "plural", ["немцев"]),
        ("латыши", "noun", "plural", ["латышей"]),
        ("румыны", "noun", "plural", ["румын"]),
        ("полька", "noun", "singular", ["полек", "польку"]),
        ("финский", "adjective", "singular", ["финской", "финских"]),
    ],
)
def test_declines_what_searchers_type(text, pos, number, expected):
    assert set(expected) <= set(GRAMMAR.decline(Word(text, pos, number)))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Финляндия", ["Финляндии"]),
        ("Польша", ["Польши", "Польшей"]),
        ("Египет", ["Египта"]),
        ("Беларусь", ["Беларуси"]),
        ("Китай", ["Китая"]),
        ("Южная Корея", ["Южной Кореи"]),
    ],
)
def test_declines_names(name, expected):
    assert set(expected) <= set(GRAMMAR.decline_name(name))


@pytest.mark.parametrize("name", ["Перу", "", " ", "-"])
def test_leaves_other_names_alone(name):
    assert not list(GRAMMAR.decline_name(name))
