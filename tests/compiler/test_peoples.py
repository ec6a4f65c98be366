"""The scheme of peoples: where they live, what they are called, and what is theirs and not a place's."""

from collections import Counter

import pytest

from demonyms import Vocabulary
from demonyms.compiler.peoples import Relations
from demonyms.model import PEOPLES, Name
from demonyms.places.gazetteer import Gazetteer, KnownPlace
from demonyms.storage.folder import Folder, Layers


@pytest.fixture(scope="module")
def peoples(vocabulary):
    return {concept.label: concept for concept in vocabulary.concepts(PEOPLES)}


def keyed(vocabulary: Vocabulary, key):
    (identifier,) = vocabulary.index.coded(key)
    return vocabulary[identifier]


def relate(folder, editorial, *, model_labelled=True):
    """Return the places of the Yoruba, whom LCSH puts in Africa; the model's among them; the warnings."""
    tables = {
        "sources/lcsh/homelands.tsv": "people\trelated\npeople:yoruba\tm49:002\n",
        "editorial/homelands.tsv": f"people\trelated\tunrelated\tsource\n{editorial}\n",
    }
    for name, text in tables.items():
        (folder / name).parent.mkdir(parents=True)
        (folder / name).write_text(text)
    gazetteer, known, warnings = Gazetteer(), {}, []
    for key, kind, parents in [
        ("people:yoruba", "", []),
        ("m49:002", "continent", []),
        ("iso:NG", "country", ["m49:002"]),
        ("iso:BR", "country", []),
    ]:
        place = known[key] = KnownPlace()
        place.type, place.parents = kind, parents
        gazetteer.add_keys(place, [key])
        gazetteer.add_name(place, Name(key, "en", "test"))
    layers = Layers((Folder.open(folder),))
    relations = Relations(layers, gazetteer, known.values(), warnings, model_labelled=model_labelled)
    yoruba = known["people:yoruba"]
    assert all(yoruba in relations.related[place] for place in relations.related[yoruba])
    related = {place.name for place in relations.related[yoruba]}
    return related, {place.name for place in relations.model_labelled[yoruba]}, warnings


@pytest.mark.parametrize(
    ("row", "related", "by_model"),
    [
        ("people:yoruba\tiso:NG\t\tmodel", {"iso:NG"}, {"iso:NG"}),
        ("people:yoruba\tiso:BR\t\tmodel", {"iso:BR", "m49:002"}, {"iso:BR"}),
        ("people:yoruba\tm49:002\t\tmodel", {"m49:002"}, set()),
        ("people:yoruba\tiso:BR\tm49:002\t", {"iso:BR"}, set()),
    ],
)
def test_an_editor_narrows_adds_repeats_or_withdraws_a_relation(tmp_path, row, related, by_model):
    assert relate(tmp_path, row) == (related, by_model, [])


def test_without_the_model_the_continent_stands(tmp_path):
    assert relate(tmp_path, "people:yoruba\tiso:NG\t\tmodel", model_labelled=False)[0] == {"m49:002"}


def test_an_unknown_key_is_reported(tmp_path):
    (warning,) = relate(tmp_path, "people:yoruba\tiso:QQ\t\t")[2]
    assert "iso:QQ" in warning


def test_most_peoples_are_related_to_something_narrower_than_a_continent(vocabulary, peoples):
    narrow = {
        c.id for c in vocabulary.concepts() if c.place and c.place.type not in ("continent", "supranational")
    }
    assert sum(not narrow.isdisjoint(people.related) for people in peoples.values()) > 3000


@pytest.mark.parametrize(
    ("label", "published", "by_model"),
    [
        ("Māori", {"NZ"}, set()),
        ("Finnish Americans", {"US"}, set()),
        ("Yoruba", set(), {"NG", "BJ", "TG"}),
        ("Zazas", set(), {"TR"}),
        ("Sherpas", {"NP"}, {"IN"}),
    ],
)
def test_where_a_people_lives_and_who_says_so(vocabulary, peoples, label, published, by_model):
    people = peoples[label]
    assert {vocabulary[other].place.iso for other in people.related} == published | by_model
    assert {vocabulary[other].place.iso for other in people.model_labelled_related} == by_model


