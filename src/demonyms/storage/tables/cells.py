"""Tidying the cells of a saved table, and making rows of them."""

import re
import unicodedata
from pathlib import Path

from demonyms.errors import InputError
from demonyms.storage.tables.tsv import Row

_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\ufeff\u200b\u2060\u00ad\x00-\x08\x0e-\x1f\x7f]")
#: A row of nothing else is decoration, as in a table pasted from Markdown.
_RULE = re.compile(r"[-=:]+|```\w*")
_ESCAPED_FORMULA = re.compile(r"""^'(?=[=+\-@"])""")


def tidy(text: str, line_break: str = " ") -> str:
    """Drop padding, invisible characters and the apostrophe that guards a formula."""
    is_tidy = text.isprintable() and "  " not in text and not text.startswith((" ", "'"))
    if is_tidy:
        return unicodedata.normalize("NFC", text.rstrip())
    lines = (" ".join(line.split()) for line in _INVISIBLE.sub("", text).splitlines())
    return unicodedata.normalize("NFC", _ESCAPED_FORMULA.sub("", line_break.join(filter(None, lines))))


def column_name(heading: str) -> str:
    """Write a heading as we name columns: " Feminine plural" is feminine_plural."""
    return re.sub(r"[\s_-]+", "_", tidy(heading).casefold()).strip("_")


def is_decoration(cells: list[str]) -> bool:
    """Whether tidied cells are a gap or a rule."""
    return all(map(_RULE.fullmatch, filter(None, cells)))


def is_comment(cells: list[str]) -> bool:
    first, *others = filter(None, cells)
    return first.startswith("# ") or (first.startswith("#") and not others)


def holds_data(cells: list[str], columns: list[str]) -> bool:
    """Whether tidied cells are more than a gap, a rule or the header again."""
    if is_decoration(cells):
        return False
    for text, column in zip(cells, columns, strict=False):
        if len(text) < len(column) or column_name(text) != column:
            return True
    return False


def check_width(cells: list[str], columns: list[str], path: Path, line: int) -> None:
    if any(cells[len(columns) :]):
        raise InputError(
            f"{path}, line {line}: {len(cells)} cells under {len(columns)} columns; "
            "a cell that holds the separator needs quotes"
        )


def row_of(cells: list[str], columns: list[str], path: Path, line: int, line_break: str = " ") -> Row:
    """Return a row with every named column."""
    check_width(cells, columns, path, line)
    row = Row(zip(columns, cells, strict=False))
    row.path, row.line = path, line
    if len(row) < len(columns) or "" in row:
        _fill_uneven(row, cells, columns, line_break)
    return row


def _fill_uneven(row: Row, cells: list[str], columns: list[str], line_break: str) -> None:
    """Allow for missing cells, and for columns with no name or one name. Lists in those are joined."""
    row.clear()
    row.update((column, "") for column in columns if column)
    for column, text in zip(columns, cells, strict=False):
        if not column or not text:
            continue
        if row[column] in ("", text):
            row[column] = text
        elif line_break == " ":
            raise InputError(f"{row.where}: two columns are called {column}, and they differ")
        else:
            row[column] += line_break + text
