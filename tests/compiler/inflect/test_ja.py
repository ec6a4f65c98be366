import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("ja")


def test_nouns_have_no_number():
    assert not GRAMMAR.has_number


@pytest.mark.parametrize(
    ("text", "pos", "number", "expected"), [("トリニダード・トバゴ人", "noun", "", ["トリニダードトバゴ人"])]
)
def test_declines_what_searchers_type(text, pos, number, expected):
    assert set(expected) <= set(GRAMMAR.decline(Word(text, pos, number)))


@pytest.mark.parametrize(("name", "expected"), [("ボスニア・ヘルツェゴビナ", ["ボスニアヘルツェゴビナ"])])
def test_declines_names(name, expected):
    assert set(expected) <= set(GRAMMAR.decline_name(name))


@pytest.mark.parametrize("name", ["ドイツ", "", " ", "-"])
def test_leaves_other_names_alone(name):
    assert not list(GRAMMAR.decline_name(name))
