"""The resolver's first step: the places that a query's keys, names or words lead to."""

import re
from functools import cache

from demonyms.places.gazetteer import Gazetteer, KnownPlace, scheme_of
from demonyms.places.query import PlaceQuery
from demonyms.places.sifting import fits
from demonyms.storage.tables.rules import rule_values
from demonyms.text import fold


def by_trusted_key(gazetteer: Gazetteer, query: PlaceQuery) -> list[KnownPlace]:
    """Hamlets and former communes carry the INSEE code of today's commune, so that code needs the name."""

    def is_identified(place: KnownPlace) -> bool:
        schemes = {scheme_of(key) for key in query.keys if key in place.keys}
        return not query.name or place.is_called(query.name) or bool(schemes - {"insee"})

    return list(filter(is_identified, gazetteer.identified(query.keys)))


def by_name(gazetteer: Gazetteer, query: PlaceQuery) -> list[KnownPlace]:
    """Return the places that bear the first reading of the name that any place does."""
    name = known_reading(gazetteer, query)
    if name is None:
        return []
    places = dict.fromkeys(gazetteer.named(name) + gazetteer.also_called(name))
    return [place for place in places if not place.is_people]


def known_reading(gazetteer: Gazetteer, query: PlaceQuery) -> str | None:
    for name in query.names:
        if gazetteer.named(name) or gazetteer.also_called(name):
            return name
    return None


def by_titled_name(gazetteer: Gazetteer, query: PlaceQuery) -> list[KnownPlace]:
    """Return the places with this name, with or without a title such as Province of."""
    bare = _titled_name().sub(r"\1", fold(query.name))
    if not bare:
        return []
    spellings = {query.name, bare, re.sub(r"^st ", "saint ", bare), re.sub(r"^saint ", "st ", bare)}
    spellings.update(f"{bare} {title}" for title in titles("added"))
    places = dict.fromkeys(place for spelling in sorted(spellings) for place in gazetteer.named(spelling))
    return [place for place in places if not place.is_people]


def titles(position: str) -> list[str]:
    """Return the words for kinds of place that may stand in this position in a name."""
    return sorted(rule_values("place-titles", "title", position=position))


@cache
def _titled_name() -> re.Pattern[str]:
    before, after = "|".join(titles("before")), "|".join(titles("after"))
    return re.compile(rf"^(?:the )?(?:(?:{before}) of (?:the )?)?(.+?)(?: (?:{after}))?$")


def by_word(_: Gazetteer, query: PlaceQuery) -> list[KnownPlace]:
    return list(query.worded)


def by_key_and_name(gazetteer: Gazetteer, query: PlaceQuery) -> list[KnownPlace]:
    """Return the places on which keys and name agree. A key may be that of the country around the place."""
    identified = gazetteer.identified(query.keys)
    named = _fitting_namesakes(gazetteer, query)
    if not identified or not named:
        return identified or named
    if both := [place for place in identified if place in named]:
        return both
    return [place for place in named if not gazetteer.holders(place).isdisjoint(identified)]


def _fitting_namesakes(gazetteer: Gazetteer, query: PlaceQuery) -> list[KnownPlace]:
    for seek in (by_name, by_titled_name):
        if fitting := [place for place in seek(gazetteer, query) if fits(gazetteer, query, place)]:
            return fitting
    return []


def by_key(gazetteer: Gazetteer, query: PlaceQuery) -> list[KnownPlace]:
    return gazetteer.identified(query.keys)
