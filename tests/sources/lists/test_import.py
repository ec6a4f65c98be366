import gzip
import io
import zipfile
from http.server import BaseHTTPRequestHandler
from pathlib import Path

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st
from openpyxl import Workbook
from pymarc import Record

from demonyms import DemonymsError, Vocabulary
from demonyms.catalog.fields import field
from demonyms.marc.files import write_records
from demonyms.sources.lists import import_list
from tests.small import serving, snapshot, waiting, words

LCDGT = "http://id.loc.gov/authorities/demographicTerms/"
LIST = """Place,Demonym,Synonyms,URI
Finland,Finn,Finlander; Swede; Krauts,http://example.org/1
Georgia,Georgian,,http://example.org/2
"Boston, Mass.",Bostonian,Bostoner,http://example.org/3
"Paris, Texas",Parisian,,http://example.org/4
Sweden,Svensk,,http://example.org/5
Ruritania,Ruritanian,,http://example.org/6
"""


def marc(carrier, *records):
    """Write records whose fields are given as "TAG" or "TAG I", then "$a..$b.."."""
    built = []
    for lines in records:
        built.append(Record(leader="00000nz  a2200000n  4500", force_utf8=True))
        for line in lines:
            head, *subfields = line.split("$")
            pairs = [(text[0], text[1:].strip()) for text in subfields]
            built[-1].add_field(field(head[:3], *pairs, indicators=head[4:].ljust(2)[:2]))
    stream = io.BytesIO()
    write_records(built, stream, carrier)
    return stream.getvalue()


def test_a_table_is_mapped_where_place_and_word_agree(imported, small, cli):
    out = imported(LIST).out
    assert "6 entries: 2 mapped, 4 sent to review, 0 skipped" in out
    assert "8 raw values: 4 accepted, 4 held for review, 0 rejected" in out
    vocabulary = Vocabulary(small)
    assert words(vocabulary, "http://example.org/1", "en") == {
        "Finn",
        "Finns",
        "Finnish",
        "Finlander",
        "Finlanders",
    }
    (boston,) = vocabulary.lookup("http://example.org/3")
    assert boston.place.country == "US"
    assert [form.sources for form in boston.forms if form.text == "Bostoner"] == [("list",)]
    assert not any(vocabulary.lookup(f"http://example.org/{number}") for number in (2, 4, 5, 6))
    assert len(list(vocabulary)) == len(list(Vocabulary()))
    assert set(waiting(cli, small)) == {
        ("Finland", "Swede"),
        ("Georgia", "Georgian"),
        ("Paris", "Parisian"),
        ("Sweden", "Svensk"),
        ("Ruritania", "Ruritanian"),
    }


@pytest.mark.parametrize("kind", [str, Path])
def test_the_api_takes_strings_or_paths(small, tmp_path, kind):
    (tmp_path / "list.csv").write_text(LIST)
    result = import_list(kind(tmp_path / "list.csv"), kind(small))
    assert (result.path, result.entries) == (small / "sources" / "list", (2, 4, 0))


def test_a_column_of_places_may_hold_codes(imported):
    assert "2 mapped" in imported("place,demonym\nFI,Finn\nFIN,Finnish\n").out


def test_importing_again_changes_nothing(imported, small):
    imported(LIST)
    before = snapshot(small)
    assert before
    imported(LIST)
    assert snapshot(small) == before


def test_a_workbook_with_its_own_headings(imported, small):
    book, stream = Workbook(), io.BytesIO()
    for row in [
        ["Gentilicios"],
        ["ISO", "Idioma", "Palabra"],
        ["FIN", "Spanish", "finlandés"],
        ["FIN", "spa", "finés"],
    ]:
        book.active.append(row)
    book.save(stream)
    assert "--column form=HEADING" in imported(stream.getvalue(), name="a.xlsx", status=2).err
    imported(stream.getvalue(), "--column", "form=Palabra", "--column", "lang=Idioma", name="a.xlsx")
    assert {"finés", "finesa"} <= words(Vocabulary(small), "Finland", "es")


