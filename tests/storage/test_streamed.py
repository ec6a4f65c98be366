"""Tables read a row at a time."""

import gzip
import io
import pickle

import pytest
from openpyxl import Workbook

from demonyms.errors import InputError
from demonyms.storage.streams import HEAD_BYTES, Input
from demonyms.storage.tables.streamed import stream_table

CSV = 'Titles\n\nID,Title\n#1,"Genève, ""la ville"""\n2,"São\nTomé"\n,\nid,title\n3,"Zürich"  \n'


def opened(content):
    return Input(io.BytesIO(content.encode() if isinstance(content, str) else content), "list")


def read(content, **options):
    """Return each row's line and cells, or its fault."""
    rows = stream_table(opened(content), ["id"], **options)
    return [str(row) if isinstance(row, InputError) else (row.line, *row.values()) for row in rows]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_table_is_read_however_it_was_saved(encoding, line_end):
    rows = read(CSV.replace("\n", line_end).encode(encoding))
    assert rows == [(4, "#1", 'Genève, "la ville"'), (5, "2", "São Tomé"), (9, "3", "Zürich")]


def test_a_workbook():
    book, stream = Workbook(), io.BytesIO()
    for row in (["Titles"], ["id", "title"], [1, "Finns"]):
        book.active.append(row)
    book.save(stream)
    assert read(stream.getvalue()) == [(3, "1", "Finns")]


def test_a_quote_in_tsv_is_a_character_unless_the_cell_is_quoted():
    rows = read('id\ttitle\n1\t"Open\n2\tshut"\n3\t"Ours" and theirs\n4\t"two\nlines"\n5\t"last')
    titles = ['"Open', 'shut"', '"Ours" and theirs', "two lines", '"last']
    assert [title for _, _, title in rows] == titles
    assert [line for line, _, _ in rows] == [2, 3, 4, 5, 7]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (b"2,a,b", "3 cells under 2 columns"),
        (b"2,caf\xe9", "not UTF-8"),
        (b'2,"open', "quote is not closed"),
        (b"2," + b"long" * 99, "max_record_bytes"),
    ],
)
@pytest.mark.parametrize("last", [b"3,Danes", b'3,"Danes"'])
def test_a_faulty_row_costs_only_itself(row, cause, last, monkeypatch):
    monkeypatch.setenv("DEMONYMS_MAX_RECORD_BYTES", "100")
    before, fault, after = read(b"\n".join(["id,title\n1,Väinö".encode(), row, last]))
    assert (before, after) == ((2, "1", "Väinö"), (4, "3", "Danes"))
    assert fault.startswith("list, line 3") and cause in fault


def test_half_a_character_of_utf_16_costs_only_its_row():
    fault, row = read("id,title\n1,\ud800\n2,Finns\n".encode("utf-16", "surrogatepass"))
    assert "line 2: this is not UTF-16" in fault
    assert row == (3, "2", "Finns")


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("key,title\n1,Finns", {}, "no column id"),
        ("id,title\n1,Finns", {"encoding": "klingon"}, "not an encoding"),
        (b"id,title\n" + b"x" * 99 + b"\0\0x", {}, "not text"),
    ],
)
def test_a_fault_of_the_whole_file_is_raised(content, options, cause):
    with pytest.raises(InputError, match=cause):
        read(content, **options)


def test_a_long_file_is_not_read_ahead_and_its_rows_pickle():
    file = opened("id,title\n" + "1,Ελλάδα\n" * HEAD_BYTES)
    row = pickle.loads(pickle.dumps(next(stream_table(file, ["id"]))))
    assert (row, row.where) == ({"id": "1", "title": "Ελλάδα"}, "list, line 2")
    assert file.bytes_read <= HEAD_BYTES


def test_a_packed_file_that_was_cut_short_is_refused():
    rows = "".join(f'{number},"{"x" * 500}\ny"\n' for number in range(2000))
    with pytest.raises(InputError, match="cut short"):
        read(gzip.compress(f"id,title\n{rows}".encode())[:-20])
