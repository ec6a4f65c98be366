from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("th")


def test_the_everyday_word_for_a_person_is_matched():
    assert GRAMMAR.decline(Word("ชาวเปรู", "noun")) == ["คนเปรู"]
    assert GRAMMAR.decline(Word("เยอรมัน", "adjective")) == []
