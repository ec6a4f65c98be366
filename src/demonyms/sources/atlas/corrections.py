"""Where we depart from the packages."""

from demonyms.places.gazetteer import CODE_SCHEMES, Gazetteer, KnownPlace, scheme_of
from demonyms.storage.tables.rules import rule_mapping, rule_values


def exceptions(rule: str) -> frozenset[str]:
    """Return the codes, names or titles that fall under a rule. The table gives the reason for each."""
    return rule_values("place-exceptions", "value", rule=rule)


def english_names(key: str, given: str) -> list[str]:
    """Return our names, the usual one first, where CLDR's is missing, unusual or not the only one."""
    return rule_mapping("place-names", "place", "names").get(key, given).split("|")


def join(atlas: Gazetteer, place: KnownPlace, other: KnownPlace) -> None:
    """Make `other` one with `place`. Each scheme but ISO publishes one identifier for a place."""
    taken = set(map(scheme_of, place.keys)) - {"iso", *CODE_SCHEMES}
    atlas.redirect(other, place)
    atlas.add_keys(place, [key for key in other.keys if scheme_of(key) not in taken])
    place.hidden_keys += (*other.hidden_keys, *(key for key in other.keys if key not in place.keys))
    place.clues = other.clues | place.clues
    place.alternates = [*place.alternates, other.name, *other.alternates]
