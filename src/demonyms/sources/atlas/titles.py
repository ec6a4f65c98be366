"""Names for subdivisions whose bare name would be taken for a town or a word."""

from collections.abc import Container

from demonyms.places.gazetteer import Gazetteer, KnownPlace, value_of
from demonyms.storage.tables.rules import rule_mapping


def subdivision_names(atlas: Gazetteer, place: KnownPlace, published: Container[KnownPlace]) -> list[str]:
    """Return a subdivision's English names, the usual one first: Hiroshima Prefecture, but Kanagawa."""
    pattern = rule_mapping("subdivision-titles", "country", "pattern").get(place.filed_under)
    if pattern is None or pattern.replace("{}", "").strip() in place.name:
        return [place.name]
    titled = pattern.replace("{}", place.name)
    never_bare = rule_mapping("subdivision-titles", "country", "never_bare")[place.filed_under].split("|")
    if value_of(place.key).partition("-")[2] in never_bare:
        return [titled]
    towns = [town for town in atlas.named(place.name) if town.is_town and place in atlas.holders(town)]
    if any(town in published for town in towns):
        return [titled]
    return [titled, place.name] if towns else [place.name]
