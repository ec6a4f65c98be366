"""Broader concepts, from where places lie."""

from collections.abc import Collection

from demonyms.places.containment import reachable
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
    broader = {place: _nearest(found, holders) for place, found in holders.items()}
    for place in places:
        # A disputed place keeps its region beside its country, though the country lies in that region too.
        if place.is_disputed:
            stated = [parent for parent in gazetteer.parents(place) if parent in holders[place]]
            broader[place] = list(dict.fromkeys([*broader[place], *stated]))
    return broader


def model_labelled_broader(
    place: KnownPlace, broader: list[KnownPlace], gazetteer: Gazetteer
) -> list[KnownPlace]:
    """Return those of a place's broader places that hold it only on a language model's word."""
    published = reachable(place, lambda inner: gazetteer.identified(inner.published_parents))
    return [parent for parent in broader if parent not in published]


def _nearest(places: list[KnownPlace], holders: dict[KnownPlace, list[KnownPlace]]) -> list[KnownPlace]:
    further = {holder for place in places for holder in holders[place]}
    return [place for place in places if place not in further]
