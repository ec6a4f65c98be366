"""ISO 3166-2 subdivisions."""

import re
from collections import Counter, defaultdict
from collections.abc import Container
from difflib import SequenceMatcher
from functools import cache
from typing import Any

from demonyms.places.gazetteer import Gazetteer, KnownPlace, keys_in, value_of
from demonyms.places.seeking import titles
from demonyms.sources import Request
from demonyms.sources.atlas import pins
from demonyms.sources.atlas.corrections import exceptions, join
from demonyms.sources.atlas.countries import english_title, features, territories
from demonyms.storage.tables.rules import rule_mapping, rule_values
from demonyms.text import fold

#: How much two names of one subdivision have in common.
_LEAST_LIKENESS = 0.8

#: Subdivisions by country and GeoNames' code for a first-level division.
Divisions = dict[tuple[str, str], str]


def _key(code: str) -> str:
    """CLDR writes US-MA as usma, and a country's code in capitals."""
    return f"iso:{code[:2].upper()}-{code[2:].upper()}" if code.islower() else f"iso:{code}"


@cache
def _titles() -> re.Pattern[str]:
    return re.compile(rf"\b({'|'.join(titles('anywhere'))})\b")


def bare(name: str) -> str:
    """Return a subdivision's name without the word for its kind."""
    return "".join(_titles().sub("", fold(re.sub(r"\(.*?\)", "", name))).split())


def alike(one: str, other: str) -> bool:
    return SequenceMatcher(None, bare(one), bare(other)).ratio() >= _LEAST_LIKENESS


def add_subdivisions(atlas: Gazetteer, request: Request) -> Divisions:
    core = pins.CLDR_CORE.open(request)
    containment = core.json("supplemental/subdivisionContainment.json")["supplemental"][
        "subdivisionContainment"
    ]
    parents = {code: parent for parent, group in containment.items() for code in group["_contains"]}
    aliases = core.json("supplemental/aliases.json")["supplemental"]["metadata"]["alias"]["subdivisionAlias"]
    names = _names(request)
    same = _second_codes(atlas, aliases, names)
    for code, name in sorted(names.items()):
        country = code[:2].upper()
        if code not in same and atlas.get(f"iso:{country}"):
            parent = parents.get(code, country)
            place = atlas.add(_key(code), _tidy(name), "subdivision", [_key(same.get(parent, parent))])
            place.filed_under, place.obsolete = country, code not in parents
    _add_second_codes(atlas, same, parents)
    for parent, group in containment.items():
        # Asturias is both a community and its only province.
        if parent.startswith("es") and len(group["_contains"]) == 1:
            join(atlas, atlas[_key(parent)], atlas[_key(group["_contains"][0])])
    current = _by_country(atlas.identified(map(_key, parents)))
    _add_rigour_items(atlas, request)
    _add_country_coder_items(atlas, current, request)
    return _add_geonames(atlas, current, request)


def _names(request: Request) -> dict[str, str]:
    """Return English names by CLDR's code."""
    english = pins.CLDR_SUBDIVISIONS.open(request).json("subdivisions/en/en.json")
    names: dict[str, str] = english["subdivisions"]["localeDisplayNames"]["subdivisions"]
    for key, name in rule_mapping("place-names", "place", "names").items():
        if "-" in key:
            names[value_of(key).replace("-", "").lower()] = name
    return names


def _tidy(name: str) -> str:
    return re.sub("[²³†]", "", name).replace("&", "and").replace("’", "'").strip()


def _second_codes(atlas: Gazetteer, aliases: dict[str, Any], names: dict[str, str]) -> dict[str, str]:
    """Return the codes of what has another code too, each with that one."""
    same = {}
    for code, alias in aliases.items():
        target = alias["_replacement"]
        # An alias may lead to a larger successor, as from Alsace to Grand Est, so only equals count.
        if atlas.get(f"iso:{target}") or (code in names and alike(names[code], names.get(target, ""))):
            same[code] = target
    return same | rule_mapping("subdivision-codes", "code", "same_as")


def _add_second_codes(atlas: Gazetteer, same: dict[str, str], current: Container[str]) -> None:
    """A code that is obsolete, or states one side's claim, finds the place and is not published with it."""
    claims = rule_values("subdivision-codes", "code", kind="claim")
    for code, target in sorted(same.items()):
        place = atlas.get(_key(target))
        if place is None:
            continue
        if code in current and code not in claims:
            atlas.add_keys(place, [_key(code)])
        else:
            atlas.add_hidden_key(place, _key(code))


