import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("de")


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("Finne", "Finnen"),
        ("Italiener", "Italiener"),
        ("Deutscher", "Deutsche"),
        ("Ungar", "Ungarn"),
        ("Oberbayer", "Oberbayern"),
        ("Zypriot", "Zyprioten"),
        ("Israeli", "Israelis"),
        ("US-Amerikaner", "US-Amerikaner"),
    ],
)
def test_plural(noun, plural):
    forms = GRAMMAR.inflect(Word(noun, "noun", "singular"))
    assert [form.text for form in forms if form.number == "plural"] == [plural]


@pytest.mark.parametrize("text", ["Finnen", "Finnische", "finnisch"])
def test_nothing_is_made_of_a_doubtful_noun(text):
    assert not list(GRAMMAR.inflect(Word(text, "noun")))


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (
            Word("finnisch", "adjective"),
            ["finnische", "finnischen", "finnischer", "finnisches", "finnischem"],
        ),
        (Word("Deutscher", "noun", "singular"), ["Deutschen", "Deutschem"]),
        (Word("Italiener", "noun", "plural"), ["Italienern", "Italieners"]),
        (Word("Schweizer", "adjective"), []),
    ],
)
def test_declined_forms(word, forms):
    assert list(GRAMMAR.decline(word)) == forms


@pytest.mark.parametrize(
    ("name", "forms"),
    [
        ("Finnland", ["Finnlands"]),
        ("Niederlande", ["Niederlanden"]),
        ("Vereinigte Staaten", ["Vereinigten Staaten"]),
        ("Paris", []),
        ("USA", []),
    ],
)
def test_declined_names(name, forms):
    assert list(GRAMMAR.decline_name(name)) == forms


@pytest.mark.parametrize(
    ("noun", "feminine"),
    [
        ("Finne", "Finnin"),
        ("Franzose", "Französin"),
        ("Niedersachse", "Niedersächsin"),
        ("Schwabe", "Schwäbin"),
        ("Franke", "Fränkin"),
        ("Westfale", "Westfälin"),
        ("Ungar", "Ungarin"),
        ("Wiener", "Wienerin"),
        ("Ostdeutscher", "Ostdeutsche"),
    ],
)
def test_feminine(noun, feminine):
    assert Word(feminine, "noun", "singular", "feminine") in GRAMMAR.inflect(
        Word(noun, "noun", "singular", "masculine")
    )


def test_feminine_yields_only_its_plural():
    assert list(GRAMMAR.inflect(Word("Finnin", "noun", "singular", "feminine"))) == [
        Word("Finninnen", "noun", "plural", "feminine")
    ]
