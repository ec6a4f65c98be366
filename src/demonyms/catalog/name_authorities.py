"""Reading name authority records: their headings, and the places in their 370."""

import os
from collections.abc import Iterable, Iterator

from pymarc import Field, Record

from demonyms.arguments import PathLike
from demonyms.catalog.fields import plain
from demonyms.errors import InputError
from demonyms.marc.files import read_records
from demonyms.marc.parsed import Readable, readable
from demonyms.marc.stored import RECORD_TYPE, Stored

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
#: The type of an authority record.
_AUTHORITY = "z"

RecordOrFile = Record | Stored | PathLike


def _records(given: RecordOrFile | Iterable[RecordOrFile]) -> Iterator[Readable]:
    if isinstance(given, str | os.PathLike):
        yield from map(readable, read_records(given))
    # A pymarc record is iterable too, over its fields.
    elif isinstance(given, Record) or not isinstance(given, Iterable):
        yield readable(given)
    else:
        for each in given:
            yield from _records(each)


def authorities(given: RecordOrFile | Iterable[RecordOrFile]) -> Iterator[tuple[Readable, Field]]:
    """Yield each authority record with its heading."""
    has_authorities = False
    for record in _records(given):
        if record.leader[RECORD_TYPE] == _AUTHORITY and (headings := record.fields(_HEADINGS)):
            has_authorities = True
            yield record, headings[0]
    if not has_authorities:
        raise InputError("there is no authority record to search: these are records of another kind")


def named_places(field: Field) -> list[tuple[str, str, list[str]]]:
    """Return each place of a 370 with its code and, where they can only be its own, the field's URIs."""
    named = [(code, value) for code, value in field.subfields if code in RELATIONS]
    uris = field.get_subfields("0", "1") if len(named) == 1 else []
    return [(code, _place_name(value), uris) for code, value in named]


def _place_name(value: str) -> str:
    # Elsewhere a closing full stop may be an abbreviation's: Smyrna, Del.
    return plain(value) if value.endswith(").") else " ".join(value.split())
