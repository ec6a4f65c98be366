import pytest

from demonyms.compiler.inflect import Word, grammar_of


@pytest.mark.parametrize(("lang", "noun"), [("zh", "德国人"), ("zh-Hant", "德國人")])
def test_neither_script_marks_number(lang, noun):
    grammar = grammar_of(lang)
    assert not grammar.has_number
    assert not list(grammar.inflect(Word(noun, "noun")))
