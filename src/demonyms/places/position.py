"""Whether a known place lies where a query says."""

import math
from collections.abc import Iterable, Sequence

from demonyms.places.gazetteer import TOWN_TYPES, Gazetteer, KnownPlace, Point, keys_in, value_of
from demonyms.places.kinds import LOOSE_TYPES, TOP_TYPES
from demonyms.places.query import PlaceQuery

_EARTH_RADIUS_KM = 6371
_OTHER_TOWN_KM = 40
_OTHER_REGION_KM = 1000


def kilometres(one: Point | None, other: Point | None) -> float | None:
    """Return the distance between two points, by the haversine formula."""
    if one is None or other is None:
        return None
    lat, lon, other_lat, other_lon = map(math.radians, (*one, *other))
    along = math.sin((lat - other_lat) / 2) ** 2
    across = math.cos(lat) * math.cos(other_lat) * math.sin((lon - other_lon) / 2) ** 2
    return 2 * _EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(along + across)))


def departments(keys: Iterable[str]) -> set[str]:
    """Return the French departments that INSEE codes begin with. Overseas ones have three digits."""
    codes = map(value_of, keys_in("insee", keys))
    return {code[:3] if code.startswith("97") else code[:2] for code in codes}


def holders_met(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> int:
    """Return how many of the query's holders the place lies in."""
    holders = gazetteer.holders(place)
    return len([group for group in query.holders if not holders.isdisjoint(group)])


def lies_within(gazetteer: Gazetteer, place: KnownPlace, area: KnownPlace) -> bool:
    """Whether a place is the area or lies in it. So does a territory that ISO 3166-2 lists under it."""
    chain = gazetteer.holders(place) | {place}
    if area in chain:
        return True
    prefix = f"iso:{area.country_code}-"
    return any(key.startswith(prefix) for outer in chain for key in outer.keys)


def lies_elsewhere(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Whether the query's point, codes or holders, taken together, show it to mean another place."""
    distance = kilometres(query.point, place.point)
    is_town = query.type in TOWN_TYPES
    if distance is not None and is_town and place.is_town:
        return distance > _OTHER_TOWN_KM
    if place.type in TOP_TYPES and not is_town:
        return False
    if distance is not None and distance > _OTHER_REGION_KM:
        return True
    ours, theirs = departments(place.keys), departments(query.keys)
    if ours and theirs:
        return ours.isdisjoint(theirs)
    return _chains_conflict(gazetteer, query.known_holders, place)


def _chains_conflict(gazetteer: Gazetteer, holders: list[KnownPlace], place: KnownPlace) -> bool:
    """One side may know more, or less, of the same chain. Each knowing what the other lacks is a conflict."""
    given = _coded(gazetteer.with_ancestors(holders))
    known = _coded(gazetteer.with_ancestors([place]))
    if _has_territory(known) and all(holder.type == "country" for holder in given):
        return False
    return bool(given - known) and bool(known - given - {place}) and place not in given


def _coded(places: Iterable[KnownPlace]) -> set[KnownPlace]:
    """Keep the countries and their subdivisions, which unlike informal regions do not overlap."""
    return {place for place in places if place.type not in LOOSE_TYPES and keys_in("iso", place.keys)}


def _has_territory(chain: Iterable[KnownPlace]) -> bool:
    """Sources give an overseas territory's towns to its sovereign."""
    return any(place.type == "territory" for place in chain)


def is_contradicted(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Whether any one holder, however it is read, is abroad or is a neighbouring subdivision."""
    if place.type in ("country", "territory") or not place.filed_under:
        return False
    chain = gazetteer.holders(place) | {place}
    unmet = [group for group in query.holders if group and chain.isdisjoint(group)]
    return any(_is_beside(group, chain) or _is_abroad(group, place, chain) for group in unmet)


def _is_beside(group: Sequence[KnownPlace], chain: set[KnownPlace]) -> bool:
    levels = [holder.parents for holder in chain if holder.type == "subdivision"]
    # Every French town's department and region are known, so any other one is wrong.
    return any(
        other.type == "subdivision" and (other.parents in levels or other.filed_under == "FR")
        for other in group
    )


def _is_abroad(group: Sequence[KnownPlace], place: KnownPlace, chain: set[KnownPlace]) -> bool:
    if _has_territory(chain) and any(other.type == "country" for other in group):
        return False
    return all(other.filed_under not in ("", place.filed_under) for other in group)