def _by_country(places: list[KnownPlace]) -> dict[str, list[KnownPlace]]:
    subdivisions = defaultdict(list)
    for place in places:
        if place.type == "subdivision":
            subdivisions[place.filed_under].append(place)
    return subdivisions


def _add_rigour_items(atlas: Gazetteer, request: Request) -> None:
    for territory in territories(request):
        # An item for an occupation is not the item for the place.
        if territory["code"] in exceptions("wrong-item") or "Occupied" in territory["name"]:
            continue
        place = atlas.get(f"iso:{territory['code'].upper()}")
        if place and place.type == "subdivision":
            atlas.add_keys(place, [f"wikidata:{territory['qid']}"])


def _add_country_coder_items(
    atlas: Gazetteer, current: dict[str, list[KnownPlace]], request: Request
) -> None:
    for feature in features(request):
        # country-coder files the islands of these two territories under their sovereigns.
        for place in [*current.get(feature.get("country", ""), ()), *current["BQ"], *current["SH"]]:
            if place.name == feature["nameEn"] and not keys_in("wikidata", place.keys):
                atlas.add_keys(place, [f"wikidata:{feature['wikidata']}"])


def _add_geonames(atlas: Gazetteer, current: dict[str, list[KnownPlace]], request: Request) -> Divisions:
    divisions: Divisions = {}
    countries = pins.ISO_3166_2.open(request).json("data/iso3166-2.json")
    shared_titles = _shared_titles(atlas, countries)
    for code, country in sorted(countries.items()):
        regions, places = country["regions"], current.get(code, [])
        found = [_recognise(region, atlas.get(f"iso:{code}-{region['iso']}"), places) for region in regions]
        for region, place in zip(regions, found, strict=True):
            if place and found.count(place) == 1:
                divisions[code, region["admin"]] = place.key
                _add_region(atlas, place, region, shared_titles)
    return {region: key for region, key in divisions.items() if region[0] not in exceptions("renumbered")}


def _shared_titles(atlas: Gazetteer, countries: dict[str, Any]) -> set[str]:
    """The page under a name that several places bear is at best a list of them."""
    pages: Counter[str] = Counter()
    for country in countries.values():
        pages.update(english_title(region["reference"]) for region in country["regions"])
    names = Counter(place.name.replace(" ", "_") for place in atlas)
    shared = {title for title, count in [*pages.items(), *names.items()] if count > 1}
    return shared | exceptions("wider-page")


def _add_region(atlas: Gazetteer, place: KnownPlace, region: dict[str, Any], shared_titles: set[str]) -> None:
    place.clues = {lang: name for lang, name in region["names"].items() if name}
    if name := place.clues.pop("geonames", ""):
        place.alternates.append(name)
    if number := region["reference"].get("geonames"):
        atlas.add_keys(place, [f"geonames:{number}"])
    title = english_title(region["reference"])
    if title not in shared_titles and bare(title.partition(",")[0]) == bare(place.name):
        atlas.add_keys(place, [f"dbpedia:{title}"])


def _recognise(
    region: dict[str, Any], coded: KnownPlace | None, places: list[KnownPlace]
) -> KnownPlace | None:
    """Codes have been reassigned since iso3166-2-db was made, so the name must agree as well."""
    # The GeoNames identifier goes with GeoNames' name, whatever the other names say.
    name = region["names"].get("geonames") or region["name"]
    # Its regions are of the first level, where a district may bear its region's name.
    named = [
        place
        for place in places
        if bare(place.name) == bare(name) and place.parents == [f"iso:{place.filed_under}"]
    ]
    if len(named) == 1:
        return named[0]
    fits = coded and coded in places and (alike(name, coded.name) or _only_translated(region, coded, places))
    return coded if fits else None


def _only_translated(region: dict[str, Any], coded: KnownPlace, places: list[KnownPlace]) -> bool:
    names = region["names"]
    return any(alike(name or "", coded.name) for name in names.values()) and not any(
        bare(place.name) == bare(names.get("geonames") or "") for place in places
    )
