"""What the harvest of LCSH gave the bundled vocabulary."""

import pytest

from demonyms.model import PEOPLES


def topics(vocabulary, term):
    return {link.label for link in vocabulary.topics(vocabulary.lookup(term)[0])}


@pytest.mark.parametrize(
    ("key", "heading"),
    [
        ("iso:PE", "Peruvians"),
        ("iso:PL", "Polish people"),
        ("iso:IN", "East Indians"),
        ("iso:GB", "British"),
        ("iso:GE", "Georgians (South Caucasians)"),
        ("iso:DO", "Dominicans (Dominican Republic)"),
        ("iso:CG", "Congolese (Brazzaville)"),
        ("iso:CD", "Congolese (Democratic Republic)"),
        ("local:appalachia", "Appalachians (People)"),
        ("local:korea", "Koreans"),
        ("local:soviet-union", "Soviets (People)"),
        *((key, None) for key in ("iso:JO", "iso:QA", "iso:TV", "iso:US-GA", "geonames:3169070")),
    ],
)
def test_a_people_is_linked_to_its_heading(vocabulary, key, heading):
    assert [link.label for link in vocabulary.by_key(key).lcsh] == ([heading] if heading else [])


def test_nearly_every_country_has_a_heading(vocabulary):
    countries = [c for c in vocabulary if c.place and c.place.type == "country"]
    assert len(countries) > 190
    assert len([concept for concept in countries if not concept.lcsh]) <= 20


def test_topics_are_linked_and_look_alikes_are_not(vocabulary):
    assert {"Finnish literature", "Art, Finnish", "Finnish poetry (Swedish)"} <= topics(vocabulary, "Finns")
    assert not {"Finnish spitz", "Finnish American women"} & topics(vocabulary, "Finns")
    assert "Spanish moss" not in topics(vocabulary, "Spaniards")
    assert {"Art, Indic", "Indian art"} & topics(vocabulary, "India") == {"Art, Indic"}
    assert {"Architecture, Georgian", "Georgian poetry"} & topics(vocabulary, "GE") == {"Georgian poetry"}
    assert not topics(vocabulary, "US-GA") | topics(vocabulary, "AU-VIC")


@pytest.mark.parametrize(
    "name",
    ["Basques", "Jews", "Slavs", "Roma", "Quechua", "Aymara", "African Americans", "Arabs", "Hittites"],
)
def test_peoples(vocabulary, name):
    (people,) = [c for c in vocabulary.lookup(name, peoples=True) if c.scheme == PEOPLES and c.label == name]
    assert people.place is None and len(people.lcsh) == 1
    assert any(form.pos == "adjective" for form in people.offered("en"))


def test_a_people_is_related_to_its_homeland(vocabulary):
    place, people = vocabulary.lookup("Basques", "en", peoples=True)
    assert place.place.iso == "ES-PV"
    assert {vocabulary[each].place.iso for each in people.related} == {"ES-PV", "ES", "FR"}


@pytest.mark.parametrize("word", ["Eskimos", "Pygmies", "Gypsies", "Navajo Indians", "Mataco", "Gilyaks"])
def test_outdated_wording_finds_a_people_and_is_never_offered(vocabulary, word):
    peoples = [c for c in vocabulary.lookup(word, peoples=True) if c.scheme == PEOPLES]
    assert peoples
    for people in peoples:
        assert word not in [people.label, *(form.text for form in people.offered())]