def test_a_column_of_countries_means_countries(imported, small):
    imported("country\tnationality\nGeorgia\tGeorgian or Georgiaman\n")
    assert [concept.place.iso for concept in Vocabulary(small).lookup("Georgiaman")] == ["GE"]


@pytest.mark.parametrize("carrier", ["marc", "marcxml"])
def test_lcdgt_records(imported, small, cli, carrier):
    content = marc(
        carrier,
        ["010 $adg2015000001", "072 $anat", "150 $aFinns", "450 $aFinlanders", "550 $wg$aEuropeans"],
        ["010 $adg2015000002", "072 $anat", "150 $aGeorgians (State of Georgia)", "550 $wg$aAmericans"],
        ["010 $adg2015000003", "072 $anat", "150 $aBostonians", "450 $aBoston, Mass., residents"],
        ["010 $adg2015000004", "072 $anat", "150 $aCook Islands residents"],
        ["010 $adg2015000005", "072 $anat", "150 $aParisians", "550 $wg$aAmericans"],
        ["010 $adg2015000006", "072 $aeth", "150 $aSwedes", "450 $aFinland Swedes"],
        ["010 $adg2015000007", "072 $anat", "150 $aGeorgians"],
    )
    assert "4 mapped, 2 sent to review, 1 skipped" in imported(content, name="download").out
    vocabulary = Vocabulary(small)
    found = [[c.place.label for c in vocabulary.lookup(f"{LCDGT}dg201500000{n}")] for n in range(1, 8)]
    assert found == [
        ["Finland"],
        ["Georgia (United States)"],
        ["Boston (Massachusetts)"],
        ["Cook Islands"],
        [],
        [],
        [],
    ]
    assert [form.sources for form in vocabulary["Q33"].forms if form.text == "Finlanders"] == [("lcdgt",)]
    assert not vocabulary.lookup("Finland Swedes")


@pytest.mark.parametrize(
    "records",
    [
        [["151 $aFinland", "388 $aFinn$cFinnish", "388 $bFinlanders$dFinns$2lcsh"]],
        [["151 $aFinland", "388 1$aFinn", "388 2$aFinns$aFinlanders", "388 0$aFinns"]],
        [["151 $aFinland", "388 2$aFinns$bFinlanders"]],
        [
            ["151 $aFinland", "388 $aFinns"],
            ["151 $aEurope", "388 $aEuropeans", "388 $aFinns"],
            ["150 $aFinns", "451 $aFinlanders", "370 $fFinland$fEurope"],
        ],
    ],
    ids="abcd",
)
def test_place_records_in_each_layout(imported, small, cli, records):
    imported(marc("marc", *records), "--tag", "388", name="places.mrc")
    (finns,) = Vocabulary(small).lookup("Finns")
    (new,) = [form for form in finns.forms if form.text == "Finlanders"]
    assert (new.pos, new.number, new.sources) == ("noun", "plural", ("list-places",))
    assert not waiting(cli, small)


