"""Keys and figures from the values that DBpedia and Wikidata share."""

import re
from collections.abc import Iterable
from urllib.parse import unquote

_ENTITIES = {
    r"www\.wikidata\.org/entity/(Q[0-9]+)": "wikidata",
    r"sws\.geonames\.org/([0-9]+)/?": "geonames",
    r"id\.loc\.gov/authorities/names/(n[a-z]?[0-9]+)": "lcnaf",
}
_DBPEDIA = re.compile(r"https?://(?:([a-z]{2,3})\.)?dbpedia\.org/resource/(.+)")
_OVERSEAS = {
    "971": "GP", "972": "MQ", "973": "GF", "974": "RE", "975": "PM", "976": "YT",
    "977": "BL", "978": "MF", "986": "WF", "987": "PF", "988": "NC",
}  # fmt: skip


def key_of(uri: str) -> str | None:
    """Return the place key for a linked-data URI, if it is of a kind that we keep."""
    if resource := _DBPEDIA.fullmatch(uri):
        title = re.sub(r"\s", "_", unquote(resource[2])).replace("|", "%7C")
        return f"dbpedia-{resource[1]}:{title}" if resource[1] not in (None, "en") else f"dbpedia:{title}"
    for pattern, scheme in _ENTITIES.items():
        if found := re.fullmatch(f"https?://{pattern}", uri):
            return f"{scheme}:{found[1]}"
    return None


def commune(values: Iterable[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the key of the first INSEE code in values such as "92035 (ex75035)", and its department's."""
    for value in values:
        # A code that was read as a number has lost its zero.
        digits = value.replace(" ", "").zfill(5 if len(value) == 4 else 0)
        if found := re.match(r"(?:[0-9]{2}|2[AB])[0-9]{3}", digits):
            code = found[0]
            return (f"insee:{code}",), (f"iso:{_OVERSEAS.get(code[:3], f'FR-{code[:2]}')}",)
    return (), ()


def point(lat: str, lon: str) -> tuple[float, float] | tuple[None, None]:
    try:
        numbers = round(float(lat), 5), round(float(lon), 5)
    except ValueError:
        return None, None
    return numbers if abs(numbers[0]) <= 90 and abs(numbers[1]) <= 180 else (None, None)


def population(values: Iterable[str]) -> int | None:
    counts = [int(found[1]) for value in values if (found := re.fullmatch(r"\+?([0-9]{1,10})(\.0*)?", value))]
    return max(counts, default=0) or None
