"""French communes, joined to GeoNames' towns by name, region and size."""

from collections import defaultdict
from typing import Any

from demonyms.places.gazetteer import Gazetteer, KnownPlace
from demonyms.sources import Request
from demonyms.sources.atlas import pins
from demonyms.sources.atlas.corrections import exceptions
from demonyms.sources.linked import department_key, overseas_departments
from demonyms.text import search_key

#: How far two counts of one town may differ: where it has namesakes in its region, and where it has none.
_CLOSE, _LOOSE = 1.5, 4.0
#: From this size a town is also sought under its other names: GeoNames has Dunkirk for Dunkerque.
_RENAMED_POPULATION = 10_000

#: A region's code and the key of a name.
RegionalName = tuple[str, str]


def add_communes(atlas: Gazetteer, request: Request) -> None:
    package = pins.INSEE.open(request)
    for department in package.json("data/departements.json"):
        if place := atlas.get(department_key(department["code"])):
            place.clues["fr"] = department["nom"]
    towns, renamed = _french_towns(atlas)
    communes = _current_communes(package.json("data/communes.json"))
    for name, namesakes in communes.items():
        for commune in namesakes:
            town = same_town(commune, namesakes, towns[name] or renamed[name])
            # A town that bears its own commune's name is not free for another's.
            if town and not towns[name] and (town.filed_region, search_key(town.name)) in communes:
                town = None
            _add_commune(atlas, commune, town)


def _french_towns(
    atlas: Gazetteer,
) -> tuple[defaultdict[RegionalName, list[KnownPlace]], defaultdict[RegionalName, list[KnownPlace]]]:
    """Return GeoNames' towns by their name, and the larger ones by their other names."""
    towns, renamed = defaultdict(list), defaultdict(list)
    countries = {"FR", *overseas_departments().values()}
    for town in atlas:
        if town.type != "city" or town.filed_under not in countries:
            continue
        region = town.filed_region if town.filed_under == "FR" else town.filed_under
        towns[region, search_key(town.name)].append(town)
        if (town.population or 0) >= _RENAMED_POPULATION:
            for alternate in set(map(search_key, town.alternates)):
                renamed[town.filed_region, alternate].append(town)
    return towns, renamed


def _current_communes(rows: list[dict[str, Any]]) -> dict[RegionalName, list[dict[str, Any]]]:
    communes = defaultdict(list)
    for commune in rows:
        if commune["type"] == "commune-actuelle" and commune["departement"] not in exceptions("no-communes"):
            region = overseas_departments().get(commune["departement"]) or commune["region"]
            communes[region, search_key(commune["nom"])].append(commune)
    return communes


def _add_commune(atlas: Gazetteer, commune: dict[str, Any], town: KnownPlace | None) -> None:
    key, department = f"insee:{commune['code']}", department_key(commune["departement"])
    if town:
        atlas.add_keys(town, [key])
    else:
        town = atlas.add(key, commune["nom"], "city")
        town.filed_under = atlas[department].filed_under
    if atlas[department] is not town:
        town.parents = [department]
    town.population = commune.get("population") or town.population
    town.clues["fr"] = commune["nom"]


def same_town(
    commune: dict[str, Any], namesakes: list[dict[str, Any]], towns: list[KnownPlace]
) -> KnownPlace | None:
    """Return the one town of this name and size, if no other commune has as good a claim to it."""
    most = _LOOSE if len(namesakes) == len(towns) == 1 else _CLOSE

    def fits(candidate: dict[str, Any], town: KnownPlace) -> bool:
        return 1 / most <= (candidate.get("population") or 0) / (town.population or 1) <= most

    fitting = [town for town in towns if fits(commune, town)]
    if len(fitting) == 1 and sum(fits(other, fitting[0]) for other in namesakes) == 1:
        return fitting[0]
    return None
