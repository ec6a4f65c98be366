import pytest

from demonyms.compiler.inflect import Word, grammar_of


@pytest.mark.parametrize("lang", ["id", "ms"])
def test_only_orang_is_doubled(lang):
    grammar = grammar_of(lang)
    assert grammar.decline(Word("orang Jawa", "noun")) == ["orang-orang Jawa"]
    assert grammar.decline(Word("Portugis", "adjective")) == []
