"""From a demonym to the persons whose authority records tie them to its place.

This only reads. Where someone was born or lived does not say what they call themselves, so no demonym is
ever put to a person: a result gives the place that the record names, and how.
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from pymarc import Field

from demonyms.arguments import ConceptOrName, OneOrMore, several
from demonyms.catalog.name_authorities import RELATIONS, RecordOrFile, authorities, named_places
from demonyms.catalog.places import PlaceHeadings
from demonyms.errors import InputError, NotFoundError
from demonyms.marc.parsed import Readable
from demonyms.model import Concept
from demonyms.text import bare_uri
from demonyms.vocabulary import Vocabulary

_ALL_SUBFIELDS = "".join(RELATIONS)
#: The first indicator of a family's name.
_FAMILY = "3"


class Tie(NamedTuple):
    """One subfield of a 370 that names the place or one within it."""

    subfield: str
    place: str

    @property
    def relation(self) -> str:
        return RELATIONS[self.subfield]


class TiedRecord(NamedTuple):
    """An authority record that names the place, and where it does."""

    control_number: str
    heading: str
    ties: tuple[Tie, ...]

    def as_json(self) -> dict[str, Any]:
        ties = [{**tie._asdict(), "relation": tie.relation} for tie in self.ties]
        return {"control_number": self.control_number, "heading": self.heading, "ties": ties}


def find_persons(
    vocabulary: Vocabulary,
    concept: ConceptOrName,
    records: RecordOrFile | Iterable[RecordOrFile],
    *,
    subfields: OneOrMore = _ALL_SUBFIELDS,
    all_kinds: bool = False,
) -> Iterator[TiedRecord]:
    """Yield the persons tied to a concept's place. `all_kinds` adds bodies, works and places.

    `records` is a record or a file of them, or several.
    """
    codes = "".join(several(subfields))
    if not codes or not set(codes) <= RELATIONS.keys():
        raise InputError(f"the subfields are {subfields!r}; give some of {', '.join(RELATIONS)}, as in ac")
    finder = _TieFinder(vocabulary, vocabulary.concept(concept), codes)
    for record, heading in authorities(records):
        if (all_kinds or _is_person(heading)) and (ties := finder.ties(record)):
            yield TiedRecord(_control_number(record), _text(heading), ties)


class _TieFinder:
    """Finds the subfields of 370 that name one place, or a place within it."""

    def __init__(self, vocabulary: Vocabulary, concept: Concept, codes: str) -> None:
        if concept.place is None:
            raise NotFoundError(
                f"{concept.label} are a people without a place, and field 370 records only places"
            )
        self._index = vocabulary.index
        self._codes = codes
        self._within = {each.id for each in [concept, *vocabulary.descendants(concept)]}
        self._headings = PlaceHeadings(vocabulary)

    def ties(self, record: Readable) -> tuple[Tie, ...]:
        ties = []
        for field in record.fields(("370",)):
            for code, name, uris in named_places(field):
                if code in self._codes and self._is_within(name, uris):
                    ties.append(Tie(code, name))
        return tuple(ties)

    def _is_within(self, name: str, uris: list[str]) -> bool:
        if identified := [found for uri in uris for found in self._index.coded(bare_uri(uri))]:
            return not self._within.isdisjoint(identified)
        located = self._headings.locate(name)
        return located is not None and located.id in self._within


def _is_person(heading: Field) -> bool:
    return heading.tag == "100" and heading.indicator1 != _FAMILY and "t" not in heading


def _control_number(record: Readable) -> str:
    return next((field.value().strip() for field in record.fields(("001",))), "")


def _text(heading: Field) -> str:
    text = " ".join(value for code, value in heading.subfields if code.isalpha())
    return " ".join(text.split())
