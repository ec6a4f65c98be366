from demonyms.compiler.identify import Registration
from demonyms.storage.tables import write_tsv
from tests.folders import PLACES, built, concept_of

WORDS = """
    place,lang,noun
    m49:150,en,European
    iso:FI,en,Finn
    local:helsinki,en,Helsinkian
"""


def register(path, result):
    write_tsv(path / "identifiers.tsv", Registration._fields, result.registry.values())


def test_broader_skips_places_without_a_word_and_implied_links(tmp_path):
    result = built(tmp_path, {"editorial/words": WORDS})
    helsinki, finland = concept_of(result, "Helsinki"), concept_of(result, "Finland")
    assert helsinki.broader == (finland.id,)
    assert finland.narrower == (helsinki.id,)
    assert helsinki.place.country == "FI"


def test_a_cycle_of_parents_is_reported_and_left_out(tmp_path):
    result = built(
        tmp_path, {"editorial/words": WORDS, "editorial/places": "place,parents\niso:FI,local:helsinki"}
    )
    assert concept_of(result, "Finland").broader == (concept_of(result, "Europe").id,)
    assert any("lies within itself" in warning for warning in result.warnings)


def test_a_shared_word_joins_nothing_and_namesakes_get_labels(tmp_path):
    tables = {
        "editorial/words": WORDS + "local:other,en,Helsinkian",
        "editorial/places": "place,name,type,parents\nlocal:other,Helsinki,city,iso:FR",
    }
    labels = {c.place.label for c in built(tmp_path, tables).concepts if c.label == "Helsinkians"}
    assert labels == {"Helsinki (France)", "Helsinki (Uusimaa)"}


def test_an_identifier_comes_from_the_best_key_and_outlives_a_better_one(tmp_path):
    first = built(tmp_path, {"editorial/words": WORDS})
    assert (concept_of(first, "Finland").id, concept_of(first, "Helsinki").id) == ("Q33", "helsinki")
    register(tmp_path, first)
    second = built(tmp_path, {"editorial/places": "place,ids\nlocal:helsinki,geonames:658225"})
    assert concept_of(second, "Helsinki").id == "helsinki"


def test_an_identifier_outlives_the_key_it_was_minted_from(tmp_path):
    register(tmp_path, built(tmp_path, {"editorial/words": WORDS}))
    result = built(tmp_path, {"sources/places/places": PLACES.replace("wikidata:Q33", "")})
    assert concept_of(result, "Finland").id == "Q33"


def test_a_merged_concept_stays_and_names_its_successor(tmp_path):
    tables = {
        "editorial/words": WORDS + "local:helsingfors,sv,helsingforsare",
        "editorial/places": "place,name\nlocal:helsingfors,Helsingfors",
    }
    register(tmp_path, built(tmp_path, tables))
    result = built(tmp_path, {"editorial/places": "place,ids\nlocal:helsinki,local:helsingfors"})
    assert [(c.id, c.replaced_by) for c in result.concepts if c.deprecated] == [("helsingfors", "helsinki")]
    assert "helsingforsare" in {form.text for form in concept_of(result, "Helsinki").forms}


def test_a_selected_place_keeps_its_concept_and_name_when_its_last_word_goes(tmp_path):
    register(tmp_path, built(tmp_path, {"editorial/words": WORDS}))
    tables = {
        "editorial/words": "place,name,lang,noun\nlocal:helsinki,Helsingfors,sv,",
        "editorial/places": "place,selected\nlocal:helsinki,yes",
    }
    helsinki = concept_of(built(tmp_path, tables), "Helsinki")
    assert (helsinki.id, helsinki.deprecated, helsinki.forms) == ("helsinki", False, ())
    assert ("Helsingfors", "sv") in {name[:2] for name in helsinki.place.names}


def test_a_withdrawn_identifier_is_never_reused(tmp_path):
    register(tmp_path, built(tmp_path, {"editorial/words": WORDS}))
    tables = {
        "editorial/words": "place,lang,noun\nlocal:q33,en,Queuer",
        "editorial/places": "place,name\nlocal:q33,Queue",
    }
    result = built(tmp_path, tables)
    assert concept_of(result, "Queue").id.lower() != "q33"
    assert "Q33" in {c.id for c in result.concepts if c.deprecated}


def test_a_row_for_an_unknown_place_is_reported(tmp_path):
    result = built(tmp_path, {"editorial/words": WORDS + "local:nowhere,en,Nobody"})
    assert ["line 5" in warning and "local:nowhere" in warning for warning in result.warnings] == [True]
