"""What Wikidata's classes say of their members. Which type of ours each class is was judged by a model."""

from collections.abc import Iterable, Mapping

from demonyms.storage.tables.rules import rule_mapping

NO_PLACE = "no place"
MOST_STEPS = 6


def _column(name: str) -> dict[str, str]:
    return rule_mapping("wikidata-classes", "class", name)


def is_known(name: str) -> bool:
    return name in _column("type")


def type_of(classes: Iterable[str], superclasses: Mapping[str, list[str]]) -> str:
    """Return the type that the nearest known class gives, or NO_PLACE if any class leads there."""
    types, precedence = _column("type"), _column("precedence")
    level, found = set(classes), []
    for _ in range(MOST_STEPS + 1):
        known = sorted(level & types.keys(), key=lambda name: int(precedence[name]))
        found += [types[name] for name in known]
        level = {above for name in level - types.keys() for above in superclasses.get(name, ())}
    return NO_PLACE if NO_PLACE in found else next(iter(found), "")


def country_of(classes: Iterable[str]) -> str:
    """Return the ISO code of the one country that has subdivisions or municipalities of these classes."""
    return next(filter(None, map(_column("country").get, classes)), "")


def least_population(classes: Iterable[str]) -> int:
    """Return the size from which a namesake of ours is taken to be a big city, or a capital."""
    sizes = filter(None, map(_column("least_population").get, classes))
    return min(map(int, sizes), default=0)
