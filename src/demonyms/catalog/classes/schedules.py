"""The tables of notations: the vocabulary's, with a library's own over them."""

import re
from functools import cached_property
from pathlib import Path

from demonyms.catalog.classes.number import Mark
from demonyms.errors import InputError, NotFoundError
from demonyms.index.reader import DECLINED, FORM
from demonyms.model import ATTESTED, PLACE_NOTATIONS, Concept
from demonyms.storage.tables import Row, read_table
from demonyms.text import search_key
from demonyms.vocabulary import Vocabulary

_UDC = r"\d[\d.+/]*"
#: Each table's title, and the shape of its notations.
TABLES = {
    "ddc-t5": ("Dewey Table 5", r"[1-9]\d*"),
    "ddc-t2": ("Dewey Table 2", r"[1-9]\d*"),
    "udc-1f": ("UDC Table 1f", rf"\(={_UDC}\)"),
    "udc-1e": ("UDC Table 1e", rf"\({_UDC}\)"),
    "bliss-3a": ("Bliss Schedule 3A", r"[B-Y][A-Z0-9]*"),
    "bliss-2": ("Bliss Schedule 2", r"[A-Z][A-Z0-9]*"),
}


class Schedules:
    def __init__(self, vocabulary: Vocabulary, files: list[Path]) -> None:
        self.vocabulary = vocabulary
        #: By table, and by concept identifier or else by name.
        self._own: dict[tuple[str, str], Mark] = {}
        for file in files:
            for row in read_table(file, ["scheme", "name", "notation"]):
                mark = self._read(row)
                self._own[mark.table, mark.concept.id if mark.concept else f"/{search_key(mark.name)}"] = mark

    def _read(self, row: Row) -> Mark:
        table = row.choice("scheme", tuple(TABLES))
        if not table or not row["name"]:
            raise InputError(f"{row.where}: a row needs a scheme, a name and a notation")
        notation = tidy(table, row["notation"])
        if not re.fullmatch(TABLES[table][1], notation, re.ASCII):
            raise InputError(f"{row.where}: {row['notation']!r} is not a notation of {TABLES[table][0]}")
        concepts = self._readings(row["name"], table)
        if len(concepts) > 1:
            # Of namesakes, the row means the one to which we give the same notation, if any.
            same = [c for c in concepts if (table, notation) in {n[:2] for n in c.notations}]
            concepts = same[:1] or self._contenders(concepts, (table,))
        if len(concepts) > 1:
            raise InputError(f"{row.where}: {_choose_among(row['name'], concepts)}")
        return Mark(table, notation, row["name"], concepts[0] if concepts else None, ATTESTED, row.path.name)

    def of(self, concept: Concept, table: str) -> Mark | None:
        if own := self._own.get((table, concept.id)):
            return own
        name = concept.place.label if concept.place and table in PLACE_NOTATIONS else concept.label
        found = (n for n in concept.notations if n.scheme == table)
        return next((Mark(table, n.notation, name, concept, n.status, n.source) for n in found), None)

    def find(self, name: str, *tables: str, group: bool = False) -> Mark:
        """Return the entry for a group or place from the first of `tables` that has one. Never guess."""
        for table in tables:
            if own := self._own.get((table, f"/{search_key(name)}")):
                return own
        concepts = self._contenders(self._readings(name, "" if group else tables[0]), tables)
        marks = [next(filter(None, (self.of(c, table) for table in tables)), None) for c in concepts]
        if len({mark and mark.notation for mark in marks}) > 1:
            raise InputError(_choose_among(name, concepts))
        if marks and marks[0]:
            return marks[0]
        if not concepts and name.lower().startswith("the "):
            return self.find(name[4:].lstrip(), *tables, group=group)
        titles = " or ".join(TABLES[table][0] for table in tables)
        supply = (
            f"give --tables a CSV file with the columns scheme,name,notation and the row {tables[0]},{name},…"
        )
        if concepts:
            raise NotFoundError(f"no notation of {titles} is known for {_title(concepts[0])}; {supply}")
        near = ", ".join(self.vocabulary.suggest(name))
        raise NotFoundError(
            f"nothing is called {name!r}{f' (did you mean {near}?)' * bool(near)}; or {supply}"
        )

    def _readings(self, name: str, table: str) -> list[Concept]:
        """Return what a name may mean: a name for a place and a demonym for a group, English first."""
        wants_place = table in PLACE_NOTATIONS
        concepts = [c for c in self.vocabulary.lookup(name, peoples=True) if c.place or not wants_place]
        terms = self.vocabulary.index.terms(search_key(name))

        def tier(concept: Concept) -> tuple[bool, bool]:
            fits = (
                (t.lang != "en", (t.kind in (FORM, DECLINED)) == wants_place)
                for t in terms
                if t.concept == concept.id
            )
            return min(fits, default=(False, False))

        best = min(map(tier, concepts), default=None)
        return [concept for concept in concepts if tier(concept) == best]

    def _contenders(self, concepts: list[Concept], tables: tuple[str, ...]) -> list[Concept]:
        """Drop the namesakes that nobody would mean: those with no notation, unless they are countries."""
        countries = [c for c in concepts if c.place and c.place.type == "country"]
        for table in tables:
            if marked := [concept for concept in concepts if self.of(concept, table)]:
                # A country's people outweighs a wider region's (Americans), but not a state's (Georgians).
                wider = [a for country in countries for a in self.vocabulary.ancestors(country)]
                return [c for c in concepts if (c in marked or c in countries) and c not in wider]
        return countries or concepts[:1]

    def marks(self, table: str, notation: str) -> tuple[Mark, ...]:
        """Return the entries that have a notation."""
        own = [mark for mark in self._own.values() if mark[:2] == (table, notation)]
        concepts = [self.vocabulary[i] for i in self.vocabulary.index.coded(f"{table}:{notation}")]
        concepts.sort(key=lambda concept: -concept.prominence)
        ours = (self.of(concept, table) for concept in concepts if (table, concept.id) not in self._own)
        return (*own, *filter(None, ours))

    def provisions(self, kind: str) -> list[Row]:
        """Return the rows of `editorial/provisions.tsv` of one kind: a scheme's special cases."""
        return [row for row in self._provisions if row["kind"] == kind]

    @cached_property
    def _provisions(self) -> list[Row]:
        return self.vocabulary.index.rows("provisions")

    def unknown(self, notation: str, table: str) -> NotFoundError:
        return NotFoundError(
            f"{notation} is not among the known notations of {TABLES[table][0]}; give --tables a CSV file "
            f"with the columns scheme,name,notation and the scheme {table}"
        )


def tidy(table: str, notation: str) -> str:
    """Accept a notation as schedules print it: T5—94541, =162.1, 436, or WSC MU."""
    text = "".join(notation.upper().split()).lstrip("'")
    if table.startswith("ddc"):
        return re.sub(r"^(T[25])?[-–—]*", "", text)
    if table.startswith("udc"):
        return f"({'=' * (table == 'udc-1f')}{text.strip('(=)')})"
    return text


def _title(concept: Concept) -> str:
    return f"{concept.label} ({concept.place.label})" if concept.place else concept.label


def _choose_among(name: str, concepts: list[Concept]) -> str:
    choices = " or ".join(
        f"{concept.place.label if concept.place else concept.label} ({concept.id})" for concept in concepts
    )
    return f"{name!r} is ambiguous: name {choices}, or give that identifier"
