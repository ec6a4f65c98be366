from demonyms.compiler.inflect import Word, grammar_of
from tests.compiler.inflect.families import assert_inflects

GRAMMAR = grammar_of("he")


def test_a_noun_has_four_forms_and_a_compound_changes_only_its_last_word():
    assert_inflects(GRAMMAR, "ישראלי ישראלית ישראלים ישראליות")
    plural, _ = GRAMMAR.inflect(Word("דרום אפריקאי", "noun", "singular", "masculine"))
    assert plural.text == "דרום אפריקאים"


def test_the_adjective_has_a_longer_plural_than_the_noun():
    words = GRAMMAR.inflect(Word("צרפתי", "adjective", "singular", "masculine"))
    assert [word.text for word in words] == ["צרפתיים", "צרפתית"]


def test_both_feminines_have_the_same_plural():
    for feminine in ("צרפתייה", "צרפתית"):
        (plural,) = GRAMMAR.inflect(Word(feminine, "noun", "singular", "feminine"))
        assert plural.text == "צרפתיות"


def test_words_take_the_article_and_a_people_takes_more():
    assert GRAMMAR.decline(Word("יפנית", "adjective", "singular", "feminine")) == ["היפנית"]
    assert GRAMMAR.decline(Word("יפנים", "noun", "plural", "masculine")) == ["היפנים", "ליפנים", "ויפנים"]


def test_in_and_to_replace_the_article_but_not_a_name_s_own_letter():
    assert GRAMMAR.decline_name("הגליל") == ["בגליל", "לגליל", "מהגליל", "והגליל"]
    assert GRAMMAR.decline_name("הודו") == ["בהודו", "להודו", "מהודו", "והודו"]


def test_a_first_vav_is_doubled_after_a_prefix():
    assert GRAMMAR.decline_name("ורשה") == ["בוורשה", "לוורשה", "מוורשה", "וורשה"]


def test_a_name_in_another_script_takes_no_prefix():
    assert GRAMMAR.decline_name("Haifa") == []
