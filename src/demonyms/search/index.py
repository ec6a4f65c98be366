"""A built vocabulary in SQLite, so that a command can answer without building or parsing anything."""

import json
import sqlite3
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from demonyms.model import Concept, Form, Link, Name, Notation, Place, Source

#: What a term is to its concept. `declined` and `declined-name` are matched and never shown.
FORM, NAME, DECLINED, DECLINED_NAME = "form", "name", "declined", "declined-name"


class Term(NamedTuple):
    """A text that leads to a concept."""

    text: str
    lang: str
    kind: str
    #: The concept's identifier.
    concept: str
    #: These three are the form's, or those of the form that was declined; a name has only a status.
    pos: str
    usage: str
    status: str


_TERM_COLUMNS = ", ".join(Term._fields)


class Index:
    """Read access. One instance may serve many threads."""

    def __init__(self, connection: sqlite3.Connection, path: Path | None = None) -> None:
        self._connection = connection
        self._lock = threading.Lock()
        #: The cache file, unless the index lives in memory alone.
        self.path = path

    def _rows(self, sql: str, *parameters: object) -> list[Any]:
        with self._lock:
            return self._connection.execute(sql, parameters).fetchall()

    def concept(self, identifier: str, base_uri: str) -> Concept | None:
        rows = self._rows("SELECT body FROM concepts WHERE id = ?", identifier)
        return _decode(rows[0][0], base_uri) if rows else None

    def concepts(self, base_uri: str) -> Iterator[Concept]:
        return (_decode(body, base_uri) for (body,) in self._rows("SELECT body FROM concepts ORDER BY id"))

    def terms(self, key: str) -> list[Term]:
        """Return the terms whose `search_key` this is."""
        return list(map(Term._make, self._rows(f"SELECT {_TERM_COLUMNS} FROM terms WHERE key = ?", key)))

    def terms_from(self, prefix: str = "") -> list[tuple[str, Term]]:
        """Return the keys that start with `prefix`, in order, each with a term."""
        sql = f"SELECT key, {_TERM_COLUMNS} FROM terms WHERE key >= ? AND key < ? ORDER BY key, rowid"
        return [(row[0], Term._make(row[1:])) for row in self._rows(sql, prefix, prefix + "\U0010ffff")]

    def next_key(self, key: str) -> str:
        """Return this key if a term has it, or else the next one in order, if any."""
        rows = self._rows("SELECT key FROM terms WHERE key >= ? ORDER BY key LIMIT 1", key)
        return str(rows[0][0]) if rows else ""

    def terms_in(self, lang: str, *, compound: bool = False) -> list[Term]:
        """Return the terms of a language and its varieties; with `compound`, those with a space or hyphen."""
        sql = f"SELECT {_TERM_COLUMNS} FROM terms WHERE (lang = ? OR lang GLOB ?) AND text GLOB ?"
        return list(map(Term._make, self._rows(sql, lang, f"{lang}-*", "*[ -]*" if compound else "*")))

    def keys_like(self, key: str, slack: int) -> list[str]:
        """Return the keys of forms and names that are about as long, and start or end alike."""
        sql = (
            "SELECT DISTINCT key FROM terms WHERE length(key) BETWEEN ? AND ? AND kind IN (?, ?) "
            "AND (substr(key, 1, 1) = ? OR substr(key, -3) = ?)"
        )
        rows = self._rows(sql, len(key) - slack, len(key) + slack, FORM, NAME, key[:1], key[-3:])
        return [found for (found,) in rows]

    def coded(self, code: str) -> list[str]:
        """Return the identifiers of the concepts that have this code, key or outside URI, in any case."""
        return [found for (found,) in self._rows("SELECT concept FROM codes WHERE code = ?", code.lower())]

    def topics(self, identifier: str) -> list[Link]:
        rows = self._rows("SELECT body FROM topics WHERE id = ?", identifier)
        return list(map(Link._make, json.loads(rows[0][0]))) if rows else []

    def languages(self) -> list[str]:
        return [
            lang for (lang,) in self._rows("SELECT DISTINCT lang FROM terms WHERE kind = ? ORDER BY 1", FORM)
        ]

    def sources(self) -> dict[str, Source]:
        return {row[0]: Source._make(row) for row in self._rows("SELECT * FROM sources ORDER BY name")}


def encode(concept: Concept) -> str:
    place = concept.place and [getattr(concept.place, name) for name in Place.__slots__]
    fields = [place if name == "place" else getattr(concept, name) for name in Concept.__slots__]
    return json.dumps(fields, ensure_ascii=False, separators=(",", ":"))


def _decode(body: str, base_uri: str) -> Concept:
    fields = dict(zip(Concept.__slots__, json.loads(body), strict=True))
    if fields["place"]:
        uri, name, label, kind, names, keys, *rest = fields["place"]
        fields["place"] = Place(
            base_uri + uri, name, label, kind, tuple(map(Name._make, names)), tuple(keys), *rest
        )
    fields["uri"] = base_uri + fields["uri"]
    fields["forms"] = tuple(Form._make((*form[:-1], tuple(form[-1]))) for form in fields["forms"])
    fields["links"] = tuple(map(Link._make, fields["links"]))
    fields["notations"] = tuple(map(Notation._make, fields["notations"]))
    for name in ("broader", "narrower", "related"):
        fields[name] = tuple(fields[name])
    return Concept(**fields)
