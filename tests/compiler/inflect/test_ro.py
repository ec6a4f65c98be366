"""The Romanian rules."""

import pytest

from demonyms.compiler.inflect import Word
from demonyms.compiler.inflect.ro import GRAMMAR
from tests.compiler.inflect.families import assert_inflects


@pytest.mark.parametrize(
    "family",
    [
        "clujean clujeancă clujeni clujence",
        "mediteranean mediteraneancă mediteraneeni mediteraneence",
        "finlandez finlandeză finlandezi finlandeze",
        "austriac austriacă austrieci austriece",
        "cipriot cipriotă ciprioți cipriote",
        "irakian irakiană irakieni irakiene",
    ],
)
def test_gender_and_number(family):
    assert_inflects(GRAMMAR, family)


def test_a_phrase_is_left_alone():
    assert list(GRAMMAR.inflect(Word("din Vatican", "noun", "singular", "masculine"))) == []


def test_adjectives_have_their_own_feminine():
    assert [word.text for word in GRAMMAR.inflect(Word("clujean", "adjective"))] == ["clujeni", "clujeană"]
    assert [word.text for word in GRAMMAR.inflect(Word("românesc", "adjective"))] == [
        "românești",
        "românească",
    ]


def test_definite_forms():
    assert list(GRAMMAR.decline(Word("români", "noun", "plural"))) == ["românii", "românilor"]
    assert list(GRAMMAR.decline(Word("româncă", "noun", "singular"))) == ["românca", "româncei"]


@pytest.mark.parametrize(
    ("name", "genitive"),
    [("Franța", "Franței"), ("Africa", "Africii"), ("Cluj", "Clujului"), ("Cipru", "Ciprului")],
)
def test_genitive_of_a_name(name, genitive):
    assert genitive in GRAMMAR.decline_name(name)
