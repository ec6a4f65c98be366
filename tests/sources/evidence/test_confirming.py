"""When an entry confirms a word, and what becomes of the confirmation."""

import pytest

from demonyms.compiler.pipeline import build
from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence import CONFIRMING_SOURCES, EVIDENCE_SOURCES
from demonyms.sources.evidence.confirming import Confirmer, EntryWord, Equivalents
from demonyms.sources.evidence.stock import Inquiry, word_key
from demonyms.sources.refresh import stages
from demonyms.sources.store import store
from demonyms.storage.folder import Folder, Layers
from tests.folders import concept_of, write_tables


def entry(text, **options):
    """Read `en Finn, cs Fin`."""
    return Equivalents([EntryWord(*term.split()) for term in text.split(", ")], text, **options)


def confirmed(confirmer):
    return {(found.place, found.form) for found in confirmer.news()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param("en Finn, cs Fin", {("iso:FI", "Fin")}, id="the other side is attested"),
        pytest.param("en Swede, cs Švéd", set(), id="both sides are the model's"),
        pytest.param("en Finn, cs Švéd", set(), id="another place"),
        pytest.param("en Finn, en Finlander", set(), id="the same language"),
        pytest.param("en Finn, cs finský", set(), id="another part of speech"),
        pytest.param("en Finn, cs Finka", set(), id="another gender"),
        pytest.param("en Finnish, cs finsky", set(), id="accents count"),
        pytest.param("en Georgian, es georgiano", {("iso:GE", "georgiano")}, id="the country, not the state"),
        pytest.param("en Dominican, it dominicano", set(), id="two countries"),
        pytest.param("en Dominican, es dominiqués", {("iso:DM", "dominiqués")}, id="one country has both"),
    ],
)
def test_translations(confirmer, text, expected):
    confirmer.translate([entry(text)])
    assert confirmed(confirmer) == expected


@pytest.mark.parametrize(
    ("text", "words"), [("en Finn, cs Fin", ["Fin"]), ("en finn, cs Fin", []), ("en Georgian, cs Gruzín", [])]
)
def test_a_bare_entry_needs_the_capital_and_a_word_for_one_place(confirmer, text, words):
    confirmer.translate([entry(text, is_bare=True)])
    assert [found.form for found in confirmer.news()] == words


def test_a_confirmed_word_vouches_for_the_next_in_either_order(confirmer):
    confirmer.translate([entry("cs Fin, da finne"), entry("en Finn, cs Fin")])
    assert confirmed(confirmer) == {("iso:FI", "Fin"), ("iso:FI", "finne")}


def test_a_bygone_nation_is_no_country_of_today(confirmer):
    confirmer.translate([entry("en Finn, cs Fin", is_bygone=True)])
    assert confirmed(confirmer) == set()


@pytest.mark.parametrize(
    ("word", "pos", "definition", "is_confirmed"),
    [
        ("Swede", "noun", "A native of Sweden", True),
        ("Swedish", "adjective", "Of or pertaining to Sweden", True),
        ("Swede", "noun", "A turnip from Sweden", False),
        ("Swede", "noun", "A native of Finland", False),
        ("Swedish", "adjective", "Of the language of Sweden", False),
        ("Carolinian", "noun", "A native of South Carolina", False),
        ("Olympian", "noun", "A native of Olympia", False),
        ("Olympian", "noun", "A native of Olympia, in Greece", True),
        ("Turkuite", "noun", "A native of Turku", True),
        ("Turkuite", "noun", "A native of Turku in Sweden", False),
        ("Athenian", "noun", "A native of Athens", False),
        ("Athenian", "noun", "A native of Athens in Greece", True),
        ("Turku", "adjective", "Of Turku", False),
    ],
)
def test_definitions(confirmer, word, pos, definition, is_confirmed):
    confirmer.define(EntryWord("en", word, pos), definition, "")
    assert [found.form for found in confirmer.news()] == ([word] if is_confirmed else [])


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("Repubblica Dominicana", "DO", {("iso:DO", "dominicana")}),
        ("Repubblica della Dominicana", "DO", set()),
        ("Repubblica Dominicana", "FI", set()),
    ],
)
def test_an_adjective_in_its_countrys_name(confirmer, name, code, words):
    confirmer.qualify(name, "it", code, "")
    assert confirmed(confirmer) == words


def test_a_dictionarys_points_and_articles_are_ignored():
    assert word_key("ру́сский", "ru") == "русский"
    assert word_key("Bucureştean", "ro") == "bucureștean"
    assert word_key("المِصْرِي", "ar") == word_key("مصري", "ar")


def test_only_a_yes_is_kept_and_it_makes_a_word_attested(base, confirmer):
    confirmer.translate([entry("en Finn, cs Fin, cs Suomák")])
    table = store(confirmer.harvest(), Folder.open(base)) / "forms.tsv"
    assert "Suomák" not in table.read_text(encoding="utf-8")
    forms = {form.text: form for form in concept_of(build(Layers.open()), "Finland").forms}
    assert (forms["Fin"].status, forms["Fin"].sources) == ("attested", ("freeciv",))
    assert forms["finský"].status == "model-labelled"


def test_the_confirmation_of_a_word_that_we_dropped_does_not_bring_it_back(base):
    write_tables(base, {"sources/freeciv/forms": "place,lang,form,verdict\niso:FI,cs,Suomák,confirming"})
    result = build(Layers.open())
    assert "Suomák" not in {form.text for form in concept_of(result, "Finland").forms}
    assert result.held == []


@pytest.mark.parametrize(
    ("source", "expected"), [("gcide", {"Švéd"}), ("freeciv", set()), ("apertium", set())]
)
def test_a_source_rests_on_earlier_ones_and_never_on_itself_or_later_ones(base, source, expected):
    table = "place,lang,form,pos,verdict\niso:SE,en,Swede,noun,confirming"
    write_tables(base, {f"sources/{source}/forms": table})
    confirmer = Confirmer(Source("freeciv"), Inquiry.of(Request(base)))
    confirmer.translate([entry("en Swede, cs Švéd")])
    assert {found.form for found in confirmer.news()} == expected


def test_a_refresh_reads_the_sources_in_the_order_in_which_they_rest_on_each_other():
    order = [name for stage in stages() for name in stage]
    assert tuple(name for name in order if name in CONFIRMING_SOURCES) == CONFIRMING_SOURCES
    assert set(order[-len(EVIDENCE_SOURCES) :]) == set(EVIDENCE_SOURCES)


def test_a_users_folder_asks_only_about_its_own_words(base, tmp_path):
    words = "place,lang,noun,source\niso:FI,hu,finn,model"
    mine = write_tables(tmp_path / "mine", {"editorial/words": words})
    confirmer = Confirmer(Source("freeciv"), Inquiry.of(Request(mine)))
    confirmer.translate([entry("en Finn, cs Fin, hu finn")])
    assert confirmed(confirmer) == {("iso:FI", "finn")}
    assert confirmer.inquiry.langs == confirmer.inquiry.spellings.keys() == {"hu"}
