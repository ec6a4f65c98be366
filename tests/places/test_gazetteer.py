import pytest

from demonyms.places.gazetteer import Gazetteer


@pytest.fixture
def gazetteer():
    gazetteer = Gazetteer()
    gazetteer.add("iso:AA", "Northland", "country")
    gazetteer.add("local:a", "Åby", "city", ["iso:AA"])
    gazetteer.add("local:b", "Bourg", "city")
    return gazetteer


def test_a_key_stays_with_the_first_place_to_have_it_and_a_code_is_shared(gazetteer):
    one, other = gazetteer["local:a"], gazetteer["local:b"]
    for place in (one, other):
        gazetteer.add_keys(place, ["local:c", "marcarea:e"])
    assert (gazetteer["local:c"], other.keys) == (one, ["local:b", "marcarea:e"])
    assert gazetteer.with_code("marcarea:e") == [one, other]


def test_a_hidden_key_finds_its_place_and_is_not_published(gazetteer):
    place = gazetteer["local:a"]
    gazetteer.add_hidden_key(place, "iso:AA-9")
    assert (gazetteer["iso:AA-9"], gazetteer.record(place).ids) == (place, ())


def test_a_merged_place_is_found_by_the_keys_and_names_of_both(gazetteer):
    kept = gazetteer["local:b"]
    gazetteer.merge(kept, gazetteer["local:a"])
    assert gazetteer.named("aby") == gazetteer.identified(["local:a"]) == [kept]
    assert (kept.name, gazetteer.country(kept)) == ("Bourg", "AA")


def test_a_disputed_town_is_held_by_its_claimant_only_for_matching(gazetteer):
    town = gazetteer["local:b"]
    town.filed_under = "AA"
    assert (gazetteer.ancestors(town), gazetteer.holders(town)) == ([], {gazetteer["iso:AA"]})


def test_a_view_leaves_its_gazetteer_as_it_was(gazetteer):
    view, town = gazetteer.view(), gazetteer["local:b"]
    view.index_name(town, "Borgo")
    view.index_parents(town, ["iso:AA"])
    view.add("local:c", "Cee", "city")
    assert (view.named("Borgo"), view.named("Bourg"), view.country(town)) == ([town], [], "AA")
    assert (gazetteer.named("Borgo"), gazetteer.get("local:c"), gazetteer.country(town)) == ([], None, "")
