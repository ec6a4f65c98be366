"""ISO 3166-2 subdivisions."""

import re
from collections import Counter, defaultdict
from difflib import SequenceMatcher
from typing import Any

from demonyms.sources import Request
from demonyms.sources.atlas import pins
from demonyms.sources.atlas.countries import english_title, features, territories
from demonyms.sources.atlas.sites import Atlas, Site
from demonyms.text import fold

#: Codes for what has an ISO 3166-1 code too, besides those that CLDR's aliases give.
_TERRITORIES = {
    "fr971": "GP", "fr972": "MQ", "fr973": "GF", "fr974": "RE", "fr976": "YT", "cnhk": "HK", "cnmo": "MO",
}  # fmt: skip
#: Codes that state one side's claim. They find the place, and are not published with it.
_CLAIMS = {"cntw": "TW", "cn71": "TW", "rskm": "XK"}
#: Second codes of one subdivision, which CLDR's aliases lack.
_REPLACED = {
    "cnmn": "cnnm", "frcor": "fr20r", "fr75": "fr75c", "nlbq1": "bqbo", "nlbq2": "bqsa", "nlbq3": "bqse",
    "inct": "incg", "inor": "inod", "intg": "ints", "inut": "inuk", "zagt": "zagp", "zanl": "zakzn",
    "mxdif": "mxcmx",
}  # fmt: skip
#: These lie in their world region, and under no claimant.
DISPUTED = ("UA-43", "UA-40", "GE-AB", "MD-SN", "IN-JK", "IN-LA", "PK-JK", "PK-GB", "IL-JM", "PS-JEM")
#: Where CLDR has no English name, or not the usual one.
_ENGLISH = {
    "cnnm": "Inner Mongolia", "shta": "Tristan da Cunha", "fr20r": "Corsica", "frnor": "Normandy",
    "frges": "Grand Est", "frpdl": "Pays de la Loire", "frbfc": "Bourgogne-Franche-Comté", "cz10": "Prague",
    "incg": "Chhattisgarh", "ints": "Telangana", "inuk": "Uttarakhand", "jp01": "Hokkaido", "esnc": "Navarre",
    "esmd": "Community of Madrid", "esmc": "Region of Murcia", "aznx": "Nakhchivan", "itbz": "South Tyrol",
}  # fmt: skip
#: Pages about a larger region than the subdivision of that name.
_WIDER_PAGES = ("Karelia",)
#: rigour gives these an item that is not theirs in Wikidata.
_WRONG_ITEMS = ("ca-bc", "ca-pe")
_GENERIC = re.compile(
    r"\b(province|provincia|region|state|county|district|department|departamento|governorate|prefecture"
    r"|oblast|krai|republic|canton|voivodeship|municipality|parish|autonomous|community|of|de|del|the)\b"
)

#: Subdivisions by country and GeoNames' code for a first-level division.
Divisions = dict[tuple[str, str], str]


def _key(code: str) -> str:
    """CLDR writes US-MA as usma, and a country's code in capitals."""
    return f"iso:{code[:2].upper()}-{code[2:].upper()}" if code.islower() else f"iso:{code}"


def bare(name: str) -> str:
    """Return a subdivision's name without the word for its kind."""
    return "".join(_GENERIC.sub("", fold(re.sub(r"\(.*?\)", "", name))).split())


def alike(one: str, other: str) -> bool:
    return SequenceMatcher(None, bare(one), bare(other)).ratio() >= 0.8


