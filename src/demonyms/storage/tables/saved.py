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


class _Reading(NamedTuple):
    """One way to read a file: a separator, or a sheet."""

    name: str
    lines: Callable[[], Iterable[Line]]


class _Header(NamedTuple):
    #: How well it fits: higher is better.
    fit: tuple[int, ...]
    line: int
    columns: list[str]
    reading: _Reading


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
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from demonyms.storage.tables.workbook import sheets_of

        sheets = sheets_of(content, path, sheet)
        header = _header(
            [_Reading(name, lines.__iter__) for name, lines in sheets], required, expected, path, True
        )
        return list(_rows(header, path, line_break))
    text = decode(content, path, encoding)
    if not expected and (rows := _plain_rows(text, required, path)) is not None:
        return rows
    declared = re.match(r'"?sep=(.)"?[,;\t]*[\r\n]', text, re.IGNORECASE)
    readings = [
        _Reading(separator, partial(lines_of, text, separator, path))
        for separator in (declared[1] if declared else SEPARATORS)
    ]
    return list(_rows(_header(readings, required, expected, path, False), path, line_break))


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


def _header(
    readings: list[_Reading], required: Sequence[str], expected: Collection[str], path: Path, are_sheets: bool
) -> _Header:
    found = [header for reading in readings if (header := _best_row(reading, required, expected))]
    if not found:
        raise InputError(f"{path} has no rows")
    best = max(found, key=lambda header: header.fit)
    if missing := [column for column in required if column not in best.columns]:
        seen = ", ".join(filter(None, best.columns))[:200]
        raise InputError(f"{path} has no column {', '.join(missing)}; line {best.line} has {seen}")
    if are_sheets and (required or expected):
        fitting = [header.reading.name for header in found if header.fit[:2] == best.fit[:2]]
        if len(fitting) > 1 and any(best.fit[:2]):
            raise InputError(f"{path} has such a table on several sheets ({', '.join(fitting)}); choose one")
    return best


def _best_row(reading: _Reading, required: Sequence[str], expected: Collection[str]) -> _Header | None:
    best = None
    for number, cells in islice(_until_damage(reading), limit("max_rows_above_header") + 1):
        columns = [column_name(text) for text in cells]
        names = set(columns) - {""}
        known = (len(names.intersection(required)), len(names.intersection(expected)))
        # A title fills one cell. With nothing else to go by, the header is the first row that fills more.
        fit = (*known, len(names) if any(known) else min(len(names), 2))
        if names and (best is None or (fit[:2], min(fit[2], 2)) > (best.fit[:2], min(best.fit[2], 2))):
            best = _Header(fit, number, columns, reading)
    return best


def _until_damage(reading: _Reading) -> Iterator[Line]:
    """A wrong separator makes quotes look damaged. The right one reports damage when the rows are read."""
    try:
        yield from (line for line in reading.lines() if any(text.strip() for text in line[1]))
    except InputError:
        return


def _rows(header: _Header, path: Path, line_break: str) -> Iterator[Row]:
    columns = header.columns
    for number, raw in header.reading.lines():
        cells = [_tidy(text, line_break) for text in raw] if number > header.line else []
        filled = [text for text in cells if text]
        is_comment = (
            bool(filled) and filled[0].startswith("#") and (len(filled) == 1 or filled[0][1:2] == " ")
        )
        is_rule = all(_RULE.fullmatch(text) for text in filled)
        if is_rule or is_comment or _is_header_again(cells, columns):
            continue
        if any(cells[len(columns) :]):
            raise InputError(
                f"{path}, line {number}: {len(cells)} cells under {len(columns)} columns; "
                "a cell that holds the separator needs quotes"
            )
        row = Row()
        row.path, row.line = path, number
        for column, text in zip(columns, cells, strict=False):
            if column and text and row.setdefault(column, text) != text:
                if line_break == " ":
                    raise InputError(f"{row.where}: two columns are called {column}, and they differ")
                row[column] += line_break + text
        row.update({column: row[column] for column in columns if column})
        yield row


def _is_header_again(cells: list[str], columns: list[str]) -> bool:
    pairs = zip(cells, columns, strict=False)
    return all(len(text) >= len(column) and column_name(text) == column for text, column in pairs)


@lru_cache(maxsize=4096)
def _tidy(text: str, line_break: str) -> str:
    lines = (" ".join(line.split()) for line in _INVISIBLE.sub("", text).splitlines())
    return unicodedata.normalize("NFC", _ESCAPED_FORMULA.sub("", line_break.join(filter(None, lines))))
