"""Our own tables: UTF-8, tabs, no quoting."""

import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path

from demonyms.errors import InputError
from demonyms.storage.files import read_bytes, replace_text


class Row(dict[str, str]):
    """One line of a table, by column name. A column that the table lacks reads as empty."""

    __slots__ = ("line", "path")
    path: Path
    line: int

    def __missing__(self, column: str) -> str:
        return ""

    @property
    def where(self) -> str:
        return f"{self.path}, line {self.line}"

    def items_of(self, column: str) -> list[str]:
        """Return the members of a cell that holds a list."""
        return [item.strip() for item in self[column].split("|") if item.strip()]

    def choice(self, column: str, allowed: Sequence[str]) -> str:
        """Return a cell that is empty or one of `allowed`."""
        value = self[column].lower()
        if value and value not in allowed:
            raise InputError(f"{self.where}: {column} is {self[column]!r}; use one of {', '.join(allowed)}")
        return value


def read_tsv(path: Path, required: Sequence[str] = ()) -> list[Row]:
    """Read a table that `write_tsv` wrote."""
    try:
        header, *lines = read_bytes(path, "max_table_bytes").decode("utf-8-sig").split("\n")
    except UnicodeDecodeError as error:
        raise InputError(f"{path} is not UTF-8 (byte {error.start})") from error
    columns = header.rstrip("\r").split("\t")
    if missing := [column for column in required if column not in columns]:
        raise InputError(f"{path} has no column {', '.join(missing)}")
    rows = []
    for number, line in enumerate(lines, 2):
        if line.strip():
            cells = line.rstrip("\r").split("\t")
            if len(cells) > len(columns):
                raise InputError(f"{path}, line {number}: {len(cells)} cells under {len(columns)} columns")
            row = Row(zip(columns, cells, strict=False))
            row.path, row.line = path, number
            rows.append(row)
    return rows


def cell(value: object) -> str:
    """Write a value on one line; a tuple or list becomes a list cell."""
    if value is None:
        return ""
    text = "|".join(value) if isinstance(value, tuple | list) else str(value)
    return unicodedata.normalize("NFC", " ".join(text.encode(errors="replace").decode().split()))


def tsv_text(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Return a table of distinct rows in sorted order, so that a change reads as a diff."""
    lines = sorted({"\t".join(map(cell, row)) for row in rows})
    return "".join(f"{line}\n" for line in ["\t".join(columns), *lines])


def write_tsv(path: Path, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    replace_text(path, tsv_text(columns, rows))


def inert(text: str) -> str:
    """Keep a spreadsheet from taking an exported cell for a formula, even behind an opening quote."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@", '"')) else text
