"""What a subject heading says of where a work's creators are from.

LCSH says it in four ways: by an adjective (Canadian literature), a geographic subdivision (Jazz--Belgium),
both (German literature--Germany (East)), or an "authors" subdivision (English fiction--Welsh authors).
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.forms import CERTAIN, Weight, weigh
from demonyms.catalog.qualifiers import Qualified, Qualifiers
from demonyms.model import Concept
from demonyms.vocabulary import Vocabulary

#: Subdivisions after which a heading still names what the resource is. Any other makes it a subject.
_FORM_KEEPING = re.compile(
    r"Translations into .+|Texts|Excerpts|Collections|Selections|Scores|Scores and parts|Parts"
    r"|Vocal scores with piano|Juvenile|Juvenile sound recordings|Early works to 1800"
    r"|(?:[\w ]+, )?(?:ca\. |To )?[0-9]{3,4}(?:-[0-9]{0,4})?|[0-9]{1,2}(?:st|nd|rd|th) century"
)
_AUTHORS = re.compile(r"(.+?)(?: women)? authors")
_TRANSLATED = re.compile(r"Translations from (.+)")
#: These deny that the authors are of the literature's own country.
_ABROAD = ("Foreign countries", "Foreign authors")
_ABBREVIATED = re.compile(r"(?:\betc|\b[A-Z])\.$")
#: The literatures of the British Isles are all entered under English.
_ISLES = ("GB", "IE")
_REMEMBERED_MAIN_HEADINGS = 5_000


class Origin(NamedTuple):
    """One group that a heading points to."""

    concept: Concept
    is_certain: bool
    reason: str
    #: Whether the group's place is where the work is from. Ukrainian authors in Canada write in Canada.
    is_from_place: bool = True
    #: Whether a 043 for the same place would make it certain.
    area_settles: bool = True
    #: Whether the heading is for a whole literature or main genre, which LC gives only to collections.
    is_anthology: bool = False


@dataclass
class _Subdivisions:
    places: list[str] = field(default_factory=list)
    authors: list[str] = field(default_factory=list)
    translated_from: str = ""
    is_texts: bool = False


def plain(text: str) -> str:
    """Drop a subfield's closing punctuation, and compose its accents."""
    text = unicodedata.normalize("NFC", " ".join(text.split())).rstrip(",;")
    return text if _ABBREVIATED.search(text) else text.removesuffix(".")


def _sort(subfields: Sequence[tuple[str, str]]) -> _Subdivisions | None:
    found = _Subdivisions()
    for code, value in subfields:
        if value in _ABROAD:
            return None
        if code == "z":
            found.places.append(value)
        elif authors := _AUTHORS.fullmatch(value):
            found.authors.append(authors[1])
        elif translated := _TRANSLATED.fullmatch(value):
            found.translated_from = translated[1]
        elif code != "y" and not _FORM_KEEPING.fullmatch(value):
            return None
        found.is_texts |= value == "Texts"
    return found


