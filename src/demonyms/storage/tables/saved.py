"""Tables as people and spreadsheets save them."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from demonyms.errors import InputError
from demonyms.limits import limit
from demonyms.storage.files import read_bytes
from demonyms.storage.tables.decoding import decode
from demonyms.storage.tables.delimited import SEPARATORS, Line, lines_of
from demonyms.storage.tables.tsv import Row

_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\ufeff\u200b\u2060\u00ad\x00-\x08\x0e-\x1f\x7f]")
#: A row of nothing else is decoration, as in a table pasted from Markdown.
_RULE = re.compile(r"[-=:]+|```\w*")
_ESCAPED_FORMULA = re.compile(r"""^'(?=[=+\-@"])""")
#: Text that holds none of this needs no tidying, and is read the quick way.
_UNTIDY = re.compile("[\ufeff\u200b\u2060\u00ad\xa0\x00-\x08\x0b-\x1f\x7f\"#`]|\n[-=:]|[\t\n][ ']| [ \t\n]")
#: How XLSX begins, and how the older Excel format does.
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
#: A title fills one cell, and a header at least this many.
_FEWEST_HEADINGS = 2
_QUOTED_LENGTH = 200


class _Reading(NamedTuple):
    """One way to read a file: a separator, or a sheet."""

    name: str
    lines: Callable[[], Iterable[Line]]


class _Header(NamedTuple):
    """A row that may be the header."""

    #: How many of the required columns it has, and how many of the expected.
    known: tuple[int, int]
    #: How many different names it has.
    width: int
    line: int
    columns: list[str]
    reading: _Reading

    def fit_as_row(self) -> tuple[int, ...]:
        """With nothing else to go by, the header is the first row that is no title."""
        return (*self.known, min(self.width, _FEWEST_HEADINGS))

    def fit_as_reading(self) -> tuple[int, ...]:
        """Of the readings that find known columns, the widest has the right separator."""
        return (*self.known, self.width) if any(self.known) else self.fit_as_row()


def column_name(heading: str) -> str:
    """Write a heading as we name columns: " Feminine plural" is feminine_plural."""
    return re.sub(r"[\s_-]+", "_", _tidy(heading, " ").casefold()).strip("_")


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
    if content.startswith(_WORKBOOK_MARKS):
        from demonyms.storage.tables.workbook import sheets_of

        readings = [_Reading(name, lines.__iter__) for name, lines in sheets_of(content, path, sheet)]
        headers = _headers(readings, required, expected)
        header = _best_header(headers, required, path)
        _check_one_sheet_fits(header, headers, path)
        return list(_rows(header, path, line_break))
    text = decode(content, path, encoding)
    if not expected and (rows := _plain_rows(text, required, path)) is not None:
        return rows
    declared = re.match(r'"?sep=(.)"?[,;\t]*[\r\n]', text, re.IGNORECASE)
    separators = declared[1] if declared else SEPARATORS
    readings = [_Reading(separator, partial(lines_of, text, separator, path)) for separator in separators]
    header = _best_header(_headers(readings, required, expected), required, path)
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


def _headers(readings: list[_Reading], required: Sequence[str], expected: Collection[str]) -> list[_Header]:
    """Return the likeliest header of each reading that has rows."""
    headers = []
    for reading in readings:
        if candidates := list(_candidates(reading, required, expected)):
            headers.append(max(candidates, key=_Header.fit_as_row))
    return headers


def _candidates(reading: _Reading, required: Sequence[str], expected: Collection[str]) -> Iterator[_Header]:
    for number, cells in islice(_until_damage(reading), limit("max_rows_above_header") + 1):
        columns = [column_name(text) for text in cells]
        if names := set(columns) - {""}:
            known = (len(names.intersection(required)), len(names.intersection(expected)))
            yield _Header(known, len(names), number, columns, reading)


def _best_header(headers: list[_Header], required: Sequence[str], path: Path) -> _Header:
    if not headers:
        raise InputError(f"{path} has no rows")
    best = max(headers, key=_Header.fit_as_reading)
    if missing := [column for column in required if column not in best.columns]:
        seen = ", ".join(filter(None, best.columns))[:_QUOTED_LENGTH]
        raise InputError(f"{path} has no column {', '.join(missing)}; line {best.line} has {seen}")
    return best


def _check_one_sheet_fits(best: _Header, headers: list[_Header], path: Path) -> None:
    fitting = [header.reading.name for header in headers if header.known == best.known]
    if len(fitting) > 1 and any(best.known):
        raise InputError(f"{path} has such a table on several sheets ({', '.join(fitting)}); choose one")


def _until_damage(reading: _Reading) -> Iterator[Line]:
    """A wrong separator makes quotes look damaged. The right one reports damage when the rows are read."""
    try:
        yield from (line for line in reading.lines() if any(text.strip() for text in line[1]))
    except InputError:
        return


def _rows(header: _Header, path: Path, line_break: str) -> Iterator[Row]:
    columns = header.columns
    for number, raw in header.reading.lines():
        if number <= header.line:
            continue
        cells = [_tidy(text, line_break) for text in raw]
        if _is_decoration(cells) or _is_header_again(cells, columns):
            continue
        if any(cells[len(columns) :]):
            raise InputError(
                f"{path}, line {number}: {len(cells)} cells under {len(columns)} columns; "
                "a cell that holds the separator needs quotes"
            )
        row = Row()
        row.path, row.line = path, number
        _fill(row, columns, cells, line_break)
        yield row


def _fill(row: Row, columns: list[str], cells: list[str], line_break: str) -> None:
    """Give a row every named column. Columns of one name are joined, if the caller takes lists."""
    for column, text in zip(columns, cells, strict=False):
        if not column or not text:
            continue
        if row[column] in ("", text):
            row[column] = text
        elif line_break == " ":
            raise InputError(f"{row.where}: two columns are called {column}, and they differ")
        else:
            row[column] += line_break + text
    for column in filter(None, columns):
        row.setdefault(column, "")


def _is_decoration(cells: list[str]) -> bool:
    """Whether a row is empty, a rule or a comment."""
    filled = [text for text in cells if text]
    if all(_RULE.fullmatch(text) for text in filled):
        return True
    return filled[0].startswith("# ") or (filled[0].startswith("#") and len(filled) == 1)


def _is_header_again(cells: list[str], columns: list[str]) -> bool:
    pairs = zip(cells, columns, strict=False)
    return all(len(text) >= len(column) and column_name(text) == column for text, column in pairs)


@lru_cache(maxsize=4096)
def _tidy(text: str, line_break: str) -> str:
    lines = (" ".join(line.split()) for line in _INVISIBLE.sub("", text).splitlines())
    return unicodedata.normalize("NFC", _ESCAPED_FORMULA.sub("", line_break.join(filter(None, lines))))
