"""Keys and figures from the values that DBpedia and Wikidata share."""

import re
from collections.abc import Iterable
from urllib.parse import unquote

from demonyms.storage.tables.rules import rule_mapping

_ENTITIES = {
    r"www\.wikidata\.org/entity/(Q[0-9]+)": "wikidata",
    r"sws\.geonames\.org/([0-9]+)/?": "geonames",
    r"id\.loc\.gov/authorities/names/(n[a-z]?[0-9]+)": "lcnaf",
}
_DBPEDIA = re.compile(r"https?://(?:([a-z]{2,3})\.)?dbpedia\.org/resource/(.+)")
INSEE_LENGTH = 5
#: Decimals of a degree that are kept: about a metre.
_DECIMALS = 5


def key_of(uri: str) -> str | None:
    """Return the place key for a linked-data URI, if it is of a kind that we keep."""
    if resource := _DBPEDIA.fullmatch(uri):
        title = re.sub(r"\s", "_", unquote(resource[2])).replace("|", "%7C")
        return f"dbpedia-{resource[1]}:{title}" if resource[1] not in (None, "en") else f"dbpedia:{title}"
    for pattern, scheme in _ENTITIES.items():
        if found := re.fullmatch(f"https?://{pattern}", uri):
            return f"{scheme}:{found[1]}"
    return None


def overseas_departments() -> dict[str, str]:
    """Return the ISO 3166-1 codes of what INSEE numbers as a department."""
    return rule_mapping("overseas-departments", "department", "iso")


def department_key(code: str) -> str:
    return f"iso:{overseas_departments().get(code, f'FR-{code}')}"


def commune(values: Iterable[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the key of the first INSEE code in values such as "92035 (ex75035)", and its department's."""
    for value in values:
        # A code that was read as a number has lost its zero.
        digits = value.replace(" ", "")
        if len(value) == INSEE_LENGTH - 1:
            digits = digits.zfill(INSEE_LENGTH)
        if found := re.match(r"(?:[0-9]{2}|2[AB])[0-9]{3}", digits):
            code = found[0]
            department = code[:3] if code[:3] in overseas_departments() else code[:2]
            return (f"insee:{code}",), (department_key(department),)
    return (), ()


def point(lat: str, lon: str) -> tuple[float, float] | tuple[None, None]:
    try:
        numbers = round(float(lat), _DECIMALS), round(float(lon), _DECIMALS)
    except ValueError:
        return None, None
    return numbers if abs(numbers[0]) <= 90 and abs(numbers[1]) <= 180 else (None, None)


def population(values: Iterable[str]) -> int | None:
    counts = [int(found[1]) for value in values if (found := re.fullmatch(r"\+?([0-9]{1,10})(\.0*)?", value))]
    return max(counts, default=0) or None
