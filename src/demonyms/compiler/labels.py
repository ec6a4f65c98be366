"""What a concept is called in English, and the definition that tells it from its namesakes."""

from collections.abc import Iterable, Sequence

from demonyms.model import STANDARD_USAGES, Form, preferred_forms
from demonyms.places.gazetteer import Gazetteer, KnownPlace, keys_in

#: What a definition calls each type of place. It does not say which are sovereign, as some are disputed.
_KINDS = {
    "continent": "a continent",
    "supranational": "a group of countries",
    "country": "a country or territory",
    "territory": "a country or territory",
    "subdivision": "an administrative area",
    "region": "a region",
    "island": "an island or island group",
    "historic": "a historic place",
    "city": "a city or town",
    "district": "a district",
}
_WIDE_TYPES = ("continent", "supranational")
_MOST_HOMELANDS = 3


def english_label(place: KnownPlace, place_label: str, forms: Sequence[Form]) -> tuple[str, bool]:
    """Return the label, and whether it is a description that stands in for a word."""
    word = preferred_forms(tuple(forms)).get("en")
    if place.is_people:
        return place.name, word is None and not _has_noun(forms, place.name)
    if word:
        return word.text, False
    return f"{place_label.removeprefix('the ')} residents", True


def _has_noun(forms: Sequence[Form], text: str) -> bool:
    return any(form[:3] == (text, "en", "noun") and form.usage in STANDARD_USAGES for form in forms)


def definition(place: KnownPlace, gazetteer: Gazetteer, related: Iterable[KnownPlace]) -> str:
    if place.is_people:
        return _of_people(place, related)
    kind = _KINDS.get(place.type, "a place")
    holders = [] if place.type == "continent" else _whereabouts(place, gazetteer)
    where = f" ({', '.join(holder.name for holder in holders)})" if holders else ""
    # After a colon a name needs no article, which no table gives.
    return _sentence(f"The people of {kind}: {place.name}{where}")


def _of_people(people: KnownPlace, related: Iterable[KnownPlace]) -> str:
    text = f"{people.name}: a people that is not the population of one place"
    homelands = sorted({place.name for place in related if not place.is_people})
    if not homelands:
        return _sentence(text)
    more = " and elsewhere" if len(homelands) > _MOST_HOMELANDS else ""
    return _sentence(f"{text}, associated with {'; '.join(homelands[:_MOST_HOMELANDS])}{more}")


def _whereabouts(place: KnownPlace, gazetteer: Gazetteer) -> list[KnownPlace]:
    """Return the places that say where this one lies, up to its country.

    A country, and a place that is disputed or lies across a border, is put in its part of the world instead.
    """
    if place.country_code and (regions := _un_regions(place, gazetteer)):
        return regions[:1]
    named: list[KnownPlace] = []
    is_disputed = place.is_disputed
    for holder in _holders(place, gazetteer):
        if _is_part_of_world(holder):
            return [*named, holder]
        if is_disputed:
            continue
        if holder.country_code:
            return [*(each for each in named if each.type != "region"), holder]
        named.append(holder)
        is_disputed = holder.is_disputed
    return named


def _un_regions(place: KnownPlace, gazetteer: Gazetteer) -> list[KnownPlace]:
    """Return the regions of UN M49 that hold a place, nearest first."""
    return [
        each for each in gazetteer.ancestors(place) if keys_in("m49", each.keys) and not each.country_code
    ]


def _is_part_of_world(place: KnownPlace) -> bool:
    return place.type in _WIDE_TYPES or bool(keys_in("m49", place.keys) and not place.country_code)


def _holders(place: KnownPlace, gazetteer: Gazetteer) -> list[KnownPlace]:
    """Return the places that hold all of this one, nearest first."""
    ancestors = [ancestor for ancestor in gazetteer.ancestors(place) if ancestor is not place]
    above = {ancestor: set(gazetteer.ancestors(ancestor)) for ancestor in ancestors}

    def is_on_every_path(holder: KnownPlace) -> bool:
        return all(holder is other or holder in above[other] or other in above[holder] for other in ancestors)

    return sorted(filter(is_on_every_path, ancestors), key=lambda each: -len(above[each]))


def _sentence(text: str) -> str:
    return text.removesuffix(".") + "."
