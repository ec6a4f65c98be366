"""What a language model wrote, other than words, is marked and can be left out."""

from demonyms.model import MODEL
from tests.folders import built, concept_of

TABLES = {
    "editorial/places": """
        place,name,type,parents,lat,lon,source
        local:ambridge,Ambridge,city,iso:FI,60,25,model
    """,
    "editorial/words": """
        place,lang,noun
        local:ambridge,en,Ambridgian
    """,
    "editorial/links": """
        place,relation,uri,source
        local:ambridge,close,urn:model,model
        local:ambridge,close,urn:editor,
        local:ambridge,related,urn:topic,model
    """,
}


def test_a_models_point_and_mappings_are_marked(tmp_path):
    result = built(tmp_path, TABLES)
    town = concept_of(result, "Ambridge")
    assert (town.place.lat, town.place.point_source) == (60, MODEL)
    links = (*town.links, *result.topics[town.id])
    assert [link.uri for link in links if link.source == MODEL] == ["urn:model", "urn:topic"]


def test_a_models_point_and_mappings_are_left_out_on_request(tmp_path):
    result = built(tmp_path, TABLES, model_labelled=False)
    town = concept_of(result, "Ambridge")
    assert (town.place.lat, town.place.lon, town.place.point_source) == (None, None, "")
    assert [link.uri for link in (*town.links, *result.topics[town.id])] == ["urn:editor"]
