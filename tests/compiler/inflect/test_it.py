"""The Italian rules."""

import pytest

from demonyms.compiler.inflect import Word
from demonyms.compiler.inflect.it import GRAMMAR
from tests.compiler.inflect.families import assert_inflects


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
    assert_inflects(GRAMMAR, family)


def test_a_phrase_is_left_alone():
    assert list(GRAMMAR.inflect(Word("del Vaticano", "noun", "singular", "masculine"))) == []


def test_no_plural_where_it_hangs_on_an_unknown_gender():
    assert list(GRAMMAR.inflect(Word("cipriota", "noun"))) == []
