"""The Greek rules."""

import pytest

from demonyms.compiler.inflect import Word
from demonyms.compiler.inflect.el import GRAMMAR
from tests.compiler.inflect.families import assert_inflects


@pytest.mark.parametrize(
    "family",
    [
        "Φινλανδός Φινλανδή Φινλανδοί Φινλανδές",
        "Κινέζος Κινέζα Κινέζοι Κινέζες",
        "Γερμανός Γερμανίδα Γερμανοί Γερμανίδες",
        "Χανιώτης Χανιώτισσα Χανιώτες Χανιώτισσες",
    ],
)
def test_gender_and_number(family):
    assert_inflects(GRAMMAR, family)


def test_a_phrase_is_left_alone():
    assert list(GRAMMAR.inflect(Word("Νότιος Αφρικανός", "noun", "singular", "masculine"))) == []


def test_adjectives_have_three_genders():
    assert {word.text for word in GRAMMAR.inflect(Word("γαλλικός", "adjective"))} == {
        "γαλλικοί",
        "γαλλική",
        "γαλλικό",
    }


@pytest.mark.parametrize(
    ("noun", "genitive"),
    [("Έλληνας", "Ελλήνων"), ("Κύπριος", "Κυπρίων"), ("Κροάτης", "Κροατών"), ("Γάλλος", "Γάλλων")],
)
def test_genitive_plural(noun, genitive):
    assert genitive in GRAMMAR.decline(Word(noun, "noun", "singular", "masculine"))


@pytest.mark.parametrize(
    ("name", "genitive"),
    [("Γαλλία", "Γαλλίας"), ("Βέλγιο", "Βελγίου"), ("Αίγυπτος", "Αιγύπτου"), ("Καναδάς", "Καναδά")],
)
def test_genitive_of_a_name(name, genitive):
    assert genitive in GRAMMAR.decline_name(name)
