import pytest

from demonyms.compiler.places import gather_places
from demonyms.places.gazetteer import Gazetteer
from demonyms.places.kinds import AREA, TOWN
from demonyms.places.query import PlaceQuery
from demonyms.places.resolver import DEFINITION, LIST_ENTRY, RECORD, RENAMED_RECORD, UNIQUE_RECORD, resolve
from demonyms.storage.folder import Layers
from demonyms.storage.records import PlaceRecord

NEW, DOUBT = "new", "doubt"


def answer(found):
    if found.place:
        return found.place.key
    return DOUBT if found.doubt else NEW


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"name": "Suomi", "ids": ("wikidata:Q33",)}, "iso:FI"),
        ({"name": "Finland", "ids": ("iso:FI", "iso:SE")}, DOUBT),
        ({"name": "Finland", "ids": ("iso:FI", "wikidata:Q1")}, DOUBT),
        ({"name": "Paris"}, DOUBT),
        ({"name": "Paris", "type": "city"}, DOUBT),
        ({"name": "Paris", "type": "city", "parents": ("iso:FR",)}, "local:paris"),
        ({"name": "Paris", "type": "city", "parents": ("iso:US-TX",)}, NEW),
        ({"name": "Paris", "type": "city", "lat": 48.86, "lon": 2.34, "ids": ("geonames:1",)}, "local:paris"),
        ({"name": "Paris", "type": "city", "lat": 33.66, "lon": -95.55}, NEW),
        ({"name": "Boston", "type": "city", "parents": ("iso:US-MA",)}, "local:boston"),
        ({"name": "Boston", "type": "city", "parents": ("iso:US-GA", "iso:US")}, NEW),
        ({"name": "Boston", "type": "city", "parents": ("iso:GB",)}, DOUBT),
        ({"name": "State of Georgia", "type": "subdivision", "parents": ("iso:US",)}, "iso:US-GA"),
        ({"name": "Georgia", "type": "country"}, "iso:GE"),
        ({"name": "Kingdom of Finland", "type": "historic"}, DOUBT),
        ({"name": "Texas", "type": "city", "parents": ("iso:US",)}, NEW),
        ({"name": "Abbeville", "ids": ("insee:80001",)}, "local:abbeville"),
        ({"name": "Rouvroy", "type": "district", "ids": ("insee:80001",)}, NEW),
        ({"name": "Abbéville", "type": "city", "ids": ("insee:57002",)}, NEW),
    ],
)
def test_a_record_is_joined_by_identifier_or_by_name_type_and_position(small, facts, expected):
    gazetteer, _ = gather_places(Layers.open())
    query = PlaceQuery.of(PlaceRecord("dbpedia:Test", **facts), gazetteer)
    assert answer(resolve(gazetteer, query, RECORD)) == expected


@pytest.fixture
def world():
    """Two countries, with a large and a small Avon, two Bourgs of a size, and a province named Avon."""
    gazetteer = Gazetteer()
    for key, name, kind, parent, population in [
        ("iso:AA", "Northland", "country", "", None),
        ("iso:BB", "Southland", "country", "", None),
        ("iso:AA-1", "Avon", "subdivision", "iso:AA", None),
        ("iso:AA-2", "Hills", "subdivision", "iso:AA", None),
        ("local:large", "Avon", "city", "iso:AA-1", 500_000),
        ("local:small", "Avon", "city", "iso:BB", 12_000),
        ("local:north", "Bourg", "city", "iso:AA-2", 20_000),
        ("local:south", "Bourg", "city", "iso:BB", 30_000),
    ]:
        place = gazetteer.add(key, name, kind, [parent])
        place.population = population
        place.filed_under = gazetteer.country(place)
    return gazetteer


def ask(world, standard, name="", within=(), worded=(), **facts):
    query = PlaceQuery(
        names=[name] if name else [],
        holders=[world.identified([key]) for key in within],
        worded=dict.fromkeys(world.identified(worded), 1),
        **facts,
    )
    return resolve(world, query, standard)


