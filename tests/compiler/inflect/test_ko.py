import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("ko")


def test_nouns_have_no_number():
    assert not GRAMMAR.has_number


@pytest.mark.parametrize(
    ("text", "pos", "number", "expected"),
    [("미국인", "noun", "", ["미국인의", "미국인들", "미국인은"]), ("미국 사람", "noun", "", ["미국사람"])],
)
def test_declines_what_searchers_type(text, pos, number, expected):
    assert set(expected) <= set(GRAMMAR.decline(Word(text, pos, number)))


@pytest.mark.parametrize(("name", "expected"), [("독일", ["독일은", "독일에서"]), ("프랑스", ["프랑스는"])])
def test_declines_names(name, expected):
    assert set(expected) <= set(GRAMMAR.decline_name(name))


@pytest.mark.parametrize("name", ["괌", "", " ", "-"])
def test_leaves_other_names_alone(name):
    assert not list(GRAMMAR.decline_name(name))
