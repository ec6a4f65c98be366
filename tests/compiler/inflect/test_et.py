import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("et")


@pytest.mark.parametrize(
    ("noun", "plurals"),
    [("soomlane", ["soomlased"]), ("poolakas", ["poolakad"]), ("eestlanna", ["eestlannad"]), ("britt", [])],
)
def test_plural(noun, plurals):
    assert [word.text for word in GRAMMAR.inflect(Word(noun, "noun", "singular"))] == plurals


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (Word("soomlane", "noun"), {"soomlase", "soomlaste", "soomlasi"}),
        (Word("poolakad", "noun", "plural"), {"poolaka", "poolakate"}),
        (Word("britid", "noun", "plural"), {"briti", "brittide"}),
    ],
)
def test_declined_forms(word, forms):
    assert forms <= set(GRAMMAR.decline(word))


@pytest.mark.parametrize(
    ("name", "forms"),
    [
        ("Soome", ["Soomes", "Soomest", "Soomesse", "Soomele"]),
        ("Saksamaa", ["Saksamaal", "Saksamaalt", "Saksamaale"]),
        ("Iraak", ["Iraagi", "Iraagis", "Iraagist", "Iraagisse", "Iraagile"]),
        ("Maldiivid", []),
    ],
)
def test_declined_names(name, forms):
    assert list(GRAMMAR.decline_name(name)) == forms
