"""A concept's place among its broader and narrower ones."""

from itertools import groupby

from demonyms.model import PLACE_TYPES, Concept
from demonyms.web.captions import kind_of
from demonyms.web.site import Site


def parents(site: Site, concept: Concept) -> list[Concept]:
    """Return the broader concepts, led by the one to follow when only one chain is shown.

    That one is in a country, unless the place is disputed and lies in no one country.
    """
    place = concept.place
    avoids_countries = bool(place and place.is_disputed and not place.country)

    def merit(parent: Concept) -> tuple[bool, float]:
        is_in_a_country = bool(parent.place and parent.place.country)
        return is_in_a_country != avoids_countries, parent.prominence

    return sorted(site.named(concept.broader), key=merit, reverse=True)


def trail(site: Site, concept: Concept) -> list[Concept]:
    """Return one chain of broader concepts, widest first."""
    chain = [concept]
    while above := [parent for parent in parents(site, chain[0]) if parent not in chain]:
        chain.insert(0, above[0])
    return chain[:-1]


def children_by_kind(site: Site, concept: Concept) -> list[tuple[str, list[Concept]]]:
    children = sorted(site.named(concept.narrower), key=_type_order)
    return [(kind, list(group)) for kind, group in groupby(children, kind_of)]


def _type_order(concept: Concept) -> int:
    """The widest type of place comes first, and no type last."""
    if concept.place and concept.place.type:
        return PLACE_TYPES.index(concept.place.type)
    return len(PLACE_TYPES)
