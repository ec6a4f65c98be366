"""The resolver's last step: whether the one candidate that is left is surely the place meant."""

from demonyms.places.gazetteer import TOWN_TYPES, Gazetteer, KnownPlace, keys_in, scheme_of, value_of
from demonyms.places.kinds import TOP_TYPES
from demonyms.places.position import departments, kilometres
from demonyms.places.query import PlaceQuery
from demonyms.places.seeking import by_key_and_name, by_name, known_reading
from demonyms.places.sifting import FAMOUS_TYPES, fits, is_inside

_SAME_TOWN_KM = 10
#: Smaller towns have namesakes in their own country.
_LARGE_TOWN = 100_000


def is_another_item(query: PlaceQuery, place: KnownPlace) -> bool:
    """Whether a source that holds each place once already has this one under another key."""
    if scheme_of(place.key) == scheme_of(query.own_key):
        return True
    ours = set(keys_in("wikidata", place.keys))
    theirs = set(keys_in("wikidata", [query.own_key, *query.keys]))
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def is_same_place(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Whether name, type and position all agree."""
    if not _has_same_type(query, place) or is_another_item(query, place):
        return False
    if not place.is_called(query.name) and query.type not in ("subdivision", "city"):
        return False
    if departments(place.keys) and departments(query.keys):
        return False  # The same code would have joined them.
    holders = gazetteer.holders(place).intersection(query.known_holders)
    if query.type in TOWN_TYPES:
        return _is_same_town(query, place, holders)
    if holders or query.type in TOP_TYPES:
        return True
    return query.type == "region" and not gazetteer.country(place)


def _has_same_type(query: PlaceQuery, place: KnownPlace) -> bool:
    if query.type == "subdivision":
        return place.type in ("subdivision", "region", "island")
    return bool(query.type) and query.type == place.type


def _is_same_town(query: PlaceQuery, town: KnownPlace, holders: set[KnownPlace]) -> bool:
    distance = kilometres(query.point, town.point)
    if distance is not None:
        return distance <= _SAME_TOWN_KM
    if (town.population or 0) >= _LARGE_TOWN:
        return bool(holders)
    return any(not holder.country_code for holder in holders)


def is_evident(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Whether a word or a size shows a namesake to be the same, where no holder or point does.

    Subdivisions and small towns are left to review, since they often have namesakes that neither side lists.
    """
    if query.type in ("", "subdivision") or query.point is not None:
        return False
    if is_another_item(query, place) or place not in gazetteer.named(query.name):
        return False
    if query.type not in TOWN_TYPES or _is_same_article(query.own_key, place.key):
        return place in query.worded
    return 0 < query.size <= (place.population or 0)


def _is_same_article(one: str, other: str) -> bool:
    """Two editions of Wikipedia give one title to one town, if it has no namesake in that country."""
    return one.startswith("dbpedia") and other.startswith("dbpedia") and value_of(one) == value_of(other)


def place_and_word_agree(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """A word alone is enough only where no place is named or identified."""
    if pointed_to := by_key_and_name(gazetteer, query):
        return place in pointed_to and (place in query.worded or query.name_is_word)
    if query.names_a_place or gazetteer.identified(query.keys):
        return False
    return fits(gazetteer, query, place)


def is_fully_read(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """A holder that we do not know may set a town apart from ours, but hardly a country.

    Nor does it undo what another holder shows, unless the source has two places of that name.
    """
    if all(query.holders) or gazetteer.identified(query.keys) or place.type in ("country", "continent"):
        return True
    return not query.has_namesake and (query.area is not None or is_inside(gazetteer, query, place))


def is_worth_asking(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """A mere namesake is not even offered for a place in a region that we do not know."""
    if query.area is not None or is_inside(gazetteer, query, place):
        return True
    return place in query.worded or is_fully_read(gazetteer, query, place)


def name_and_area_agree(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Within a stated area no word is needed, if nothing else there may bear the name."""
    if query.area in (None, place) or place not in by_name(gazetteer, query):
        return False
    if identified := gazetteer.identified(query.keys):
        return place in identified
    return not query.has_namesake or is_inside(gazetteer, query, place)


def has_more_than_the_name(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    return place in query.worded or place.type in FAMOUS_TYPES or is_inside(gazetteer, query, place)


def bears_the_name(gazetteer: Gazetteer, query: PlaceQuery, place: KnownPlace) -> bool:
    """Whether the name is one of the place's own, and not just among its alternates."""
    name = known_reading(gazetteer, query)
    return name is not None and place in gazetteer.named(name)
