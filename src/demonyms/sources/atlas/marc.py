"""MARC geographic area and country codes, matched to places by the lists' labels."""

import html
import re

from demonyms.places.gazetteer import Gazetteer, KnownPlace
from demonyms.sources import Request
from demonyms.sources.atlas import pins
from demonyms.sources.atlas.corrections import exceptions
from demonyms.storage.tables.rules import rule_mapping

#: The countries whose parts have codes: by the start of an area code, and by the end of a country code.
_AREAS = {"n-us-": "US", "n-cn-": "CA", "u-at-": "AU", "e-uk-": "GB", "a-cc-": "CN"}
_COUNTRIES = {"u": "US", "c": "CA", "a": "AU", "k": "GB"}


def add_marc_codes(atlas: Gazetteer, request: Request) -> None:
    package = pins.MARC_SCHEMA.open(request)
    fields = package.json(package.names("*/marc-schema.json")[0])["fields"]
    for scheme, tag in (("marcarea", "043"), ("marccountry", "044")):
        for code, entry in fields[tag]["subfields"]["a"]["codelist"]["codes"].items():
            label = html.unescape(entry["label"])
            # A leading hyphen marks a discontinued code.
            if code.startswith("-") or label in exceptions("other-marc-place"):
                continue
            if place := _labelled(atlas, label, _scope(scheme, code)):
                atlas.add_keys(place, [f"{scheme}:{code}"])


def _labelled(atlas: Gazetteer, label: str, country: str) -> KnownPlace | None:
    """Return the subdivision of `country` that has a label, or without a country the larger place."""
    # The table has the labels that are none of the place's names, or that two places bear.
    if place := atlas.get(rule_mapping("marc-place-labels", "label", "place").get(label, "")):
        return place
    name = plain_label(label)
    for place in reversed(atlas.named(name)):
        scope = place.filed_under if place.type == "subdivision" else ""
        if scope == country and place.is_called(name, "en"):
            return place
    return None


def _scope(scheme: str, code: str) -> str:
    if scheme == "marcarea":
        return _AREAS.get(code[:5], "")
    return _COUNTRIES.get(code[2:], "") if not code.startswith("xx") else ""


def plain_label(label: str) -> str:
    """Turn `Europe, Eastern` and `Anhui Sheng (China)` into the names that people write."""
    label = rule_mapping("marc-place-labels", "label", "name").get(label) or re.sub(
        r"( Sheng)? \([^()]*\)$", "", label
    )
    return " ".join(reversed(label.split(", ")))
