"""A built vocabulary in SQLite, so that a command can answer without building or parsing anything."""

import json
import sqlite3
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from demonyms.errors import InputError, NotFoundError
from demonyms.model import DEFAULT_BASE_URI, Concept, Form, Link, Name, Notation, Place, Source
from demonyms.places.containment import reachable
from demonyms.storage.tables import Row

#: What a term is to its concept. `declined` and `declined-name` are matched and never shown.
FORM, NAME, DECLINED, DECLINED_NAME = "form", "name", "declined", "declined-name"
#: These too are matched and never shown: another or older spelling (Hayti), a short form (DDR),
#: a word in ALA-LC romanisation (Zhongguo), and a part that never stands alone (polsko-, the 中 of 中日).
VARIANT, ABBREVIATION, ROMANISED, BOUND = "variant", "abbreviation", "romanised", "bound"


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
_PLAIN_TERMS = f"terms WHERE kind IN {FORM, NAME, DECLINED, DECLINED_NAME}"


class Index:
    """Read access. One instance may serve many threads."""

    def __init__(self, connection: sqlite3.Connection, base_uri: str, path: Path | None = None) -> None:
        self._connection = connection
        self._lock = threading.Lock()
        self._loaded: dict[str, Concept] = {}
        self._above: dict[str, frozenset[str]] = {}
        self.base_uri = base_uri
        #: The cache file, unless the index lives in memory alone.
        self.path = path

    def _rows(self, sql: str, *parameters: object) -> list[Any]:
        with self._lock:
            return self._connection.execute(sql, parameters).fetchall()

    def __getitem__(self, identifier: str) -> Concept:
        concept = self.get(identifier)
        if concept is None:
            raise NotFoundError(f"no concept has the identifier {identifier!r}")
        return concept

    def get(self, identifier: str) -> Concept | None:
        """Return the concept, perhaps deprecated, for an identifier, its URI or its place's URI."""
        if concept := self._loaded.get(identifier):
            return concept
        if not identifier.isascii():
            identifier = identifier.encode(errors="replace").decode()
        if "/" in identifier:
            folder, _, identifier = identifier.rpartition("/")
            if folder not in [b + f for b in (self.base_uri, DEFAULT_BASE_URI) for f in ("concept", "place")]:
                return None
        for (body,) in self._rows("SELECT body FROM concepts WHERE id = ?", identifier):
            concept = self._loaded[identifier] = _decode(body, self.base_uri)
        return concept

    def concepts(self) -> Iterator[Concept]:
        """Yield every concept, the deprecated ones too, by identifier."""
        rows = self._rows("SELECT body FROM concepts ORDER BY id")
        return (_decode(body, self.base_uri) for (body,) in rows)

    def count(self) -> int:
        """Return how many concepts are not deprecated."""
        return int(self._rows("SELECT count(*) FROM concepts WHERE NOT deprecated")[0][0])

    def by_key(self, key: str) -> Concept | None:
        found = self.coded(key)
        return self[found[0]] if len(found) == 1 else None

    def ancestors(self, concept: Concept) -> list[Concept]:
        return [self[found] for found in reachable(concept.id, lambda each: self[each].broader)]

    def ancestor_ids(self, identifier: str) -> frozenset[str]:
        """Return the identifiers of a concept's ancestors, which are remembered."""
        if identifier not in self._above:
            self._above[identifier] = frozenset(found.id for found in self.ancestors(self[identifier]))
        return self._above[identifier]

    def descendants(self, concept: Concept) -> list[Concept]:
        return [self[found] for found in reachable(concept.id, lambda each: self[each].narrower)]

    def rows(self, table: str) -> list[Row]:
        """Return one of the tables that `reference.TABLES` names."""
        ((body, fault),) = self._rows("SELECT body, fault FROM reference WHERE name = ?", table)
        if fault:
            raise InputError(fault)
        rows = []
        for name, lines in json.loads(body).items():
            path = Path(name)
            for line, cells in lines:
                row = Row(cells)
                row.path, row.line = path, line
                rows.append(row)
        return rows

    def listed(self, word_list: str, word: str) -> list[str]:
        """Return the values that one of `reference.WORD_LISTS` gives a word."""
        word = word.encode(errors="replace").decode()
        rows = self._rows("SELECT value FROM listed WHERE list = ? AND word = ?", word_list, word)
        return str(rows[0][0]).split("|") if rows else []

    def terms(self, key: str) -> list[Term]:
        """Return the terms whose `search_key` this is."""
        return list(map(Term._make, self._rows(f"SELECT {_TERM_COLUMNS} FROM terms WHERE key = ?", key)))

    def terms_from(self, prefix: str = "") -> list[tuple[str, Term]]:
        """Return the keys that start with `prefix`, in order, each with a form or name, perhaps declined."""
        sql = f"SELECT key, {_TERM_COLUMNS} FROM {_PLAIN_TERMS} AND key >= ? AND key < ? ORDER BY key, rowid"
        return [(row[0], Term._make(row[1:])) for row in self._rows(sql, prefix, prefix + "\U0010ffff")]

    def next_key(self, key: str) -> str:
        """Return this key if a term has it, or else the next one in order, if any."""
        rows = self._rows("SELECT key FROM terms WHERE key >= ? ORDER BY key LIMIT 1", key)
        return str(rows[0][0]) if rows else ""

    def all_keys(self) -> list[str]:
        """Return every term's key, in order."""
        return [key for (key,) in self._rows("SELECT DISTINCT key FROM terms ORDER BY key")]

    def terms_in(self, lang: str, *, compound: bool = False) -> list[Term]:
        """Return a language's forms and names, declined too; if `compound`, those with a space or hyphen."""
        sql = f"SELECT {_TERM_COLUMNS} FROM {_PLAIN_TERMS} AND (lang = ? OR lang GLOB ?) AND text GLOB ?"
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
    fields["forms"] = tuple(
        Form._make((*rest, tuple(sources), tuple(seen_in), tuple(families)))
        for *rest, sources, seen_in, families in fields["forms"]
    )
    fields["links"] = tuple(map(Link._make, fields["links"]))
    fields["notations"] = tuple(map(Notation._make, fields["notations"]))
    fields.update({name: tuple(each) for name, each in fields.items() if isinstance(each, list)})
    return Concept(**fields)
