"""Whether a harvested place is one that we already have. A name alone never settles it."""

from typing import NamedTuple

from demonyms.build.gazetteer import Entry, Gazetteer, scheme_of
from demonyms.sources.records import PlaceRecord


class Match(NamedTuple):
    """The same place; or a doubt, for review; or neither, when the place is new."""

    entry: Entry | None = None
    doubt: str = ""


def match(record: PlaceRecord, gazetteer: Gazetteer) -> Match:
    if entry := gazetteer.get(record.place):
        return Match(entry)
    identified = gazetteer.identified(record.ids)
    if len(identified) > 1:
        return Match(doubt=f"its identifiers name {_listed(identified)}")
    if identified:
        return Match(identified[0])
    namesakes = [entry for entry in gazetteer.named(record.name) if not _differs(record, entry, gazetteer)]
    if not namesakes:
        return Match()
    parents = gazetteer.identified(record.parents)
    if len(namesakes) == 1 and record.type and set(parents) & set(gazetteer.ancestors(namesakes[0])):
        return Match(namesakes[0])
    return Match(doubt=f"it may be {_listed(namesakes)}")


def _differs(record: PlaceRecord, entry: Entry, gazetteer: Gazetteer) -> bool:
    """Whether something shows a namesake to be another place."""
    schemes = {scheme_of(key) for key in (record.place, *record.ids)}
    if entry.is_people or any(scheme_of(key) in schemes for key in entry.keys):
        return True
    if record.type and entry.type and record.type != entry.type:
        return True
    countries = {gazetteer.country(parent) for parent in gazetteer.identified(record.parents)} - {""}
    return bool(countries) and gazetteer.country(entry) not in {"", *countries}


def _listed(entries: list[Entry]) -> str:
    return " or ".join(f"{entry.name} ({entry.keys[0]})" for entry in entries)
