"""The backbone: countries, world regions, the selected places, and those that a folder's tables mention."""

from collections import defaultdict
from collections.abc import Container, Iterator

from demonyms.model import Source
from demonyms.places.gazetteer import Gazetteer, KnownPlace
from demonyms.sources import Request
from demonyms.sources.atlas import load_atlas, pins
from demonyms.sources.atlas.selection import select
from demonyms.sources.atlas.titles import subdivision_names
from demonyms.sources.evidence import EVIDENCE_SOURCES
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.records import Harvest, NameRecord, Table
from demonyms.storage.tables import Row, read_table

SOURCE = Source(
    "places",
    "Countries, subdivisions and towns",
    "; ".join(map(str, pins.ALL)),
    "CC BY 4.0, Unicode-3.0, Licence Ouverte 2.0, ISC, MIT and public domain",
    "GeoNames; Unicode CLDR; INSEE and Etalab; country-coder; rigour; iso3166-2-db; Library of Congress",
)
#: Reading these back would keep every place that was ever mentioned.
_MADE_FROM_BACKBONE = (SOURCE.name, "lcsh", "place-links", *EVIDENCE_SOURCES)
_KEY_COLUMNS = ("place", "parents", "ids", "related")
#: The atlas is expected to have every key of these schemes that a row is about.
_OWN_SCHEMES = ("iso:", "m49:", "geonames:", "insee:")


def harvest(request: Request) -> Harvest:
    atlas, folder = load_atlas(request), Folder.open(request.vocab)
    mentioned = _mentioned_places(atlas, folder, request)
    english, selected = _english_names(atlas, folder), select(atlas, request)
    result = Harvest(SOURCE)
    always = [place for place in atlas if place.type not in ("subdivision", "city")]
    places = dict.fromkeys(atlas.with_ancestors([*always, *selected, *mentioned]))
    for place in places:
        record = atlas.record(place)
        # An obsolete code, or the second one of a city-state, is published once a table relies on it.
        ids = tuple(sorted({*record.ids, *mentioned[place]} - {place.key}))
        name, *variants = _names_in_english(atlas, place, english.get(place), places)
        result.places.append(record._replace(name=name, ids=ids))
        result.names += [NameRecord(place.key, "en", variant, "variant") for variant in variants]
        result.names += _names_in_other_languages(place)
    reasons = [(place.key, reason) for place, reason in selected.items()]
    result.extras["selection"] = Table(("place", "reason"), reasons)
    return result


def _names_in_english(
    atlas: Gazetteer, place: KnownPlace, ours: str | None, published: Container[KnownPlace]
) -> list[str]:
    """Return the usual name first. `ours` is the one that goes with our English words for the place."""
    if place.type == "subdivision" and ours is None:
        return subdivision_names(atlas, place, published)
    names = place.names_in("en")
    # GeoNames files some towns under their local name, with the English one among the others.
    if place.type == "city" and ours and ours in place.alternates:
        names = [ours, *names]
    return list(dict.fromkeys(names))


def _mentioned_places(
    atlas: Gazetteer, folder: Folder, request: Request
) -> defaultdict[KnownPlace, set[str]]:
    """Return the places that the folder mentions, each with the keys by which it does."""
    mentioned = defaultdict(set)
    for key, where in mentions(folder).items():
        if place := atlas.get(key):
            mentioned[place].add(key)
        elif where and key.startswith(_OWN_SCHEMES):
            request.progress(f"{where}: no package has the place {key}")
    return mentioned


def _english_names(atlas: Gazetteer, folder: Folder) -> dict[KnownPlace, str]:
    names: dict[KnownPlace, str] = {}
    for row in Layers((folder,)).editorial("words"):
        if row["lang"] == "en" and row["name"] and (place := atlas.get(row["place"])):
            names.setdefault(place, row["name"])
    return names


def _names_in_other_languages(place: KnownPlace) -> Iterator[NameRecord]:
    named = set()
    for text, lang, _ in place.names:
        if lang != "en":
            yield NameRecord(place.key, lang, text, "variant" if lang in named else "")
        named.add(lang)


def mentions(folder: Folder) -> dict[str, str]:
    """Return the keys in a folder's tables, each with the first editorial row that is about it, if any."""
    found: dict[str, str] = {}
    for row, is_editorial in _rows(folder):
        for column in _KEY_COLUMNS:
            for key in row.items_of(column):
                if not found.get(key):
                    found[key] = row.where if is_editorial and column != "ids" else ""
    return found


def _rows(folder: Folder) -> Iterator[tuple[Row, bool]]:
    """Yield the rows of the tables that may mention a place, and whether each is editorial."""
    skipped = {path for name, path in folder.sources().items() if name in _MADE_FROM_BACKBONE}
    for path in folder.files():
        if path == folder.registry or skipped.intersection(path.parents):
            continue
        if path.suffix.lower() in (".tsv", ".csv", ".txt", ".xlsx"):
            is_editorial = path.is_relative_to(folder.path / "editorial")
            yield from ((row, is_editorial) for row in read_table(path))
