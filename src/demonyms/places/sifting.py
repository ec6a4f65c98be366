"""The resolver's second step: rules that drop the candidates that cannot be meant, or are less likely."""

from collections.abc import Callable
from dataclasses import replace

from demonyms.places.gazetteer import Gazetteer, KnownPlace, keys_in
from demonyms.places.kinds import may_be
from demonyms.places.position import holders_met, is_contradicted, lies_elsewhere, lies_within
from demonyms.places.query import PlaceQuery

Places = list[KnownPlace]
#: Says something of one candidate.
Criterion = Callable[[Gazetteer, PlaceQuery, KnownPlace], bool]
#: Returns those of the candidates that remain.
Sieve = Callable[[Gazetteer, PlaceQuery, Places], Places]

#: A town is worth a concept from about this size.
_NOTABLE_POPULATION = 10_000
#: A town this many times the size of its namesakes is the one that a bare name means.
_DOMINANCE = 10
#: The name of one of these means it, whatever else bears that name.
FAMOUS_TYPES = ("country", "territory", "continent")


def only(criterion: Criterion) -> Sieve:
    """Keep the candidates that meet a criterion."""

    def sieve(gazetteer: Gazetteer, query: PlaceQuery, places: Places) -> Places:
        return [place for place in places if criterion(gazetteer, query, place)]

    return sieve


def first_of(*sieves: Sieve) -> Sieve:
    """Keep what the first sieve keeps that keeps anything."""

    def sieve(gazetteer: Gazetteer, query: PlaceQuery, places: Places) -> Places:
        for each in sieves:
            if kept := each(gazetteer, query, places):
                return kept
        return []

    return sieve


def prefer(*criteria: Criterion) -> Sieve:
    """Keep the candidates that meet the first criterion that any meets, or else all."""
    return first_of(*map(only, criteria), lambda _gazetteer, _query, places: places)


def among(criterion: Criterion, *sieves: Sieve) -> Sieve:
    """Sift the candidates that meet a criterion. If none does, all remain for a reviewer to see."""

    def sieve(gazetteer: Gazetteer, query: PlaceQuery, places: Places) -> Places:
        kept = only(criterion)(gazetteer, query, places)
        for each in sieves:
            kept = each(gazetteer, query, kept)
        return kept or places

    return sieve


def is_of_its_kind(_: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    return may_be(query.type, place.type)


def may_be_of_its_kind(_: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """With no position to go by, a former city (West Berlin) may be classed as either."""
    is_adrift = not query.holders and query.point is None
    return may_be(query.type, place.type) or (is_adrift and place.type == "historic")


def is_of_its_type(_: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    return place.type == query.type


def is_not_elsewhere(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    return not lies_elsewhere(gazetteer, query, place)


def fits(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Whether neither type nor holders rule a place out. One of several holders is enough."""
    if not may_be(query.type, place.type):
        return False
    readings = [replace(query, keys=(), holders=[[holder]]) for holder in query.known_holders]
    return not readings or any(is_not_elsewhere(gazetteer, reading, place) for reading in readings)


def is_inside(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    return holders_met(gazetteer, query, place) > 0


def is_inside_or_holder(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """A qualifier may name the place itself, as in Georgians (State of Georgia)."""
    return place in query.known_holders or is_inside(gazetteer, query, place)


def has_the_word(_: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    return place in query.worded


def is_area_with_the_word(_: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Singapore is called a town, and Scotland a country."""
    return place in query.worded and place.type != "city"


def is_no_people(_: Gazetteer, _query: PlaceQuery, place: KnownPlace) -> bool:
    return not place.is_people


def places_before_peoples(gazetteer: Gazetteer, query: PlaceQuery, places: Places) -> Places:
    """A word by itself means a place's people, rather than a people of the same name."""
    return places if query.names_a_place else prefer(is_no_people)(gazetteer, query, places)


def may_be_renamed(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Whether a place of another name may be the one meant. Two communes are told apart by their codes."""
    if keys_in("insee", query.keys) and keys_in("insee", place.keys):
        return False
    is_located = bool(query.known_holders) or query.point is not None
    return may_be(query.type, place.type) or not is_located


def may_be_in_area(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Where a source is said to lie in one area, nothing outside it is meant, nor in another part of it."""
    if query.area is None:
        return True
    if not lies_within(gazetteer, place, query.area):
        return False
    if place in gazetteer.identified(query.keys):
        return True
    return is_of_its_kind(gazetteer, query, place) and is_not_elsewhere(gazetteer, query, place)


def best_placed(gazetteer: Gazetteer, query: PlaceQuery, places: Places) -> Places:
    """Keep the candidates that lie within the most holders.

    The hierarchy has no place for "in the Caucasus", so failing any, the word is enough.
    """
    if not query.holders:
        return places
    possible = [place for place in places if not is_contradicted(gazetteer, query, place)]
    scores = {place: holders_met(gazetteer, query, place) for place in possible}
    if any(scores.values()):
        return _highest(scores)
    return [place for place in possible if place in query.worded]


def most_worded(_: Gazetteer, query: PlaceQuery, places: Places) -> Places:
    return _highest({place: query.worded.get(place, 0) for place in places})


def _highest(scores: dict[KnownPlace, int]) -> Places:
    best = max(scores.values(), default=0)
    return [place for place, score in scores.items() if score == best]


def is_notable(place: KnownPlace) -> bool:
    return place.type != "city" or _size(place) >= _NOTABLE_POPULATION


def foremost(gazetteer: Gazetteer, _: PlaceQuery, places: Places) -> Places:
    """Narrow namesakes down to the one that a reader would think of, if one stands out."""
    if famous := [place for place in places if place.type in FAMOUS_TYPES]:
        return famous
    areas = [place for place in places if place.type != "city"]
    towns = [place for place in places if place.type == "city"]
    if areas:
        towns = list(filter(is_notable, towns))
    if not towns:
        return areas
    largest = max(towns, key=_size)
    rivals = [town for town in towns if _size(town) * _DOMINANCE >= _size(largest)]
    return rivals + [area for area in areas if not _is_named_after(gazetteer, area, largest)]


def _is_named_after(gazetteer: Gazetteer, area: KnownPlace, town: KnownPlace) -> bool:
    """A province that is named after its town is called a province when it is meant."""
    around = {holder.key for holder in gazetteer.holders(town)}
    nearby = {area.key, *area.parents} - {f"iso:{area.filed_under}"}
    return area.type == "subdivision" and not around.isdisjoint(nearby)


def _size(place: KnownPlace) -> int:
    return place.population or 0
