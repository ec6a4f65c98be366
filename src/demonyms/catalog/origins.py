"""What a subject heading says of where a work's creators are from.

LCSH says it in four ways: by an adjective (Canadian literature), a geographic subdivision (Jazz--Belgium),
both (German literature--Germany (East)), or an "authors" subdivision (English fiction--Welsh authors).
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.fields import plain
from demonyms.catalog.forms import CERTAIN, Weight, is_music, weigh
from demonyms.catalog.heading_words import words
from demonyms.catalog.places import is_of_type
from demonyms.catalog.qualifiers import Qualified, Qualifiers
from demonyms.model import Concept
from demonyms.vocabulary import Vocabulary

#: Subdivisions after which a heading still names what the resource is. Any other makes it a subject.
_FORM_KEEPING = words("form-subdivision")
#: So do a translation's language and a period.
_FORM_KEEPING_PATTERN = re.compile(
    r"Translations into .+"
    r"|(?:[\w ]+, )?(?:ca\. |To )?[0-9]{3,4}(?:-[0-9]{0,4})?"
    r"|[0-9]{1,2}(?:st|nd|rd|th) century"
)
#: After these it may be either: a magazine of poetry, or one about it.
_DOUBTFUL = words("doubtful-subdivision")
#: Authors, German--Correspondence is on their letters.
_WRITERS, _OWN_WRITING = words("writer"), words("own-writing")
#: Languages whose literature is nearly all of one country or people, and those that have no country.
_OF_ONE_COUNTRY, _OF_A_DIASPORA = words("one-country-language"), words("diaspora-language")
#: Places where recordings are made, and that nobody is from.
_UNPEOPLED = words("unpeopled")
_AUTHORS = re.compile(r"(.+?)(?: women)? authors")
_TRANSLATED = re.compile(r"Translations from (.+)")
#: These deny that the authors are of the literature's own country.
_ABROAD = words("abroad-subdivision")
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
    #: Whether a literary form in the 008 would make it certain.
    form_settles: bool = False
    #: Whether only the language makes it certain, so that a 043 for somewhere else raises a doubt.
    is_by_language: bool = False
    #: Whether it would be certain if the book were about its own author alone.
    author_settles: bool = False

    def doubted(self, reason: str, *, form_settles: bool = False) -> "Origin":
        """Return it as no more than probable. A doubt that it has already stays."""
        doubted = Origin(self.concept, False, reason, self.is_from_place, False, self.is_anthology)
        if self.is_certain:
            return doubted._replace(form_settles=form_settles)
        return doubted._replace(reason=self.reason, form_settles=form_settles and self.form_settles)


@dataclass
class _Subdivisions:
    places: list[str] = field(default_factory=list)
    authors: list[str] = field(default_factory=list)
    translated_from: str = ""
    is_texts: bool = False
    doubtful: str = ""
    own_writing: str = ""


def _subdivisions(subfields: Sequence[tuple[str, str]]) -> _Subdivisions | None:
    """Sort a heading's subdivisions by kind, or return None if one of them rules an origin out."""
    found = _Subdivisions()
    for code, value in subfields:
        if value in _ABROAD or value in _UNPEOPLED:
            return None
        if code == "z":
            found.places.append(value)
        elif authors := _AUTHORS.fullmatch(value):
            found.authors.append(authors[1])
        elif translated := _TRANSLATED.fullmatch(value):
            found.translated_from = translated[1]
        elif value in _DOUBTFUL:
            found.doubtful = value
        elif value in _OWN_WRITING:
            found.own_writing = value
        elif code != "y" and not _keeps_form(value):
            return None
        found.is_texts |= value == "Texts"
    return found


def _keeps_form(subdivision: str) -> bool:
    return subdivision in _FORM_KEEPING or bool(_FORM_KEEPING_PATTERN.fullmatch(subdivision))


