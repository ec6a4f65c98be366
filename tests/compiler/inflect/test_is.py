import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("is")


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (Word("Íslendingur", "noun"), {"Íslendingar"}),
        (Word("Norðmaður", "noun"), {"Norðmenn"}),
        (Word("Þjóðverji", "noun"), {"Þjóðverjar"}),
        (Word("danskur", "adjective"), {"dönsk", "danskt"}),
        (Word("ítalskur", "adjective"), {"ítölsk", "ítalskt"}),
        (Word("bandarískur", "adjective"), {"bandarísk", "bandarískt"}),
    ],
)
def test_inflected_forms(word, forms):
    assert {form.text for form in GRAMMAR.inflect(word)} == forms


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (Word("Danir", "noun", "plural"), {"Dana", "Dönum"}),
        (Word("Grikkir", "noun", "plural"), {"Grikkja", "Grikkjum"}),
        (Word("Norðmenn", "noun", "plural"), {"Norðmanna", "Norðmönnum"}),
        (Word("franskur", "adjective"), {"franska", "frönsku", "franskra"}),
    ],
)
def test_declined_forms(word, forms):
    assert forms <= set(GRAMMAR.decline(word))


@pytest.mark.parametrize(
    ("name", "forms"),
    [
        ("Ísland", ["Íslandi", "Íslands"]),
        ("Ítalía", ["Ítalíu"]),
        ("Danmörk", ["Danmörku", "Danmerkur"]),
        ("Kanada", []),
    ],
)
def test_declined_names(name, forms):
    assert list(GRAMMAR.decline_name(name)) == forms
