"""Queries in Lithuanian, Latvian, Estonian and Icelandic."""

import pytest


def countries(vocabulary, query, lang):
    return [match.readings[0].concept.place.country for match in vocabulary.expand(query, lang=lang).matches]


@pytest.mark.parametrize(
    ("lang", "query", "expected"),
    [
        ("lt", "vokiečių literatūra", ["DE"]),
        ("lt", "kinų virtuvė", ["CN"]),
        ("lt", "kelionė į Prancūziją", ["FR"]),
        ("lv", "vācu literatūra", ["DE"]),
        ("lv", "somu dzeja", ["FI"]),
        ("lv", "dzīve Rīgā", ["LV"]),
        ("et", "eestlaste ajalugu", ["EE"]),
        ("et", "elu Saksamaal", ["DE"]),
        ("is", "danskar bókmenntir", ["DK"]),
        ("is", "stríð Finna og Rússa", ["FI", "RU"]),
    ],
)
def test_declined_words_are_found(vocabulary, lang, query, expected):
    assert countries(vocabulary, query, lang) == expected


@pytest.mark.parametrize(
    ("lang", "query", "expected"),
    [
        ("et", "venemeelne erakond", ["RU"]),
        ("et", "väliseestlased", ["EE"]),
        ("et", "soomerootslased", ["FI", "SE"]),
        ("is", "Íslendingasögur", ["IS"]),
        ("is", "Noregskonungur", ["NO"]),
        ("is", "Bandaríkjaforseti", ["US"]),
    ],
)
def test_compounds_are_split(vocabulary, lang, query, expected):
    assert countries(vocabulary, query, lang) == expected


@pytest.mark.parametrize(
    ("lang", "query"),
    [
        ("lt", "kino istorija"),
        ("lt", "viena diena"),
        ("lt", "gana gerai"),
        ("lt", "aš galiu"),
        ("lt", "fizikos kursas"),
        ("lt", "švediškas stalas"),
        ("lv", "ādas soma"),
        ("lv", "saldus ēdiens"),
        ("et", "viin ja õlu"),
        ("et", "indiaanlased"),
        ("is", "að finna vinnu"),
        ("is", "franskar kartöflur"),
        ("en", "bask in the sun"),
        ("en", "gala dinner"),
        ("fr", "une ruse de guerre"),
    ],
)
def test_ordinary_words_are_left_alone(vocabulary, lang, query):
    assert countries(vocabulary, query, lang) == []
