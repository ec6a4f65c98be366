"""The Spanish rules."""

import pytest

from demonyms.build.inflect import Word
from demonyms.build.inflect.es import GRAMMAR


@pytest.mark.parametrize(
    "family",
    [
        "francés francesa franceses francesas",
        "alemán alemana alemanes alemanas",
        "marroquí marroquí marroquíes marroquíes",
        "andaluz andaluza andaluces andaluzas",
        "belga belga belgas belgas",
        "chileno chilena chilenos chilenas",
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
    assert list(GRAMMAR.inflect(Word("de las Bahamas", "noun", "singular", "masculine"))) == []


def test_everyday_plural_is_matched():
    assert list(GRAMMAR.decline(Word("marroquí"))) == ["marroquís"]
