"""The examples are the discussion paper's."""

import io
from collections import Counter, defaultdict
from functools import cache

import pytest

from demonyms.catalog.h351 import unqualified
from demonyms.exports.formats import export
from demonyms.sources.lists.marc import read_marc
from demonyms.storage.tables import read_tsv
from demonyms.text import fold
from tests.marc.samples import lines, read, values

pytestmark = pytest.mark.slow
FINNS = "$2 lcsh $0 (DLC)sh 85048436"


@pytest.fixture(scope="module")
def records(vocabulary):
    @cache
    def exported(layout, **options):
        stream = io.BytesIO()
        export(vocabulary, "marc", stream, layout=layout, **options)
        return read(stream.getvalue())

    return exported


@pytest.fixture(scope="module")
def record(records):
    def find(layout, tag, heading, /, **options):
        (found,) = [each for each in records(layout, **options) if values(each, tag, "a") == [heading]]
        return found

    return find


def demonyms(place, tag="399"):
    return [text.partition(" $u ")[0].removeprefix(f"{tag} ") for text in lines(place, tag)]


def test_a_concept_has_one_record_with_its_references_source_and_uri(vocabulary, records, record):
    assert sorted(values(each, "024", "a")[0] for each in records("concepts")) == sorted(
        concept.uri for concept in vocabulary
    )
    finns = record("concepts", "150", "Finns")
    assert {"Finn", "Finnish", "Finlanders", "Finnish people"} <= set(values(finns, "450", "a"))
    assert lines(finns, "370")[0].startswith(
        "370 ## $f Finland $2 naf $0 http://id.loc.gov/authorities/names/"
    )
    assert any("World Factbook" in title for title in values(finns, "670", "a"))
    assert values(finns, "750", "0") == ["http://id.loc.gov/authorities/subjects/sh85048436"]
    assert "Scandinavians" in values(record("concepts", "150", "Swedes"), "550", "a")


@pytest.mark.parametrize(("layout", "tag"), [("concepts", "150"), ("a", "151")])
def test_headings_are_distinct_and_references_lead_somewhere(records, layout, tag):
    headings = Counter(fold(each[tag]["a"]) for each in records(layout))
    assert max(headings.values()) == 1
    assert sum(f"5{tag[1:]}" in each for each in records(layout)) > 1000
    for each in records(layout):
        assert all(fold(text) in headings for text in values(each, f"5{tag[1:]}", "a"))
        assert not any(fold(text) in headings for text in values(each, f"4{tag[1:]}", "a"))


@pytest.mark.parametrize(("heading", "word"), [("Britons", "Limey"), ("Roma", "Gypsies")])
def test_hidden_words_are_no_references(vocabulary, record, heading, word):
    found = record("concepts", "150", heading)
    assert word in [form.text for form in vocabulary[found["024"]["a"]].forms if form.hidden]
    assert word not in values(found, "450", "a")


def test_layout_a(record):
    finland = demonyms(record("a", "151", "Finland"))
    assert {"## $a Finn $b Finns $c Finnish $2 factbook", f"## $d Finns {FINNS}"} <= set(finland)
    vanuatu = demonyms(record("a", "151", "Vanuatu"))
    assert "## $d Ni-Vanuatu $2 lcsh $0 (DLC)sh2012000610" in vanuatu
    assert "## $a Ni-Vanuatu $b Ni-Vanuatu $c Ni-Vanuatu $2 factbook" in vanuatu
    france = record("a", "151", "France")
    assert "## $d French $2 lcsh $0 (DLC)sh 85051757" in demonyms(france)
    assert {"Frenchman", "Frenchwoman"} <= set(values(france, "399", "a"))
    assert {"Frenchmen", "Frenchwomen"} <= set(values(france, "399", "b"))
    helsinki = record("a", "151", "Helsinki (Finland)")
    assert ("Helsinkian" in values(helsinki, "399", "a"), values(helsinki, "399", "d")) == (
        True,
        ["Helsinkians"],
    )


