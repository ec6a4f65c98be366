"""Tables as people and spreadsheets save them."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from demonyms.storage.files import read_bytes
from demonyms.storage.tables.cells import holds_data, is_comment, row_of, tidy
from demonyms.storage.tables.decoding import decode
from demonyms.storage.tables.headers import WORKBOOK_MARKS, Header, text_header, workbook_header
from demonyms.storage.tables.tsv import Row

#: Text that holds none of this needs no tidying, and is read the quick way.
_UNTIDY = re.compile("[\ufeff\u200b\u2060\u00ad\xa0\x00-\x08\x0b-\x1f\x7f\"#`]|\n[-=:]|[\t\n][ ']| [ \t\n]")


def read_table(
    path: Path,
    required: Sequence[str] = (),
    *,
    expected: Collection[str] = (),
    encoding: str | None = None,
    sheet: str | None = None,
    line_break: str = " ",
) -> list[Row]:
    """Read CSV, TSV or XLSX, in any usual encoding and with anything above the header.

    The header is the row that has the `required` columns and the most of the `expected` ones. A line break
    within a cell becomes `line_break`.
    """
    content = read_bytes(path, "max_table_bytes")
    if content.startswith(WORKBOOK_MARKS):
        header = workbook_header(content, sheet, path, required, expected)
        return list(_rows(header, path, line_break))
    text = decode(content, path, encoding)
    if not expected and (rows := _plain_rows(text, required, path)) is not None:
        return rows
    header = text_header(text, path, required, expected)
    return list(_rows(header, path, line_break))


def _plain_rows(text: str, required: Sequence[str], path: Path) -> list[Row] | None:
    """Read a table that is just as we write them, or return None."""
    header, *lines = text.split("\n")
    columns = header.split("\t")
    is_plain = re.fullmatch(r"[a-z_]+(\t[a-z_]+)+", header) and len(set(columns)) == len(columns)
    if not is_plain or not set(required) <= set(columns) or _UNTIDY.search(text + "\n") or header in lines:
        return None
    if not unicodedata.is_normalized("NFC", text):
        return None
    rows = []
    for number, line in enumerate(lines, 2):
        cells = line.split("\t")
        if len(cells) > len(columns):
            return None
        if any(cells):
            row = Row(zip(columns, cells, strict=False))
            row.path, row.line = path, number
            rows.append(row)
    return rows


def _rows(header: Header, path: Path, line_break: str) -> Iterator[Row]:
    for number, raw in header.reading.lines():
        if number <= header.line:
            continue
        cells = [tidy(text, line_break) for text in raw]
        if holds_data(cells, header.columns) and not is_comment(cells):
            yield row_of(cells, header.columns, path, number, line_break)
