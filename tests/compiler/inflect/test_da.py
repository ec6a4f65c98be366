import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("da")


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("finne", "finner"),
        ("dansker", "danskere"),
        ("nordmand", "nordmænd"),
        ("islænding", "islændinge"),
        ("polak", "polakker"),
        ("yemenit", "yemenitter"),
        ("fynbo", "fynboer"),
    ],
)
def test_plural(noun, plural):
    forms = GRAMMAR.inflect(Word(noun, "noun", "singular"))
    assert [form.text for form in forms if form.number == "plural"] == [plural]


@pytest.mark.parametrize("text", ["dansk", "danskere"])
def test_nothing_is_made_of_a_doubtful_noun(text):
    assert not list(GRAMMAR.inflect(Word(text, "noun")))


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (Word("finsk", "adjective"), ["finske"]),
        (Word("danskere", "noun", "plural"), ["danskerne", "danskernes", "danskeres"]),
        (Word("polak", "noun", "singular"), ["polakken", "polakkens"]),
        (Word("nordmænd", "noun", "plural"), ["nordmændene", "nordmændenes", "nordmænds"]),
    ],
)
def test_declined_forms(word, forms):
    assert list(GRAMMAR.decline(word)) == forms


@pytest.mark.parametrize(("name", "forms"), [("Danmark", ["Danmarks"]), ("Aarhus", [])])
def test_declined_names(name, forms):
    assert list(GRAMMAR.decline_name(name)) == forms
