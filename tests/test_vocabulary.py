"""What the bundled vocabulary must hold."""

import json

import pytest

from benchmarks.coverage import LANGUAGES
from demonyms import stats
from tests.conftest import ROOT

#: ISO 3166-1 entries with no settled inhabitants.
UNINHABITED = {"AQ", "BV", "GS", "HM", "TF", "UM"}
SOVEREIGNS = ("AU", "CN", "DK", "FI", "FR", "GB", "NL", "NO", "NZ", "US")


def is_complete(concept, lang):
    kinds = {(form.pos, form.number) for form in concept.offered(lang)}
    return {("noun", "singular"), ("noun", "plural")} <= kinds and "adjective" in {pos for pos, _ in kinds}


@pytest.fixture(scope="module")
def iso_codes(vocabulary):
    rows = dict(vocabulary.layers.harvested("places"))["places"]
    codes = [row["place"] for row in rows if "iso3:" in row["ids"]]
    assert len(codes) == 249
    return codes


def test_every_inhabited_country_and_territory_is_complete_in_english(vocabulary, iso_codes):
    inhabited = [key for key in iso_codes if key[4:] not in UNINHABITED]
    # The people of the Caribbean Netherlands are called after their own islands, and share no noun.
    assert [key for key in inhabited if not is_complete(vocabulary.by_key(key), "en")] == ["iso:BQ"]
    assert all(is_complete(vocabulary.by_key(f"iso:BQ-{code}"), "en") for code in ("BO", "SA", "SE"))


def test_no_territory_borrows_a_sovereigns_word(vocabulary):
    def words(concept):
        return {(form.lang, form.text) for form in concept.forms if form.pos != "combining"}

    theirs = {word for code in SOVEREIGNS for word in words(vocabulary.by_key(f"iso:{code}"))}
    territories = [c for c in vocabulary if c.place and c.place.type == "territory"]
    assert len(territories) > 40
    assert {c.place.name: words(c) & theirs for c in territories if words(c) & theirs} == {}


def test_two_thousand_places_are_complete_in_english(vocabulary):
    assert sum(is_complete(concept, "en") for concept in vocabulary.concepts("demonyms")) >= 2000


def test_what_has_its_own_code_lies_in_no_country(vocabulary):
    coded = [c for c in vocabulary if c.place and c.place.type in ("country", "territory") and c.place.iso]
    assert {"XK", "TW", "EH", "PS", "FK", "GI", "HK"} <= {concept.place.iso for concept in coded}
    for concept in coded:
        assert "country" not in {ancestor.place.type for ancestor in vocabulary.ancestors(concept)}, concept


def test_every_form_cites_a_source_with_a_licence(vocabulary):
    assert all(form.sources for concept in vocabulary for form in concept.forms)
    assert [name for name, source in vocabulary.sources.items() if not source.licence] == ["editorial"]


@pytest.mark.slow
def test_the_manual_has_the_current_counts(vocabulary, cli):
    counts = stats(vocabulary)
    assert json.loads(cli("stats", "--json").out) == counts
    page = (ROOT / "docs" / "coverage.md").read_text("utf-8")
    rows = counts["by_place_type"] | {lang: counts["by_language"][lang] for lang in LANGUAGES}
    for name, row in rows.items():
        assert f"| {name} | {' | '.join(f'{count:,}' for count in row.values())} |" in page
