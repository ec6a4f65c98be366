"""Which types of place a source may mean by the type that it gives."""

from demonyms.model import PLACE_TYPES
from demonyms.places.gazetteer import TOWN_TYPES

#: The wider kinds in which prose speaks of places.
TOWN, NATION, AREA = "town", "nation", "area"
_TYPES_OF_KIND = {
    TOWN: set(TOWN_TYPES),
    NATION: {"country", "territory", "historic"},
    AREA: set(PLACE_TYPES) - set(TOWN_TYPES),
}
#: Sources do not tell the types of one family apart.
_FAMILIES = {
    "city": "town",
    "district": "town",
    "country": "state",
    "territory": "state",
    "continent": "world",
    "supranational": "world",
}
#: Sources disagree on which of these a place is, and an island or a region may be anything but a town.
LOOSE_TYPES = ("region", "island", "historic")
#: Such places lie in no other, so their name and type are all there is to compare.
TOP_TYPES = ("continent", "supranational", "country", "historic")


def may_be(stated: str, actual: str) -> bool:
    """Whether what a source calls `stated` may be a place of the type `actual`."""
    if stated in _TYPES_OF_KIND:
        return actual in _TYPES_OF_KIND[stated]
    families = {_FAMILIES.get(stated, stated), _FAMILIES.get(actual, actual)}
    if len(families) == 1 or "" in families:
        return True
    if "town" in families:
        return False
    return not families.isdisjoint(LOOSE_TYPES) or families == {"state", "subdivision"}
