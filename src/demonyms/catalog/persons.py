"""From a demonym to the persons whose authority records tie them to its place.

This only reads. Where someone was born or lived does not say what they call themselves, so no demonym is
ever put to a person: a result gives the place that the record names, and how.
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from pymarc import Field, Record

from demonyms.catalog.origins import plain
from demonyms.catalog.places import PlaceHeadings
from demonyms.errors import InputError, NotFoundError
from demonyms.model import Concept
from demonyms.text import bare_uri
from demonyms.vocabulary import Vocabulary

#: The subfields of an authority record's 370 that name a place.
RELATIONS = {
    "a": "place of birth",
    "b": "place of death",
    "c": "associated country",
    "e": "place of residence",
    "f": "other associated place",
    "g": "place of origin of work",
}
_HEADINGS = ("100", "110", "111", "130", "150", "151")


class Tie(NamedTuple):
    """One subfield of a 370 that names the place or one within it."""

    subfield: str
    place: str

    @property
    def relation(self) -> str:
        return RELATIONS[self.subfield]


class Match(NamedTuple):
    control_number: str
    heading: str
    ties: tuple[Tie, ...]

    def as_json(self) -> dict[str, Any]:
        ties = [{**tie._asdict(), "relation": tie.relation} for tie in self.ties]
        return {"control_number": self.control_number, "heading": self.heading, "ties": ties}


def find_persons(
    vocabulary: Vocabulary,
    concept: Concept,
    records: Iterable[Record],
    *,
    subfields: str = "".join(RELATIONS),
    all_kinds: bool = False,
) -> Iterator[Match]:
    """Yield the persons tied to a concept's place. `all_kinds` adds bodies, works and places."""
    if not subfields or not set(subfields) <= RELATIONS.keys():
        raise InputError(f"the subfields are {subfields!r}; give some of {', '.join(RELATIONS)}, as in ac")
    if concept.place is None:
        raise NotFoundError(
            f"{concept.label} are a people without a place, and field 370 records only places"
        )
    within = {each.id for each in [concept, *vocabulary.descendants(concept)]}
    places = PlaceHeadings(vocabulary)

    def is_within(name: str, uris: list[str]) -> bool:
        if identified := [found for uri in uris for found in vocabulary.index.coded(bare_uri(uri))]:
            return not within.isdisjoint(identified)
        located = places.locate(name)
        return located is not None and located.id in within

    has_authorities = False
    for record in records:
        heading = next(iter(record.get_fields(*_HEADINGS)), None)
        if str(record.leader)[6] != "z" or heading is None:
            continue
        has_authorities = True
        is_person = heading.tag == "100" and heading.indicator1 != "3" and "t" not in heading
        ties = [
            Tie(code, name)
            for field in record.get_fields("370") * (is_person or all_kinds)
            for code, name, uris in _places(field)
            if code in subfields and is_within(name, uris)
        ]
        if ties:
            number = next((field.data or "" for field in record.get_fields("001")), "")
            text = " ".join(value for code, value in heading.subfields if code.isalpha())
            yield Match(number.strip(), " ".join(text.split()), tuple(ties))
    if not has_authorities:
        raise InputError("there is no authority record to search: these are records of another kind")


def _places(field: Field) -> list[tuple[str, str, list[str]]]:
    """Return each place of a 370 with its code and, where they can only be its own, the field's URIs."""
    named = [(code, value) for code, value in field.subfields if code in RELATIONS]
    uris = field.get_subfields("0", "1") if len(named) == 1 else []
    return [
        (code, plain(value) if value.endswith(").") else " ".join(value.split()), uris)
        for code, value in named
    ]
