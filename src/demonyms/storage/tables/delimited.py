"""Cutting text into rows and cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from demonyms.errors import InputError

if TYPE_CHECKING:
    from _csv import Reader

SEPARATORS = "\t,;|"
#: A row's line number and cells.
Line = tuple[int, list[str]]
_QUOTED = re.compile(r'\s*"((?:[^"]|"")*)"\s*')


def lines_of(text: str, separator: str, path: Path) -> Iterator[Line]:
    if separator != "\t":
        return _quoted_lines(unpadded(text, separator), separator, path)
    if '"' in text and (lines := _spreadsheet_lines(text, path)) is not None:
        return iter(lines)
    return _tabbed_lines(text)


def _spreadsheet_lines(text: str, path: Path) -> list[Line] | None:
    """Spreadsheets quote tab-separated cells too, but in most such files a quote is only a character."""
    try:
        lines = list(_quoted_lines(text, "\t", path))
    except InputError:
        return None
    return None if any(swallows_rows(cells) for _, cells in lines) else lines


def swallows_rows(cells: list[str]) -> bool:
    """Whether a stray quote has made one cell of several tab-separated rows."""
    return any("\t" in cell and "\n" in cell for cell in cells)


def unpadded(text: str, separator: str) -> str:
    """Padding after a closing quote is not CSV, but people who align columns write it."""
    return re.sub(rf'((?:^|(?<=[{re.escape(separator)}\r\n])) *"(?:[^"]|"")*+") *', r"\1", text)


def _tabbed_lines(text: str) -> Iterator[Line]:
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        yield number, tabbed_cells(line)


def tabbed_cells(line: str) -> list[str]:
    """Cut one line at its tabs. A quote is only a character, unless the whole cell is quoted."""
    return [_unquoted(cell) for cell in line.split("\t")]


def _unquoted(text: str) -> str:
    quoted = _QUOTED.fullmatch(text) if '"' in text else None
    return quoted[1].replace('""', '"') if quoted else text


def csv_reader(lines: Iterable[str], separator: str) -> "Reader":
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)


def quoting_fault(error: csv.Error) -> str:
    cause = "a quote is not closed where its cell ends"
    return f"a cell is too long, or {cause}" if "limit" in str(error) else cause


def _quoted_lines(text: str, separator: str, path: Path) -> Iterator[Line]:
    reader = csv_reader(io.StringIO(text, newline=""), separator)
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, line {number}: {quoting_fault(error)}") from error
