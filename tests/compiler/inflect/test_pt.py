"""The Portuguese rules."""

import pytest

from demonyms.compiler.inflect import Word
from demonyms.compiler.inflect.pt import GRAMMAR
from tests.compiler.inflect.families import assert_inflects


@pytest.mark.parametrize(
    "family",
    [
        "francês francesa franceses francesas",
        "alemão alemã alemães alemãs",
        "letão letã letões letãs",
        "espanhol espanhola espanhóis espanholas",
        "europeu europeia europeus europeias",
        "mongol mongol mongóis mongóis",
    ],
)
def test_gender_and_number(family):
    assert_inflects(GRAMMAR, family)


def test_a_phrase_is_left_alone():
    assert list(GRAMMAR.inflect(Word("do Vaticano", "noun", "singular", "masculine"))) == []


def test_an_unlisted_ao_is_left_alone():
    assert list(GRAMMAR.inflect(Word("gascão", "noun", "singular", "masculine"))) == []
