"""The places that a Chinese or Japanese word for a person belongs to, by its English glosses."""

import re
from collections.abc import Iterable

from demonyms.sources.dictionaries.locator import PlaceLocator
from demonyms.storage.records import CORROBORATING, FormRecord

_DISPARAGING = re.compile(r"\((?:derog|pejorative|offensive|slang|sl|vulg|sens|arch|obs|old)\b")
_FROM = re.compile(r"(?:person|people|native|inhabitant|resident|citizen)s? (?:from|of) (?:the )?(.+)")
_PERSON = re.compile(r"(?:the |an? )?(.+?)(?: (?:person|people|citizen|national)(?: or people)?)?")


def subject(gloss: str) -> tuple[str, str]:
    """Return the place's name in `person from Thailand`, or else the demonym in `German person`."""
    text = " ".join(re.sub(r"\([^()]*\)", "", gloss).split())
    if match := _FROM.fullmatch(text):
        return match[1], ""
    if match := _PERSON.fullmatch(text):
        return "", match[1]
    return "", ""


def corroborations(
    spellings: dict[str, str], glosses: Iterable[str], locator: PlaceLocator
) -> list[FormRecord]:
    """Return a word in its spellings by language, if it ends in "person" and is glossed as a demonym."""
    (lang, word), *_ = spellings.items()
    if not word.endswith("人"):
        return []
    places = set()
    for name, demonym in (subject(gloss) for gloss in glosses if not _DISPARAGING.search(gloss)):
        places.update(locator.areas_named(name) if name else locator.editorial.places_of(demonym, "en"))
    # English has one word for both Georgias, so our own words must say which is meant.
    if known := places.intersection(locator.editorial.places_of(word, lang)):
        places = known
    elif len(places) > 1:
        return []
    return [
        FormRecord(place.key, tag, text, "noun", verdict=CORROBORATING)
        for place in places
        for tag, text in spellings.items()
    ]
