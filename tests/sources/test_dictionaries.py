"""How each packaged dictionary's text is read."""

import os

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from demonyms.errors import InputError
from demonyms.sources import (
    cedict,
    edict,
    factbook,
    freedict,
    i18n_nationality,
    wiktionary_de,
    wiktionary_fr,
    wordnet,
)
from demonyms.sources.dictionaries.collector import is_regular
from demonyms.sources.dictionaries.english import subject


@pytest.mark.parametrize(
    ("pos", "value", "accepted"),
    [
        ("noun", "Finn(s)", [("Finn", "singular"), ("Finns", "plural")]),
        ("noun", "emaSwati (plural); note - former term, Swazi(s), still used", [("emaSwati", "plural")]),
        ("adjective", "Micronesian; Chuukese", [("Micronesian", "")]),
        ("adjective", "Norfolk Islander(s)", [("Norfolk Islander", "")]),
        ("adjective", "Futunan, or Wallis and Futuna Islander", [("Futunan", "")]),
        ("noun", "none", []),
    ],
)
def test_factbook(pos, value, accepted):
    forms = factbook.parse("local:x", "Wallis and Futuna", pos, value)
    assert [(form.form, form.number) for form in forms if form.verdict == "accepted"] == accepted


@pytest.mark.parametrize(
    ("word", "gloss", "name", "kind", "genders"),
    [
        ("Rennaise", "Habitante de Rennes, commune du Nord.", "Rennes", "town", "feminine"),
        ("Rennaise", "Habitant de la ville de Rennes.", "Rennes", "town", "feminine"),
        ("Belge", "Personne qui habite la Belgique ou y est née.", "Belgique", "", "masculine feminine"),
        ("lyonnais", "Qui concerne Lyon et ses habitants.", "Lyon", "", "masculine"),
        ("Équatoguinéen", "Habitant de Guinée équatoriale.", "Guinée équatoriale", "", "masculine"),
    ],
)
def test_french_definitions(word, gloss, name, kind, genders):
    definition = wiktionary_fr.parse(word, gloss)
    assert (definition.readings[-1][0], definition.kind, " ".join(definition.genders)) == (
        name,
        kind,
        genders,
    )


@pytest.mark.parametrize(
    ("word", "gloss"),
    [
        ("Dionysien", "Habitant de la rue Saint-Denis."),
        ("Michelois", "Habitant de Saint-Michel, quartier de Montréal."),
        ("finnois", "Langue parlée en Finlande."),
        ("citadin", "Habitant de Paris."),
    ],
)
def test_french_definitions_of_other_things(word, gloss):
    assert wiktionary_fr.parse(word, gloss) is None


@pytest.mark.parametrize(
    ("word", "gloss", "expected"),
    [
        ("Finne", "Einwohner Finnlands", ("noun", "Finnlands", ("",), "")),
        ("Berner", "Bürger der Stadt oder des Kantons Bern", ("noun", "Bern", ("town", "area"), "")),
        ("Perser", "veraltet: Staatsbürger von Iran", ("noun", "Iran", ("nation",), "dated")),
        ("Zeitzer", "Person, die in Zeitz geboren wurde", ("noun", "Zeitz", ("",), "")),
        ("peruanisch", "Peru betreffend", ("adjective", "Peru", ("",), "")),
        ("Römer", "Einwohner des antiken Rom", None),
        ("Finnisch", "Sprache der Einwohner von Finnland", None),
    ],
)
def test_german_definitions(word, gloss, expected):
    found = wiktionary_de.parse(word, gloss)
    assert (found and (found.pos, found.name, found.kinds, found.usage)) == expected


def test_german_plurals_are_dropped_where_homographs_disagree():
    header = "lemma,genus,nominativ plural,nominativ plural 1,nominativ plural 2,nominativ plural stark\n"
    rows = "Finne,m,Finnen,,,\nBauer,m,Bauern,,,\nBauer,m,Bauer,,,\n"
    assert wiktionary_de.plurals(header + rows) == {("Finne", "masculine"): ["Finnen"]}


