"""The French rules."""

import pytest

from demonyms.compiler.inflect import Word
from demonyms.compiler.inflect.fr import GRAMMAR


@pytest.mark.parametrize(
    "family",
    [
        "Parisien Parisienne Parisiens Parisiennes",
        "Lillois Lilloise Lillois Lilloises",
        "Toulousain Toulousaine Toulousains Toulousaines",
        "Breton Bretonne Bretons Bretonnes",
        "Savoyard Savoyarde Savoyards Savoyardes",
        "Tourangeau Tourangelle Tourangeaux Tourangelles",
        "Provençal Provençale Provençaux Provençales",
        "Belge Belge Belges Belges",
        "Grec Grecque Grecs Grecques",
        "Néo-Zélandais Néo-Zélandaise Néo-Zélandais Néo-Zélandaises",
    ],
)
def test_gender_and_number(family):
    masculine, feminine, plural, feminine_plural = family.split()
    assert set(GRAMMAR.inflect(Word(masculine, "noun", "singular", "masculine"))) == {
        Word(feminine, "noun", "singular", "feminine"),
        Word(plural, "noun", "plural", "masculine"),
    }
    forms = GRAMMAR.inflect(Word(feminine, "noun", "singular", "feminine"))
    assert [form for form in forms if form.number == "plural"] == [
        Word(feminine_plural, "noun", "plural", "feminine")
    ]


def test_a_phrase_is_left_alone():
    assert list(GRAMMAR.inflect(Word("habitant du Vatican", "noun", "singular", "masculine"))) == []


@pytest.mark.parametrize(
    ("plural", "singular"), [("Ruthéniens", "Ruthénien"), ("Lillois", "Lillois"), ("Manceaux", "Manceau")]
)
def test_singular_of_a_plural(plural, singular):
    assert list(GRAMMAR.inflect(Word(plural, "noun", "plural"))) == [
        Word(singular, "noun", "singular", "masculine")
    ]


def test_an_unlabelled_plural_is_not_pluralised():
    assert [word.text for word in GRAMMAR.inflect(Word("Parisiens"))] == ["Parisien"]


def test_ot_has_no_certain_feminine():
    assert [word.text for word in GRAMMAR.inflect(Word("Solognot", "noun", "singular", "masculine"))] == [
        "Solognots"
    ]


def test_masculine_of_a_feminine():
    assert [word.text for word in GRAMMAR.inflect(Word("Hervienne", "noun"))] == ["Herviennes", "Hervien"]


def test_a_feminine_mislabelled_as_masculine_is_left_alone():
    assert list(GRAMMAR.inflect(Word("Lilloise", "noun", "singular", "masculine"))) == []


@pytest.mark.parametrize("text", ["Andrézien-Bouthéonnais", "Charentaise-Maritime", "papouan-néo-guinéen"])
def test_a_compound_whose_first_half_agrees_is_left_alone(text):
    assert list(GRAMMAR.inflect(Word(text, "noun", "singular"))) == []
