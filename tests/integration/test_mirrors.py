"""Harvests of the real data of DBpedia and Wikidata, loaded into Virtuoso, over the bundled vocabulary."""

import gzip
import shutil
from collections import Counter

import pytest

from demonyms import Vocabulary
from demonyms.cli import main
from demonyms.model import preferred_forms
from demonyms.storage.tables import read_tsv
from tests.conftest import need_program
from tests.small import snapshot
from tests.sources.test_repeated_harvests import registered
from tests.virtuoso import virtuoso

#: Each source, with its command and what marks a raw value in its mirror.
SOURCES = {
    "dbpedia-en": (["dbpedia"], ["/demonym> "]),
    "dbpedia-fr": (["dbpedia", "--edition", "fr"], ["/peopleName> ", "/gentilé> "]),
    "wikidata": (["wikidata"], ["/statement/P1549> "]),
}


def harvest(shared, servers, vocab, rows, names):
    graphs = {name: shared / "data" / "mirrors" / f"{name}.nt.gz" for name in names}
    with virtuoso(servers / f"server-{rows}", graphs, rows=rows, sorted_rows=2 * rows) as endpoint:
        for name in names:
            with pytest.raises(SystemExit) as stop:
                main(["harvest", *SOURCES[name][0], "--endpoint", endpoint(name), "--vocab", str(vocab)])
            assert not stop.value.code


@pytest.fixture(scope="module")
def mine(shared, tmp_path_factory):
    need_program("virtuoso-t", "virtuoso-opensource-7-bin")
    folder = tmp_path_factory.mktemp("mirrors")
    harvest(shared, folder, folder / "mine", 100, ["dbpedia-en", "wikidata"])
    harvest(shared, folder, folder / "mine", 1500, ["dbpedia-fr"])
    return folder / "mine"


@pytest.fixture(scope="module")
def harvested(mine):
    return Vocabulary(mine)


@pytest.mark.parametrize("name", SOURCES)
def test_every_raw_value_has_one_verdict_and_a_reason(mine, shared, name):
    with gzip.open(shared / "data" / "mirrors" / f"{name}.nt.gz", "rt", encoding="utf-8") as lines:
        raw = sum(any(mark in line for mark in SOURCES[name][1]) for line in lines)
    rows = read_tsv(mine / "sources" / name / "values.tsv")
    counts = Counter(row["verdict"] for row in rows if row["reason"])
    assert counts["accepted"] + counts["held"] + counts["rejected"] == raw > 1000


def test_nearly_all_french_places_yield_a_form(mine, harvested):
    places = {row["place"] for row in read_tsv(mine / "sources" / "dbpedia-fr" / "values.tsv")}
    credited = {
        key
        for c in harvested
        if c.place and any("dbpedia-fr" in f.sources for f in c.forms)
        for key in c.place.keys
    }
    assert len(places & credited) >= 0.97 * len(places) > 16_000


def test_harvesting_again_in_another_order_changes_nothing(mine, shared, tmp_path):
    again = shutil.copytree(mine, tmp_path / "again")
    first = registered(again)
    before = snapshot(again)
    harvest(shared, tmp_path, again, 10_000, ["dbpedia-fr", "wikidata", "dbpedia-en"])
    assert registered(again).concepts == first.concepts
    assert snapshot(again) == before
    for town, neighbour in (("Courtempierre", "Dimancheville"), ("Valennes", "Vibraye")):
        assert first.keys[f"dbpedia:{town}"] == first.keys[f"dbpedia-fr:{town}"]
        assert first.keys[f"dbpedia:{town}"] != first.keys[f"dbpedia:{neighbour}"]


def test_a_vandalised_label_makes_no_town_and_labels_are_masculine_plurals(vocabulary, harvested):
    assert [concept.id for concept in harvested.lookup("Conakriens")] == [vocabulary.concept("Conakry").id]
    assert harvested.by_key("wikidata:Q16680").preferred()["ca"].text == "calderins"


def plurals(concept):
    """A harvest may well supply the plural where we had only another form, or a descriptive label."""
    preferred = preferred_forms(concept.forms).items()
    return {(lang, form.text) for lang, form in preferred if (form.pos, form.number) == ("noun", "plural")}


def test_no_preferred_plural_is_displaced(vocabulary, harvested):
    before = {concept.id: plurals(concept) for concept in vocabulary.concepts("demonyms")}
    assert sum(map(len, before.values())) > 10_000
    lost = {identifier: words - plurals(harvested[identifier]) for identifier, words in before.items()}
    assert {identifier: words for identifier, words in lost.items() if words} == {}


@pytest.mark.parametrize(
    "word", ["Finn", "Texan", "Liverpudlian", "Parisian", "Italian", "Georgian", "Chinese"]
)
def test_known_places_make_no_second_concept(vocabulary, harvested, word):
    before = [concept.id for concept in vocabulary.lookup(word, "en")]
    assert before
    assert [concept.id for concept in harvested.lookup(word, "en")] == before


@pytest.mark.parametrize("word", ["Settlers", "Sealander", "Rivan", "Child", "Scotsd", "Witizen"])
def test_what_is_no_demonym_or_no_place_stays_out(mine, harvested, word):
    rows = [row for name in SOURCES for row in read_tsv(mine / "sources" / name / "values.tsv")]
    assert any(word in row["value"] for row in rows)
    assert not harvested.lookup(word, "en")
