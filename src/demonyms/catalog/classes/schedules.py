"""The tables of notations: the vocabulary's, with a library's own over them."""

import re
from functools import cached_property
from pathlib import Path

from demonyms.arguments import ConceptOrName
from demonyms.catalog.classes.number import Mark, group_name, place_name
from demonyms.catalog.places import is_of_type
from demonyms.errors import InputError, NotFoundError
from demonyms.index.reader import DECLINED, DECLINED_NAME, FORM, NAME, Term
from demonyms.model import ATTESTED, PLACE_NOTATIONS, Concept
from demonyms.storage.tables import Row, read_table
from demonyms.text import search_key
from demonyms.vocabulary import Vocabulary

_UDC = r"\d[\d.+/]*"
#: Each table's title, and the shape of its notations.
TABLES = {
    "ddc-t5": ("Dewey Table 5", r"0?[1-9]\d*"),
    "ddc-t2": ("Dewey Table 2", r"[1-9]\d*"),
    "udc-1f": ("UDC Table 1f", rf"\(={_UDC}\)"),
    "udc-1e": ("UDC Table 1e", rf"\({_UDC}\)"),
    "bliss-3a": ("Bliss Schedule 3A", r"[B-Y][A-Z0-9]*"),
    "bliss-2": ("Bliss Schedule 2", r"[A-Z][A-Z0-9]*"),
}
_HOW_TO_SUPPLY = "give --tables a CSV file with the columns scheme,name,notation"
_FORMS, _NAMES = (FORM, DECLINED), (NAME, DECLINED_NAME)


class Schedules:
    def __init__(self, vocabulary: Vocabulary, files: list[Path]) -> None:
        self.vocabulary = vocabulary
        #: By table, and by concept identifier or else by name.
        self._own: dict[tuple[str, str], Mark] = {}
        for file in files:
            for row in read_table(file, ["scheme", "name", "notation"]):
                mark = self._read(row)
                self._own[mark.table, mark.concept.id if mark.concept else _caption_key(mark.name)] = mark

    def _read(self, row: Row) -> Mark:
        table = row.choice("scheme", tuple(TABLES))
        if not table or not row["name"]:
            raise InputError(f"{row.where}: a row needs a scheme, a name and a notation")
        notation = tidy(table, row["notation"])
        if not re.fullmatch(TABLES[table][1], notation, re.ASCII):
            raise InputError(f"{row.where}: {row['notation']!r} is not a notation of {TABLES[table][0]}")
        return Mark(table, notation, row["name"], self._meant(row, table, notation), ATTESTED, row.path.name)

    def _meant(self, row: Row, table: str, notation: str) -> Concept | None:
        concepts = self._readings(row["name"], table)
        if len(concepts) > 1:
            # Of namesakes, the row means the one to which we give the same notation, if any.
            same = [concept for concept in concepts if _has_notation(concept, table, notation)]
            concepts = same[:1] or self._contenders(concepts, (table,))
        if len(concepts) > 1:
            raise InputError(f"{row.where}: {_choose_among(row['name'], concepts)}")
        return concepts[0] if concepts else None

    def concepts(self, name: ConceptOrName) -> list[Concept]:
        """Return a concept as it is, or all that `lookup` finds for a name."""
        return [name] if isinstance(name, Concept) else self.vocabulary.lookup(name)

    def of(self, concept: Concept, table: str) -> Mark | None:
        if own := self._own.get((table, concept.id)):
            return own
        name = place_name(concept) if table in PLACE_NOTATIONS else concept.label
        for scheme, notation, status, source in concept.notations:
            if scheme == table:
                return Mark(table, notation, name, concept, status, source)
        return None

    def find(self, name: ConceptOrName, *tables: str, group: bool = False) -> Mark:
        """Return the entry for a group or place from the first of `tables` that has one. Never guess."""
        if isinstance(name, Concept):
            return self._agreed(group_name(name) if group else place_name(name), [name], tables)
        for table in tables:
            if own := self._own.get((table, _caption_key(name))):
                return own
        if concepts := self._contenders(self._readings(name, "" if group else tables[0]), tables):
            return self._agreed(name, concepts, tables)
        article, _, rest = name.partition(" ")
        if rest and article.lower() == "the":
            return self.find(rest.lstrip(), *tables, group=group)
        message = f"nothing is called {name!r}"
        if near := self.vocabulary.suggest(name):
            message += f" (did you mean {', '.join(near)}?)"
        raise NotFoundError(f"{message}; or {_row_to_supply(tables[0], name)}")

    def _agreed(self, name: str, concepts: list[Concept], tables: tuple[str, ...]) -> Mark:
        """Return the entry of the concepts that a name may mean, if they all have the same notation."""
        marks = [self._first(concept, tables) for concept in concepts]
        if len({mark.notation if mark else None for mark in marks}) > 1:
            raise InputError(_choose_among(name, concepts))
        if marks[0] is None:
            titles = " or ".join(TABLES[table][0] for table in tables)
            supply = _row_to_supply(tables[0], name)
            title = place_name(concepts[0]) if tables[0] in PLACE_NOTATIONS else _title(concepts[0])
            raise NotFoundError(f"no notation of {titles} is known for {title}; {supply}")
        return marks[0]

    def _first(self, concept: Concept, tables: tuple[str, ...]) -> Mark | None:
        return next(filter(None, (self.of(concept, table) for table in tables)), None)

    def _readings(self, name: str, table: str) -> list[Concept]:
        """Return what a name may mean: a name for a place and a demonym for a group, English first."""
        wants_place = table in PLACE_NOTATIONS
        concepts = self.vocabulary.lookup(name, peoples=True)
        if wants_place:
            concepts = [concept for concept in concepts if concept.place]
        terms = self.vocabulary.index.terms(search_key(name))
        tiers = {concept.id: _tier(concept, terms, wants_place) for concept in concepts}
        best = min(tiers.values(), default=None)
        return [concept for concept in concepts if tiers[concept.id] == best]

    def _contenders(self, concepts: list[Concept], tables: tuple[str, ...]) -> list[Concept]:
        """Drop the namesakes that nobody would mean: those with no notation, unless they are countries."""
        countries = [concept for concept in concepts if is_of_type(concept, "country")]
        for table in tables:
            if marked := [concept for concept in concepts if self.of(concept, table)]:
                # A country's people outweighs a wider region's (Americans), but not a state's (Georgians).
                kept = {*marked, *countries}.difference(*map(self.vocabulary.ancestors, countries))
                return [concept for concept in concepts if concept in kept]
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
            f"{notation} is not among the known notations of {TABLES[table][0]}; "
            f"{_HOW_TO_SUPPLY} and the scheme {table}"
        )