def test_layout_b(record):
    assert {
        f"0# $a Finns {FINNS}",
        "1# $a Finn $2 factbook",
        "2# $a Finns $2 factbook",
        "3# $a Finnish $2 factbook",
        "2# $a Finns $a Finlanders $a Finnish people $2 marc-discussion-paper",
    } <= set(demonyms(record("b", "151", "Finland")))


def test_layout_c(record, records):
    assert f"2# $a Finns {FINNS}" in demonyms(record("c", "151", "Finland"))
    assert "2# $a Ni-Vanuatu $b Vanuatuans $2 marc-discussion-paper" in demonyms(
        record("c", "151", "Vanuatu")
    )
    assert {len(f.get_subfields("a")) for each in records("c") for f in each.get_fields("399")} == {1}


def test_layout_d(record, records):
    assert demonyms(record("d", "151", "Finland")) == [f"## $a Finns {FINNS}"]
    assert demonyms(record("d", "151", "Helsinki (Finland)")) == ["## $a Helsinkians $2 local"]
    own, *members = values(record("d", "151", "Scandinavia"), "399", "a")
    assert own == "Scandinavians"
    assert {"Finns", "Norwegians", "Swedes", "Danes", "Icelanders"} <= set(members)
    assert {"Finland", "Scandinavia"} <= set(values(record("d", "150", "Finns"), "370", "f"))
    groups = {(each["150"]["a"], each["024"]["a"]) for each in records("d") if "150" in each}
    assert {(f["a"], f["u"]) for each in records("d") for f in each.get_fields("399")} == groups


def test_tag_language_and_organization(record):
    finland = record("a", "151", "Finland", tag="991", org="FI-NL", langs=("fi",), place_types=("country",))
    assert "suomalaiset" in values(finland, "991", "d")
    assert set(values(finland, "991", "9")) == {"fi"}
    assert (finland["003"].data, finland["040"]["a"], "399" in finland) == ("FI-NL", "FI-NL", False)


@pytest.mark.parametrize("option", [("--tag", "3XX"), ("--tag", "151"), ("--layout", "e"), ("--org", "a b")])
def test_a_wrong_option_writes_nothing(cli, tmp_path, option):
    assert cli("export", "marc", *option, "-o", tmp_path / "out").status == 2
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("layout", "format"),
    [("a", "marc"), ("b", "marcxml"), ("c", "marctext"), ("d", "marc"), ("concepts", "marc")],
)
def test_import_reads_each_layout_back(cli, vocabulary, tmp_path, layout, format):
    options = ["--layout", layout, "--tag", "991", "--type", "country,supranational"]
    cli("export", format, *options, "-o", tmp_path / "records")
    result = cli(
        "import", tmp_path / "records", "--vocab", tmp_path / "own", "--name", "back", "--tag", "991"
    )
    assert result.status == 0, result.err
    mapped = defaultdict(set)
    for row in read_tsv(tmp_path / "own" / "sources" / "back" / "values.tsv"):
        assert row["verdict"] == "accepted", row
        mapped[vocabulary.by_key(row["place"]).id].add(unqualified(row["value"])[0])
    terms = {term.place: term for term in read_marc(tmp_path / "records", "en", "991", print)}
    for key, place in [
        ("iso:FI", "Finland"),
        ("iso:VU", "Vanuatu"),
        ("iso:FR", "France"),
        ("iso:DM", "Dominica"),
        ("iso:GE", "Georgia (Republic)"),
        ("local:scandinavia", "Scandinavia"),
    ]:
        concept = vocabulary.by_key(key)
        given = {(f.text, f.pos, f.number) for f in concept.offered("en") if f.pos != "combining"}
        assert mapped[concept.id] == {text for text, _, _ in given}
        if layout in "abc":
            assert {(label.text, label.pos, label.number) for label in terms[place].labels} >= given