class Origins:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._qualifiers = Qualifiers(vocabulary)
        self.places = self._qualifiers.places
        self._reading = lru_cache(_REMEMBERED_MAIN_HEADINGS)(self._read)

    def of(self, subfields: Sequence[tuple[str, str]], material: str) -> list[Origin]:
        """Return the origins that one LCSH field gives. `material` is the record's leader position 06."""
        parts = [(code, plain(value)) for code, value in subfields if code in "avxyz"]
        subdivisions = _sort(parts[1:]) if parts and parts[0][0] == "a" else None
        if subdivisions is None:
            return []
        main = parts[0][1]
        reading = self._reading(main)
        topic = reading.topic if reading else main
        weight = weigh(topic, material, has_adjective=reading is not None, is_texts=subdivisions.is_texts)
        if not (weight.adjective or weight.place):
            return []
        if subdivisions.translated_from:
            origins = self._translated(subdivisions.translated_from)
        else:
            origins = self._origins(reading, subdivisions, weight)
        is_anthology = h351.unqualified(topic)[0].lower() in h351.MAIN_GENRES
        return [
            origin._replace(
                is_anthology=is_anthology, area_settles=origin.area_settles and weight.area_settles
            )
            for origin in origins
        ]

    def _read(self, main: str) -> Qualified | None:
        return next(filter(self._is_sound, self._qualifiers.readings(main)), None)

    def _is_sound(self, reading: Qualified) -> bool:
        """Whether LCSH has such headings in that order, as it has not for Spanish moss."""
        if not reading.is_direct or h351.is_always_direct(reading.topic):
            return True
        return reading.qualifier.goes_first and self._qualifiers.topic(reading.topic) is not None

    def _translated(self, language: str) -> Iterator[Origin]:
        if owner := self._qualifiers.owner(language):
            yield Origin(owner[0], False, f"translated from {language}, which names a language first")

    def _origins(self, reading: Qualified | None, parts: _Subdivisions, weight: Weight) -> Iterator[Origin]:
        nation = reading and reading.concept
        names_language = bool(
            reading and reading.qualifier.is_language and h351.is_text(reading.topic) and not reading.language
        )
        local = self.places.subdivision(parts.places) if parts.places and weight.place else None
        groups = [owner[0] for words in parts.authors if (owner := self._qualifiers.owner(words))]
        is_abroad = bool(
            nation and nation.place and local and not names_language and self._apart(local, nation)
        )
        if reading and nation and weight.adjective and not (names_language and (parts.places or groups)):
            adjective = reading.qualifier.adjective
            if names_language:
                yield Origin(nation, False, f"{adjective} names a language first, which others write too")
            else:
                yield _weighed(nation, weight.adjective, f"the adjective {adjective}", weight, not is_abroad)
        if local and is_abroad:
            yield Origin(local, False, "the place lies outside the adjective's country", area_settles=False)
        elif local:
            yield _weighed(local, weight.place, "the geographic subdivision", weight, True)
        for group in groups if reading else ():
            is_home = not local and self._is_home(group, nation, names_language)
            yield _weighed(group, weight.adjective, "the authors subdivision", weight, is_home)

    def _apart(self, local: Concept, nation: Concept) -> bool:
        # A region that crosses a border, such as the Pacific Northwest, lies only in its continent.
        if local.place and local.place.type == "region" and not local.place.country:
            wider = (self._vocabulary[identifier] for identifier in local.broader)
            if not local.place.codes("m49") and any(self._within(nation, region) for region in wider):
                return False
        return not self._within(local, nation) and not self._within(nation, local)

    def _within(self, inner: Concept, outer: Concept) -> bool:
        return inner.id == outer.id or any(c.id == outer.id for c in self._vocabulary.ancestors(inner))

    def _is_home(self, authors: Concept, literature: Concept | None, names_language: bool) -> bool:
        """Whether these authors of a literature write in their own land."""
        if not (authors.place and literature and literature.place):
            return False
        is_english = names_language and literature.place.iso == "GB-ENG"
        return self._within(authors, literature) or (is_english and authors.place.country in _ISLES)

    def agrees(self, concept: Concept, areas: Sequence[str]) -> bool:
        """Whether one of a record's 043 codes is for the concept's place, or for a part of it."""
        holders = [concept, *self._vocabulary.ancestors(concept)]
        is_local = concept.place is not None and concept.place.type in ("city", "district")
        for holder in holders if is_local else holders[:1]:
            # MARC has no codes for towns, which take their state's or country's.
            if codes := holder.place and holder.place.codes("marcarea"):
                return any(
                    f"{area.rstrip('-')}-".startswith(f"{c.rstrip('-')}-") for area in areas for c in codes
                )
        return False


def _weighed(concept: Concept, level: str, evidence: str, weight: Weight, is_from_place: bool) -> Origin:
    return Origin(concept, level == CERTAIN, evidence if level == CERTAIN else weight.doubt, is_from_place)
