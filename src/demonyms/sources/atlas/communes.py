"""French communes, joined to GeoNames' towns by name, region and size."""

from collections import defaultdict
from typing import Any

from demonyms.sources import Request
from demonyms.sources.atlas import pins
from demonyms.sources.atlas.sites import Atlas, Site
from demonyms.text import search_key

#: What INSEE numbers as a department and ISO 3166-1 lists apart.
_OVERSEAS = {
    "971": "GP", "972": "MQ", "973": "GF", "974": "RE", "975": "PM", "976": "YT", "977": "BL", "978": "MF",
    "984": "TF", "986": "WF", "987": "PF", "988": "NC",
}  # fmt: skip
#: How far two counts of one town may differ: where it has namesakes in its region, and where it has none.
_CLOSE, _LOOSE = 1.5, 4.0
#: From this size a town is also sought under its other names: GeoNames has Dunkirk for Dunkerque.
_RENAMED_POPULATION = 10_000


def add_communes(atlas: Atlas, request: Request) -> None:
    package = pins.INSEE.open(request)
    for department in package.json("data/departements.json"):
        if site := atlas.get(_department_key(department["code"])):
            site.clues["fr"] = department["nom"]
    towns, renamed = defaultdict(list), defaultdict(list)
    for site in atlas:
        if site.type == "city" and (site.country == "FR" or site.country in _OVERSEAS.values()):
            towns[site.admin if site.country == "FR" else site.country, search_key(site.name)].append(site)
            if (site.population or 0) >= _RENAMED_POPULATION:
                for alternate in {search_key(name) for name in site.alternates}:
                    renamed[site.admin, alternate].append(site)
    communes = defaultdict(list)
    for commune in package.json("data/communes.json"):
        # Saint Barthélemy and Saint Martin are territories and communes at once.
        if commune["type"] == "commune-actuelle" and commune["departement"] not in (
            "977",
            "978",
            "984",
            "989",
        ):
            communes[
                _OVERSEAS.get(commune["departement"]) or commune["region"], search_key(commune["nom"])
            ].append(commune)
    for name, namesakes in communes.items():
        for commune in namesakes:
            key, department = f"insee:{commune['code']}", _department_key(commune["departement"])
            site = same_town(commune, namesakes, towns[name] or renamed[name])
            # A town that bears its own commune's name is not free for another's.
            if site and (towns[name] or (site.admin, search_key(site.name)) not in communes):
                atlas.identify(site, key)
            else:
                site = atlas.add(Site(key, commune["nom"], "city", country=atlas[department].country))
            if atlas[department] is not site:
                site.parents = [department]
            site.population = commune.get("population") or site.population
            site.clues["fr"] = commune["nom"]


def _department_key(code: str) -> str:
    return f"iso:{_OVERSEAS.get(code, f'FR-{code}')}"


def same_town(commune: dict[str, Any], namesakes: list[dict[str, Any]], towns: list[Site]) -> Site | None:
    """Return the one town of this name and size, if no other commune has as good a claim to it."""
    most = _LOOSE if len(namesakes) == len(towns) == 1 else _CLOSE

    def fits(candidate: dict[str, Any], town: Site) -> bool:
        return 1 / most <= (candidate.get("population") or 0) / (town.population or 1) <= most

    fitting = [town for town in towns if fits(commune, town)]
    if len(fitting) == 1 and sum(fits(other, fitting[0]) for other in namesakes) == 1:
        return fitting[0]
    return None
