import pytest

from demonyms.compiler.places import gather_places
from demonyms.places.gazetteer import Gazetteer
from demonyms.sources.place_links import articles, fast, items, link_rows
from demonyms.sources.place_links.survey import PlaceLink, Survey
from demonyms.storage.folder import Folder, Layers
from tests.folders import built, concept_of, write_tables

PLACES = """
    place,name,type,parents,ids,lat,lon,population
    m49:002,Africa,continent,,,,,
    iso:NG,Nigeria,country,m49:002,,,,
    iso:FR,France,country,,,,,
    iso:JP,Japan,country,,,,,
    iso:FR-26,Drôme,subdivision,iso:FR,,,,
    iso:FR-82,Tarn-et-Garonne,subdivision,iso:FR,,,,
    iso:JP-34,Hiroshima,subdivision,iso:JP,,,,
    local:hiroshima,Hiroshima,city,iso:JP-34,,34.4,132.45,1200000
    local:lagos,Lagos,city,iso:NG,wikidata:Q1,6.45,3.39,9000000
    local:cognac,Cognac,city,iso:FR,,45.7,-0.33,18000
    local:valence,Valence,city,iso:FR-26,,44.93,4.89,64000
    local:valence-82,Valence,city,iso:FR-82,,44.11,0.89,5000
"""


@pytest.fixture
def survey_with(tmp_path):
    def make(*rows):
        editorial = "\n".join(["action,place,key,source", *rows])
        write_tables(tmp_path, {"sources/places/places": PLACES, "editorial/place-links": editorial})
        layers = Layers((Folder.open(tmp_path),))
        return Survey(gather_places(layers)[0], Gazetteer(), layers.editorial("place-links"))

    return make


def pairs(links):
    return {(link.place.key, link.key) for link in links}


@pytest.mark.parametrize(
    ("heading", "place"),
    [
        ("France", "iso:FR"),
        ("Nigeria--Lagos", "local:lagos"),
        ("France--Valence (Drôme)", "local:valence"),
        ("Japan--Hiroshima (Prefecture)", "iso:JP-34"),
        ("Japan--Hiroshima", "local:hiroshima"),
        ("France--Valence", None),
        ("France--Valence (Charente)", None),
        ("Portugal--Lagos", None),
        ("Africa--Lagos", None),
        ("Nigeria--Lagos--Ikoyi", None),
    ],
)
def test_a_fast_heading_must_fit_one_place_in_all_its_parts(survey_with, heading, place):
    assert pairs(fast.links(survey_with(), {"1": heading})) == ({(place, "fast:1")} if place else set())


def test_two_headings_that_fit_equally_give_no_link(survey_with):
    assert not pairs(fast.links(survey_with(), {"1": "Nigeria--Lagos", "2": "Nigeria--Lagos"}))


@pytest.mark.parametrize(
    ("pages", "redirects", "expected"),
    [
        (["lagos"], {}, {("local:lagos", "dbpedia:Lagos")}),
        (["valence,_drome"], {}, {("local:valence", "dbpedia:Valence,_Drôme")}),
        (["cognac", "cognac,_france"], {}, {("local:cognac", "dbpedia:Cognac,_France")}),
        (["hiroshima_prefecture"], {}, {("iso:JP-34", "dbpedia:Hiroshima_Prefecture")}),
        (["hiroshima_prefecture", "hiroshima_prefecture,_other"], {}, set()),
        (["lagos", "lagos_city"], {}, set()),
        (["lagos"], {"lagos": "lagos_state"}, set()),
        (["lagos", "lagos,_portugal"], {}, set()),
        (["lagos", "lagos,_portugal"], {"un/locode:ptlos": "lagos"}, set()),
        (["lagos", "lagos,_portugal"], {"un/locode:nglos": "lagos"}, {("local:lagos", "dbpedia:Lagos")}),
    ],
)
def test_a_title_is_taken_only_if_no_namesake_may_own_it(survey_with, pages, redirects, expected):
    assert pairs(articles.links(survey_with(), articles.Titles(pages, redirects))) == expected


@pytest.mark.parametrize(
    ("listed", "is_taken"),
    [
        ({"Q2": [items.Listing("Hiroshima", "JP", point=(34.39, 132.46))]}, True),
        ({"Q2": [items.Listing("Hiroshima", "JP", point=(42.98, 141.56))]}, False),
        ({"Q2": [items.Listing("Hiroshima", "JP", "iso:JP-34")]}, False),
        ({"Q3": [items.Listing("Hiroshima", "JP", point=(34.39, 132.46))]}, False),
    ],
)
def test_an_item_needs_both_an_editor_and_a_package(survey_with, listed, is_taken):
    found = pairs(items.links(survey_with("add,local:hiroshima,wikidata:Q2,model"), listed))
    assert found == ({("local:hiroshima", "wikidata:Q2")} if is_taken else set())


def test_rejected_and_contested_links_are_left_out(survey_with):
    survey = survey_with("reject,local:lagos,wikidata:Q1,", "reject,local:cognac,dbpedia:Cognac,")
    claims = [("local:cognac", "dbpedia:Cognac"), ("local:valence", "fast:1"), ("local:valence-82", "fast:1")]
    links = [PlaceLink(survey.gazetteer[place], key, "") for place, key in claims]
    assert list(link_rows(survey, links)) == [("local:lagos", "wikidata:Q1", "rejected", "rejected")]


def test_a_matched_link_is_published_but_gives_no_identifier(tmp_path):
    tables = {
        "editorial/words": "place,lang,noun\nlocal:helsinki,en,Helsinkian\niso:FI,en,Finn",
        "sources/place-links/place-links": """
            place,key,verdict
            local:helsinki,wikidata:Q1757,accepted
            iso:FI,wikidata:Q33,rejected
        """,
    }
    write_tables(tmp_path, {"identifiers": "id,place\nQ33,wikidata:Q33"})
    result = built(tmp_path, tables)
    helsinki, finland = concept_of(result, "Helsinki"), concept_of(result, "Finland")
    assert (helsinki.id, helsinki.place.same_as) == ("helsinki", ["http://www.wikidata.org/entity/Q1757"])
    assert (finland.id, finland.place.same_as, result.keys["wikidata:Q33"]) == ("Q33", [], "Q33")
