"""MARC geographic area and country codes, matched to places by the lists' labels."""

import html
import re
from collections.abc import Iterable

from demonyms.sources import Request
from demonyms.sources.atlas import pins
from demonyms.sources.atlas.sites import Atlas, Site
from demonyms.text import search_key

#: The countries whose parts have codes: by the start of an area code, and by the end of a country code.
_AREAS = {"n-us-": "US", "n-cn-": "CA", "u-at-": "AU", "e-uk-": "GB", "a-cc-": "CN"}
_COUNTRIES = {"u": "US", "c": "CA", "a": "AU", "k": "GB"}
#: Labels that are none of the place's names, or that two places bear.
_LABELS = {
    "Bermuda Islands": "iso:BM",
    "Caribbean Area; Caribbean Sea": "m49:029",
    "China (Republic : 1949- )": "iso:TW",
    "Congo (Brazzaville)": "iso:CG",
    "Congo (Democratic Republic)": "iso:CD",
    "District of Columbia": "iso:US-DC",
    "Great Britain": "iso:GB",
    "Guangxi Zhuangzu Zizhiqu (China)": "iso:CN-GX",
    "Heard and McDonald Islands": "iso:HM",
    "Hong Kong (China)": "iso:HK",
    "Korea (North)": "iso:KP",
    "Korea (South)": "iso:KR",
    "Macau (China : Special Administrative Region)": "iso:MO",
    "Macedonia": "iso:MK",
    "Macedonia (Republic)": "iso:MK",
    "Madeira Islands": "iso:PT-30",
    "Azores": "iso:PT-20",
    "Canary Islands": "iso:ES-CN",
    "Bonaire": "iso:BQ-BO",
    "Saba": "iso:BQ-SA",
    "Sint Eustatius": "iso:BQ-SE",
    "Micronesia": "m49:057",
    "Micronesia (Federated States)": "iso:FM",
    "Ningxia Huizu Zizhiqu (China)": "iso:CN-NX",
    "Pitcairn Island": "iso:PN",
    "Saint Kitts-Nevis": "iso:KN",
    "South Georgia and South Sandwich Islands": "iso:GS",
    "Surinam": "iso:SR",
    "Terres australes et antarctiques françaises": "iso:TF",
    "Virgin Islands of the United States": "iso:VI",
    "Wallis and Futuna Islands": "iso:WF",
    "Washington (D.C.)": "iso:US-DC",
    "Xinjiang Uygur Zizhiqu (China)": "iso:CN-XJ",
    "Yukon Territory": "iso:CA-YT",
    "Antarctic Ocean; Antarctica": "iso:AQ",
}
#: Labels whose qualifier makes them another place than the one of that name.
_OTHER_PLACES = ("Germany (West)", "Sudan (Region)")
_FORMER = {"Germany (East)": "East Germany"}


def add_marc_codes(atlas: Atlas, request: Request) -> None:
    package = pins.MARC_SCHEMA.open(request)
    fields = package.json(package.names("*/marc-schema.json")[0])["fields"]
    scopes = {
        country: _by_name(s for s in atlas if s.type == "subdivision" and s.country == country)
        for country in _AREAS.values()
    }
    scopes[""] = _by_name(site for site in atlas if site.type != "subdivision")
    for scheme, tag in (("marcarea", "043"), ("marccountry", "044")):
        for code, entry in fields[tag]["subfields"]["a"]["codelist"]["codes"].items():
            label = html.unescape(entry["label"])
            # A leading hyphen marks a discontinued code.
            if code.startswith("-") or label in _OTHER_PLACES:
                continue
            named = scopes[_scope(scheme, code)].get(search_key(plain_label(label)))
            if site := atlas.get(_LABELS.get(label, "")) or named:
                site.codes.append(f"{scheme}:{code}")


def _by_name(sites: Iterable[Site]) -> dict[str, Site]:
    return {search_key(name): site for site in sites for name in (site.name, *site.names.get("en", ()))}


def _scope(scheme: str, code: str) -> str:
    if scheme == "marcarea":
        return _AREAS.get(code[:5], "")
    return _COUNTRIES.get(code[2:], "") if not code.startswith("xx") else ""


def plain_label(label: str) -> str:
    """Turn `Europe, Eastern` and `Anhui Sheng (China)` into the names that people write."""
    label = _FORMER.get(label) or re.sub(r"( Sheng)? \([^()]*\)$", "", label)
    return " ".join(reversed(label.split(", ")))
