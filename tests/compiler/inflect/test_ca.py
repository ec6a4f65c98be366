"""The Catalan rules."""

import pytest

from demonyms.compiler.inflect import Word
from demonyms.compiler.inflect.ca import GRAMMAR
from tests.compiler.inflect.families import assert_inflects


@pytest.mark.parametrize(
    "family",
    [
        "francès francesa francesos franceses",
        "català catalana catalans catalanes",
        "suec sueca suecs sueques",
        "grec grega grecs gregues",
        "belga belga belgues belgues",
        "rus russa russos russes",
        "bielorús bielorussa bielorussos bielorusses",
        "xilè xilena xilens xilenes",
        "bilbaí bilbaïna bilbaïns bilbaïnes",
        "mallorquí mallorquina mallorquins mallorquines",
    ],
)
def test_gender_and_number(family):
    assert_inflects(GRAMMAR, family)


def test_a_phrase_is_left_alone():
    assert list(GRAMMAR.inflect(Word("del Vaticà", "noun", "singular", "masculine"))) == []
