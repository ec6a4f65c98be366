"""Whether a harvested place is one that we already have. A name alone never settles it."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from demonyms.places.gazetteer import Entry, Gazetteer, scheme_of
from demonyms.storage.records import PlaceRecord
from demonyms.text import fold, search_key

_KINDS = {
    **dict.fromkeys(("city", "district"), "town"),
    **dict.fromkeys(("country", "territory"), "state"),
    **dict.fromkeys(("continent", "supranational"), "world"),
}
#: Sources disagree on which of these a place is, and an island or a region may be anything but a town.
_LOOSE_TYPES = ("region", "island", "historic")
#: Such places lie in no other, so their name and type are all there is to compare.
_TOP_TYPES = ("continent", "supranational", "country", "historic")
_SAME_TOWN_KM, _OTHER_TOWN_KM, _OTHER_REGION_KM = 10, 40, 1000
#: Small towns have namesakes in their own country.
_LARGE_TOWN = 100_000
_TITLES = re.compile(
    r"^(?:the )?(?:(?:city|province|canton|state|region|department|community|county|republic|kingdom|"
    r"principality|municipality) of (?:the )?)?(.+?)(?: (?:city|province|region|department|county|state|"
    r"republic|oblast|prefecture|municipality|(?:autonomous|metropolitan) (?:region|community)))?$"
)


class Match(NamedTuple):
    """The same place; or a doubt, for review; or neither, when the place is new."""

    entry: Entry | None = None
    doubt: str = ""
    #: The places that a doubtful one may be.
    candidates: tuple[Entry, ...] = ()


def match(record: PlaceRecord, gazetteer: Gazetteer) -> Match:
    """Join by identifier, or else by name together with type and position."""
    if entry := gazetteer.get(record.place):
        return Match(entry)
    identified = [
        entry for entry in gazetteer.identified(record.ids) if _shares_more_than_a_code(record, entry)
    ]
    if len(identified) > 1:
        return Match(None, f"its identifiers name {listed(identified)}", tuple(identified))
    if identified and is_another_item(record, identified[0]):
        return doubtful(identified)
    if identified:
        return Match(identified[0])
    # With no position to go by, a former city (West Berlin) may be classed as either.
    is_adrift = not record.parents and record.lat is None
    namesakes = [
        entry
        for entry in namesakes_of(record.name, gazetteer)
        if (may_be_same_kind(record.type, entry.type) or (is_adrift and entry.type == "historic"))
        and not lies_elsewhere(record, entry, gazetteer)
    ]
    certain = [entry for entry in namesakes if _is_certain(record, entry, gazetteer)]
    if len(certain) == 1:
        return Match(certain[0])
    return doubtful(certain or namesakes) if namesakes else Match()


def doubtful(candidates: list[Entry]) -> Match:
    return Match(None, f"it may be {listed(candidates)}", tuple(candidates))


def listed(entries: list[Entry]) -> str:
    return " or ".join(f"{entry.name} ({entry.keys[0]})" for entry in entries)


def namesakes_of(name: str, gazetteer: Gazetteer) -> list[Entry]:
    """Return the places with this name, with or without a title such as Province of."""
    bare = _TITLES.sub(r"\1", fold(name))
    spellings = {name, bare, *(f"{bare} {title}" for title in ("city", "province", "county", "region"))}
    spellings |= {re.sub(r"^st ", "saint ", bare), re.sub(r"^saint ", "st ", bare)}
    found = (entry for spelling in sorted(spellings) if bare for entry in gazetteer.named(spelling))
    return [entry for entry in dict.fromkeys(found) if not entry.is_people]


def may_be_same_kind(one: str, other: str) -> bool:
    kinds = {_KINDS.get(one, one), _KINDS.get(other, other)}
    if len(kinds) == 1 or "" in kinds:
        return True
    return "town" not in kinds and (bool(kinds & set(_LOOSE_TYPES)) or kinds == {"state", "subdivision"})


def lies_elsewhere(record: PlaceRecord, entry: Entry, gazetteer: Gazetteer) -> bool:
    """Whether its point or its parents show a record to be another place than `entry`."""
    distance = _distance(record, entry)
    if distance is not None and _KINDS.get(entry.type) == "town" == _KINDS.get(record.type):
        return distance > _OTHER_TOWN_KM
    if entry.type in _TOP_TYPES and _KINDS.get(record.type) != "town":
        return False
    if distance is not None and distance > _OTHER_REGION_KM:
        return True
    ours, theirs = _departments(entry.keys), _departments(record.ids)
    if ours and theirs:
        return ours.isdisjoint(theirs)
    parents = gazetteer.identified(record.parents)
    given = _coded([*parents, *(above for parent in parents for above in gazetteer.ancestors(parent))])
    known = _coded([entry, *gazetteer.ancestors(entry)])
    if any(place.type == "territory" for place in known) and all(place.type == "country" for place in given):
        return False  # Sources give a territory's towns to its sovereign.
    # One side may know more, or less, of the same chain. Each knowing what the other lacks is a conflict.
    return bool(given - known) and bool(known - given - {entry}) and entry not in given


def _coded(entries: Iterable[Entry]) -> set[Entry]:
    """Keep the countries and their subdivisions, which unlike informal regions do not overlap."""
    return {e for e in entries if e.type not in _LOOSE_TYPES and any(key[:4] == "iso:" for key in e.keys)}


def _departments(keys: Iterable[str]) -> set[str]:
    return {key[6:9] if key.startswith("insee:97") else key[6:8] for key in keys if key.startswith("insee:")}


def _shares_more_than_a_code(record: PlaceRecord, entry: Entry) -> bool:
    """Hamlets and former communes carry the INSEE code of today's commune, so that code needs the name."""
    shared = set(record.ids) & set(entry.keys)
    return not record.name or _is_named(record, entry) or any(scheme_of(key) != "insee" for key in shared)


