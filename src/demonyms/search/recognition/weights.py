"""What each kind of evidence counts for."""

import math
from collections.abc import Collection
from typing import Any, NamedTuple

from demonyms.errors import InputError
from demonyms.index.reader import Index
from demonyms.storage.tables import Row


class Reason(NamedTuple):
    """A row of `weights.tsv`."""

    name: str
    weight: float
    #: In plain words.
    says: str

    def as_json(self) -> dict[str, Any]:
        return self._asdict()


def read_weights(index: Index, names: Collection[str]) -> dict[str, Reason]:
    """Return the evidence of these names. A later row replaces the weight, and may leave the words out."""
    weights = {name: Reason(name, 0.0, "") for name in names}
    for row in index.rows("weights"):
        name = row.choice("evidence", sorted(names))
        weights[name] = Reason(name, number(row, "weight"), row["says"] or weights[name].says)
    return weights


def number(row: Row, column: str) -> float:
    """Return a cell's number, or 0 if it is empty. A spreadsheet may have written a decimal comma."""
    try:
        value = float(row[column].replace(",", ".").replace("−", "-").lstrip("'") or 0)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{row.where}: {column} is {row[column]!r}, which is no number")
    return value
