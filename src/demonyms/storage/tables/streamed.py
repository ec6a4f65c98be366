"""Reading a saved table of any length, a row at a time."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path

from demonyms.errors import InputError
from demonyms.limits import enforce, limit
from demonyms.storage.streams import HEAD_BYTES, Input
from demonyms.storage.tables.cells import holds_data, row_of, tidy
from demonyms.storage.tables.decoding import check_is_text, encoding_of, undecodable
from demonyms.storage.tables.delimited import (
    Line,
    csv_reader,
    quoting_fault,
    swallows_rows,
    tabbed_cells,
    unpadded,
)
from demonyms.storage.tables.headers import WORKBOOK_MARKS, text_header, workbook_header
from demonyms.storage.tables.tsv import Row

#: Stands for bytes that cannot be decoded. No text holds a lone surrogate.
_BAD_BYTES = "\udfff"
_MARKING = "demonyms.mark"


def _mark(error: UnicodeError) -> tuple[str, int]:
    """Python's own surrogateescape cannot mark the faults of UTF-16."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return _BAD_BYTES, error.end


codecs.register_error(_MARKING, _mark)


def stream_table(
    file: Input, required: Sequence[str], *, encoding: str | None = None, sheet: str | None = None
) -> Iterator[Row | InputError]:
    """Yield the rows of CSV, TSV or XLSX, as `read_table` finds them. Only XLSX is held in memory.

    A faulty row is yielded as an error, and reading goes on. A fault of the whole file is raised.
    A row that begins with # is data.
    """
    path = Path(file.name)
    if file.head.startswith(WORKBOOK_MARKS):
        content = file.stream.read(limit("max_table_bytes") + 1)
        enforce("max_table_bytes", len(content), file.name)
        header = workbook_header(content, sheet, path, required)
        below = (line for line in header.reading.lines() if line[0] > header.line)
        yield from _rows(below, header.columns, path)
        return
    encoding = encoding_of(_first_lines(file.head), path, encoding)
    try:
        start = file.head.decode(encoding, _MARKING).removeprefix("\ufeff")
        check_is_text(start, path)
        header = text_header(start, path, required)
        text = io.TextIOWrapper(file.stream, encoding, _MARKING)
        cutter = _Cutter(text, header.reading.name, path)
        yield from _rows(cutter.rows_below(header.line), header.columns, path)
    except UnicodeError as error:
        raise undecodable(file.name, encoding) from error


def _first_lines(head: bytes) -> bytes:
    """Drop the last line of a file's head, which may end within a character."""
    if len(head) < HEAD_BYTES:
        return head
    return head.rpartition(b"\n")[0] or head


def _rows(lines: Iterable[Line | InputError], columns: list[str], path: Path) -> Iterator[Row | InputError]:
    for line in lines:
        if isinstance(line, InputError):
            yield line
            continue
        number, raw = line
        cells = list(map(tidy, raw))
        if holds_data(cells, columns):
            try:
                yield row_of(cells, columns, path, number)
            except InputError as error:
                yield error


class _Cutter:
    """Cuts text into cells. The lines that a stray quote has swallowed are read again."""

    def __init__(self, text: io.TextIOWrapper, separator: str, path: Path) -> None:
        self._text, self._separator, self._path = text, separator, path
        self._longest = limit("max_record_bytes")
        #: The number of the last line given out.
        self._number = 0
        #: Lines to give out again, the next one last.
        self._put_back: list[str] = []

    def rows_below(self, header_line: int) -> Iterator[Line | InputError]:
        for _ in range(header_line - 1):
            self._next_line()
        return islice(self._all_rows(), 1, None)

    def _all_rows(self) -> Iterator[Line | InputError]:
        while line := self._next_line():
            number = self._number
            cells = self._cells(line, number)
            yield cells if isinstance(cells, InputError) else (number, cells)

    def _next_line(self) -> str:
        """Return a line, or nothing at the end. One past the limit is cut short, still past it."""
        self._number += 1
        if self._put_back:
            return self._put_back.pop()
        line = rest = self._text.readline(self._longest + 1)
        while len(rest) > self._longest and not rest.endswith("\n"):
            rest = self._text.readline(self._longest + 1)
        return line

    def _cells(self, line: str, number: int) -> list[str] | InputError:
        if len(line) > self._longest:
            try:
                enforce("max_record_bytes", len(line), self._where(number))
            except InputError as error:
                return error
        try:
            cells = self._quoted_cells(line) if '"' in line else line.rstrip("\n").split(self._separator)
        except csv.Error as error:
            return InputError(f"{self._where(number)}: {quoting_fault(error)}")
        if _BAD_BYTES in "".join(cells):
            return undecodable(self._where(number), self._text.encoding)
        return cells

    def _where(self, number: int) -> str:
        return f"{self._path}, line {number}"

    def _quoted_cells(self, line: str) -> list[str]:
        is_tabbed = self._separator == "\t"
        taken: list[str] = []
        with suppress(csv.Error):
            cells = next(csv_reader(self._lines_from(line, taken), self._separator))
            if not (is_tabbed and swallows_rows(cells)):
                return cells
        # The quotes are not sound, so the line must stand alone.
        self._put_back += reversed(taken)
        self._number -= len(taken)
        if is_tabbed:
            return tabbed_cells(line)
        return next(csv_reader([unpadded(line, self._separator)], self._separator))

    def _lines_from(self, first: str, taken: list[str]) -> Iterator[str]:
        """Yield the lines that one row may run over, and note in `taken` those after the first."""
        yield first
        length = len(first)
        while length <= self._longest:
            taken.append(self._next_line())
            length += len(taken[-1])
            if not taken[-1] or length > self._longest:
                return
            yield taken[-1]
