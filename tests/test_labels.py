"""Labels and definitions in the bundled vocabulary, and in what is made from it."""

import io
from collections import Counter

import pymarc
import pytest

from demonyms.model import Scope
from demonyms.rdf.graph import describe_concept
from demonyms.rdf.selection import select


def of(vocabulary, name, country=None):
    found = [c for c in vocabulary.lookup(name) if c.place and country in (None, c.place.country)]
    return found[0]


def added(vocabulary, query, lang="en"):
    matches = vocabulary.expand(query, lang).as_json()["matches"]
    return {term for match in matches for reading in match["concepts"] for term in reading["terms"]}


@pytest.mark.parametrize(
    ("place", "country", "label"),
    [
        ("Leicester", "GB", "Leicester residents"),
        ("Norfolk", "GB", "Norfolk (England) residents"),
        ("Lincolnshire", "GB", "Lincolnshire residents"),
        ("Flint", "US", "Flint residents"),
        ("Jersey", "JE", "Jersey residents"),
        ("Ulster", None, "Ulster residents"),
        ("County Kerry", "IE", "County Kerry residents"),
        ("County Mayo", "IE", "County Mayo residents"),
        ("Taipei", None, "Taipeiers"),
        ("Philippines", "PH", "Filipinos"),
        ("Turkmenistan", "TM", "Turkmens"),
        ("France", "FR", "French"),
    ],
)
def test_the_english_label_is_standard_and_fits_everyone(vocabulary, place, country, label):
    concept = of(vocabulary, place, country)
    assert concept.label == concept.preferred()["en"].text == label
    assert concept in vocabulary.lookup(label)


@pytest.mark.parametrize(
    ("place", "lang", "label"),
    [
        ("Alès", "fr", "Alésiens"),
        ("Cergy", "fr", "Cergyssois"),
        ("Gaspé", "fr", "Gaspésiens"),
        ("Taiwan", "ru", "тайваньцы"),
        ("United Arab Emirates", "nl", "Emirati's"),
        ("Mongolia", "nl", "Mongoliërs"),
        ("Poznań", "pl", "Poznanianie"),
        ("Latin America", "pl", "Latynoamerykanie"),
        ("Armenia", "ar", "أرمن"),
        ("Dalarna", "sv", "dalabor"),
        ("Turkestan", "fr", "Turkestanais"),
    ],
)
def test_other_languages_prefer_the_usual_word(vocabulary, place, lang, label):
    assert of(vocabulary, place).preferred()[lang].text == label


def test_wrong_forms_are_gone(vocabulary):
    assert "λιβυκός" in {form.text for form in of(vocabulary, "Libya").forms}
    assert not {"тайванцы", "λιβυικός", "Emiraat"} & {form.text for c in vocabulary for form in c.forms}


def test_every_concept_has_a_fit_english_label_and_a_definition(vocabulary):
    for concept in vocabulary:
        preferred = concept.preferred()
        assert "en" in preferred, concept
        assert {form.usage for form in preferred.values()} <= {"", "standard"}, concept
        assert "feminine" not in {form.gender for form in preferred.values()}, concept
        assert (concept.place.name if concept.place else concept.label) in concept.definition


def test_no_two_places_share_both_label_and_definition(vocabulary):
    counts = Counter((concept.label, concept.definition) for concept in vocabulary if concept.place)
    assert [pair for pair, count in counts.items() if count > 1] == []
    country, state = sorted(concept.definition for concept in vocabulary.lookup("Georgians"))
    assert state == "The people of an administrative area: Georgia (United States)."
    assert country.startswith("The people of a country or territory: Georgia")


def test_a_country_is_defined_by_its_nearest_un_region(vocabulary):
    assert of(vocabulary, "Costa Rica").definition.endswith(": Costa Rica (Central America).")


@pytest.mark.parametrize(
    ("place", "lang", "word"),
    [
        ("Hartlepool", "en", "Monkey Hanger"),
        ("Oklahoma", "en", "Okie"),
        ("Mongolië", "nl", "Mongool"),
        ("北朝鮮", "ja", "朝鮮人"),
        ("Paris", "fr", "Parigot"),
        ("조지아", "ko", "그루지야"),
        ("Bohême", "fr", "Bohémiennes"),
        ("Laponia", "es", "lapones"),
    ],
)
def test_a_derogatory_or_dated_word_is_found_and_never_added(vocabulary, place, lang, word):
    assert vocabulary.lookup(place, lang)[0] in vocabulary.lookup(word, lang)
    terms = added(vocabulary, place, lang)
    assert terms
    assert word not in terms


@pytest.mark.slow
def test_a_descriptive_label_is_in_no_ring(vocabulary, cli):
    assert "Jersey residents" not in added(vocabulary, "Jerseymen") | added(vocabulary, "Jersey")
    synonyms = cli("export", "solr", "--lang", "en").out.lower()
    assert "finns" in synonyms
    assert " residents" not in synonyms


@pytest.mark.slow
def test_a_former_name_is_never_on_the_right_of_a_rule(cli):
    rules = [line for line in cli("export", "solr", "--lang", "ko").out.splitlines() if "그루지야" in line]
    assert rules
    for rule in rules:
        typed, arrow, gained = rule.partition("=>")
        assert arrow
        assert {w.strip() for w in gained.split(",") if "그루지야" in w} <= {
            w.strip() for w in typed.split(",")
        }


@pytest.mark.slow
@pytest.mark.parametrize(("lang", "phrase"), [("zh", "芬兰的"), ("ja", "フィンランドの"), ("ko", "핀란드의")])
def test_a_name_with_a_particle_is_matched_but_is_no_form(vocabulary, lang, phrase):
    assert vocabulary.lookup(phrase, lang)[0].label == "Finns"
    assert not [f for c in vocabulary for f in c.forms if f.pos == "adjective" and f.text[-1] == phrase[-1]]


@pytest.mark.parametrize("profile", ["simple", "full"])
def test_rdf_gives_a_descriptive_label_that_is_no_form(vocabulary, profile):
    values = next(describe_concept(vocabulary, of(vocabulary, "Leicester"), profile)).values
    label = ("Leicester residents", "en")
    assert label in values["prefLabel"]
    assert values["descriptiveLabel"] == [label]
    assert label not in values["pluralNoun"]
    assert "a city or town: Leicester" in values["definition"][0][0]
    assert len(set(values.get("xlPrefLabel", ())) - set(values.get("form", ()))) == int(profile == "full")


@pytest.mark.slow
def test_an_export_without_english_has_no_english_label(vocabulary):
    concepts = select(vocabulary, Scope(langs=("fi",)))
    assert {lang for concept in concepts for lang in concept.preferred()} == {"fi"}


@pytest.mark.slow
def test_authority_records_are_headed_by_the_label(cli, tmp_path):
    cli("export", "marc", "--type", "city", "-o", tmp_path / "towns.mrc")
    records = pymarc.MARCReader(io.BytesIO((tmp_path / "towns.mrc").read_bytes()))
    references = {r["150"]["a"]: [field["a"] for field in r.get_fields("450")] for r in records}
    assert "Chisits" in references["Leicester residents"]
    assert "Alésiens" in references["Alès residents"]


def test_a_disputed_place_is_defined_by_its_region_alone(vocabulary):
    disputed = [concept for concept in vocabulary if concept.place and concept.place.is_disputed]
    assert disputed
    for concept in disputed:
        countries = [
            each.place.name for each in vocabulary.ancestors(concept) if each.place.type == "country"
        ]
        assert not [name for name in countries if f"{name})" in concept.definition], concept
