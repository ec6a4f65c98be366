import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("ar")


@pytest.mark.parametrize(
    ("text", "pos", "expected"),
    [
        ("مصري", "noun", ["مصريون", "مصرية"]),
        ("تركي", "noun", ["أتراك", "تركية"]),
        ("مصرية", "adjective", ["مصريات"]),
        ("المصري", "noun", []),
        ("جنوب أفريقي", "noun", []),
    ],
)
def test_inflects_only_what_the_spelling_settles(text, pos, expected):
    assert [word.text for word in GRAMMAR.inflect(Word(text, pos, "singular"))] == expected


def test_a_plural_or_unlabelled_word_is_not_inflected():
    assert not list(GRAMMAR.inflect(Word("مصري", "noun", "plural")))
    assert not list(GRAMMAR.inflect(Word("مصري")))


@pytest.mark.parametrize(
    ("text", "pos", "number", "expected"),
    [
        ("مصريون", "noun", "plural", ["مصريين", "المصريون", "المصريين", "للمصريين"]),
        ("ألمانية", "adjective", "singular", ["الألمانية"]),
    ],
)
def test_declines_what_searchers_type(text, pos, number, expected):
    assert set(expected) <= set(GRAMMAR.decline(Word(text, pos, number)))


@pytest.mark.parametrize(("name", "expected"), [("مصر", ["بمصر"]), ("العراق", ["للعراق"])])
def test_declines_names(name, expected):
    assert set(expected) <= set(GRAMMAR.decline_name(name))


@pytest.mark.parametrize("name", ["Egypt", "", " ", "-"])
def test_leaves_other_names_alone(name):
    assert not list(GRAMMAR.decline_name(name))
