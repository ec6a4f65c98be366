"""The Spanish rules."""

import pytest

from demonyms.compiler.inflect import Word
from demonyms.compiler.inflect.es import GRAMMAR
from tests.compiler.inflect.families import assert_inflects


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
    assert_inflects(GRAMMAR, family)


def test_a_phrase_is_left_alone():
    assert list(GRAMMAR.inflect(Word("del Vaticano", "noun", "singular", "masculine"))) == []


def test_everyday_plural_is_matched():
    assert list(GRAMMAR.decline(Word("marroquí"))) == ["marroquís"]
