"""Cutting text into rows and cells."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from demonyms.errors import InputError

SEPARATORS = "\t,;|"
#: A row's line number and cells.
Line = tuple[int, list[str]]
_QUOTED = re.compile(r'\s*"((?:[^"]|"")*)"\s*')


def lines_of(text: str, separator: str, path: Path) -> Iterator[Line]:
    if separator != "\t":
        # Padding after a closing quote is not CSV, but people who align columns write it.
        unpadded = re.sub(rf'((?:^|(?<=[{re.escape(separator)}\r\n])) *"(?:[^"]|"")*+") *', r"\1", text)
        return _quoted_lines(unpadded, separator, path)
    if '"' in text and (lines := _spreadsheet_lines(text, path)) is not None:
        return iter(lines)
    return _tabbed_lines(text)


def _spreadsheet_lines(text: str, path: Path) -> list[Line] | None:
    """Spreadsheets quote tab-separated cells too, but in most such files a quote is only a character."""
    try:
        lines = list(_quoted_lines(text, "\t", path))
    except InputError:
        return None
    for _, cells in lines:
        # A stray quote has swallowed whole rows.
        if any("\t" in cell and "\n" in cell for cell in cells):
            return None
    return lines


def _tabbed_lines(text: str) -> Iterator[Line]:
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        yield number, [_unquoted(cell) for cell in line.split("\t")]


def _unquoted(text: str) -> str:
    quoted = _QUOTED.fullmatch(text) if '"' in text else None
    return quoted[1].replace('""', '"') if quoted else text


def _quoted_lines(text: str, separator: str, path: Path) -> Iterator[Line]:
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True
    )
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        cause = "a quote is not closed where its cell ends"
        if "limit" in str(error):
            cause = f"a cell is too long, or {cause}"
        raise InputError(f"{path}, line {number}: {cause}") from error