@pytest.mark.parametrize(
    ("label", "singular", "adjective", "lang", "own"),
    [
        ("Inuit", "Inuk", "Inuit", "iu", "ᐃᓄᐃᑦ"),
        ("Sámi", "Sámi", "Sámi", "se", "sápmelaččat"),
        ("Navajo", "Navajo", "Navajo", "nv", "Diné"),
        ("Roma", "Rom", "Romani", "rom", "Roma"),
        ("Jews", "Jew", "Jewish", "he", "יהודים"),
        ("Kurds", "Kurd", "Kurdish", "ckb", "کورد"),
        ("Uyghurs", "Uyghur", "Uyghur", "ug", "ئۇيغۇرلار"),
    ],
)
def test_a_people_has_english_words_and_its_own_name(peoples, label, singular, adjective, lang, own):
    english = {(form.text, form.pos, form.number) for form in peoples[label].offered("en")}
    assert {
        (singular, "noun", "singular"),
        (label, "noun", "plural"),
        (adjective, "adjective", ""),
    } <= english
    assert own in {form.text for form in peoples[label].offered(lang)}


def test_the_most_written_about_peoples_have_an_english_singular_and_adjective(vocabulary, peoples):
    ranked = sorted(peoples.values(), key=lambda people: -len(vocabulary.topics(people)))
    lacking = []
    for people in ranked[:300]:
        kinds = {(form.pos, form.number) for form in people.offered("en")}
        if not {("noun", "singular"), ("adjective", "")} <= kinds:
            lacking.append(people.label)
    # One person is either the one or the other.
    assert lacking == ["Inuit and Yupik"]


@pytest.mark.parametrize(
    ("word", "label"),
    [
        ("Eskimos", "Inuit"),
        ("Gypsy", "Roma"),
        ("Zigeunerinnen", "Roma"),
        ("Lapps", "Sámi"),
        ("Hottentots", "Khoikhoi"),
        ("Bushmen", "San"),
        ("Kanarese", "Kannadigas"),
    ],
)
def test_an_outdated_name_finds_its_people_and_is_never_offered(vocabulary, peoples, word, label):
    assert peoples[label] in vocabulary.lookup(word, peoples=True)
    assert word not in {form.text for people in peoples.values() for form in people.offered()}


@pytest.mark.parametrize(
    ("key", "word", "label"),
    [
        ("local:northern-cyprus", "Turkish Cypriots", "Turkish Cypriots"),
        ("local:kurdistan", "Kurds", "Kurds"),
        ("local:kurdistan", "Kurden", "Kurds"),
        ("iso:IN-TN", "Tamils", "Tamils"),
        ("iso:IN-KA", "Kannadigas", "Kannadigas"),
        ("iso:RU-KL", "калмыки", "Kalmyks"),
        ("iso:LK", "singalesi", "Sinhalese"),
        ("iso:MY", "malayos", "Malays"),
        ("local:easter-island", "Rapanui", "Rapa Nui"),
    ],
)
def test_a_community_is_a_people_related_to_the_place_and_not_in_its_ring(
    vocabulary, peoples, key, word, label
):
    population, people = keyed(vocabulary, key), peoples[label]
    assert word not in {form.text for form in population.forms}
    assert word in {form.text for form in people.forms}
    assert population.id in people.related


def test_no_subject_heading_is_the_close_match_of_two_concepts(vocabulary, peoples):
    claims = Counter(link.label for concept in vocabulary.concepts() for link in concept.lcsh)
    assert [heading for heading, count in claims.items() if count > 1] == []
    for name in ("Kurds", "Basques", "Mongols"):
        assert [link.label for link in peoples[name].lcsh] == [name]


@pytest.mark.parametrize(
    ("key", "heading", "owner"),
    [
        ("m49:003", "North American language", None),
        ("people:sh85051119", "Fox hunting", None),
        ("people:sh85130461", "Sumo wrestlers", None),
        ("local:assyria", "Folk dancing, Assyrian", "people:sh85008832"),
        ("local:iberian-peninsula", "Iberian language", "people:sh85063910"),
        ("people:sh85108103", "Prussian students", "local:prussia"),
        ("local:prussia", "Prussian language", "people:sh85108103"),
    ],
)
def test_a_heading_is_not_linked_to_a_namesake(vocabulary, key, heading, owner):
    def headings(key):
        return {link.label for link in vocabulary.topics(keyed(vocabulary, key))}

    assert heading not in headings(key)
    if owner:
        assert heading in headings(owner)