def tidy(table: str, notation: str) -> str:
    """Accept a notation as schedules print it: T5—94541, =162.1, 436, or WSC MU."""
    text = "".join(notation.upper().split()).lstrip("'")
    if table.startswith("ddc"):
        return re.sub(r"^(T[25])?[-–—]*", "", text)
    if table == "udc-1f":
        return f"(={text.strip('(=)')})"
    if table == "udc-1e":
        return f"({text.strip('(=)')})"
    return text


def _caption_key(name: str) -> str:
    """Key a library's own caption, so that it cannot be taken for a concept's identifier."""
    return f"/{search_key(name)}"


def _has_notation(concept: Concept, table: str, notation: str) -> bool:
    return any((each.scheme, each.notation) == (table, notation) for each in concept.notations)


def _tier(concept: Concept, terms: list[Term], wants_place: bool) -> tuple[bool, bool]:
    """Rank a concept by the best of these terms that leads to it. The lowest is the best."""
    wanted = _NAMES if wants_place else _FORMS
    own = [term for term in terms if term.concept == concept.id and term.kind in _FORMS + _NAMES]
    return min(((term.lang != "en", term.kind not in wanted) for term in own), default=(False, False))


def _row_to_supply(table: str, name: str) -> str:
    return f"{_HOW_TO_SUPPLY} and the row {table},{name},…"


def _title(concept: Concept) -> str:
    return f"{concept.label} ({concept.place.label})" if concept.place else concept.label


def _choose_among(name: str, concepts: list[Concept]) -> str:
    choices = " or ".join(f"{place_name(concept)} ({concept.id})" for concept in concepts)
    return f"{name!r} is ambiguous: name {choices}, or give that identifier"