def test_wordnet_synsets():
    data = "  1 licence\n01 18 n 02 New_Yorker 0 Gothamite(p) 0 002 #m 02 n 0200 + 03 a 0101 | a resident  \n"
    synset = wordnet.Synset("18", ["New Yorker", "Gothamite"], [wordnet.Pointer("#m", "02", 2)], "a resident")
    assert wordnet.parse(data) == {"01": synset}


def test_freedict_senses():
    text = "Finn /fɪn/ <n>\n1. a, b 2.\nperson\n 3.\nother\n2. c\ngo /ɡo/ <v>\nd\nThai /taɪ/ <adj>\ne\n"
    assert list(freedict.parse(text)) == [
        ("Finn", "noun", ["a", "b"], "person"),
        ("Finn", "noun", ["c"], ""),
        ("Thai", "adjective", ["e"], ""),
    ]


def test_freedict_refuses_another_licence():
    freedict.check_licence("x", "WikDict\nCreative Commons\n  Attribution-ShareAlike 3.0")
    with pytest.raises(InputError, match="not a WikDict"):
        freedict.check_licence("x", "FreeDict, GNU General Public License")


def test_untranslated_nationalities_are_dropped():
    forms = i18n_nationality.forms(
        "it", {"FI": "Finlandese", "NU": "Niuean"}, {"FI": "Finnish", "NU": "Niuean"}
    )
    assert [(form.form, form.verdict) for form in forms] == [("finlandese", "corroborating")]


def test_chinese_and_japanese_entries():
    assert list(cedict.parse("# note\n德國人 德国人 [de] /German; Teuton/\n")) == [
        ({"zh": "德国人", "zh-Hant": "德國人"}, ["German", "Teuton"])
    ]
    assert list(edict.parse("タイ人 [たい] /(n) Thai/\n某人 /(n) (derog) x/Thai/\n")) == [
        ({"ja": "タイ人"}, ["(n) Thai"])
    ]
    assert subject("(n) person from Thailand") == ("Thailand", "")
    assert subject("German person or people") == ("", "German")


def test_a_nickname_is_not_regular():
    assert is_regular("Parisien", "Paris", "fr")
    assert not is_regular("Parigot", "Paris", "fr")


PIECES = (
    "Habitant |Relatif à |Einwohner |der Stadt |de |du |Lyon|Le |, |. |(|)|(s)|; |: | or | and |/| <n>|\n|1. "
    "| [x] |人| betreffend| en |person from "
)
TEXTS = st.lists(st.sampled_from(PIECES.split("|")) | st.text(max_size=3), max_size=12).map("".join)


def pieces_read(word, text):
    """Return by source the pieces of a text that its reader takes for names and words."""
    french, german = wiktionary_fr.parse(word, text), wiktionary_de.parse(word, text)
    return {
        "fr": [name for name, _ in french.readings] if french else [],
        "de": [german.name] if german else [],
        "freedict": [sense.word for sense in freedict.parse(text)],
        "cedict": [spelling for spelt, _ in cedict.parse(text) for spelling in spelt.values()],
        "edict": [spelling for spelt, _ in edict.parse(text) for spelling in spelt.values()],
    }


#: For each reader a text that it takes, with room for noise.
FRAMES = {
    "fr": "Habitant de Lyon, {}",
    "de": "Einwohner von Lyon, {}",
    "freedict": "Finn <n>\nfinlandais\n{}",
    "cedict": "德國人 德国人 [de] /German/\n{}",
    "edict": "タイ人 /Thai/\n{}",
}


@pytest.mark.parametrize("source", FRAMES)
def test_each_frame_is_read(source):
    assert pieces_read("Lyonnais", FRAMES[source].format("x"))[source]


@settings(derandomize=True, deadline=None, max_examples=int(os.environ.get("FUZZ_EXAMPLES", "300")))
@given(st.sampled_from(["Lyonnais", "lyonisch", ""]), st.sampled_from(["{}", *FRAMES.values()]), TEXTS)
def test_whatever_is_read_comes_from_the_text(word, frame, noise):
    text = frame.format(noise)
    for pieces in pieces_read(word, text).values():
        assert all(piece and piece in text for piece in pieces)
    assert all(f.form for f in factbook.parse("local:x", "X", "noun", text) if f.verdict == "accepted")
