import pytest

from benchmarks import accuracy
from demonyms.errors import InputError


def write_sample(path, *rows):
    path.write_text("".join("\t".join(row) + "\n" for row in (accuracy.COLUMNS, *rows)), encoding="utf-8")


def judged(form, verdict):
    return "iso:FI", "Finland", "en", form, "noun", "singular", "", "standard", "attested", verdict, ""


@pytest.mark.slow
def test_a_sample_repeats_and_reaches_every_language_and_status(vocabulary):
    sample = accuracy.draw(7, vocabulary)
    assert len(set(sample)) == 500
    assert sample == accuracy.draw(7, vocabulary) != accuracy.draw(8, vocabulary)

    def strata(entries):
        return {(entry.lang.partition("-")[0], entry.status) for entry in entries}

    assert strata(sample) == strata(accuracy.entries(vocabulary))
    assert {lang for lang, _ in strata(sample)} == set(accuracy.LANGUAGES)


@pytest.mark.slow
def test_a_sample_of_added_forms_has_none_that_the_older_dump_had(vocabulary, tmp_path):
    english = {entry.form for entry in accuracy.entries(vocabulary) if entry.lang == "en"}
    dump = tmp_path / "older.ttl"
    dump.write_text("".join(f'<urn:a> <urn:b> "{form}"@en .\n' for form in english), encoding="utf-8")
    sample = accuracy.draw_added(7, dump, vocabulary)
    assert len(set(sample)) == 400
    assert {"uk", "fr"} <= {entry.lang for entry in sample}
    assert "en" not in {entry.lang for entry in sample}


def test_strata_get_their_share_and_at_least_one():
    assert accuracy.allocate({"a": 749, "b": 250, "c": 1}, 101) == {"a": 75, "b": 25, "c": 1}


def test_the_interval_is_wilsons():
    assert accuracy.interval(10, 100) == pytest.approx((0.0552, 0.1744), abs=1e-4)


def test_the_highest_seed_counts_and_a_removed_form_is_still_an_error(tmp_path, vocabulary):
    write_sample(tmp_path / "forms-9.tsv", judged("Finn", "right"))
    write_sample(tmp_path / "forms-10.tsv", judged("Finn", "right"), judged("Finlandite", "wrong"))
    figures = accuracy.run(tmp_path, vocabulary)
    assert (figures["forms"], figures["error_rate"], figures["present"]) == (2, 0.5, 1)


def test_an_unjudged_form_is_refused(tmp_path, vocabulary):
    write_sample(tmp_path / "forms-1.tsv", judged("Finn", ""))
    with pytest.raises(InputError, match="line 2: the form has no verdict"):
        accuracy.run(tmp_path, vocabulary)
