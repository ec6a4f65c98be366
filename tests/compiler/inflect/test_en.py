import pytest

from demonyms.compiler.inflect.en import GRAMMAR
from demonyms.compiler.inflect.grammar import Word


@pytest.mark.parametrize(
    ("singular", "plural"),
    [
        ("Finn", "Finns"),
        ("New Yorker", "New Yorkers"),
        ("Czech", "Czechs"),
        ("Israeli", "Israelis"),
        ("Filipino", "Filipinos"),
        ("Japanese", "Japanese"),
        ("Swiss", "Swiss"),
        ("Québécois", "Québécois"),
        ("Malagasy", "Malagasy"),
        ("Frenchman", "Frenchmen"),
        ("Yorkshireman", "Yorkshiremen"),
        ("Ulsterman", "Ulstermen"),
        ("East German", "East Germans"),
        ("Roman", "Romans"),
        ("Oklahoman", "Oklahomans"),
        ("Cockney", "Cockneys"),
        ("Vincy", "Vincies"),
    ],
)
def test_plural(singular, plural):
    assert list(GRAMMAR.inflect(Word(singular, "noun", "singular"))) == [Word(plural, "noun", "plural")]


def test_plural_keeps_gender():
    (plural,) = GRAMMAR.inflect(Word("Frenchwoman", "noun", "singular", "feminine"))
    assert plural == Word("Frenchwomen", "noun", "plural", "feminine")


@pytest.mark.parametrize(
    "word",
    [
        Word("Finnish", "adjective"),
        Word("Finns", "noun", "plural"),
        Word("Batswana", "noun"),
        Word("Kyrgyz", "noun", "singular"),
        Word("Corkman", "noun", "singular"),
        Word("Man of Kent", "noun", "singular"),
        Word("", "noun", "singular"),
    ],
)
def test_yields_nothing_when_the_spelling_does_not_settle_it(word):
    assert not list(GRAMMAR.inflect(word))
