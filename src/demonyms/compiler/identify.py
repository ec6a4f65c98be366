"""Lasting identifiers: minted once from a place's best key, then kept in the registry."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from demonyms.errors import InputError
from demonyms.places.gazetteer import CODE_SCHEMES, Gazetteer, KnownPlace, scheme_of
from demonyms.storage.folder import Layers
from demonyms.storage.tables import read_tsv
from demonyms.text import fold

#: The prefix of an identifier by the scheme that it is minted from, best first.
_PREFIXES = {
    "wikidata": "",
    "geonames": "gn",
    "iso": "iso-",
    "m49": "m49-",
    "insee": "insee-",
    "lcsh": "lcsh-",
    "lcnaf": "lcnaf-",
    "fast": "fast-",
    "local": "",
    "people": "people-",
}
_SLUG_LENGTH, _DIGEST_LENGTH = 60, 8
_SAFE = re.compile(r"[A-Za-z0-9][A-Za-z0-9-]{0,99}")


class Registration(NamedTuple):
    """One row of the registry."""

    id: str
    #: The key that the identifier was minted from.
    place: str
    #: The place's other keys, by which it is still found if a source drops that one.
    ids: tuple[str, ...]
    label: str
    replaced_by: str = ""


def read_registry(layers: Layers) -> dict[str, Registration]:
    registry: dict[str, Registration] = {}
    for folder in layers.folders:
        for row in read_tsv(folder.registry, ["id", "place"]) if folder.registry.exists() else ():
            if not _SAFE.fullmatch(row["id"]):
                raise InputError(f"{row.where}: {row['id']!r} is not an identifier")
            ids = tuple(row.items_of("ids"))
            registry[row["id"]] = Registration(row["id"], row["place"], ids, row["label"], row["replaced_by"])
    return registry


def identify(
    places: Iterable[KnownPlace], gazetteer: Gazetteer, registry: dict[str, Registration]
) -> tuple[dict[KnownPlace, str], dict[str, Registration]]:
    """Return each entry's identifier, and the registry with the new and the merged ones recorded."""
    claims: defaultdict[KnownPlace, list[Registration]] = defaultdict(list)
    for registration in registry.values():
        for place in gazetteer.identified([registration.place, *registration.ids])[:1]:
            claims[place].append(registration)
    updated = dict(registry)
    taken = {identifier.lower() for identifier in registry}
    identifiers: dict[KnownPlace, str] = {}
    for place in sorted(places, key=_best_key):
        keys = [key for key in place.keys if scheme_of(key) not in CODE_SCHEMES]
        if place not in claims:
            key = _best_key(place)
            claims[place].append(Registration(_mint(key, taken), key, (), ""))
        # When places merge, the one that the merging row names first keeps its identifier.
        keeper, *merged = sorted(
            claims[place], key=lambda r: keys.index(r.place) if r.place in keys else len(keys)
        )
        others = tuple(sorted(key for key in keys if key != keeper.place))
        updated[keeper.id] = Registration(keeper.id, keeper.place, others, place.name)
        updated.update((r.id, r._replace(replaced_by=keeper.id)) for r in merged)
        identifiers[place] = keeper.id
    return identifiers, updated


def _best_key(place: KnownPlace) -> str:
    order = list(_PREFIXES)

    def rank(key: str) -> tuple[bool, int]:
        scheme = scheme_of(key)
        return key in place.matched_keys, order.index(scheme) if scheme in order else len(order)

    return min((key for key in place.keys if scheme_of(key) not in CODE_SCHEMES), key=rank)


def _mint(key: str, taken: set[str]) -> str:
    scheme, _, value = key.partition(":")
    identifier = _PREFIXES.get(scheme, f"{scheme}-") + value
    if not _SAFE.fullmatch(identifier) or identifier.lower() in taken:
        slug = "-".join(re.findall(r"[a-z0-9]+", fold(identifier)))[:_SLUG_LENGTH] or "place"
        identifier = f"{slug}-{hashlib.sha256(key.encode()).hexdigest()[:_DIGEST_LENGTH]}"
    while identifier.lower() in taken:
        identifier += "x"
    # Case is ignored because identifiers become file names.
    taken.add(identifier.lower())
    return identifier