def add_subdivisions(atlas: Atlas, request: Request) -> Divisions:
    core = pins.CLDR_CORE.open(request)
    english = pins.CLDR_SUBDIVISIONS.open(request).json("subdivisions/en/en.json")
    names = english["subdivisions"]["localeDisplayNames"]["subdivisions"] | _ENGLISH
    containment = core.json("supplemental/subdivisionContainment.json")["supplemental"][
        "subdivisionContainment"
    ]
    parents = {code: parent for parent, group in containment.items() for code in group["_contains"]}
    aliases = core.json("supplemental/aliases.json")["supplemental"]["metadata"]["alias"]["subdivisionAlias"]
    # A lower-case alias may lead to a larger successor, as from Alsace to Grand Est, so only equals count.
    same = {code: a["_replacement"] for code, a in aliases.items() if atlas.get(f"iso:{a['_replacement']}")}
    same |= {
        code: a["_replacement"]
        for code, a in aliases.items()
        if code in names and alike(names[code], names.get(a["_replacement"], ""))
    }
    same |= _TERRITORIES | _CLAIMS | _REPLACED
    for code, name in sorted(names.items()):
        if code not in same and atlas.get(f"iso:{code[:2].upper()}"):
            country = code[:2].upper()
            name = re.sub("[²³†]", "", name).replace("&", "and").replace("’", "'").strip()
            parent = parents.get(code, country)
            site = atlas.add(Site(_key(code), name, "subdivision", [_key(same.get(parent, parent))], country))
            site.obsolete = code not in parents
    for code, target in sorted(same.items()):
        if place := atlas.get(_key(target)):
            (atlas.identify if code in parents and code not in _CLAIMS else atlas.alias)(place, _key(code))
    for code in DISPUTED:
        atlas[f"iso:{code}"].parents = list(atlas[f"iso:{code[:2]}"].parents)
    for parent, group in containment.items():
        # Asturias is both a community and its only province.
        if parent.startswith("es") and len(group["_contains"]) == 1:
            atlas.join(atlas[_key(parent)], atlas[_key(group["_contains"][0])])
    current = defaultdict(list)
    for site in dict.fromkeys(filter(None, (atlas.get(_key(code)) for code in parents))):
        if site.type == "subdivision":
            current[site.country].append(site)
    _add_wikidata(atlas, current, request)
    return _add_geonames(atlas, current, request)


def _add_wikidata(atlas: Atlas, current: dict[str, list[Site]], request: Request) -> None:
    for territory in territories(request):
        site = None if territory["code"] in _WRONG_ITEMS else atlas.get(f"iso:{territory['code'].upper()}")
        # An item for an occupation is not the item for the place.
        if site and site.type == "subdivision" and "Occupied" not in territory["name"]:
            atlas.identify(site, f"wikidata:{territory['qid']}")
    for feature in features(request):
        sites = [*current.get(feature.get("country", ""), ()), *current["BQ"], *current["SH"]]
        for site in sites:
            if site.name == feature["nameEn"] and not any(key.startswith("wikidata:") for key in site.ids):
                atlas.identify(site, f"wikidata:{feature['wikidata']}")


def _add_geonames(atlas: Atlas, current: dict[str, list[Site]], request: Request) -> Divisions:
    divisions: Divisions = {}
    countries = pins.ISO_3166_2.open(request).json("data/iso3166-2.json")
    titles = Counter(english_title(r["reference"]) for c in countries.values() for r in c["regions"])
    namesakes = Counter(site.name for site in atlas)
    for code, country in sorted(countries.items()):
        found = [
            (r, _recognise(r, atlas.get(f"iso:{code}-{r['iso']}"), current.get(code, [])))
            for r in country["regions"]
        ]
        claims = Counter(site for _, site in found)
        for region, site in found:
            if site is None or claims[site] > 1:
                continue
            divisions[code, region["admin"]] = site.key
            site.clues = {lang: name for lang, name in region["names"].items() if name}
            site.alternates += filter(None, [site.clues.pop("geonames", "")])
            if region["reference"].get("geonames"):
                atlas.identify(site, f"geonames:{region['reference']['geonames']}")
            title = english_title(region["reference"])
            # The page under a name that several places bear is at best a list of them.
            shared = namesakes[title.replace("_", " ")] > 1 or title in _WIDER_PAGES
            if titles[title] == 1 and not shared and bare(title.partition(",")[0]) == bare(site.name):
                atlas.identify(site, f"dbpedia:{title}")
    return divisions


def _recognise(region: dict[str, Any], coded: Site | None, sites: list[Site]) -> Site | None:
    """Codes have been reassigned since iso3166-2-db was made, so the name must agree as well."""
    # The GeoNames identifier goes with GeoNames' name, whatever the other names say.
    name = region["names"].get("geonames") or region["name"]
    # Its regions are of the first level, where a district may bear its region's name.
    named = [
        site for site in sites if bare(site.name) == bare(name) and site.parents == [f"iso:{site.country}"]
    ]
    if len(named) == 1:
        return named[0]
    fits = coded and coded in sites and (alike(name, coded.name) or _only_translated(region, coded, sites))
    return coded if fits else None


def _only_translated(region: dict[str, Any], coded: Site, sites: list[Site]) -> bool:
    names = region["names"]
    return any(alike(name or "", coded.name) for name in names.values()) and not any(
        bare(site.name) == bare(names.get("geonames") or "") for site in sites
    )
