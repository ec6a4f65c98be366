import pytest


def places(vocabulary, text, lang):
    return [match.readings[0].concept.place.name for match in vocabulary.expand(text, lang=lang).matches]


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("uk", "Історія українців у Канаді", ["Ukraine", "Canada"]),
        ("uk", "польсько-німецькі відносини", ["Poland", "Germany"]),
        ("uk", "Вулиці Києва", ["Kyiv"]),
        ("uk", "Istoriia ukraïnsʹkoï literatury", ["Ukraine"]),
        ("bg", "История на българската литература", ["Bulgaria"]),
        ("bg", "Istoriia na bŭlgarskata literatura", ["Bulgaria"]),
        ("hr", "Povijest Hrvata u Mađarskoj", ["Croatia", "Hungary"]),
        ("sr", "Историја Срба у Немачкој", ["Serbia", "Germany"]),
        ("sr", "Istorija Srba u Nemačkoj", ["Serbia", "Germany"]),
        ("sk", "Dejiny Slovákov v Maďarsku", ["Slovakia", "Hungary"]),
        ("sl", "Zgodovina Slovencev v Avstriji", ["Slovenia", "Austria"]),
        # Two languages give one word to two peoples.
        ("sk", "slovenská poézia", ["Slovakia"]),
        ("sl", "slovenska poezija", ["Slovenia"]),
    ],
)
def test_finds_declined_and_romanised_words(vocabulary, lang, text, expected):
    assert places(vocabulary, text, lang) == expected


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("uk", "малі діти того часу"),
        ("uk", "шведський стіл"),
        ("bg", "те казаха истината"),
        ("bg", "руска салата"),
        ("hr", "Mali princ"),
        ("hr", "rijeke i jezera"),
        ("sr", "Мали принц"),
        ("sr", "na pragu rata"),
        ("sk", "deti mali hlad"),
        ("sl", "zdrav spanec"),
    ],
)
def test_leaves_ordinary_words_alone(vocabulary, lang, text):
    assert places(vocabulary, text, lang) == []
