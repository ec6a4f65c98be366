"""The product's own rule tables, `vocab/rules/NAME.tsv`: the lists of words and names that code consults.

Each is sorted, and each row names its `source`. A user's folder does not change them.
"""

from functools import cache
from pathlib import Path

from demonyms.storage.files import bundled
from demonyms.storage.tables.tsv import Row, read_tsv


def rules_folder() -> Path:
    return bundled("vocab") / "rules"


@cache
def rule_rows(name: str) -> tuple[Row, ...]:
    """Return the rows of a table. Callers share them, and must not change them."""
    return tuple(read_tsv(rules_folder() / f"{name}.tsv", required=["source"]))


@cache
def rule_values(name: str, column: str, **where: str) -> frozenset[str]:
    """Return one column of the rows that have the given cells: `rule_values("slurs", "word", lang="en")`."""
    return frozenset(row[column] for row in _matching(name, [column], where))


@cache
def rule_mapping(name: str, key: str, value: str, **where: str) -> dict[str, str]:
    """Return one column by another, for the rows that have the given cells."""
    return {row[key]: row[value] for row in _matching(name, [key, value], where)}


def _matching(name: str, columns: list[str], where: dict[str, str]) -> list[Row]:
    rows = rule_rows(name)
    # A misspelt column would read as empty, and switch its rule off in silence.
    for column in [*columns, *where]:
        if rows and column not in rows[0]:
            raise KeyError(f"{rows[0].path} has no column {column}")
    return [row for row in rows if all(row[column] == wanted for column, wanted in where.items())]
