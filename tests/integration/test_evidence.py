"""The bundled evidence. That its tables are current is checked in test_packaged_sources.py."""

from collections import Counter

import pytest

from benchmarks import evidence
from benchmarks.accuracy import LANGUAGES
from demonyms.model import ATTESTED, MODEL_LABELLED
from demonyms.sources.evidence import EVIDENCE_SOURCES, word_lists
from demonyms.sources.evidence.pins import pinned_files
from demonyms.storage.files import bundled
from demonyms.storage.tables import read_tsv
from demonyms.storage.tables.rules import rule_values
from tests.conftest import need_program
from tests.integration.test_packaged_sources import REQUEST, fetching

VOCAB = bundled("vocab")


def forms_of(vocabulary, place, text):
    concept = vocabulary.lookup(place)[0]
    return [form for form in concept.forms if form.text == text]


@pytest.mark.parametrize(
    ("place", "text", "source"),
    [
        ("Peru", "peruánský", "cldr-currencies"),
        ("Thuringia", "Thuringian", "gcide"),
        ("Cape Town", "Capetonian", "dbpedia-redirects"),
        ("Minsk", "минчанка", "freedict"),
        ("Mexico", "Mexičané", "freeciv"),
        ("Finland", "Fin", "freedict-gpl"),
        ("Paris", "parisenc", "apertium"),
    ],
)
def test_a_source_confirms_a_word(vocabulary, place, text, source):
    forms = forms_of(vocabulary, place, text)
    assert any(form.status == ATTESTED and source in form.sources for form in forms)


def test_a_word_list_leaves_the_status_as_it_is(vocabulary):
    forms = [form for concept in vocabulary for form in concept.forms if form.seen_in]
    assert any(form.status == MODEL_LABELLED for form in forms)
    assert not any(set(form.seen_in) & set(form.sources) for form in forms)


def test_each_first_language_has_attested_forms_and_few_forms_have_no_evidence(vocabulary):
    counts = evidence.tally(vocabulary)
    assert [lang for lang in LANGUAGES if not counts[lang][ATTESTED]] == []
    total = sum((counts[lang] for lang in LANGUAGES), Counter())
    assert total[evidence.NOTHING] / total.total() <= 0.20


def test_most_forms_of_the_first_languages_rest_on_a_source(vocabulary):
    assert evidence.run(vocabulary)["model_labelled"] <= 0.47


@pytest.mark.parametrize("source", EVIDENCE_SOURCES)
def test_a_source_is_credited_and_if_only_consulted_offers_no_word(source):
    assert f"`{source}`" in (VOCAB / "LICENSE.md").read_text(encoding="utf-8")
    folder = VOCAB / "sources" / source
    (about,) = read_tsv(folder / "source.tsv")
    if "consulted only" in about["licence"] and (folder / "forms.tsv").exists():
        assert {(row["verdict"], row["raw"]) for row in read_tsv(folder / "forms.tsv")} == {
            ("confirming", "")
        }


def test_every_pinned_package_is_read():
    read = {file.package.name for source in EVIDENCE_SOURCES for file in pinned_files(source)}
    assert read == rule_values("evidence-packages", "package")


def test_hunspell_passes_no_word_that_it_would_have_to_piece_together():
    need_program("hunspell", "hunspell")
    asked = {"sv": {"finländare", "bordsfinländare", "svensk dansk"}}
    assert fetching(word_lists.HUNSPELL.seen, asked, REQUEST) == {"sv": {"finländare"}}