class Origins:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._qualifiers = Qualifiers(vocabulary)
        self.places = self._qualifiers.places
        self._reading = lru_cache(_REMEMBERED_MAIN_HEADINGS)(self._read)

    def of(self, subfields: Sequence[tuple[str, str]], material: str) -> list[Origin]:
        """Return the origins that one LCSH field gives. `material` is the record's leader position 06."""
        parts = [(code, plain(value)) for code, value in subfields if code in "avxyz"]
        if not parts or parts[0][0] != "a":
            return []
        subdivisions = _subdivisions(parts[1:])
        if subdivisions is None:
            return []
        if subdivisions.own_writing:
            return self._of_writers(parts[0][1], subdivisions)
        origins = self._of_heading(parts[0][1], subdivisions, material)
        if subdivisions.doubtful and not is_music(material):
            doubt = f"with {subdivisions.doubtful}, the heading may be what the work is about"
            return [origin.doubted(doubt, form_settles=True) for origin in origins]
        return origins

    def _of_writers(self, main: str, subdivisions: _Subdivisions) -> list[Origin]:
        reading = self._reading(main)
        if reading is None or reading.concept is None or reading.topic.lower() not in _WRITERS:
            return []
        doubt = f"under {subdivisions.own_writing}, the heading may be for one of several who wrote"
        # A writer's letters come from wherever the writer was.
        origin = Origin(reading.concept, False, doubt, is_from_place=False, area_settles=False)
        return [origin._replace(author_settles=True)]

    def _of_heading(self, main: str, subdivisions: _Subdivisions, material: str) -> list[Origin]:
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
        local = self.places.subdivision(parts.places) if parts.places and weight.place else None
        if reading is None:
            if local:
                yield _by_place(local, weight, is_abroad=False)
            return
        groups = self._groups(parts.authors)
        is_abroad = self._is_abroad(local, reading)
        # In German literature--Austria, German is only the language.
        is_only_language = _names_language(reading) and bool(parts.places or groups)
        if not is_only_language:
            yield from _by_adjective(reading, weight, is_abroad)
        if local:
            yield _by_place(local, weight, is_abroad or self._is_minority(local, reading))
        for group in groups:
            is_home = local is None and self._is_home(group, reading)
            yield _weighed(group, weight.adjective, "the authors subdivision", weight, is_home)

    def _groups(self, adjectives: list[str]) -> list[Concept]:
        owners = filter(None, map(self._qualifiers.owner, adjectives))
        return [concept for concept, _ in owners]

    def _is_abroad(self, local: Concept | None, reading: Qualified) -> bool:
        """Whether the geographic subdivision lies outside the country of the heading's adjective."""
        nation = reading.concept
        if local is None or nation is None or nation.place is None or _names_language(reading):
            return False
        return self._apart(local, nation)

    def _is_minority(self, local: Concept, reading: Qualified) -> bool:
        """Whether the language is not that of the place, as in Polish poetry--United States."""
        language = reading.qualifier.adjective
        if language in _OF_A_DIASPORA:
            return True
        nation = reading.concept if language in _OF_ONE_COUNTRY else None
        return nation is not None and nation.place is not None and self._apart(local, nation)

    def _apart(self, local: Concept, nation: Concept) -> bool:
        # A region that crosses a border, such as the Pacific Northwest, lies only in its continent.
        if _crosses_borders(local):
            wider = (self._vocabulary[identifier] for identifier in local.broader)
            if any(self._within(nation, region) for region in wider):
                return False
        return not self._within(local, nation) and not self._within(nation, local)

    def _within(self, inner: Concept, outer: Concept) -> bool:
        return inner.id == outer.id or any(c.id == outer.id for c in self._vocabulary.ancestors(inner))

    def _is_home(self, authors: Concept, reading: Qualified) -> bool:
        """Whether these authors of a literature write in their own land."""
        literature = reading.concept
        if not (authors.place and literature and literature.place):
            return False
        is_english = _names_language(reading) and literature.place.iso == "GB-ENG"
        return self._within(authors, literature) or (is_english and authors.place.country in _ISLES)

    def agrees(self, concept: Concept, areas: Sequence[str]) -> bool:
        """Whether one of a record's 043 codes is for the concept's place, or for a part of it."""
        codes = tuple(map(_area_prefix, self._area_codes(concept)))
        return any(_area_prefix(area).startswith(codes) for area in areas)

    def _area_codes(self, concept: Concept) -> list[str]:
        holders = [concept]
        if is_of_type(concept, "city", "district"):
            # MARC has no codes for towns, which take their state's or country's.
            holders += self._vocabulary.ancestors(concept)
        for holder in holders:
            if holder.place and (codes := holder.place.codes("marcarea")):
                return codes
        return []


def _area_prefix(code: str) -> str:
    """Write a 043 code so that it starts those of its parts: n-us- for n-us---."""
    return f"{code.rstrip('-')}-"


def _crosses_borders(concept: Concept) -> bool:
    place = concept.place
    return place is not None and place.type == "region" and not (place.country or place.codes("m49"))


def _names_language(reading: Qualified) -> bool:
    return reading.qualifier.is_language and h351.is_text(reading.topic) and not reading.language


def _by_adjective(reading: Qualified, weight: Weight, is_abroad: bool) -> Iterator[Origin]:
    nation, adjective = reading.concept, reading.qualifier.adjective
    if nation is None or not weight.adjective:
        return
    if not _names_language(reading):
        yield _weighed(nation, weight.adjective, f"the adjective {adjective}", weight, not is_abroad)
    elif adjective in _OF_ONE_COUNTRY and _is_literature(reading):
        evidence = f"{adjective} is the language of one country"
        origin = _weighed(nation, weight.adjective, evidence, weight, not is_abroad)
        yield origin._replace(is_by_language=True)
    else:
        yield Origin(nation, False, f"{adjective} names a language first, which others write too")


def _is_literature(reading: Qualified) -> bool:
    """Composers set any language, and the writings of students or prisoners are often an emigrant's."""
    return h351.is_literary(reading.topic) and not reading.topic.endswith("writings")


def _by_place(local: Concept, weight: Weight, is_abroad: bool) -> Origin:
    if is_abroad:
        return Origin(local, False, "the place lies outside the adjective's country", area_settles=False)
    origin = _weighed(local, weight.place, "the geographic subdivision", weight, is_from_place=True)
    # Cataloguers code the 043 from this very subdivision, so it confirms nothing.
    return origin._replace(area_settles=False)


def _weighed(concept: Concept, level: str, evidence: str, weight: Weight, is_from_place: bool) -> Origin:
    if level == CERTAIN:
        return Origin(concept, True, evidence, is_from_place)
    return Origin(concept, False, weight.doubt, is_from_place, form_settles=weight.form_settles)
