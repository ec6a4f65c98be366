"""The terms that are matched and never offered."""

import pytest

from demonyms import Vocabulary
from demonyms.compiler.respell.chinese import ChineseReader
from demonyms.compiler.respell.transliteration import Transliterator
from demonyms.curation.building import build_folder
from demonyms.errors import InputError
from demonyms.index.reader import BOUND
from demonyms.sources import iso_names, pinyin
from demonyms.storage.tables.rules import rule_rows
from demonyms.text import search_key
from tests.conftest import cases
from tests.folders import write_tables


def kinds(vocabulary, text, concept):
    return {term.kind for term in vocabulary.index.terms(search_key(text)) if term.concept == concept.id}


def with_variants(folder, *rows, **options):
    table = "\n".join(["place,lang,kind,pos,terms,source", *rows])
    return Vocabulary(write_tables(folder, {"editorial/variants": table}), **options)


@pytest.mark.parametrize(("term", "place", "kind"), cases("spellings"))
def test_a_spelling_finds_its_place_and_is_not_offered(vocabulary, term, place, kind):
    concept = vocabulary.concept(place)
    assert vocabulary.lookup(term)[0].id == concept.id
    assert kind in kinds(vocabulary, term, concept)
    assert term not in {form.text for form in concept.offered()}


@pytest.mark.parametrize(
    ("text", "lang", "iso"),
    [
        *[("русско-", "ru", "RU"), ("японо-", "ru", "JP"), ("russko-", "ru", "RU"), ("polsko-", "pl", "PL")],
        *[("niemiecko-", "pl", "DE"), ("česko-", "cs", "CZ"), ("βουλγαρο-", "el", "BG")],
        *[("ranskalais-", "fi", "FR"), ("Suomen-", "fi", "FI"), ("Finlands-", "sv", "FI")],
        *[("中", "zh", "CN"), ("米", "ja", "US"), ("한", "ko", "KR"), ("saoudo-", "fr", "SA")],
    ],
)
def test_bound_parts(vocabulary, text, lang, iso):
    found = {term[:4] for term in vocabulary.index.terms(search_key(text))}
    assert (text, lang, BOUND, vocabulary.concept(f"iso:{iso}").id) in found


@pytest.mark.parametrize("text", ["中", "ranskalais", "niemiecko"])
def test_lookup_takes_no_bound_part_for_a_word(vocabulary, text):
    assert vocabulary.lookup(text) == []


def test_a_plain_word_of_any_language_comes_before_another_spelling(vocabulary):
    assert "romanised" in kinds(vocabulary, "Bali", vocabulary.concept("Paris"))
    assert [concept.place.name for concept in vocabulary.lookup("Bali")] == ["Bali"]
    assert [concept.place.name for concept in vocabulary.lookup("Bali", "zh")] == ["Bali"]


def test_an_old_name_takes_a_qualifier(vocabulary):
    assert [concept.place.name for concept in vocabulary.lookup("Cawnpore (Hindostan)")] == ["Kanpur"]


def test_a_heading_does_not_hide_the_place_that_qualifies_it(vocabulary):
    assert vocabulary.index.terms(search_key("Kabul (Afghanistan)")) == []
    assert vocabulary.lookup("Kabul (Afghanistan)")[0].place.name == "Kabul"


def test_a_heading_means_the_place_that_lc_gives_it(vocabulary):
    assert [concept.place.type for concept in vocabulary.lookup("Toledo (Spain)")] == ["city", "subdivision"]


def test_another_spelling_is_never_suggested(vocabulary):
    assert "Hindostan" not in vocabulary.suggest("Hindostann")


def test_every_bundled_row_names_a_concept(vocabulary):
    places = {row["place"] for row in vocabulary.layers.editorial("variants")}
    assert len(places) > 100
    assert [place for place in places if not vocabulary.index.coded(place)] == []


