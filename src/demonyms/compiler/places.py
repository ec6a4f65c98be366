"""Gathering the places and peoples of every table into one gazetteer."""

import math
import re
from collections.abc import Iterable, Mapping

from demonyms.compiler.admission import Admission, absorb
from demonyms.compiler.editorial import source_of
from demonyms.compiler.harvested_words import HarvestedWords
from demonyms.compiler.identify import Registration, read_registry
from demonyms.compiler.registered import RegisteredKeys
from demonyms.errors import InputError
from demonyms.model import MODEL, PLACE_TYPES, Name
from demonyms.places.gazetteer import Gazetteer, KnownPlace, point_of
from demonyms.storage.folder import Layers
from demonyms.storage.records import REJECTED, PlaceRecord
from demonyms.storage.tables import Row

#: The source whose places are distinct by construction, and which the others are matched against.
BACKBONE = "places"
_MOST_LAT, _MOST_LON, _MOST_POPULATION = 90, 180, 10**11
_YES, _NO = _ANSWERS = ("yes", "no")
_KEY = re.compile(r"[a-z][a-z0-9-]*:\S.*")


def gather_places(
    layers: Layers, *, with_links: bool = True, registry: Mapping[str, Registration] | None = None
) -> tuple[Gazetteer, dict[str, str]]:
    """Return the gazetteer, and the doubt about each harvested key that waits for review."""
    registered = RegisteredKeys(read_registry(layers) if registry is None else registry)
    barred: dict[str, str] = {}
    while True:
        admission = Admission(Gazetteer(), registered, barred)
        for folder in layers.folders:
            layer = Layers((folder,))
            links = layer.harvested("place-links", ["place", "key", "verdict"]) if with_links else ()
            _gather_layer(layer, [row for _, rows in links for row in rows], admission)
        if admission.to_bar().keys() <= barred.keys():
            return admission.gazetteer, admission.doubts()
        barred = barred | admission.to_bar()


def withdraw_model_facts(gazetteer: Gazetteer) -> None:
    """Leave each place with the point, parents and relations that no language model wrote."""
    for place in gazetteer:
        place.point, place.parents = place.published_point, place.published_parents
        place.related = tuple(key for key in place.related if key not in place.model_related)


def _gather_layer(layer: Layers, links: list[Row], admission: Admission) -> None:
    """Add one folder's places and peoples."""
    gazetteer = admission.gazetteer
    places = dict(layer.harvested("places", ["place"]))
    names = dict(layer.harvested("names", ["place", "lang", "name"]))
    for row in places.pop(BACKBONE, ()):
        record = _record(row)
        absorb(gazetteer.get(record.place) or KnownPlace(), record, BACKBONE, gazetteer)
    _add_names(names.pop(BACKBONE, ()), BACKBONE, gazetteer)
    for _, rows in layer.harvested("selection", ["place"]):
        for place in gazetteer.identified(row["place"] for row in rows):
            place.is_selected = True
    # Editorial joins come before matching, so that they settle its doubts.
    for row in layer.editorial("places", ["place"]):
        _apply_editorial(row, gazetteer)
    _apply_links(links, gazetteer)
    _admit_harvested(places, layer, admission)
    for source, rows in names.items():
        _add_names(rows, source, gazetteer)
    for source, rows in layer.harvested("peoples", ["people", "name"]):
        for row in rows:
            _add_people(row, source, gazetteer)
    for row in layer.editorial("peoples", ["people", "name"]):
        _add_people(row, source_of(row), gazetteer)


def _admit_harvested(tables: dict[str, list[Row]], layer: Layers, admission: Admission) -> None:
    misgivings: dict[str, str] = {}
    for _, rows in layer.harvested("doubts", ["place"]):
        misgivings.update((row["place"], row["doubt"]) for row in rows)
    records = [(source, _record(row)) for source, rows in tables.items() for row in rows]
    admission.admit_all(records, misgivings, HarvestedWords(layer.folders, records))


def _record(row: Row) -> PlaceRecord:
    for key in [row["place"], *row.items_of("ids"), *row.items_of("parents")]:
        if not _KEY.fullmatch(key):
            raise InputError(f"{row.where}: {key!r} is not a place key such as iso:FI or local:old-town")
    lat, lon = _number(row, "lat", _MOST_LAT), _number(row, "lon", _MOST_LON)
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
        int(_number(row, "population", _MOST_POPULATION) or 0) or None,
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


def _apply_editorial(row: Row, gazetteer: Gazetteer) -> None:
    record, source = _record(row), source_of(row)
    place, *others = gazetteer.identified([record.place, *record.ids]) or [KnownPlace()]
    for other in others:
        gazetteer.merge(place, other)
    gazetteer.add_keys(place, [record.place, *record.ids])
    if record.name:
        gazetteer.add_name(place, Name(record.name, record.lang or "en", source), first=True)
    for alias in row.items_of("aliases"):
        gazetteer.add_name(place, Name(alias, record.lang or "en", source))
    place.type = record.type or place.type
    place.parents = list(record.parents) or place.parents
    place.population = record.population or place.population
    place.point = point_of(record) or place.point
    if source != MODEL:
        place.published_parents = list(record.parents) or place.published_parents
        place.published_point = point_of(record) or place.published_point
    _apply_marks(row, place)


def _apply_marks(row: Row, place: KnownPlace) -> None:
    if row["selected"]:
        place.is_selected = row.choice("selected", _ANSWERS) == _YES
    if row["disputed"]:
        place.is_disputed = row.choice("disputed", _ANSWERS) == _YES


def _apply_links(rows: Iterable[Row], gazetteer: Gazetteer) -> None:
    """A link that is withdrawn still finds its place, since tables and the registry may rely on it."""
    for row in rows:
        place = gazetteer.get(row["place"])
        if place is None:
            continue
        if row["verdict"] == REJECTED:
            place.hide_key(row["key"])
        elif row["key"] not in place.keys:
            gazetteer.add_keys(place, [row["key"]])
            place.matched_keys += (row["key"],)


def _add_names(rows: Iterable[Row], source: str, gazetteer: Gazetteer) -> None:
    for row in sorted(rows, key=lambda row: bool(row["role"])):
        if place := gazetteer.get(row["place"]):
            gazetteer.add_name(place, Name(row["name"], row["lang"], source))


def _add_people(row: Row, source: str, gazetteer: Gazetteer) -> None:
    if not row["people"].startswith("people:"):
        raise InputError(f"{row.where}: {row['people']!r} is not a key such as people:basques")
    place = gazetteer.get(row["people"]) or KnownPlace()
    gazetteer.add_keys(place, [row["people"]])
    gazetteer.add_name(place, Name(row["name"], "en", source))
    related = row.items_of("related")
    if source == MODEL:
        place.model_related += tuple(key for key in related if key not in place.related)
    else:
        place.model_related = tuple(key for key in place.model_related if key not in related)
    place.related += tuple(related)
