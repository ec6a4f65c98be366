"""Deciding what to add to one bibliographic record."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from pymarc import Field

from demonyms.catalog.fields import LOCAL, creator_field, place_field
from demonyms.catalog.h351 import unqualified
from demonyms.catalog.origins import Origin, Origins, plain
from demonyms.catalog.places import LCSH
from demonyms.errors import InputError
from demonyms.marc.stored import Stored
from demonyms.model import Concept
from demonyms.text import bare_uri, fold
from demonyms.vocabulary import Vocabulary

ADDED, PRESENT, PROBABLE = "added", "present", "probable"
PLACE_FIELDS = ("370", "751", "both", "none")
_BIBLIOGRAPHIC = "acdefgijkmoprt"
_SUBJECTS = ("650", "655")
#: The codes of 008/33 for fiction, drama, poetry and the like.
_LITERARY_FORMS = tuple("1defhijmps")
_COMPILER = re.compile(r"\b(?:com|ed|tr)")
_REMEMBERED_HEADINGS = 5_000


class Finding(NamedTuple):
    """One group that a record's headings point to, and what came of it."""

    outcome: str
    heading: str
    concept: Concept
    reason: str
    #: The fields to add or, for a probable finding, those that would be added.
    fields: tuple[Field, ...]


class Enricher:
    """Finds the origin fields for a record. With `probable`, those too are to be added."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        *,
        place_field: str = "370",
        probable: bool = False,
        source_code: str = LOCAL,
    ) -> None:
        if place_field not in PLACE_FIELDS:
            raise InputError(f"the place field is {place_field!r}; use one of {', '.join(PLACE_FIELDS)}")
        if not re.fullmatch(r"[a-z][a-z0-9/-]{0,39}", source_code):
            raise InputError(f"{source_code!r} is not a source code: use small letters, digits and hyphens")
        self._tags = {"both": ("370", "751"), "none": ()}.get(place_field, (place_field,))
        self._probable, self._source_code = probable, source_code
        self._vocabulary = vocabulary
        self._origins = Origins(vocabulary)
        self._groups: dict[str, Concept] = {}
        #: Each concept's 386 and place fields, by identifier.
        self._ready: dict[str, list[Field]] = {}
        # A catalogue repeats its headings.
        self._origins_of = lru_cache(_REMEMBERED_HEADINGS)(self._origins.of)

    def findings(self, record: Stored) -> list[Finding]:
        material = record.leader[6]
        if material not in _BIBLIOGRAPHIC or record.leader[5] == "d":
            return []
        origins = [
            (subject, origin)
            for subject in record.fields(_SUBJECTS)
            if subject.indicator2 == "0" or (subject.indicator2 == "7" and subject.get("2") == LCSH)
            for origin in self._origins_of(tuple(subject.subfields), material)
        ]
        return list(self._decide(record, origins)) if origins else []

    def _decide(self, record: Stored, origins: list[tuple[Field, Origin]]) -> Iterator[Finding]:
        existing = record.fields(("043", "370", "386", "751"))
        areas = [code.strip() for each in existing if each.tag == "043" for code in each.get_subfields("a")]
        judged = []
        for subject, origin in origins:
            if origin.is_anthology and (doubt := _study(record)):
                origin = origin._replace(is_certain=False, reason=doubt)
            elif (
                not origin.is_certain and origin.area_settles and self._origins.agrees(origin.concept, areas)
            ):
                origin = origin._replace(is_certain=True, reason=f"{origin.reason}; but 043 agrees")
            judged.append((subject, origin))
        seen = set()
        for subject, origin in sorted(judged, key=lambda pair: not pair[1].is_certain):
            group = self._group(origin.concept)
            fields = tuple(each for each in self._fields(origin) if not _has(existing, each, group))
            is_wanted = origin.is_certain or self._probable
            if origin.concept.id not in seen or (fields and is_wanted):
                outcome = PRESENT if not fields else ADDED if is_wanted else PROBABLE
                heading = "--".join(plain(text) for text in subject.get_subfields(*"avxyz"))
                yield Finding(outcome, heading, group, origin.reason, fields)
                existing += fields if is_wanted else ()
            seen.add(origin.concept.id)

    def _group(self, concept: Concept) -> Concept:
        """Return the nearest group that has an English noun, as the catalogue is in English."""
        if concept.id not in self._groups:
            candidates = [concept, *self._vocabulary.ancestors(concept)]
            named = (c for c in candidates if c.lcsh or any(form.pos == "noun" for form in c.offered("en")))
            self._groups[concept.id] = next(named, concept)
        return self._groups[concept.id]

    def _fields(self, origin: Origin) -> list[Field]:
        concept = origin.concept
        if concept.id not in self._ready:
            places = (place_field(concept, self._origins.places, tag) for tag in self._tags if concept.place)
            self._ready[concept.id] = [creator_field(self._group(concept), self._source_code), *places]
        return self._ready[concept.id][: None if origin.is_from_place else 1]


def _study(record: Stored) -> str:
    """Say why a book under a bare literature heading looks like a study that lacks History and criticism."""
    fields = {each.tag: each for each in record.fields(("008", "100", "111", "504"))}
    fixed = (fields["008"].data or "") if "008" in fields else ""
    if record.leader[6:8] not in ("am", "tm") or fixed[33:34] in _LITERARY_FORMS:
        return ""
    if "111" in fields or fixed[29:30] == "1":
        return "conference papers may be about the literature"
    roles = " ".join(fields["100"].get_subfields("e", "4")) if "100" in fields else None
    if roles is not None and not _COMPILER.search(roles) and "504" in fields:
        return "a book with one author and a bibliography may be about the literature"
    return ""


def _has(existing: list[Field], new: Field, concept: Concept) -> bool:
    """Whether a record says this already, in whatever vocabulary."""
    if all(old.tag != new.tag for old in existing):
        return False
    code, text = new.subfields[0]
    words = {fold(text)}
    if new.tag == "386":
        words |= {
            fold(unqualified(text)[0]),
            *(fold(form.text) for form in concept.forms if form.lang == "en"),
        }
    uris = set(map(bare_uri, new.get_subfields("0", "1")))
    return any(
        words.intersection(map(fold, old.get_subfields(code)))
        or (code in old and uris.intersection(map(bare_uri, old.get_subfields("0", "1"))))
        for old in existing
        if old.tag == new.tag
    )
