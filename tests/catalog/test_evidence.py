"""What the rest of a record says for or against a heading."""

from pathlib import Path

import pytest

from demonyms.catalog.enricher import Enricher
from demonyms.marc.files import read_records
from tests.marc.samples import book, record, values

INPUTS = Path(__file__).parent.parent / "marc" / "inputs"


@pytest.fixture(scope="module")
def enricher(vocabulary):
    return Enricher(vocabulary)


def outcomes(enricher, made):
    return "; ".join(f"{found.outcome} {found.concept.label}" for found in enricher.findings(made))


def by_number(enricher, name):
    return {made["001"].data: outcomes(enricher, made) for made in read_records(INPUTS / name)}


def test_each_kind_of_evidence_is_added_or_reported(enricher):
    assert by_number(enricher, "missed.xml") == {
        "257": "added French",
        "fast": "added Americans",
        "ind4": "added Senegalese",
        "csh": "added Canadians",
        "mixed": "added Americans",
        "e-book": "probable Americans",
        "letters": "probable Germans",
        "ms": "added English",
        "magazine": "probable Australians",
        "icelandic": "added Icelanders",
        "black-british": "probable English",
        "manga": "probable Japanese",
    }


def test_studies_and_records_that_disagree_get_nothing(enricher):
    assert by_number(enricher, "wrong-386.xml") == {
        "study-043": "probable Iraqis",
        "digest": "probable Canadians",
        "study-082": "conflict Americans",
        "study-twin": "conflict Americans",
        "study-genre": "probable Americans",
        "human-says-otherwise": "conflict Canadians",
        "french-catalogue": "present Canadians",
        "257-says-mexico": "conflict Mexicans; conflict Spaniards",
        "yiddish": "probable Poles",
        "antarctic": "",
    }


def test_a_conflict_is_not_written_with_the_probable(vocabulary):
    made = book("$a Canadian poetry.", "386 ## $a Americans $2 lcdgt")
    assert outcomes(Enricher(vocabulary, probable=True), made) == "conflict Canadians"


def fixed(form):
    return f"008 200101s2020    ru            000 {form} eng d"


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (["650 #7 $a American poetry. $2 fast"], "probable Americans"),
        ([fixed(form="p"), "650 #7 $a American poetry. $2 fast"], "added Americans"),
        (["650 #0 $a American poetry $x History and criticism.", "650 #7 $a American poetry. $2 fast"], ""),
        (["650 #6 $a American poetry.", "650 #7 $a American poetry. $2 gnd"], ""),
        (["082 04 $a 811/.5408", "650 #0 $a American poetry."], "added Americans"),
        (["082 04 $a 811/.5409", "650 #0 $a American poetry."], "conflict Americans"),
        (["043 ## $a n-us---", "650 #0 $a Polish poetry."], "probable Poles"),
        (["650 #0 $a Polish poetry $z United States."], "probable Americans"),
        ([fixed(form="p"), "650 #0 $a Russian poetry."], "probable Russians"),
        (["386 ## $a Women $2 lcdgt", "650 #0 $a Canadian poetry."], "added Canadians"),
        (["386 ## $a Ontarians $2 lcdgt", "650 #0 $a Canadian poetry."], "added Canadians"),
        (["100 1# $a A.", "600 10 $a A.", "650 #0 $a Poets, Chilean $v Diaries."], "added Chileans"),
        (["100 1# $a A.", "600 10 $a B.", "650 #0 $a Poets, Chilean $v Diaries."], "probable Chileans"),
    ],
)
def test_the_record_raises_or_settles_a_doubt(enricher, fields, expected):
    assert outcomes(enricher, record(*fields)) == expected


@pytest.mark.parametrize(
    ("countries", "expected"),
    [
        ("$a U.S.", "added Americans"),
        ("$a France ; Italy.", "probable French; probable Italians"),
        ("$a [S.l.]", ""),
    ],
)
def test_the_producing_country(enricher, countries, expected):
    assert outcomes(enricher, record(f"257 ## {countries}", material="film")) == expected


@pytest.mark.slow
def test_our_terms_are_the_headings_of_our_authority_records(cli, enricher, tmp_path):
    cli("export", "marc", "-o", tmp_path / "ours.mrc")
    headings = {made["024"]["a"]: made["150"]["a"] for made in read_records(tmp_path / "ours.mrc")}
    assert [text for text in headings.values() if "people-" in text or ": People" in text] == []
    fields = [
        f
        for made in read_records(INPUTS / "namesakes.xml")
        for e in enricher.findings(made)
        for f in e.fields
    ]
    ours = {
        field["a"]: headings[field["0"]] for field in fields if (field.tag, field["2"]) == ("386", "local")
    }
    assert (
        list(ours)
        == list(ours.values())
        == [
            "Georgians (Georgia, U.S.)",
            "Londoners (London, Ont.)",
            "Hawaiians (Hawaii, U.S.)",
            "Washingtonians (Washington State)",
            "Washingtonians (Washington, D.C.)",
        ]
    )


def test_a_jurisdiction_is_from_the_name_file(enricher):
    made = book("$a Music $z Great Britain.", material="music recording")
    (found,) = enricher.findings(made)
    made.add_field(*found.fields)
    assert values(made, "370", "2") == ["naf"]
