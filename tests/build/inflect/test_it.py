"""The Italian rules."""

import pytest

from demonyms.build.inflect import Word
from demonyms.build.inflect.it import GRAMMAR


@pytest.mark.parametrize(
    "family",
    [
        "tedesco tedesca tedeschi tedesche",
        "austriaco austriaca austriaci austriache",
        "greco greca greci greche",
        "ceco ceca cechi ceche",
        "belga belga belgi belghe",
        "francese francese francesi francesi",
        "cipriota cipriota ciprioti cipriote",
    ],
)
def test_gender_and_number(family):
    masculine, feminine, plural, feminine_plural = family.split()
    assert set(GRAMMAR.inflect(Word(masculine, "noun", "singular", "masculine"))) == {
        Word(feminine, "noun", "singular", "feminine"),
        Word(plural, "noun", "plural", "masculine"),
    }
    assert list(GRAMMAR.inflect(Word(feminine, "noun", "singular", "feminine"))) == [
        Word(feminine_plural, "noun", "plural", "feminine")
    ]


def test_a_phrase_is_left_alone():
    assert list(GRAMMAR.inflect(Word("del Vaticano", "noun", "singular", "masculine"))) == []


def test_no_plural_where_it_hangs_on_an_unknown_gender():
    assert list(GRAMMAR.inflect(Word("cipriota", "noun"))) == []
