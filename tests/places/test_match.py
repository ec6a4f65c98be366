import pytest

from demonyms.compiler.places import gather_places
from demonyms.places.match import match
from demonyms.storage.folder import Layers
from demonyms.storage.records import PlaceRecord

NEW, DOUBT = "new", "doubt"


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
def test_match(small, facts, expected):
    gazetteer, _ = gather_places(Layers.open())
    found = match(PlaceRecord("dbpedia:Test", **facts), gazetteer)
    assert (found.entry.keys[0] if found.entry else DOUBT if found.doubt else NEW) == expected
