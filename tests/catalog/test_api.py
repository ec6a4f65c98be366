"""Every public call takes a string or a path, one value or several, a concept or its name, and any record."""

import pickle

import pytest
from pymarc import MARCReader

from demonyms import (
    Classifier,
    Enricher,
    Headings,
    InputError,
    NotFoundError,
    enrich,
    find_persons,
    read_records,
)
from demonyms.marc.lines import line
from tests.marc.samples import book, encoded, read, record, values

pytestmark = pytest.mark.slow
PERU = book("$a Peruvian poetry.")
WALTARI = record("001 n1", "100 1# $a Waltari, Mika", "370 ## $a Helsinki (Finland)", material="authority")


@pytest.fixture(scope="module")
def enricher(vocabulary):
    return Enricher(vocabulary)


@pytest.fixture(scope="module")
def classifier(vocabulary):
    return Classifier(vocabulary)


@pytest.fixture
def books(tmp_path):
    (tmp_path / "books.mrc").write_bytes(encoded(PERU))
    return tmp_path / "books.mrc"


@pytest.fixture
def names(tmp_path):
    (tmp_path / "names.xml").write_bytes(encoded(WALTARI, format="marcxml"))
    return tmp_path / "names.xml"


def copied(value):
    return pickle.loads(pickle.dumps(value))


def written(findings):
    return [line(field).partition(" $2")[0] for finding in findings for field in finding.fields]


def test_read_records_takes_a_string_a_path_or_several(books, names):
    def numbers(given):
        return [each["001"].data for each in read_records(given)]

    assert numbers(str(books)) == numbers(books) == ["b1"]
    assert numbers([str(books), names]) == ["b1", "n1"]
    with pytest.raises(InputError, match="cannot read absent"):
        numbers("absent")


def test_enrich_takes_strings(enricher, books, tmp_path):
    summary = enrich(enricher, str(books), str(tmp_path / "out.xml"), report=str(tmp_path / "report.csv"))
    assert (summary.records, summary.enriched) == (1, 1)
    assert "Peruvians</subfield>" in (tmp_path / "out.xml").read_text("utf-8")
    assert "added,Peruvian poetry,Peruvians" in (tmp_path / "report.csv").read_text("utf-8")


def test_a_report_named_by_a_string_cannot_overwrite_the_records(enricher, books, tmp_path):
    for report in (books, tmp_path / "out.mrc"):
        with pytest.raises(InputError, match="would overwrite"):
            enrich(enricher, str(books), str(tmp_path / "out.mrc"), report=str(report))
    assert values(read(books.read_bytes())[0], "650", "a") == ["Peruvian poetry."]


def test_findings_take_a_record_however_it_was_read(enricher, books):
    (ours,) = read_records(books)
    (decoded,) = MARCReader(books.read_bytes())
    (undecoded,) = MARCReader(books.read_bytes(), to_unicode=False)
    for each in (PERU, ours, decoded, undecoded):
        assert written(enricher.findings(each)) == ["386    $a Peruvians", "370    $g Peru"]
        assert [field.tag for field in each.fields] == ["001", "245", "650"]


def test_what_pymarc_could_not_read_is_refused_by_name(enricher):
    (unread,) = MARCReader(b"00030nam junk" + b" " * 16 + b"\x1d")
    with pytest.raises(InputError, match="a MARC record is needed"):
        enricher.findings(unread)


def test_changing_a_finding_does_not_change_the_next(vocabulary):
    enricher = Enricher(vocabulary)
    enricher.findings(PERU)[0].fields[0].add_subfield("5", "FI-NL")
    assert "5" not in enricher.findings(PERU)[0].fields[0]


