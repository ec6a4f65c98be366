import pytest

from demonyms.compiler.inflect import Word, grammar_of


def inflected(lang, text, pos, gender="masculine"):
    return [word.text for word in grammar_of(lang).inflect(Word(text, pos, "singular", gender))]


@pytest.mark.parametrize(
    ("lang", "pairs"),
    [
        ("uk", "німець німці|китаєць китайці|португалець португальці|киянин кияни|в’єтнамець в’єтнамці"),
        ("bg", "германец германци|кореец корейци|българин българи|поляк поляци|бургазлия бургазлии"),
        ("hr", "Nijemac Nijemci|Splićanin Splićani|Čeh Česi|Grk Grci|Sarajlija Sarajlije"),
        ("sr", "Немац Немци|Србин Срби|Њујорчанин Њујорчани|Пољак Пољаци|Nemac Nemci"),
        ("sk", "Nemec Nemci|Američan Američania|Slovák Slováci|Poliak Poliaci"),
        ("sl", "Nemec Nemci|Američan Američani|Turek Turki"),
    ],
)
def test_plurals(lang, pairs):
    for singular, plural in map(str.split, pairs.split("|")):
        assert inflected(lang, singular, "noun") == [plural]


@pytest.mark.parametrize(
    ("lang", "noun"), [("uk", "грузин"), ("bg", "турчин"), ("hr", "Turčin"), ("sk", "Ind"), ("sk", "Talian")]
)
def test_a_plural_that_the_spelling_does_not_settle_is_left_to_the_table(lang, noun):
    assert inflected(lang, noun, "noun") == []


@pytest.mark.parametrize(
    ("lang", "singular", "plural"),
    [("uk", "німкеня", "німкені"), ("bg", "рускиня", "рускини"), ("sk", "Grékyňa", "Grékyne")],
)
def test_feminine_plurals(lang, singular, plural):
    assert inflected(lang, singular, "noun", "feminine") == [plural]


@pytest.mark.parametrize(
    ("lang", "forms"),
    [
        ("uk", "польський польські польська польське"),
        ("bg", "близкоизточен близкоизточни близкоизточна близкоизточно"),
        ("sr", "српски српски српска српске српско"),
        ("sk", "český českí česká české české"),
        ("sk", "rakúsky rakúski rakúska rakúske rakúske"),
        ("sl", "nemški nemški nemška nemške nemško"),
    ],
)
def test_adjectives_agree(lang, forms):
    citation, *others = forms.split()
    assert inflected(lang, citation, "adjective") == others


@pytest.mark.parametrize(
    ("lang", "word", "cases"),
    [
        ("uk", Word("українці", "noun", "plural", "masculine"), "українців українцями"),
        ("uk", Word("кияни", "noun", "plural", "masculine"), "киян киянам"),
        ("uk", Word("полька", "noun", "singular", "feminine"), "польці польок"),
        ("bg", Word("български", "adjective", "singular", "masculine"), "българският българската"),
        ("bg", Word("българи", "noun", "plural", "masculine"), "българите"),
        ("hr", Word("Nijemac", "noun", "singular", "masculine"), "Nijemca Nijemaca"),
        ("sr", Word("Турчин", "noun", "singular", "masculine"), "Турака Турке"),
        ("sk", Word("Slovák", "noun", "singular", "masculine"), "Slovákov Slovákmi"),
        ("sl", Word("Slovenci", "noun", "plural", "masculine"), "Slovencev Slovenca Slovencema"),
    ],
)
def test_cases(lang, word, cases):
    assert set(cases.split()) <= set(grammar_of(lang).decline(word))


@pytest.mark.parametrize(
    ("lang", "name", "case"),
    [
        ("uk", "Київ", "Києві"),
        ("uk", "Львів", "Львова"),
        ("uk", "Польща", "Польщі"),
        ("uk", "Південна Корея", "Південній Кореї"),
        ("hr", "Hrvatska", "Hrvatskoj"),
        ("hr", "Rijeka", "Rijeci"),
        ("sr", "Црна Гора", "Црној Гори"),
        ("sr-Latn", "Egipat", "Egiptu"),
        ("sk", "Košice", "Košiciach"),
        ("sl", "Hrvaška", "Hrvaškem"),
    ],
)
def test_names_decline(lang, name, case):
    assert case in grammar_of(lang).decline_name(name)


@pytest.mark.parametrize(("lang", "name"), [("uk", "Чад"), ("uk", "Перу"), ("bg", "София"), ("hr", "Peru")])
def test_names_that_do_not_decline(lang, name):
    assert not list(grammar_of(lang).decline_name(name))
