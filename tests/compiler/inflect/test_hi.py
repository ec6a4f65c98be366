import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("hi")


@pytest.mark.parametrize(
    ("noun", "plural", "oblique"),
    [
        ("जापानी", "जापानी", "जापानियों"),
        ("भारतीय", "भारतीय", "भारतीयों"),
        ("एशियाई", "एशियाई", "एशियाइयों"),
        ("दिल्लीवाला", "दिल्लीवाले", "दिल्लीवालों"),
    ],
)
def test_the_direct_plural_is_shown_and_the_oblique_is_matched(noun, plural, oblique):
    word = Word(noun, "noun", "singular")
    assert list(GRAMMAR.inflect(word)) == [Word(plural, "noun", "plural")]
    assert GRAMMAR.decline(word) == [oblique]


def test_an_adjective_does_not_inflect():
    assert not list(GRAMMAR.inflect(Word("जापानी", "adjective")))
    assert not GRAMMAR.decline(Word("जापानी", "adjective"))


def test_only_the_nukta_of_a_borrowed_sound_may_be_left_out():
    assert GRAMMAR.decline(Word("अंग्रेज़", "noun", "singular")) == ["अंग्रेज़ों", "अंग्रेज", "अंग्रेजों"]
    assert GRAMMAR.decline_name("फ़्रांस") == ["फ्रांस"]
    assert GRAMMAR.decline_name("छत्तीसगढ़") == []