@pytest.mark.parametrize("standard", [RECORD, UNIQUE_RECORD, LIST_ENTRY, DEFINITION])
def test_a_name_alone_settles_no_town(world, standard):
    found = ask(world, standard, "Bourg")
    assert found.place is None
    assert {place.key for place in found.candidates} == {"local:north", "local:south"}


@pytest.mark.parametrize("standard", [RECORD, UNIQUE_RECORD, LIST_ENTRY, DEFINITION])
def test_a_holder_chooses_among_namesakes(world, standard):
    found = ask(world, standard, "Bourg", ["iso:AA-2"], ["local:north", "local:south"], type="city")
    assert answer(found) == "local:north"


@pytest.mark.parametrize("standard", [RECORD, UNIQUE_RECORD, LIST_ENTRY, DEFINITION])
def test_a_word_does_not_carry_a_town_abroad(world, standard):
    world.add("local:only", "Onlyton", "city", ["iso:AA-2"]).filed_under = "AA"
    assert ask(world, standard, "Onlyton", ["iso:BB"], ["local:only"], type="city").place is None


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"name": "Avon", "type": TOWN, "within": ["iso:BB"]}, "local:small"),
        ({"name": "Avon", "type": AREA, "within": ["iso:AA"]}, "iso:AA-1"),
        ({"name": "Avon", "within": ["iso:AA"]}, "local:large"),
        ({"name": "Avon", "worded": ["local:small"]}, "local:small"),
        ({"name": "Avon", "type": TOWN, "within": ["iso:AA-2"]}, NEW),
        ({"name": "Northland"}, "iso:AA"),
    ],
)
def test_a_definition_means_what_a_reader_would_think_of(world, facts, expected):
    assert answer(ask(world, DEFINITION, **facts)) == expected


def test_the_dominant_namesake_is_only_the_likeliest(world):
    found = ask(world, DEFINITION, "Avon")
    assert (found.place, found.candidates) == (None, (world["local:large"],))


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"name": "Hills"}, DOUBT),
        ({"name": "Hills", "name_is_word": True}, "iso:AA-2"),
        ({"name": "Province of Hills", "worded": ["iso:AA-2"]}, "iso:AA-2"),
        ({"name": "Hills", "worded": ["iso:AA-2"], "within": ["local:unknown"]}, DOUBT),
        ({"name": "Hills", "worded": ["iso:AA-2"], "keys": ["iso:BB"]}, DOUBT),
        ({"name": "Bourg", "worded": ["local:north", "local:south"], "keys": ["iso:BB"]}, "local:south"),
        ({"name": "Elsewhere", "worded": ["local:north"]}, DOUBT),
        ({"worded": ["local:north"]}, "local:north"),
        ({"name": "Elsewhere"}, NEW),
    ],
)
def test_a_list_entry_needs_place_and_word_to_agree(world, facts, expected):
    assert answer(ask(world, LIST_ENTRY, **facts)) == expected


def test_candidates_that_do_not_agree_are_all_shown(world):
    found = ask(world, LIST_ENTRY, "Elsewhere", worded=["local:large", "iso:AA-1"], type="city")
    assert found.candidates == (world["local:large"], world["iso:AA-1"])


def test_a_size_counts_only_where_the_source_has_no_namesake(world):
    world.add("local:capital", "Metropolis", "city", ["iso:AA"]).population = 2_000_000
    facts = {"name": "Metropolis", "type": "city", "own_key": "wikidata:Q9", "size": 500_000}
    assert answer(ask(world, UNIQUE_RECORD, **facts)) == "local:capital"
    assert answer(ask(world, RECORD, **facts)) == DOUBT


def test_a_known_word_under_a_new_name_raises_a_doubt_unless_it_lies_elsewhere(world):
    facts = {"name": "Neubourg", "type": "city", "worded": ["local:north"]}
    assert answer(ask(world, RENAMED_RECORD, within=["iso:AA"], **facts)) == DOUBT
    assert answer(ask(world, RENAMED_RECORD, within=["iso:BB"], **facts)) == NEW
