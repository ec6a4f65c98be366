import json
import unicodedata

import pytest

from demonyms import Vocabulary
from demonyms.errors import LimitError
from tests.conftest import cases


def places(vocabulary, term, *args):
    return [concept.place.label for concept in vocabulary.lookup(term, *args) if concept.place]


def named(vocabulary, name):
    """Return the concept of a place as the cases name it."""
    spelled = {"Georgia (US state)": "US-GA", "Quebec": "CA-QC"}.get(name, name)
    concept = vocabulary.lookup(spelled, "en")[0]
    assert spelled != name or name.partition(" (")[0] in {n.text for n in concept.place.names}
    return concept.id


@pytest.mark.parametrize(("term", "finds", "never"), cases("lookup"))
def test_cases(vocabulary, term, finds, never):
    found = [concept.id for concept in vocabulary.lookup(term)]
    expected = [named(vocabulary, name) for name in finds.split("; ")]
    assert found[:1] == expected[:1]
    assert set(expected) <= set(found)
    assert not never or never not in {vocabulary[identifier].place.name for identifier in found}


@pytest.mark.parametrize(
    "term", ["QUÉBÉCOIS", "quebecois", unicodedata.normalize("NFD", "Québécois"), " Ｑuébécois\u00a0"]
)
def test_case_accents_and_unicode_form_do_not_matter(vocabulary, term):
    assert vocabulary.lookup(term)[0].place.iso == "CA-QC"


@pytest.mark.parametrize("term", ["Top-ender", "top ender", "Topender", "Top\u2011Ender"])
def test_hyphens_do_not_matter(vocabulary, term):
    assert "Northern Territory" in places(vocabulary, term)


@pytest.mark.parametrize(
    "term",
    [
        *("FI", "fi", "FIN", "Q33", "iso:FI", "e-fi", "sh85048436"),
        "https://w3id.org/demonyms/concept/Q33",
        "https://w3id.org/demonyms/place/Q33",
        "https://www.wikidata.org/entity/Q33",
        "http://dbpedia.org/resource/Finland",
        "https://id.loc.gov/authorities/subjects/sh85048436",
    ],
)
def test_codes_and_uris(vocabulary, term):
    assert places(vocabulary, term)[0] == "Finland"


@pytest.mark.parametrize(("term", "iso"), [("финнов", "FI"), ("Węgrów", "HU"), ("finnische", "FI")])
def test_declined_forms_match_and_are_not_shown(vocabulary, term, iso):
    concept = vocabulary.lookup(term)[0]
    assert concept.place.iso == iso
    assert term not in {form.text for form in concept.forms}


def test_a_qualifier_picks_among_namesakes(vocabulary):
    assert [c.place.iso for c in vocabulary.lookup("Georgia, USA")] == ["US-GA"]
    assert [c.place.iso for c in vocabulary.lookup("Georgia (country)")] == ["GE"]


@pytest.mark.slow
def test_hidden_forms_find_their_concept_and_are_never_offered(vocabulary, cli):
    hidden = [(c, f) for c in vocabulary for f in c.forms if f.usage == "offensive" and c.place]
    assert hidden
    for concept, form in hidden:
        assert concept.id in {found.id for found in vocabulary.lookup(form.text)}
        assert (form.text, form.lang) not in {(f["text"], f["lang"]) for f in concept.as_json()["forms"]}
    assert "\toffensive\t" not in cli("export", "tsv").out


def test_an_unknown_word_gets_suggestions_and_no_guess(cli):
    status, out, err = cli("lookup", "Peruvain", "--json")
    assert (status, json.loads(out)) == (1, [])
    assert "did you mean Peruvian" in err


@pytest.mark.parametrize("term", ["", " ", "---", "\x00", "\udcff", "'; DROP TABLE terms; --", "%"])
def test_odd_terms_find_nothing(vocabulary, term):
    assert vocabulary.lookup(term) == []
    assert isinstance(vocabulary.suggest(term), list)


def test_a_term_past_the_limit_is_refused(vocabulary):
    with pytest.raises(LimitError, match="DEMONYMS_MAX_TERM_LENGTH"):
        vocabulary.lookup("a" * 1001)


def test_json_in_one_language(cli):
    (finns,) = json.loads(cli("lookup", "Finns", "--lang", "fi", "--json").out)
    assert {form["lang"] for form in finns["forms"]} == {"fi"}
    assert finns["place"].items() >= {"name": "Finland", "type": "country", "iso": "FI"}.items()
    assert finns["lcsh"] == [{"uri": "http://id.loc.gov/authorities/subjects/sh85048436", "label": "Finns"}]


@pytest.mark.slow
def test_model_labelled_forms_can_be_left_out(vocabulary):
    strict = Vocabulary(model_labelled=False)
    assert {form.status for concept in strict for form in concept.forms} == {"attested", "derived"}
    assert strict.lookup("Finns")[0].uri == vocabulary.lookup("Finns")[0].uri
    assert {c.id for c in strict} < {c.id for c in vocabulary}


def test_a_peoples_name_finds_no_place_whose_people_have_a_like_word_abroad(vocabulary):
    assert [concept.label for concept in vocabulary.lookup("Sami")] == ["Sámi"]
    assert [concept.label for concept in vocabulary.lookup("Romani")] == ["Roma"]
    assert vocabulary.lookup("Sami", "tr")[0].place.name == "Damascus"
