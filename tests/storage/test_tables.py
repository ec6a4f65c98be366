import csv
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from demonyms.errors import InputError, LimitError
from demonyms.storage.tables import inert, read_table

ROWS = [{"place": "Genève", "form": "Genevois, Genevoise"}, {"place": "São Tomé", "form": 'São "Toméan"'}]
CSV = 'place,form\nGenève,"Genevois, Genevoise"\nSão Tomé,"São ""Toméan"""\n'
TSV = 'place\tform\nGenève\tGenevois, Genevoise\nSão Tomé\tSão "Toméan"\n'


@pytest.fixture
def read(tmp_path):
    def run(content, required=("place", "form"), **options):
        (tmp_path / "list").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(tmp_path / "list", required, **options)

    return run


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        CSV,
        TSV,
        TSV.replace("\t", ";"),
        TSV.replace("\t", " | "),
        TSV.replace("\t", " \t\xa0"),
        TSV.replace("\n", "\t\t\r\n"),
        TSV.replace("è", "e\u0300"),
        CSV.replace("\n", "\r"),
        CSV.replace("\n", "\n,\n\n"),
        CSV.replace(',"', ' , "').replace('"\n', '" \n'),
        CSV.replace("place,form", ' PLACE ,"Form"'),
        CSV.replace("place,form", "Places, with their forms\nSaved 2020;\n\nplace,form"),
        CSV + "place,form\n# the end\n",
        "```\n| place | form |\n|---|:--|\n"
        + "".join(f"|{a}|{b}|\n" for a, b in map(dict.values, ROWS))
        + "```",
        "sep=;\n" + TSV.replace("\t", ";"),
        'place\tform\nGenève\t"Genevois,\nGenevoise"\nSão Tomé\t"São ""Toméan"""',
    ],
)
def test_layouts_read_the_same(read, text):
    assert read(text) == ROWS


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman", "cp850"]
)
def test_encodings_read_the_same(read, encoding):
    assert read(CSV.encode(encoding)) == ROWS


@pytest.mark.parametrize(
    ("encoding", "place", "form"),
    [
        ("cp1252", "Trifouillères", "Trifouillérois"),
        ("cp1252", "Côte d’Ivoire", "Ivorian"),
        ("cp1250", "Česko", "Čech"),
        ("cp1250", "Łódź", "łodzianin"),
        ("iso8859-2", "Śląsk", "Ślązak"),
        ("cp1251", "Москва", "москвич"),
        ("koi8-r", "Москва", "москвич"),
        ("cp1253", "Αθήνα", "Αθηναίος"),
        ("cp1254", "İzmir", "Kırşehirli"),
        ("cp1256", "مصر", "مصري"),
        ("cp932", "フランス", "フランス人"),
        ("gb18030", "法国", "法国人"),
        ("cp949", "프랑스", "프랑스인"),
    ],
)
def test_code_pages_are_told_apart_on_one_row(read, encoding, place, form):
    assert read(f"place,form\n{place},{form}\n".encode(encoding)) == [{"place": place, "form": form}]


def test_a_given_encoding_is_used(read):
    assert read("place,form\nx,Èx\n".encode("cp1252"), encoding="cp1250")[0]["form"] == "Čx"


def test_a_workbook_with_notes_a_title_and_a_margin(read):
    table = [["Our list"], [], [None, "Place", "FORM "], *([None, *row.values()] for row in ROWS)]
    rows = read(workbook(Notes=[["Read me", "first"]], List=table))
    assert rows == ROWS
    assert rows[1].line == 5


def test_a_sheet_must_be_chosen_when_two_fit(read):
    content = workbook(Old=[["place", "form"], ["a", 1.0]], New=[["place", "form"], ["b", 2]])
    with pytest.raises(InputError, match=r"several sheets \(Old, New\)"):
        read(content)
    assert read(content, sheet="old") == [{"place": "a", "form": "1"}]


def test_a_stray_quote_in_tsv_swallows_no_rows(read):
    assert [row["form"] for row in read('place\tform\na\t"one\nb\ttwo\nc\tthree"\n')] == [
        '"one',
        "two",
        'three"',
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (" \n", "is empty"),
        ("place,word\na,b\n", "no column form; line 1 has place, word"),
        ("place,form\na,b\nKorea, South,Korean\n", "line 3: 3 cells under 2 columns"),
        ('place,form\na,"b\nc,d\n', "line 2: a quote is not closed"),
        ("place,form,form\na,b,c\n", "two columns are called form"),
        ("place,form\né,è\n".encode() + b"x,\xe9\n", "line 3: this is not UTF-8"),
        (b"place,form\nx,q\x81\x8dq\x90q\x9dq\n", "encoding is unclear"),
        (b"\xd0\xcf\x11\xe0 old", "save it as plain XLSX"),
        (b"PK\x03\x04 cut", "damaged workbook"),
        (b"\x89PNG\0\0\0\rIHDR\0", "not"),
    ],
)
def test_unreadable_tables_name_the_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_workbook_that_unpacks_too_far(read, monkeypatch):
    monkeypatch.setenv("DEMONYMS_MAX_TABLE_BYTES", "100000")
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", " " * 200_000)
    with pytest.raises(LimitError, match="unpacked"):
        read(stream.getvalue())


@pytest.mark.parametrize("text", ["=1+1", "+x", "-x", "@x", '"=x'])
def test_an_exported_cell_is_no_formula_and_reads_back(read, text):
    assert inert(text)[0] == "'"
    assert read(f"place\tform\na\t{inert(text)}\n")[0]["form"] == text


CELLS = st.text('abé人 ,;|"\t\n', max_size=6).map(lambda text: f"x{text}x")


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.lists(st.tuples(CELLS, CELLS), max_size=4),
    st.sampled_from(",;|"),
    st.sampled_from(["utf-8", "utf-16"]),
)
def test_whatever_a_csv_writer_saves_is_read_back(tmp_path_factory, rows, separator, encoding):
    path = tmp_path_factory.getbasetemp() / "saved.csv"
    with path.open("w", encoding=encoding, newline="") as stream:
        csv.writer(stream, delimiter=separator).writerows([("place", "form"), *rows])
    read_back = [tuple(row.values()) for row in read_table(path, ["place", "form"])]
    assert read_back == [tuple(" ".join(text.split()) for text in row) for row in rows]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.sampled_from([b"", b"place,form\n", b"place\tform\n", b"\xff\xfe", b"PK\x03\x04"]),
    st.binary(max_size=40),
)
def test_any_bytes_give_rows_or_a_message(tmp_path_factory, head, body):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(head + body)
    try:
        rows = read_table(path, ["place"])
    except InputError as error:
        assert str(path) in str(error)
    else:
        assert not any("\n" in text or "\t" in text for row in rows for text in row.values())
