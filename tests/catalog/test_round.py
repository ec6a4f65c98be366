"""A cataloguer's round: find, review in a spreadsheet, apply, overlay and undo."""

import csv
import io

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

from demonyms.marc.files import CARRIERS, read_records
from tests.marc.samples import book, encoded, lines, record, values

BOOKS = [
    book("$a Peruvian poetry."),
    book("$a Guinea pigs."),
    book("$a Russian poetry.", "100 1# $a Ахматова, Анна, $d 1889-1966, $e author."),
    book("$a Spanish fiction."),
]


@pytest.fixture
def source(tmp_path):
    (tmp_path / "in.mrc").write_bytes(encoded(*BOOKS))
    return tmp_path / "in.mrc"


@pytest.fixture
def rows(cli, source, tmp_path):
    """The report, with the Russians marked."""
    cli("enrich", source, "--dry-run", "--report", tmp_path / "report.csv")
    header, *found = csv.reader(io.StringIO((tmp_path / "report.csv").read_text("utf-8")))
    found[1][header.index("apply")] = "x"
    return [header, *found]


def save(path, rows, separator=",", encoding="utf-8"):
    with path.open("w", encoding=encoding, errors="replace", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)
    return path


def groups(path):
    return [values(found, "386", "a") for found in read_records(path)]


@pytest.mark.parametrize(
    ("separator", "encoding"), [(",", "utf-8"), (",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")]
)
def test_just_the_marked_rows_are_applied_however_the_sheet_was_saved(
    cli, source, rows, tmp_path, separator, encoding
):
    resorted = [row[::-1] for row in (rows[0], *rows[:0:-1])]
    sheet = save(tmp_path / "marked.csv", resorted, separator, encoding)
    assert cli("enrich", source, "--apply", sheet, "-o", tmp_path / "out.mrc").status == 0
    assert groups(tmp_path / "out.mrc") == [[], [], ["Russians"], []]


def test_a_workbook_goes_there_and_back(cli, source, tmp_path):
    sheet = tmp_path / "report.xlsx"
    cli("enrich", source, "--dry-run", "--report", sheet)
    workbook: Workbook = load_workbook(sheet)
    workbook.active["I4"] = True
    workbook.save(sheet)
    assert cli("enrich", source, "--apply", sheet, "-o", tmp_path / "out.mrc").status == 0
    assert groups(tmp_path / "out.mrc") == [[], [], [], ["Spaniards"]]


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [("apply", "maybe", "put x or yes"), ("apply", "", "is marked"), ("record", "1", "sorted")],
)
def test_a_spoiled_sheet_writes_nothing(cli, source, rows, tmp_path, column, value, message):
    rows[2][rows[0].index(column)] = value
    result = cli("enrich", source, "--apply", save(tmp_path / "marked.csv", rows), "-o", tmp_path / "out.mrc")
    assert (result.status, message in result.err, (tmp_path / "out.mrc").exists()) == (2, True, False)


def test_a_marked_report_is_not_replaced(cli, source, rows, tmp_path):
    sheet = save(tmp_path / "marked.csv", rows)
    marked = sheet.read_bytes()
    result = cli("enrich", source, "--dry-run", "--report", sheet)
    assert (result.status, "has marks" in result.err, sheet.read_bytes()) == (2, True, marked)
    assert cli("enrich", source, "--dry-run", "--report", tmp_path / "report.csv").status == 0


def test_what_was_certain_and_left_unmarked_is_counted(cli, source, rows, tmp_path):
    result = cli("enrich", source, "--apply", save(tmp_path / "marked.csv", rows), "--dry-run")
    assert "1 certain but not marked" in result.out


def test_the_sheet_of_another_file_is_refused(cli, source, rows, tmp_path):
    source.write_bytes(encoded(*BOOKS).replace(b"A title", b"Another"))
    result = cli("enrich", source, "--apply", save(tmp_path / "marked.csv", rows), "-o", tmp_path / "out.mrc")
    assert (result.status, "another file" in result.err) == (2, True)


EDITS = st.lists(
    st.tuples(st.integers(0, 3), st.integers(0, 9), st.text('x1r-,"\n =é', max_size=5)), max_size=3
)


@pytest.mark.slow
@settings(derandomize=True, max_examples=60, deadline=None, suppress_health_check=list(HealthCheck))
@given(EDITS)
def test_no_edit_of_the_sheet_adds_what_was_not_found(cli, source, rows, tmp_path, edits):
    edited = [list(row) for row in rows]
    for row, column, text in edits:
        edited[row][column] = text
    result = cli(
        "enrich", source, "--apply", save(tmp_path / "marked.csv", edited), "-o", tmp_path / "out.mrc"
    )
    assert result.status in (0, 2)
    if result.status == 0:
        found = (["Peruvians"], [], ["Russians"], ["Spaniards"])
        assert all(new in ([], old) for new, old in zip(groups(tmp_path / "out.mrc"), found, strict=True))


@pytest.mark.parametrize("format", CARRIERS)
def test_only_changed_records_are_written_for_overlay(cli, tmp_path, format):
    (tmp_path / "in").write_bytes(encoded(*BOOKS[::-1], *BOOKS, format=format))
    assert cli("enrich", tmp_path / "in", "--changed-only", "-o", tmp_path / "out").status == 0
    assert groups(tmp_path / "out") == [["Peruvians"]] * 2


def test_an_overlay_does_not_replace_its_catalogue(cli, source):
    assert cli("enrich", source, "--changed-only", "-o", source).status == 2
    assert source.read_bytes() == encoded(*BOOKS)


@pytest.mark.parametrize("format", CARRIERS)
def test_marked_fields_can_be_removed_to_the_byte(cli, tmp_path, format):
    others = book("$a Chilean poetry.", "082 04 $8 1\\p $a 861", "883 0# $8 1\\p $a another program")
    (path := tmp_path / "in").write_bytes(original := encoded(*BOOKS, others, format=format))
    cli("enrich", path, "--mark", "-o", path)
    first, *_, last = read_records(path)
    assert lines(first, "883")[0].startswith("883 0# $8 1\\p $a demonyms enrich $d 2")
    assert values(first, "386", "8") + values(last, "386", "8") == ["1\\p", "2\\p"]
    assert cli("enrich", path, "--remove-marked", "-o", path).status == 0
    assert path.read_bytes() == original


def test_a_creators_place_is_suggested_for_the_work_and_never_written_unasked(cli, source, tmp_path):
    name = "100 1# $a Ахматова, Анна, $d 1889-1966"
    names, report, out = tmp_path / "names.mrc", tmp_path / "report.csv", tmp_path / "out.mrc"
    names.write_bytes(encoded(record(name, "370 ## $a Odesa (Ukraine) $e Finland", material="authority")))
    cli("enrich", source, "--authorities", names, "--probable", "--report", report, "-o", out)
    assert b"Finland" not in out.read_bytes()
    header, *found = csv.reader(io.StringIO(report.read_text("utf-8")))
    (row,) = [row for row in found if "suggested" in row]
    cells = dict(zip(header, row, strict=True))
    assert (cells["group"], cells["reason"]) == ("", "the creator's place of residence")
    row[header.index("apply")] = "yes"
    cli("enrich", source, "--authorities", names, "--apply", save(report, [header, row]), "-o", out)
    added = list(read_records(out))[2]
    assert (values(added, "370", "g"), values(added, "386", "a")) == (["Finland"], [])
