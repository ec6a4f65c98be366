"""Finding a saved table's header, and with it the separator or the sheet."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from demonyms.errors import InputError
from demonyms.limits import limit
from demonyms.storage.tables.cells import column_name
from demonyms.storage.tables.delimited import SEPARATORS, Line, lines_of

#: How XLSX begins, and how the older Excel format does.
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
#: A title fills one cell, and a header at least this many.
_FEWEST_HEADINGS = 2
_QUOTED_LENGTH = 200


class HeaderReading(NamedTuple):
    """One way to read a file: a separator, or a sheet."""

    name: str
    lines: Callable[[], Iterable[Line]]


class Header(NamedTuple):
    """A row that may be the header."""

    #: How many of the required columns it has, and how many of the expected.
    known: tuple[int, int]
    #: How many different names it has.
    width: int
    line: int
    columns: list[str]
    reading: HeaderReading

    def fit_as_row(self) -> tuple[int, ...]:
        """With nothing else to go by, the header is the first row that is no title."""
        return (*self.known, min(self.width, _FEWEST_HEADINGS))

    def fit_as_reading(self) -> tuple[int, ...]:
        """Of the readings that find known columns, the widest has the right separator."""
        return (*self.known, self.width) if any(self.known) else self.fit_as_row()


def text_header(text: str, path: Path, required: Sequence[str], expected: Collection[str] = ()) -> Header:
    """Return the header of delimited text. Its reading is named for the separator."""
    return _best_header(_headers(text_readings(text, path), required, expected), required, path)


def text_readings(text: str, path: Path) -> list[HeaderReading]:
    declared = re.match(r'"?sep=(.)"?[,;\t]*[\r\n]', text, re.IGNORECASE)
    separators = declared[1] if declared else SEPARATORS
    return [HeaderReading(separator, partial(lines_of, text, separator, path)) for separator in separators]


def workbook_readings(content: bytes, sheet: str | None, path: Path) -> list[HeaderReading]:
    from demonyms.storage.tables.workbook import sheets_of

    return [HeaderReading(name, lines.__iter__) for name, lines in sheets_of(content, path, sheet)]


def workbook_header(
    content: bytes, sheet: str | None, path: Path, required: Sequence[str], expected: Collection[str] = ()
) -> Header:
    """Return the header of the one sheet that fits."""
    headers = _headers(workbook_readings(content, sheet, path), required, expected)
    best = _best_header(headers, required, path)
    fitting = [header.reading.name for header in headers if header.known == best.known]
    if len(fitting) > 1 and any(best.known):
        raise on_several_sheets(path, fitting)
    return best


def on_several_sheets(path: Path, sheets: list[str]) -> InputError:
    return InputError(f"{path} has such a table on several sheets ({', '.join(sheets)}); choose one")


def opening_lines(reading: HeaderReading) -> Iterator[Line]:
    """Yield the rows among which the header must be."""
    return islice(_until_damage(reading), limit("max_rows_above_header") + 1)


def _headers(
    readings: list[HeaderReading], required: Sequence[str], expected: Collection[str]
) -> list[Header]:
    """Return the likeliest header of each reading that has rows."""
    headers = []
    for reading in readings:
        if candidates := list(_candidates(reading, required, expected)):
            headers.append(max(candidates, key=Header.fit_as_row))
    return headers


def _candidates(
    reading: HeaderReading, required: Sequence[str], expected: Collection[str]
) -> Iterator[Header]:
    for number, cells in opening_lines(reading):
        columns = [column_name(text) for text in cells]
        if names := set(columns) - {""}:
            known = (len(names.intersection(required)), len(names.intersection(expected)))
            yield Header(known, len(names), number, columns, reading)


def _best_header(headers: list[Header], required: Sequence[str], path: Path) -> Header:
    if not headers:
        raise InputError(f"{path} has no rows")
    best = max(headers, key=Header.fit_as_reading)
    if missing := [column for column in required if column not in best.columns]:
        seen = ", ".join(filter(None, best.columns))[:_QUOTED_LENGTH]
        raise InputError(f"{path} has no column {', '.join(missing)}; line {best.line} has {seen}")
    return best


def _until_damage(reading: HeaderReading) -> Iterator[Line]:
    """A wrong separator makes quotes look damaged. The right one reports damage when the rows are read."""
    try:
        yield from (line for line in reading.lines() if any(text.strip() for text in line[1]))
    except InputError:
        return
