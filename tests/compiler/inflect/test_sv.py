import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("sv")


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("finne", "finnar"),
        ("svensk", "svenskar"),
        ("norrman", "norrmän"),
        ("burman", "burmaner"),
        ("italienare", "italienare"),
        ("belgier", "belgier"),
        ("kines", "kineser"),
        ("islänning", "islänningar"),
        ("malmöbo", "malmöbor"),
    ],
)
def test_plural(noun, plural):
    forms = GRAMMAR.inflect(Word(noun, "noun", "singular"))
    assert [form.text for form in forms if form.number == "plural"] == [plural]


@pytest.mark.parametrize("text", ["finska", "finsk"])
def test_nothing_is_made_of_a_doubtful_noun(text):
    assert not list(GRAMMAR.inflect(Word(text, "noun")))


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (Word("finsk", "adjective"), ["finskt", "finska", "finske"]),
        (Word("finne", "noun", "singular"), ["finnen", "finnens"]),
        (Word("norrmän", "noun", "plural"), ["norrmännen", "norrmännens", "norrmäns"]),
        (Word("italienare", "noun", "plural"), ["italienarna", "italienarnas", "italienares"]),
    ],
)
def test_declined_forms(word, forms):
    assert list(GRAMMAR.decline(word)) == forms


@pytest.mark.parametrize(("name", "forms"), [("Finland", ["Finlands"]), ("Paris", []), ("USA", [])])
def test_declined_names(name, forms):
    assert list(GRAMMAR.decline_name(name)) == forms


def test_a_word_in_ska_has_a_plural_when_it_is_a_woman():
    assert list(GRAMMAR.inflect(Word("finska", "noun", "singular", "feminine"))) == [
        Word("finskor", "noun", "plural", "feminine")
    ]
