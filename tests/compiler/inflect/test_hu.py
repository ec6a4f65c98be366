import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("hu")


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("magyar", "magyarok"),
        ("finn", "finnek"),
        ("török", "törökök"),
        ("francia", "franciák"),
        ("norvég", "norvégok"),
        ("üzbég", "üzbégek"),
        ("svájci", "svájciak"),
        ("berlini", "berliniek"),
        ("párizsi", "párizsiak"),
        ("kölni", "kölniek"),
        ("dél-koreai", "dél-koreaiak"),
    ],
)
def test_plural(noun, plural):
    forms = GRAMMAR.inflect(Word(noun, "noun", "singular"))
    assert [form.text for form in forms if form.number == "plural"] == [plural]


@pytest.mark.parametrize("text", ["magyarok", "cambridge-i"])
def test_nothing_is_made_of_a_doubtful_noun(text):
    assert not list(GRAMMAR.inflect(Word(text, "noun")))


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        (
            Word("magyarok", "noun", "plural"),
            ["magyarokat", "magyaroknak", "magyarokkal", "magyarokról", "magyaroktól", "magyaroknál"],
        ),
        (
            Word("finnek", "noun", "plural"),
            ["finneket", "finneknek", "finnekkel", "finnekről", "finnektől", "finneknél"],
        ),
    ],
)
def test_declined_forms(word, forms):
    assert list(GRAMMAR.decline(word)) == forms


@pytest.mark.parametrize(
    ("name", "forms"),
    [
        ("Kína", ["Kínában", "Kínába", "Kínából", "Kínáról", "Kínára", "Kínának"]),
        (
            "Budapest",
            [
                "Budapestben",
                "Budapestbe",
                "Budapestből",
                "Budapestről",
                "Budapestre",
                "Budapestnek",
                "Budapesten",
            ],
        ),
    ],
)
def test_declined_names(name, forms):
    assert list(GRAMMAR.decline_name(name)) == forms
