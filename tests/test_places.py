"""Which places the bundled vocabulary holds, where they lie, and what they link to."""

import json
from collections import Counter

import pytest
import requests

from benchmarks import place_links
from demonyms import Vocabulary, stats
from demonyms.model import MODEL
from demonyms.sources.atlas.languages import covered_languages

pytestmark = pytest.mark.slow
HIROSHIMA = "geonames:1862415"
HIROSHIMA_LINKS = {"http://dbpedia.org/resource/Hiroshima", "http://www.wikidata.org/entity/Q34664"}


def above(vocabulary, name):
    concept = next(concept for concept in vocabulary.lookup(name) if concept.place)
    return {ancestor.place.name for ancestor in vocabulary.ancestors(concept)}


@pytest.mark.parametrize(
    ("name", "holder"),
    [
        ("Luzon", "Philippines"),
        ("Sinai", "Egypt"),
        ("Zululand", "South Africa"),
        ("Hiroshima", "Japan"),
        ("Providence", "Rhode Island"),
        ("Donetsk", "Ukraine"),
        ("Gaza Strip", "Palestine"),
        ("West Bank", "Palestine"),
        ("Crimea", "Ukraine"),
        ("Tibet", "China"),
        ("Golan Heights", "Syria"),
        ("Abkhazia", "Georgia"),
    ],
)
def test_a_place_lies_in_its_holder(vocabulary, name, holder):
    assert holder in above(vocabulary, name)


@pytest.mark.parametrize(
    ("name", "region"),
    [("Falkland Islands", "Latin America"), ("Jamaica", "Latin America"), ("Mexico", "Central America")],
)
def test_a_region_holds_only_those_who_go_by_its_name(vocabulary, name, region):
    assert region not in above(vocabulary, name)


def test_a_disputed_place_lies_directly_in_a_region(vocabulary):
    disputed = [concept for concept in vocabulary if concept.place and concept.place.is_disputed]
    assert {"Crimea", "Jerusalem", "Ladakh", "Northern Cyprus"} <= {c.place.name for c in disputed}
    for concept in disputed:
        assert any(not vocabulary[parent].place.country for parent in concept.broader), concept


def test_jerusalem_lies_under_both_countries_that_iso_lists_it_for(vocabulary):
    parents = vocabulary.by_key("geonames:281184").broader
    assert {vocabulary[parent].place.name for parent in parents} == {"Israel", "Palestine", "Levant"}


def test_a_models_points_are_marked_and_can_be_left_out(vocabulary):
    sinai = vocabulary.by_key("local:sinai")
    marked = {c.id for c in vocabulary if c.place and c.place.point_source == MODEL}
    assert sinai.id in marked
    assert vocabulary.by_key(HIROSHIMA).id not in marked
    written = {
        (float(row["lat"]), float(row["lon"]), concept.id)
        for row in vocabulary.layers.editorial("places")
        if row["lat"] and row["source"] == MODEL and (concept := vocabulary.by_key(row["place"]))
    }
    published = [concept for concept in Vocabulary(model_labelled=False) if concept.place]
    assert written.isdisjoint((c.place.lat, c.place.lon, c.id) for c in published if c.id in marked)
    assert not any(c.place.point_source or c.model_labelled_broader for c in published)


def test_places_without_a_word_are_counted_apart(vocabulary):
    assert vocabulary.by_key("iso:KE-37").forms == ()
    counts = stats(vocabulary)
    with_words = {concept.id for concept in vocabulary.concepts("demonyms") for _ in concept.forms}
    assert counts["places_without_words"] == counts["places"] - len(with_words) > 1000


def test_no_town_is_there_twice(vocabulary):
    towns = [c.place for c in vocabulary if c.place and c.place.type == "city" and c.place.lat is not None]
    counts = Counter((town.name, town.country, round(town.lat * 2), round(town.lon * 2)) for town in towns)
    assert [town for town, count in counts.items() if count > 1] == []


def test_countries_and_regions_are_named_in_every_covered_language(vocabulary):
    languages = set(covered_languages(vocabulary.layers))
    assert {"fi", "zh-Hant", "sr-Latn", "uk", "sr", "lt", "is", "he", "fa", "hi", "ms", "th"} <= languages
    assert len(languages) >= 40
    for key in ("iso:FI", "iso:TV", "m49:002", "m49:035"):
        assert languages <= {name.lang for name in vocabulary.by_key(key).place.names}


def test_most_towns_and_subdivisions_are_linked(vocabulary):
    shares = {kind: n["any"] / n["places"] for kind, n in place_links.coverage(vocabulary).items()}
    assert min(shares["towns"], shares["large towns"], shares["subdivisions"]) >= 0.9


def test_the_extracts_contradict_at_most_one_link_in_a_hundred(vocabulary, shared):
    verdicts = place_links.verdicts(vocabulary, place_links.Extracts(shared / "data" / "mirrors"))
    wrong = [verdict for verdict in verdicts if not verdict.is_right]
    assert len(verdicts) > 900
    assert len(wrong) <= len(verdicts) / 100, wrong


@pytest.mark.parametrize(
    ("key", "right", "wrong"),
    [
        ("wikidata:Q83286", "wikidata:Q36704", "wikidata:Q83286"),
        ("iso:CN-XZ", "wikidata:Q17269", "wikidata:Q17252"),
    ],
)
def test_a_link_has_its_concepts_scope_and_the_identifier_stays(vocabulary, key, right, wrong):
    concept = vocabulary.by_key(key)
    assert concept.id == wrong.removeprefix("wikidata:")
    assert right in concept.place.keys
    assert wrong not in concept.place.keys


def test_links_reach_json_pages_and_rdf(vocabulary, cli, server):
    concept = vocabulary.by_key(HIROSHIMA)
    links = {*HIROSHIMA_LINKS, *concept.place.see_also}
    assert len(links) == 3
    assert links <= set(json.loads(cli("lookup", "Hiroshima", "--json").out)[0]["place"]["links"])
    url = f"{server.url.rstrip('/')}/place/{concept.id}"
    for media_type in ("text/html", "application/n-triples"):
        text = requests.get(url, headers={"Accept": media_type}, timeout=600).text
        assert [link for link in links if link not in text] == []
