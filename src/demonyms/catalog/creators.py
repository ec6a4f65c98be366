"""Where a library's name authorities place the creator of a work. It is a hint about the work, for review."""

from collections.abc import Iterable, Iterator

from pymarc import Field

from demonyms.catalog.name_authorities import RELATIONS, RecordOrFile, authorities, named_places
from demonyms.catalog.places import PlaceHeadings
from demonyms.marc.parsed import Readable
from demonyms.text import fold

_MAIN_ENTRIES = ("100", "110", "111")
#: The subfields of a 370 that tell where someone worked, the most telling first.
_TELLING = "cea"
#: The subfields that make up a name, by tag. Those of a relationship are left out.
_NAME_CODES = {"100": "abcdq", "110": "abcdgn", "111": "acdegnq"}
#: A subfield code and a concept's identifier.
Hint = tuple[str, str]
#: By name, what its record's 370 gives.
CreatorPlaces = dict[str, tuple[Hint, ...]]


def read_creator_places(given: RecordOrFile | Iterable[RecordOrFile], places: PlaceHeadings) -> CreatorPlaces:
    found: CreatorPlaces = {}
    for record, heading in authorities(given):
        if heading.tag in _MAIN_ENTRIES and "t" not in heading:
            hints = _most_telling(record, places)
            # Two records with one heading are two persons, and a book may be by either.
            found[_key(heading)] = hints if found.get(_key(heading), hints) == hints else ()
    return found


def _most_telling(record: Readable, places: PlaceHeadings) -> tuple[Hint, ...]:
    named = [place for field in record.fields(("370",)) for place in named_places(field)]
    for wanted in _TELLING:
        located = (places.locate(name) for code, name, _ in named if code == wanted)
        if hints := tuple(dict.fromkeys((wanted, concept.id) for concept in located if concept)):
            return hints
    return ()


def _key(name: Field) -> str:
    return f"{name.tag} {fold(' '.join(name.get_subfields(*_NAME_CODES[name.tag])))}"


def hints_for(record: Readable, known: CreatorPlaces) -> Iterator[tuple[str, str, str]]:
    """Yield the creator's name, what ties them to a place, and that place's concept identifier."""
    for name in record.fields(_MAIN_ENTRIES):
        for code, identifier in known.get(_key(name), ()):
            yield " ".join(name.get_subfields(*_NAME_CODES[name.tag])), RELATIONS[code], identifier
