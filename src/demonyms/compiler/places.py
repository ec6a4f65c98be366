"""Gathering the places and peoples of every table into one gazetteer."""

import math
import re
from collections.abc import Iterable, Sequence

from demonyms.compiler.editorial import source_of
from demonyms.compiler.identify import read_registry
from demonyms.errors import InputError
from demonyms.model import PLACE_TYPES, Name
from demonyms.places.gazetteer import Entry, Gazetteer
from demonyms.places.match import Match, match
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.records import PlaceRecord
from demonyms.storage.tables import Row

#: The source whose places are distinct by construction, and which the others are matched against.
BACKBONE = "places"
_KEY = re.compile(r"[a-z][a-z0-9-]*:\S.*")


def gather_places(layers: Layers) -> tuple[Gazetteer, dict[str, str]]:
    """Return the gazetteer, and the doubt about each harvested key that is kept out of it."""
    gazetteer = Gazetteer()
    doubts: dict[str, str] = {}
    rows = read_registry(layers).values()
    registered = {key: (row.place, *row.ids) for row in rows for key in (row.place, *row.ids)}
    for folder in layers.folders:
        _gather_folder(folder, gazetteer, doubts, registered)
    return gazetteer, {key: doubt for key, doubt in doubts.items() if gazetteer.get(key) is None}


def admit(
    record: PlaceRecord,
    source: str,
    gazetteer: Gazetteer,
    *,
    misgiving: str = "",
    settled: Sequence[str] = (),
) -> Match:
    """Join a harvested place to ours, or add it, or return the doubt that keeps it out.

    `misgiving` is the source's reason not to add it. `settled` are the keys that it had in an earlier
    build: such a place has an identifier, which a namesake that comes later must not take away.
    """
    found = match(record, gazetteer)
    if found.entry is None and settled:
        found = Match(next(iter(gazetteer.identified(settled)), None))
    elif found.entry is None and misgiving:
        found = found._replace(doubt=misgiving)
    if found.doubt:
        return found
    entry = found.entry or Entry()
    _absorb(entry, record, source, gazetteer)
    return Match(entry)


def _gather_folder(
    folder: Folder, gazetteer: Gazetteer, doubts: dict[str, str], registered: dict[str, tuple[str, ...]]
) -> None:
    layer = Layers((folder,))
    places = dict(layer.harvested("places", ["place"]))
    names = dict(layer.harvested("names", ["place", "lang", "name"]))
    for row in places.pop(BACKBONE, ()):
        record = _record(row)
        _absorb(gazetteer.get(record.place) or Entry(), record, BACKBONE, gazetteer)
    _add_names(names.pop(BACKBONE, ()), BACKBONE, gazetteer)
    # Editorial joins come before matching, so that they settle its doubts.
    for row in layer.editorial("places", ["place"]):
        _apply_editorial(row, gazetteer)
    misgivings = {
        row["place"]: row["doubt"] for _, rows in layer.harvested("doubts", ["place"]) for row in rows
    }
    records = [(source, _record(row)) for source, rows in places.items() for row in rows]
    for source, record in sorted(records, key=lambda pair: pair[1].place not in registered):
        misgiving, settled = misgivings.get(record.place, ""), registered.get(record.place, ())
        if doubt := admit(record, source, gazetteer, misgiving=misgiving, settled=settled).doubt:
            doubts[record.place] = f"{record.name or record.place}: {doubt}"
    for source, rows in names.items():
        _add_names(rows, source, gazetteer)
    for source, rows in layer.harvested("peoples", ["people", "name"]):
        for row in rows:
            _add_people(row, source, gazetteer)
    for row in layer.editorial("peoples", ["people", "name"]):
        _add_people(row, source_of(row), gazetteer)


def _record(row: Row) -> PlaceRecord:
    for key in [row["place"], *row.items_of("ids"), *row.items_of("parents")]:
        if not _KEY.fullmatch(key):
            raise InputError(f"{row.where}: {key!r} is not a place key such as iso:FI or local:old-town")
    lat, lon = _number(row, "lat", 90), _number(row, "lon", 180)
    if (lat is None) != (lon is None):
        raise InputError(f"{row.where}: a point needs both lat and lon")
    return PlaceRecord(
        row["place"],
        row["name"],
        row.choice("type", PLACE_TYPES),
        tuple(row.items_of("parents")),
        tuple(row.items_of("ids")),
        lat,
        lon,
        int(_number(row, "population", 10**11) or 0) or None,
        row["lang"],
    )


def _number(row: Row, column: str, most: int) -> float | None:
    if not row[column]:
        return None
    try:
        # Spreadsheets in many locales save a decimal comma.
        number = float(row[column].replace(",", "" if column == "population" else "."))
    except ValueError:
        number = math.nan
    if not abs(number) <= most:
        raise InputError(f"{row.where}: {column} is {row[column]!r}, not a number within ±{most:,}")
    return number


def _absorb(entry: Entry, record: PlaceRecord, source: str, gazetteer: Gazetteer) -> None:
    """Add to a place what it does not know yet."""
    gazetteer.add_keys(entry, [record.place, *record.ids])
    if record.name:
        gazetteer.add_name(entry, Name(record.name, record.lang or "en", source))
    entry.type = entry.type or record.type
    entry.parents = entry.parents or list(record.parents)
    entry.population = entry.population or record.population
    if entry.lat is None:
        entry.lat, entry.lon = record.lat, record.lon


def _apply_editorial(row: Row, gazetteer: Gazetteer) -> None:
    record, source = _record(row), source_of(row)
    entry, *others = gazetteer.identified([record.place, *record.ids]) or [Entry()]
    for other in others:
        gazetteer.merge(entry, other)
    gazetteer.add_keys(entry, [record.place, *record.ids])
    if record.name:
        gazetteer.add_name(entry, Name(record.name, record.lang or "en", source), first=True)
    for alias in row.items_of("aliases"):
        gazetteer.add_name(entry, Name(alias, record.lang or "en", source))
    entry.type = record.type or entry.type
    entry.parents = list(record.parents) or entry.parents
    entry.population = record.population or entry.population
    if record.lat is not None:
        entry.lat, entry.lon = record.lat, record.lon


def _add_names(rows: Iterable[Row], source: str, gazetteer: Gazetteer) -> None:
    for row in sorted(rows, key=lambda row: bool(row["role"])):
        if entry := gazetteer.get(row["place"]):
            gazetteer.add_name(entry, Name(row["name"], row["lang"], source))


def _add_people(row: Row, source: str, gazetteer: Gazetteer) -> None:
    if not row["people"].startswith("people:"):
        raise InputError(f"{row.where}: {row['people']!r} is not a key such as people:basques")
    entry = gazetteer.get(row["people"]) or Entry()
    gazetteer.add_keys(entry, [row["people"]])
    gazetteer.add_name(entry, Name(row["name"], "en", source))
    entry.related += row.items_of("related")