def _is_named(record: PlaceRecord, entry: Entry) -> bool:
    return search_key(record.name) in (search_key(name.text) for name in entry.names)


def is_another_item(record: PlaceRecord, entry: Entry) -> bool:
    """Whether a source that holds each place once already has this one under another key."""
    scheme = scheme_of(record.place)
    if scheme_of(entry.keys[0]) == scheme:
        return True
    ours, theirs = (
        {k for k in keys if k[:9] == "wikidata:"} for keys in (entry.keys, (record.place, *record.ids))
    )
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def _is_certain(record: PlaceRecord, entry: Entry, gazetteer: Gazetteer) -> bool:
    if not record.type or is_another_item(record, entry):
        return False
    if record.type != entry.type and not (
        record.type == "subdivision" and entry.type in ("region", "island")
    ):
        return False
    if not _is_named(record, entry) and record.type not in ("subdivision", "city"):
        return False
    if _departments(entry.keys) and _departments(record.ids):
        return False  # The same code would have joined them.
    above = gazetteer.ancestors(entry)
    holders = [parent for parent in gazetteer.identified(record.parents) if parent in above]
    if _KINDS.get(record.type) == "town":
        if (distance := _distance(record, entry)) is not None:
            return distance <= _SAME_TOWN_KM
        return any(not h.country_code or (entry.population or 0) >= _LARGE_TOWN for h in holders)
    return (
        bool(holders)
        or record.type in _TOP_TYPES
        or (record.type == "region" and not gazetteer.country(entry))
    )


def _distance(record: PlaceRecord, entry: Entry) -> float | None:
    """Return the kilometres between two points, by the haversine formula."""
    if record.lat is None or record.lon is None or entry.lat is None or entry.lon is None:
        return None
    lat, lon, other_lat, other_lon = map(math.radians, (record.lat, record.lon, entry.lat, entry.lon))
    across = math.cos(lat) * math.cos(other_lat) * math.sin((lon - other_lon) / 2) ** 2
    return 2 * 6371 * math.asin(min(1.0, math.sqrt(math.sin((lat - other_lat) / 2) ** 2 + across)))