@pytest.mark.parametrize(
    ("schemes", "text", "latin"),
    [
        ("cyrillic russian", "Южная Осетия", "Iuzhnaia Osetiia"),
        ("cyrillic ukrainian", "Київщина", "Kyïvshchyna"),
        ("cyrillic ukrainian", "угорський", "uhorsʹkyĭ"),
        ("cyrillic bulgarian", "Гърция", "Gŭrtsiia"),
        ("cyrillic serbian", "Мађарска", "Mađarska"),
        ("greek", "Αγγλία", "Anglia"),
        ("greek", "Ευρώπη", "Eurōpē"),
        ("greek greek-breathings", "Ισπανία", "Hispania"),
        ("mccune-reischauer", "신라", "Silla"),
        ("mccune-reischauer", "백제", "Paekche"),
        ("mccune-reischauer", "평양", "Pʻyŏngyang"),
        ("mccune-reischauer", "한국인", "Hanʼgugin"),
        ("hepburn", "モロッコ", "Morokko"),
        ("hepburn", "ニュージーランド", "Nyūjīrando"),
        ("hepburn", "東京", ""),
        ("umlauts", "Côte d’Ivoire", "Côte d’Ivoire"),
    ],
)
def test_transliteration(schemes, text, latin):
    assert Transliterator(schemes.split()).rewrite(text) == latin


def test_every_scheme_has_letters():
    named = {scheme for row in rule_rows("transliteration-schemes") for scheme in row.items_of("schemes")}
    assert named | {"wade-giles"} == {row["scheme"] for row in rule_rows("transliterations")}


@pytest.mark.parametrize(
    ("text", "in_pinyin", "in_wade_giles"),
    [
        ("重庆", "Chongqing", "Chʻung-chʻing"),
        ("西安", "Xi'an", "Hsi-an"),
        ("四川", "Sichuan", "Ssu-chʻuan"),
        ("德國", "Deguo", "Te-kuo"),
        ("中X", "", ""),
    ],
)
def test_chinese(vocabulary, text, in_pinyin, in_wade_giles):
    reader = ChineseReader(vocabulary.layers)
    assert (reader.pinyin(text), reader.wade_giles(text)) == (in_pinyin, in_wade_giles)


def test_only_the_names_that_their_characters_misread_are_harvested():
    usual = {"秘": "mi", "鲁": "lu", "魯": "lu", "国": "guo", "國": "guo"}
    dictionary = "秘魯 秘鲁 [Bi4 lu3] /Peru/\n魯國 鲁国 [Lu3 guo2] /Lu/\n"
    assert pinyin.readings(usual, dictionary) == {**usual, "秘魯": "bi lu", "秘鲁": "bi lu"}


def test_an_inverted_iso_name_is_also_turned_round():
    assert iso_names.spellings("Moldova, Republic of") == ["Moldova, Republic of", "Republic of Moldova"]
    assert len(iso_names.spellings("Bonaire, Sint Eustatius and Saba")) == 1


def test_a_word_that_joins_later_is_romanised_and_keeps_its_usage(small):
    words = "place,lang,adjective,usage\niso:SE,uk,шведський,dated"
    vocabulary = Vocabulary(write_tables(small, {"editorial/words": words}))
    (term,) = vocabulary.index.terms("shvedskyi")
    assert (term.text, term.usage, term.status) == ("shvedsʹkyĭ", "dated", "derived")


def test_model_labelled_spellings_can_be_left_out(small):
    write_tables(small, {"editorial/words": "place,lang,noun\niso:FI,en,Finlandian"})
    rows = ("iso:FI,ru,variant,,Суоми,model", "iso:FI,en,variant,,Finlandia,")
    assert with_variants(small, *rows).lookup("Suomi")
    build_folder(small, model_labelled=False, validated=False)
    strict = with_variants(small, *rows, model_labelled=False)
    assert [bool(strict.lookup(term)) for term in ("Суоми", "Suomi", "Finlandia")] == [False, False, True]


def test_a_rejected_spelling_goes_with_its_inflections(small):
    write_tables(small, {"editorial/forms": "action,place,lang,form,reason\nreject,iso:FI,en,Finlander,old"})
    vocabulary = with_variants(small, "iso:FI,en,variant,noun,Finlander|Fennian,")
    assert [term for term in ("Finlander", "Finlanders", "Fennians") if vocabulary.lookup(term)] == [
        "Fennians"
    ]


def test_a_wrong_kind_is_refused_with_its_line(small):
    with pytest.raises(InputError, match=r"variants\.tsv, line 2: kind is 'nickname'"):
        with_variants(small, "iso:FI,en,nickname,,Finlandia,")


def test_an_unknown_place_is_warned_of(small):
    with_variants(small, "iso:XX,en,variant,,Atlantis,")
    (warning,) = build_folder(small, validated=False).warnings
    assert "line 2: no concept has the key 'iso:XX'" in warning
