"""How a vocabulary is cited. It comes from a table, so that a build gives the same bytes on any day."""

import re
from datetime import date
from typing import NamedTuple

from demonyms.errors import InputError
from demonyms.storage.tables import Row
from demonyms.text import is_absolute_uri
from demonyms.vocabulary import Vocabulary

#: A spreadsheet may add the hour to a date.
_DAY = re.compile(r"(\d{4}-\d\d-\d\d)(?:[ T]00:00(?::00)?)?")


class Citation(NamedTuple):
    """The fields of `editorial/citation.tsv`. One that no folder gives is empty."""

    version: str = ""
    date: str = ""
    publisher: str = ""
    publisher_uri: str = ""
    creator: str = ""
    creator_uri: str = ""
    credit: str = ""

    @property
    def reference(self) -> str:
        """One line for a bibliography."""
        year = self.date and f"({self.date[:4]})"
        parts = [f"{self.creator} {year}".strip(), "Demonyms", self.version and f"Version {self.version}"]
        if self.publisher != self.creator:
            parts.append(self.publisher)
        return " ".join(f"{part.removesuffix('.')}." for part in parts if part)


def citation_of(vocabulary: Vocabulary) -> Citation:
    """Return the bundled citation, with whatever fields a user's folder sets."""
    fields = {}
    for row in vocabulary.index.rows("citation"):
        name = row["field"].lower()
        if name not in Citation._fields:
            known = ", ".join(Citation._fields)
            raise InputError(f"{row.where}: no field is called {row['field']!r}; the fields are {known}")
        fields[name] = _checked(name, row)
    return Citation(**fields)


def _checked(name: str, row: Row) -> str:
    if "value" not in row:
        raise InputError(f"{row.where}: the table has no column called value")
    value = " ".join(row["value"].split())
    if value and name == "date":
        return _day(value, row)
    if value and name.endswith("_uri") and not is_absolute_uri(value):
        raise InputError(f"{row.where}: {value!r} is not a URI such as https://library.example/")
    return value


def _day(text: str, row: Row) -> str:
    found = _DAY.fullmatch(text)
    try:
        return date.fromisoformat(found[1] if found else "").isoformat()
    except ValueError:
        raise InputError(f"{row.where}: {text!r} is not a date written as YYYY-MM-DD") from None
