"""Reading a table whose headings may be unknown, or missing."""

from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from demonyms.errors import InputError
from demonyms.limits import enforce
from demonyms.storage.files import read_bytes
from demonyms.storage.tables.cells import is_comment, is_decoration, tidy
from demonyms.storage.tables.decoding import decode
from demonyms.storage.tables.delimited import Line
from demonyms.storage.tables.headers import (
    WORKBOOK_MARKS,
    HeaderReading,
    on_several_sheets,
    opening_lines,
    text_readings,
    workbook_readings,
)

#: Says how surely some cells are the header: by a count of known headings, or not at all with 0.
Rank = Callable[[list[str]], int]
#: So many of the rows have the usual number of cells, if the separator is the right one.
_REGULAR_SHARE = 0.6


class Grid(NamedTuple):
    #: Tidied rows, without titles or comments. A line break in a cell is a bar.
    lines: list[Line]
    #: Whether the first is surely a header. If not, it may be one or not.
    is_headed: bool


class _Start(NamedTuple):
    """Where the table starts in one reading."""

    rank: int
    width: int
    #: The share of rows that have the same number of cells, if that is more than one.
    regularity: float
    line: int
    reading: HeaderReading

    def fit(self) -> tuple[float, ...]:
        if self.rank and self.width > 1:
            return 2, self.rank, self.width
        if self.regularity >= _REGULAR_SHARE:
            # Commas are the likeliest to stand inside cells too.
            return 1, self.regularity, self.reading.name != ","
        return 0, self.rank, self.regularity


def read_grid(path: Path, rank: Rank, *, encoding: str | None = None, sheet: str | None = None) -> Grid:
    """Read CSV, TSV or XLSX from its header on, or from its first row that is no title."""
    content = read_bytes(path, "max_list_bytes")
    is_workbook = content.startswith(WORKBOOK_MARKS)
    if is_workbook:
        readings = workbook_readings(content, sheet, path)
    else:
        text = decode(content, path, encoding)
        enforce("max_list_words", max(text.count("\n"), text.count("\r")), f"the number of lines in {path}")
        enforce("max_list_cells", max(map(text.count, "\t,;|")), f"the number of cells in {path}")
        readings = text_readings(text, path)
    starts = [start for reading in readings if (start := _start(reading, rank))]
    if not starts:
        raise InputError(f"{path} has no rows")
    best = max(starts, key=_Start.fit)
    fitting = [start.reading.name for start in starts if start.rank == best.rank]
    if is_workbook and best.rank and len(fitting) > 1:
        raise on_several_sheets(path, fitting)
    return Grid(list(_lines_from(best)), best.rank > 0)


def _lines_from(start: _Start) -> Iterator[Line]:
    for number, raw in start.reading.lines():
        cells = [tidy(text, "|") for text in raw]
        is_header = number == start.line and start.rank
        if is_header or (number >= start.line and _is_row(cells)):
            yield number, cells


def _is_row(cells: list[str]) -> bool:
    return not is_decoration(cells) and not is_comment(cells)


def _filled(cells: list[str]) -> int:
    return len(list(filter(None, cells)))


def _usual_size(rows: list[Line]) -> tuple[int, float]:
    """Return the commonest number of cells in a row, and the share of rows that have it."""
    sizes = Counter(len(cells) for _, cells in rows if _filled(cells) > 1)
    size, count = sizes.most_common(1)[0] if sizes else (1, 0)
    return size, count / len(rows) if count > 1 or len(rows) == 1 else 0


def _follows_data(number: int, cells: list[str], rows: list[Line]) -> bool:
    return any(line < number and _filled(above) >= max(_filled(cells), 2) for line, above in rows)


def _start(reading: HeaderReading, rank: Rank) -> _Start | None:
    lines = [(number, list(map(tidy, cells))) for number, cells in opening_lines(reading)]
    rows = [line for line in lines if _is_row(line[1])]
    if not rows:
        return None
    size, regularity = _usual_size(rows)
    number, cells = max(lines, key=lambda line: (rank(line[1]), _filled(line[1])))
    known = rank(cells)
    # One known word may as well be a title, or a cell of data.
    is_title = _filled(cells) == 1 and regularity >= _REGULAR_SHARE
    if known > 1 or (known and not is_title and not _follows_data(number, cells, rows)):
        return _Start(known, _filled(cells), regularity, number, reading)
    wide = [line for line in rows if _filled(line[1]) > 1 and len(line[1]) >= size]
    number, cells = (wide or rows)[0]
    return _Start(0, _filled(cells), regularity, number, reading)
