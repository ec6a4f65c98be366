"""Copying into the index the tables that readers consult beside the concepts."""

import json
import os
import sqlite3
from typing import NamedTuple

from demonyms.errors import InputError
from demonyms.model import MODEL
from demonyms.storage.files import bundled
from demonyms.storage.folder import Layers
from demonyms.storage.tables import Row

_SCHEMA = """
CREATE TABLE reference (name TEXT PRIMARY KEY, body TEXT, fault TEXT);
CREATE TABLE listed (list, word, value, PRIMARY KEY (list, word)) WITHOUT ROWID;
"""


class ReferenceTable(NamedTuple):
    """Harvested rows and then editorial ones, which `Index.rows` gives as one table."""

    harvested: str = ""
    editorial: str = ""
    required: tuple[str, ...] = ()
    #: Whether the last source that has the table replaces the others.
    exclusive: bool = False
    #: Whether its rows add to results, so that a vocabulary without model-labelled words leaves ours out.
    adds: bool = False


TABLES = {
    # Recognition
    "cues": ReferenceTable("cues", "expansion/cues", ("word", "role")),
    "language-habits": ReferenceTable("", "expansion/languages", ("lang",)),
    "landmarks": ReferenceTable("", "expansion/landmarks", ("name", "place"), adds=True),
    "namesakes": ReferenceTable("", "expansion/namesakes", ("place",)),
    "weights": ReferenceTable("", "expansion/weights", ("evidence", "weight")),
    "phrases": ReferenceTable("phrases", "expansion/phrases", ("lang", "phrase")),
    "senses": ReferenceTable("", "expansion/senses", ("lang", "word", "sense")),
    # Cataloguing
    "associations": ReferenceTable("", "associations", ("place", "region")),
    "languages": ReferenceTable("languages"),
    "place-headings": ReferenceTable("place-headings", "place-headings", ("place", "heading")),
    "provisions": ReferenceTable("", "provisions", ("kind", "notation")),
    "qualifiers": ReferenceTable("qualifiers"),
    "reserved-qualifiers": ReferenceTable("", "qualifiers", ("place",)),
    "topics": ReferenceTable("topics"),
    "headings": ReferenceTable("headings"),
    "persons": ReferenceTable("persons", "cataloguing/persons", ("noun",)),
    "designations": ReferenceTable("", "cataloguing/designations", ("country", "designation")),
    "nations": ReferenceTable("", "cataloguing/nations", ("citizens", "nation")),
    "everyday-topics": ReferenceTable("", "cataloguing/everyday-topics", ("word", "topic")),
    "everyday-groups": ReferenceTable("", "cataloguing/everyday-groups", ("word", "place")),
    # Linked data
    "citation": ReferenceTable("", "citation", ("field",)),
    # Maps
    "outlines": ReferenceTable("outlines", "", ("place", "ring"), exclusive=True),
}
#: Long tables of a word and a list of values, of which `Index.listed` gives one row.
WORD_LISTS = ("common-words", "lower-case-words", "personal-names", "established", "topic-usage")


def fill(connection: sqlite3.Connection, layers: Layers, model_labelled: bool = True) -> None:
    connection.executescript(_SCHEMA)
    with connection:
        for name, table in TABLES.items():
            # A faulty table stops only the feature that reads it.
            try:
                rows = _rows(layers, table)
                if table.adds and not model_labelled:
                    rows = [row for row in rows if row["source"] != MODEL]
                body, fault = _encode(rows), ""
            except InputError as error:
                body, fault = "", str(error)
            connection.execute("INSERT INTO reference VALUES (?, ?, ?)", (name, body, fault))
        for name in WORD_LISTS:
            words = ((name, word, "|".join(values)) for word, values in _word_list(layers, name).items())
            connection.executemany("INSERT INTO listed VALUES (?, ?, ?)", words)


def _rows(layers: Layers, table: ReferenceTable) -> list[Row]:
    sources = list(layers.harvested(table.harvested, table.required)) if table.harvested else []
    rows = [row for _, found in (sources[-1:] if table.exclusive else sources) for row in found]
    return rows + (layers.editorial(table.editorial, table.required) if table.editorial else [])


def _encode(rows: list[Row]) -> str:
    files: dict[str, list[tuple[int, Row]]] = {}
    home = f"{bundled('vocab').parent}{os.sep}"
    for row in rows:
        # The index that ships in a wheel must not name the folder in which it was built.
        files.setdefault(str(row.path).removeprefix(home), []).append((row.line, row))
    return json.dumps(files, separators=(",", ":"))


def _word_list(layers: Layers, name: str) -> dict[str, list[str]]:
    values: dict[str, list[str]] = {}
    for _, rows in reversed(list(layers.harvested(name))):
        for row in rows:
            word, *cells = row.values()
            values.setdefault(word, []).extend(cells)
    return values