SKOS = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://example.org/> .
:scheme a skos:ConceptScheme ; skos:prefLabel "Groups"@en .
:us skos:prefLabel "Americans"@en ; skos:narrower :ga .
:ga skos:prefLabel "Georgians"@en ; skos:altLabel "Géorgiens"@fr ; skos:hiddenLabel "Goober-grabbers"@en .
:chefs skos:prefLabel "Chefs"@en .
"""


def test_skos(imported, small):
    assert "2 mapped, 1 sent to review" in imported(SKOS, name="groups.txt").out
    vocabulary = Vocabulary(small)
    assert [concept.place.iso for concept in vocabulary.lookup("http://example.org/ga")] == ["US-GA"]
    offered = words(vocabulary, "Goober-grabbers")
    assert "Géorgiens" in offered
    assert "Goober-grabbers" not in offered


@pytest.mark.parametrize(
    "export",
    ["tsv", "turtle", "rdfxml", "jsonld", "ntriples", "turtle --profile full", "marc"]
    + [f"marcxml --layout {layout}" for layout in "abcd"],
)
def test_our_exports_import_back_and_attest_nothing(imported, small, cli, tmp_path, export):
    assert (
        cli("export", *export.split(), "--base-uri", "http://example.org/d/", "-o", tmp_path / "out").status
        == 0
    )
    out = imported((tmp_path / "out").read_bytes(), name="ours").out
    assert "14 entries: 14 mapped, 0 sent to review" in out
    assert list(Vocabulary(small)) == list(Vocabulary())


def test_a_word_added_to_an_export_arrives(imported, small, cli):
    exported = cli("export", "tsv").out
    row = next(line for line in exported.splitlines() if "\tFinn\t" in line)
    imported(exported + row.replace("\tFinn\t", "\tFinlander\t").replace("model-labelled", "attested"))
    assert "Finlanders" in words(Vocabulary(small), "Finn")


def test_a_download_is_retried_and_unpacked(cli, small):
    packed, seen = gzip.compress(LIST.encode(), mtime=0), []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            seen.append(self.headers["User-Agent"])
            self.send_response(404 if "gone" in self.path else 503 if len(seen) == 1 else 200)
            self.send_header("Content-Length", str(len(packed)))
            self.end_headers()
            self.wfile.write(packed[:20] if len(seen) == 2 else packed)

    with serving(Handler) as url:
        assert cli("import", f"{url}/their%20list.csv.gz", "--vocab", small).status == 0
        assert len(seen) == 3
        assert seen[0].startswith("demonyms/")
        gone = cli("import", f"{url}/gone.csv", "--vocab", small)
    assert (gone.status, "HTTP 404" in gone.err) == (3, True)
    assert "Finlander" in words(Vocabulary(small), "Finn")
    assert (small / "sources" / "their-list").is_dir()


def test_a_zipped_list(imported, small):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("../groups.ttl", SKOS)
    assert "2 mapped" in imported(stream.getvalue(), name="download.zip").out


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("", [], "is empty"),
        ("place,demonym\n", [], "no rows"),
        ("place,demonym,lang\nFinland,Finn,e n\n", [], "line 2: 'e n' is not a language"),
        ("<!DOCTYPE html><html>", [], "web page"),
        ("@prefix broken", [], "not valid Turtle"),
        (gzip.compress(LIST.encode(), mtime=0)[:40], [], "damaged"),
        (marc("marc", ["151 $aFinland", "388 $aFinn"]), [], "--tag"),
        ("place,demonym\nFinland,Finn\n", [], "shrank"),
        (LIST, ["--name", "wikidata"], "belongs to another source"),
        (LIST, ["--name", "../up"], "cannot name a source"),
    ],
)
def test_a_bad_list_changes_nothing(imported, small, content, options, cause):
    imported(LIST)
    before = snapshot(small)
    assert cause in imported(content, *options, status=2).err
    assert snapshot(small) == before


PLAIN_CELLS = ["", "Finland", "Georgia (", "Paris, , X", "iso:FI", "Finn", "x residents", "-", "en", "|"]
CELLS = st.sampled_from(PLAIN_CELLS)
HEADINGS = st.sampled_from(
    ["place", "country", "city", "iso", "uri", "wikidata", "broader", "plural", "type"]
)


@pytest.mark.slow
@settings(derandomize=True, max_examples=30, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    st.lists(HEADINGS, max_size=3, unique=True),
    st.lists(st.lists(CELLS | st.text(max_size=4), min_size=4, max_size=4), min_size=1, max_size=4),
)
@example(["place", "iso"], [["x residents", "Paris, , X", "iso:FI", ""], ["Finn", "Georgia (", "|", ""]])
def test_any_table_is_refused_or_leaves_a_folder_that_builds(small, tmp_path_factory, headings, rows):
    folder = tmp_path_factory.mktemp("any")
    lines = [["heading", *headings], *(row[: len(headings) + 1] for row in rows), ["Finns"]]
    (folder / "list.tsv").write_text("\n".join(map("\t".join, lines)), errors="replace")
    try:
        import_list(folder / "list.tsv", folder / "mine")
    except DemonymsError:
        # Only stray text, such as an unclosed quote, is a reason to refuse a table.
        assert not set(PLAIN_CELLS).issuperset(cell for row in rows for cell in row)
        assert not snapshot(folder / "mine")
    else:
        assert {c.id for c in Vocabulary(folder / "mine")} == {c.id for c in Vocabulary()}
