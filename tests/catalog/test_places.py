import pytest

from demonyms.catalog.fields import ready_fields
from demonyms.catalog.places import ABBREVIATIONS, PlaceHeadings


@pytest.fixture(scope="module")
def places(vocabulary):
    return PlaceHeadings(vocabulary)


@pytest.mark.parametrize(
    ("term", "heading", "source"),
    [
        ("Helsinki", "Helsinki (Finland)", "naf"),
        ("Oakland", "Oakland (Calif.)", "naf"),
        ("Moscow", "Moscow (Russia)", "naf"),
        ("Liverpool", "Liverpool (England)", "naf"),
        ("Halifax (Nova Scotia)", "Halifax (N.S.)", "naf"),
        ("Myanmar", "Burma", "naf"),
        ("Central Asia", "Asia, Central", "lcsh"),
        ("East Germans", "Germany (East)", "naf"),
        ("Nordic countries", "Nordic countries", ""),
    ],
)
def test_a_place_is_written_as_lc_writes_it(vocabulary, places, term, heading, source):
    assert places.of(vocabulary.lookup(term)[0])[:2] == (heading, source)


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        ("Helsinki, Finland", "geonames:658225"),
        ("Smyrna (Del.)", "iso:US-DE"),
        ("Sīrjān (Kirmān, Iran)", "iso:IR"),
        ("Georgia", "iso:US-GA"),
        ("Nowhere (Georgia)", "iso:GE"),
        ("Nowhere (Ga.)", "iso:US-GA"),
        ("Finland (Minn.)", "iso:US-MN"),
        ("Appalachian Region, Southern", "local:appalachia"),
    ],
)
def test_a_heading_leads_to_the_nearest_known_place(places, heading, key):
    assert key in places.locate(heading).place.keys


def test_an_unknown_place_leads_nowhere(places):
    assert places.locate("Atlantis") is None


def test_every_abbreviation_leads_to_its_own_place(places):
    assert len(ABBREVIATIONS) > 60
    for code, abbreviation in ABBREVIATIONS.items():
        assert code in places.locate(f"Nowhere ({abbreviation})").place.codes("iso")


def test_geographic_subdivisions_go_through_the_country_or_state(places):
    assert places.of(places.subdivision(["California", "Oakland"])).text == "Oakland (Calif.)"
    assert places.of(places.subdivision(["New York (State)", "New York"])).text == "New York (N.Y.)"
    assert places.subdivision(["Spain", "Segovia (Province)"]).place.type == "subdivision"
    assert places.subdivision(["Spain", "Segovia"]).place.type == "city"


def test_ready_fields(vocabulary):
    assert ready_fields(vocabulary, vocabulary.by_key("iso:FI")) == [
        "386 ## $a Finns $2 lcsh $0 http://id.loc.gov/authorities/subjects/sh85048436",
        "370 ## $g Finland $2 naf $0 http://id.loc.gov/authorities/names/n79065711"
        " $1 http://www.wikidata.org/entity/Q33",
    ]
    jordanians = vocabulary.by_key("iso:JO")
    assert ready_fields(vocabulary, jordanians)[0] == f"386 ## $a Jordanians $2 local $0 {jordanians.uri}"


def test_an_offensive_heading_is_not_offered_as_a_term(vocabulary):
    (field,) = ready_fields(vocabulary, vocabulary.lookup("Eskimos", peoples=True)[-1])
    assert field.startswith("386 ## $a Inuit and Yupik $2 local")
