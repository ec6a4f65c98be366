"""Each packaged source, harvested from its real pinned packages."""

import os
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from demonyms.errors import DemonymsError
from demonyms.sources import Request, i18n_nationality, wiktionary_de
from demonyms.sources.atlas import load_atlas, pins
from demonyms.sources.harvesting import SOURCES, harvest
from demonyms.sources.store import store
from demonyms.storage.files import bundled
from demonyms.storage.folder import Folder
from tests.conftest import need
from tests.folders import write_tables

VOCAB = bundled("vocab")
KEPT = os.environ.get("DEMONYMS_PACKAGES")
REQUEST = Request(VOCAB, packages=Path(KEPT) if KEPT else None)


def fetching(action, *args):
    """Skip if a package cannot be had. A wrong checksum is a failure."""
    try:
        return action(*args)
    except DemonymsError as error:
        need("could not fetch" not in str(error) and "not installed" not in str(error), error)
        raise


@cache
def harvested(source):
    return fetching(harvest, source, REQUEST)


@pytest.fixture(scope="module")
def atlas():
    return fetching(load_atlas, REQUEST)


def places_of(source, word, atlas, verdict="accepted"):
    keys = {form.place for form in harvested(source).forms if (form.form, form.verdict) == (word, verdict)}
    return {site.name if (site := atlas.get(key)) else key for key in keys}


@pytest.mark.parametrize(
    "package", [i18n_nationality.PACKAGE, wiktionary_de.NOUNS, pins.MARC_SCHEMA], ids=str
)
def test_each_client_fetches_a_package_once(package, tmp_path, monkeypatch):
    monkeypatch.setenv("DEMONYMS_CACHE", str(tmp_path))
    said = []
    request = Request(tmp_path, progress=said.append)
    assert fetching(package.open, request).names() == package.open(request).names() != []
    assert len(said) == 1


def tables_in(folder):
    return {path.name: path.read_text(encoding="utf-8").splitlines() for path in folder.iterdir()}


@pytest.mark.parametrize("source", [name for name, source in SOURCES.items() if source.is_packaged])
def test_a_harvest_gives_the_committed_tables(source, tmp_path):
    folder = store(harvested(source), Folder.create(tmp_path))
    is_current = tables_in(folder) == tables_in(VOCAB / "sources" / source)
    assert is_current, "run: demonyms harvest packages --vocab vocab"


def test_the_backbone_has_every_country_of_iso_3166():
    keys = [key for place in harvested("places").places for key in place.ids]
    assert len([key for key in keys if key.startswith("iso3:")]) == 249


def test_no_identifier_is_given_to_two_places_and_every_parent_is_there():
    places = harvested("places").places
    counts = Counter(key for place in places for key in (place.place, *place.ids))
    assert [key for key, count in counts.items() if count > 1] == []
    assert {parent for place in places for parent in place.parents} <= {place.place for place in places}


def test_countries_lie_in_regions_only(atlas):
    sites = [site for site in atlas if site.type in ("country", "territory")]
    assert all(site.parents and all(key.startswith("m49:") for key in site.parents) for site in sites)


def test_one_real_place_is_one_site(atlas):
    assert atlas["iso:DE-BE"].type == "city"
    assert atlas["iso:FR-75C"] is atlas["insee:75056"]
    assert atlas["iso:FR-972"] is atlas["iso:MQ"]
    assert atlas["insee:69123"].key.startswith("geonames:")
    assert {"marcarea:n-us-ga", "marccountry:gau"} == {
        key for key in atlas["iso:US-GA"].keys if key.startswith("marc")
    }
    assert "marcarea:a-gs" in atlas["iso:GE"].keys


def test_a_folder_gets_the_places_that_it_mentions(tmp_path, atlas):
    words = "place,lang,noun\ninsee:35238,fr,Rennais\niso:FR-99,fr,Personne"
    said = []
    request = replace(REQUEST, vocab=write_tables(tmp_path, {"editorial/words": words}), progress=said.append)
    names = {place.name for place in harvest("places", request).places}
    assert {"Rennes", "Ille-et-Vilaine", "Brittany"} <= names
    assert names.isdisjoint({"Saint-Malo", "Morbihan"})
    assert said == [f"{tmp_path}/editorial/words.tsv, line 3: no package has the place iso:FR-99"]


@pytest.mark.parametrize(
    ("source", "word", "places"),
    [
        ("factbook", "French", {"France"}),
        ("factbook", "Chinese", {"China"}),
        ("wordnet", "Glaswegian", {"Glasgow"}),
        ("wordnet", "Chinaman", set()),
        ("wordnet", "Mongoloid", set()),
        ("wordnet", "Afrikaans", set()),
        ("wiktionary-fr", "Lyonnaise", {"Lyon"}),
        ("wiktionary-fr", "Balbynien", {"Bobigny"}),
        ("wiktionary-fr", "Alsacienne", {"Alsace"}),
        ("wiktionary-fr", "Itzacoise", set()),
        ("wiktionary-de", "Finninnen", {"Finland"}),
        ("wiktionary-de", "Georgier", {"Georgia"}),
    ],
)
def test_accepted_words(source, word, places, atlas):
    assert places_of(source, word, atlas) == places


def test_a_nickname_that_a_dictionary_leaves_unmarked_is_not_made_standard(vocabulary):
    forms = [
        form for concept in vocabulary.lookup("Parigot") for form in concept.forms if form.text == "Parigot"
    ]
    assert [(form.usage, form.sources) for form in forms] == [("offensive", ("wiktionary-fr",))]


def test_a_name_is_matched_within_its_department(atlas):
    keys = {form.place for form in harvested("wiktionary-fr").forms if form.form == "Dionysien"}
    assert {"iso:FR-93", "iso:RE"} <= {
        parent for key in keys if atlas.get(key) for parent in atlas[key].parents
    }


def test_small_communes_come_on_request(atlas):
    result = harvest("wiktionary-fr", replace(REQUEST, all_communes=True))
    (key,) = {form.place for form in result.forms if form.form == "Itzacoise"}
    assert [(p.name, p.parents) for p in result.places if p.place == key] == [("Itzac", ("iso:FR-81",))]


@pytest.mark.parametrize(
    ("source", "word"), [("freedict", "немец"), ("cedict", "德國人"), ("edict", "ドイツ人")]
)
def test_corroborating_sources_add_nothing(source, word, atlas):
    assert places_of(source, word, atlas, "corroborating") == {"Germany"}
    assert {form.verdict for form in harvested(source).forms} == {"corroborating"}
    assert not places_of(source, "suomi", atlas, "corroborating")
