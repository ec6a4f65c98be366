import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("tr")


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("Türk", "Türkler"),
        ("Alman", "Almanlar"),
        ("İsveçli", "İsveçliler"),
        ("Rus", "Ruslar"),
        ("Iraklı", "Iraklılar"),
        ("Çek", "Çekler"),
    ],
)
def test_plural(noun, plural):
    forms = GRAMMAR.inflect(Word(noun, "noun", "singular"))
    assert [form.text for form in forms if form.number == "plural"] == [plural]


@pytest.mark.parametrize("text", ["Türkçe", "Türkler"])
def test_nothing_is_made_of_a_doubtful_noun(text):
    assert not list(GRAMMAR.inflect(Word(text, "noun")))


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (
            Word("Türkler", "noun", "plural"),
            ["Türklerin", "Türkleri", "Türklere", "Türklerde", "Türklerden", "Türklerle"],
        ),
        (
            Word("Ruslar", "noun", "plural"),
            ["Rusların", "Rusları", "Ruslara", "Ruslarda", "Ruslardan", "Ruslarla"],
        ),
    ],
)
def test_declined_forms(word, forms):
    assert list(GRAMMAR.decline(word)) == forms


@pytest.mark.parametrize(
    ("name", "forms"),
    [
        ("Türkiye", ["Türkiye'nin", "Türkiye'yi", "Türkiye'ye", "Türkiye'de", "Türkiye'den", "Türkiye'yle"]),
        ("Irak", ["Irak'ın", "Irak'ı", "Irak'a", "Irak'ta", "Irak'tan", "Irak'la"]),
        ("Marshall Adaları", []),
    ],
)
def test_declined_names(name, forms):
    assert list(GRAMMAR.decline_name(name)) == forms
