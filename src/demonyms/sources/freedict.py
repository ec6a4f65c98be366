"""FreeDict's WikDict dictionaries, which translate one of our words by another. They only corroborate."""

import gzip
import re
from collections.abc import Iterator
from typing import NamedTuple

from demonyms.errors import InputError
from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.dictionaries.editorial import EditorialWords
from demonyms.sources.freedict_pins import PACKAGES, VERSION
from demonyms.storage.records import CORROBORATING, FormRecord, Harvest

SOURCE = Source(
    "freedict",
    "FreeDict+WikDict dictionaries",
    f"dict-freedict {VERSION}",
    "CC BY-SA 3.0",
    "Karl Bartel (WikDict), DBnary and the contributors to Wiktionary",
    "https://freedict.org/",
)
_TAGS = {
    "deu": "de", "ell": "el", "eng": "en", "fin": "fi", "fra": "fr", "ita": "it", "jpn": "ja", "nld": "nl",
    "nor": "nb", "pol": "pl", "por": "pt", "rus": "ru", "spa": "es", "swe": "sv", "tur": "tr",
}  # fmt: skip
_HEADWORD = re.compile(r"(?P<word>[^/<]+?)(?: /.*/)?(?: <(?P<pos>\w+)[^<>]*>)?")
_PARTS_OF_SPEECH = {"n": "noun", "adj": "adjective"}
_LANGUAGE = re.compile(
    r"language|langue|sprache|språk|język|kieli|lingua|língua|idioma|\btaal|γλώσσα"
    r"|diale[ck]t",
    re.IGNORECASE,
)
_OF_LANGUAGE = re.compile(r"(kielinen|språk\w+|sprachig|języczny|язычный|talig|phone|fon[oa]|[cç][ae])$")
#: A translation that we lack is kept for review if it starts like one that we have.
_SHARED_START = 4
#: The licence is stated within this many characters of a file's start.
_HEADER_LENGTH = 3000


class Sense(NamedTuple):
    word: str
    pos: str
    translations: list[str]
    definition: str


def parse(text: str) -> Iterator[Sense]:
    """Read a dictd file's nouns and adjectives: a headword, then translations and definitions in turn."""
    sense = None
    for line in [*text.split("\n"), "end <end>"]:
        head = _HEADWORD.fullmatch(line) if line.endswith((">", "/")) else None
        numbered = re.match(r"\d+\. (.*)", line)
        if sense and sense.translations and (head or numbered):
            yield sense
        if head:
            pos = _PARTS_OF_SPEECH.get(head["pos"])
            sense = Sense(head["word"], pos, [], "") if pos else None
        elif sense:
            sense = _continued(sense, line, numbered)


def _continued(sense: Sense, line: str, numbered: re.Match[str] | None) -> Sense:
    """A numbered line begins the headword's next sense."""
    if numbered or not sense.translations:
        words = re.sub(r" \d+\.$", "", numbered[1] if numbered else line).replace("\u0301", "")
        return sense._replace(translations=words.split(", "), definition="")
    return sense._replace(definition=sense.definition or line)


def check_licence(name: str, text: str) -> None:
    """FreeDict's other dictionaries are under the GPL, which the vocabulary cannot take in."""
    header = " ".join(text[:_HEADER_LENGTH].split())
    if "WikDict" not in header or "Creative Commons Attribution-ShareAlike" not in header:
        raise InputError(f"{name} is not a WikDict dictionary under CC BY-SA")


def corroborations(sense: Sense, lang: str, other: str, editorial: EditorialWords) -> Iterator[FormRecord]:
    """Yield both sides of a sense that joins two words of one place, and so is about its people."""
    if sense.pos == "noun" and _LANGUAGE.search(sense.definition):
        return
    for place in editorial.places_of(sense.word, lang, sense.pos):
        known = [word for word in sense.translations if place in editorial.places_of(word, other, sense.pos)]
        if not known:
            continue
        yield FormRecord(place.key, lang, sense.word, sense.pos, verdict=CORROBORATING)
        for word in sense.translations:
            is_stray = word == sense.word or _OF_LANGUAGE.search(word) or editorial.places_of(word, other)
            if word in known or (_is_variant(word, known) and not is_stray):
                yield FormRecord(place.key, other, word, sense.pos, verdict=CORROBORATING)


def _is_variant(word: str, known: list[str]) -> bool:
    """A variant is no shorter than its stem, as a language's name (suomi) or the place's tends to be."""
    starts = tuple(text[:_SHARED_START] for text in known)
    return word.startswith(starts) and " " not in word and len(word) >= min(map(len, known))


def harvest(request: Request) -> Harvest:
    editorial = EditorialWords(request)
    forms: set[FormRecord] = set()
    for pair, package in PACKAGES.items():
        text = gzip.decompress(
            package.open(request).read(f"usr/share/dictd/freedict-{pair}.dict.dz")
        ).decode()
        check_licence(package.name, text)
        lang, other = (_TAGS[code] for code in pair.split("-"))
        for sense in parse(text):
            forms.update(corroborations(sense, lang, other, editorial))
    return Harvest(SOURCE, forms=sorted(forms))
