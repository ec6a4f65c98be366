import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("fa")
HALF = "\u200c"


@pytest.mark.parametrize(("noun", "plural"), [("ایرانی", f"ایرانی{HALF}ها"), ("بلغار", "بلغارها")])
def test_the_plural_has_a_half_space_after_a_letter_that_joins(noun, plural):
    assert list(GRAMMAR.inflect(Word(noun, "noun", "singular"))) == [Word(plural, "noun", "plural")]


def test_an_adjective_does_not_inflect():
    assert not list(GRAMMAR.inflect(Word("ایرانی", "adjective")))
    assert not GRAMMAR.decline(Word("ایرانی", "adjective"))


def test_the_literary_plural_and_the_ezafe_are_matched():
    assert GRAMMAR.decline(Word("ایرانی", "noun", "singular")) == ["ایرانیان"]
    assert f"ایرانی{HALF}های" in GRAMMAR.decline(Word(f"ایرانی{HALF}ها", "noun", "plural"))
    assert GRAMMAR.decline_name("اروپا") == ["اروپای"]


def test_a_half_space_may_be_typed_as_a_space_or_left_out():
    assert GRAMMAR.decline(Word(f"کره{HALF}ای", "noun", "singular")) == ["کره ای", "کرهای"]
    assert GRAMMAR.decline_name(f"هنگ{HALF}کنگ") == ["هنگ کنگ", "هنگکنگ"]


def test_a_word_with_a_madda_is_matched_without_it_and_from_an_arabic_keyboard():
    assert GRAMMAR.decline(Word("آلمانی", "adjective")) == ["المانی", "آلماني"]
