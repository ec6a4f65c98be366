"""The languages that a reader wants, and which of ours answer to them."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from babel.core import get_global
from babel.languages import get_official_languages
from starlette.requests import Request

from demonyms.model import Concept, Form, speaks
from demonyms.tagging.languages import record_language
from demonyms.text import base_language
from demonyms.web.negotiation import preferences

_MOST_WANTED, _MOST_OFFICIAL = 8, 3
#: No tag that we could answer to is longer, and `record_language` remembers what it is given.
_LONGEST_TAG = 35


def wanted_languages(request: Request, given: Mapping[str, str] | None = None) -> list[str]:
    """Return the tags in the parameter `lang`, then those in Accept-Language. What is no tag is ignored."""
    chosen = (given or request.query_params).get("lang", "").split(",")
    weighted = sorted(preferences(request.headers.get("accept-language", "")), key=lambda pair: -pair[1])
    accepted = [name for name, weight in weighted if weight]
    tags = (record_language(code) for code in chosen + accepted if len(code) <= _LONGEST_TAG)
    return list(dict.fromkeys(filter(None, tags)))[:_MOST_WANTED]


def answering(tags: Iterable[str], wanted: Sequence[str]) -> list[str]:
    """Return those of our tags that are of a wanted language, the best fit first."""
    tags = sorted(tags)
    found: list[str] = []
    for tag in wanted:
        alike = [ours for ours in tags if base_language(ours) == base_language(tag)]
        found += sorted(
            alike, key=lambda ours: (ours != tag, not speaks(_with_script(tag), ours), -len(ours))
        )
    return list(dict.fromkeys(found))


def preferred_in(concept: Concept, wanted: Sequence[str]) -> Form | None:
    """Return a concept's preferred label in the first wanted language that has one."""
    preferred = concept.preferred() if wanted else {}
    return next((preferred[tag] for tag in answering(preferred, wanted)), None)


def official_languages(concept: Concept) -> list[str]:
    """Return the main official languages of the country that holds a place, as CLDR lists them."""
    place = concept.place
    if place is None or place.is_disputed or not place.country:
        return []
    official = get_official_languages(place.country, de_facto=True)
    return [code.replace("_", "-") for code in official[:_MOST_OFFICIAL]]


@lru_cache(maxsize=1_000)
def _with_script(tag: str) -> str:
    """Spell out the script that a region implies: zh-TW is zh-Hant-TW."""
    return str(get_global("likely_subtags").get(tag.replace("-", "_"), tag)).replace("_", "-")
