"""Broader concepts, from where places lie."""

from collections.abc import Collection

from demonyms.places.gazetteer import Gazetteer, KnownPlace


def broader_places(
    places: Collection[KnownPlace], gazetteer: Gazetteer, warnings: list[str]
) -> dict[KnownPlace, list[KnownPlace]]:
    """Return for each of `places` the nearest others that hold it, without shortcuts or cycles."""
    above = {}
    for place in places:
        above[place] = [ancestor for ancestor in gazetteer.ancestors(place) if ancestor in places]
    holders = {}
    for place, ancestors in above.items():
        holders[place] = [ancestor for ancestor in ancestors if place not in above[ancestor]]
        if len(holders[place]) < len(ancestors):
            warnings.append(f"{place.name} ({place.key}) lies within itself; mend its parents")
    return {place: _nearest(found, holders) for place, found in holders.items()}


def _nearest(places: list[KnownPlace], holders: dict[KnownPlace, list[KnownPlace]]) -> list[KnownPlace]:
    further = {holder for place in places for holder in holders[place]}
    return [place for place in places if place not in further]