def test_find_persons_takes_a_concept_or_name_and_records_or_files(vocabulary, names):
    def numbers(concept, records, **options):
        return [each.control_number for each in find_persons(vocabulary, concept, records, **options)]

    for records in (WALTARI, [WALTARI], names, str(names), read_records(names)):
        assert numbers("Finns", records) == ["n1"]
    assert numbers(vocabulary.by_key("iso:FI"), [str(names), WALTARI]) == ["n1", "n1"]
    assert numbers("Finns", WALTARI, subfields=["c", "a"]) == ["n1"]
    assert numbers("Finns", WALTARI, subfields=["c", "e"]) == []
    with pytest.raises(NotFoundError, match="Finnz"):
        numbers("Finnz", WALTARI)


@pytest.mark.parametrize(
    ("scheme", "named", "others"),
    [
        ("ddc", {"group": "Swedes", "place": "Finland"}, {}),
        ("ddc", {"group": "Swedes", "origin": "Sweden", "former_place": "Finland"}, {}),
        ("ddc", {"group": "Swedes", "former_place": "Finland"}, {"base": "973.04"}),
        ("ddc", {"group": "Italian Americans", "place": "England"}, {}),
        ("udc", {"group": "Poles", "place": "France"}, {}),
        ("bliss", {"group": "Swedes", "place": "Sweden"}, {}),
        ("bliss", {"origin": "India", "former_place": "Uganda", "place": "France"}, {}),
        ("bliss", {"place": "Europe", "physical": "White people"}, {}),
    ],
)
def test_every_facet_takes_a_concept(vocabulary, classifier, scheme, named, others):
    concepts = {facet: vocabulary.concept(name) for facet, name in named.items()}
    by_name = classifier.build(scheme, **named, **others)
    assert classifier.build(scheme, **concepts, **others).as_json() == by_name.as_json()


def test_a_concept_settles_an_ambiguous_name(vocabulary, classifier):
    with pytest.raises(InputError, match="ambiguous"):
        classifier.build("ddc", "Swedes", place="Georgia")
    assert classifier.build("ddc", "Swedes", place=vocabulary.by_key("iso:US-GA")).notation == "3970758"
    with pytest.raises(NotFoundError, match="the row ddc-t5,Tuvaluans"):
        classifier.build("ddc", vocabulary.by_key("iso:TV"))
    assert Headings(vocabulary).build("Poetry", vocabulary.by_key("iso:GE")).text == "Georgian poetry"


def test_tables_are_a_string_a_path_or_several(vocabulary, tmp_path):
    table = tmp_path / "ours.csv"
    table.write_text("scheme,name,notation\nddc-t5,Swedes,3977\n")
    for tables in (table, str(table), [str(table)]):
        assert Classifier(vocabulary, tables).build("ddc", vocabulary.by_key("iso:SE")).notation == "3977"


def test_results_are_short_to_print_and_can_be_pickled(vocabulary, enricher, classifier, books):
    heading = Headings(vocabulary).build("Art", "Finns")
    number = classifier.build("ddc", "Swedes", place="Finland")
    (finding,) = enricher.findings(PERU)
    assert list(map(repr, [heading, number, finding])) == [
        "<Heading 'Art, Finnish', established>",
        "<ClassNumber ddc 39704897>",
        "<OriginFinding added: Peruvians, from 'Peruvian poetry'>",
    ]
    person = next(find_persons(vocabulary, "Finns", WALTARI))
    for result in (heading, number, number.steps, person, enrich(enricher, books, None)):
        assert len(repr(result)) < 200
        assert copied(result) == result
    assert written([copied(finding)]) == written([finding])
    assert copied(next(read_records(books))).as_marc() == books.read_bytes()


def test_the_tools_keep_their_settings_when_pickled(vocabulary, classifier):
    enricher = copied(Enricher(vocabulary, place_field="none", probable=True))
    (finding,) = enricher.findings(book("$a Russian poetry."))
    assert (finding.outcome, written([finding])) == ("added", ["386    $a Russians"])
    assert copied(Headings(vocabulary)).parse("Art, Finnish").topic == "Art"
    assert copied(classifier).build("ddc", "Finns").notation == "94541"
