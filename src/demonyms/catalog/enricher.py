"""Deciding what to add to one bibliographic record."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from pymarc import Field, Record

from demonyms.catalog.fields import LOCAL, creator_field, place_field, plain
from demonyms.catalog.h351 import unqualified
from demonyms.catalog.origins import Origin, Origins
from demonyms.catalog.places import LCSH
from demonyms.errors import InputError
from demonyms.marc.parsed import Readable, readable
from demonyms.marc.stored import BIBLIOGRAPHIC_LEVEL, RECORD_STATUS, RECORD_TYPE, Stored
from demonyms.model import Concept
from demonyms.text import bare_uri, fold
from demonyms.vocabulary import Vocabulary

ADDED, PRESENT, PROBABLE = "added", "present", "probable"
#: The tags that each choice of place field writes.
PLACE_FIELDS = {"370": ("370",), "751": ("751",), "both": ("370", "751"), "none": ()}
#: Codes of the leader.
_BIBLIOGRAPHIC, _TEXTUAL, _MONOGRAPH, _DELETED = "acdefgijkmoprt", "at", "m", "d"
#: Positions in a book's 008.
_CONFERENCE, _LITERARY_FORM = slice(29, 30), slice(33, 34)
_SUBJECTS = ("650", "655")
#: The codes of 008/33 for fiction, drama, poetry and the like.
_LITERARY_FORMS = tuple("1defhijmps")
_COMPILER = re.compile(r"\b(?:com|ed|tr)")
_REMEMBERED_HEADINGS = 5_000


class OriginFinding(NamedTuple):
    """One group that a record's headings point to, and what came of it."""

    outcome: str
    heading: str
    concept: Concept
    reason: str
    #: The fields to add or, for a probable finding, those that would be added.
    fields: tuple[Field, ...]

    def __repr__(self) -> str:
        return f"<OriginFinding {self.outcome}: {self.concept.label}, from {self.heading!r}>"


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
        self._place_field = place_field
        self._probable, self._source_code = probable, source_code
        self._vocabulary = vocabulary
        self._origins = Origins(vocabulary)
        self._groups: dict[str, Concept] = {}
        #: Each concept's 386 and place fields, by identifier.
        self._ready: dict[str, list[Field]] = {}
        # A catalogue repeats its headings.
        self._origins_of = lru_cache(_REMEMBERED_HEADINGS)(self._origins.of)

    def __reduce__(self) -> tuple[Callable[[Vocabulary], "Enricher"], tuple[Vocabulary]]:
        """Pickle the settings and not the caches, so that an enricher can go to another process."""
        make = partial(
            Enricher, place_field=self._place_field, probable=self._probable, source_code=self._source_code
        )
        return make, (self._vocabulary,)

    def findings(self, record: Record | Stored) -> list[OriginFinding]:
        """Return the groups that a record's headings point to. The record is not changed."""
        source = readable(record)
        material = source.leader[RECORD_TYPE]
        if material not in _BIBLIOGRAPHIC or source.leader[RECORD_STATUS] == _DELETED:
            return []
        origins = []
        for subject in filter(_is_lcsh, source.fields(_SUBJECTS)):
            for origin in self._origins_of(tuple(subject.subfields), material):
                origins.append((subject, self._judged(origin, source)))
        if not origins:
            return []
        origins.sort(key=lambda pair: not pair[1].is_certain)
        return list(self._decide(origins, source.fields(("370", "386", "751"))))

    def _judged(self, origin: Origin, record: Readable) -> Origin:
        """Let the rest of the record raise a doubt, or settle one."""
        if origin.is_anthology and (doubt := _study(record)):
            return origin._replace(is_certain=False, reason=doubt)
        if origin.is_certain or not origin.area_settles:
            return origin
        if self._origins.agrees(origin.concept, _areas(record)):
            return origin._replace(is_certain=True, reason=f"{origin.reason}; but 043 agrees")
        return origin

    def _decide(self, origins: list[tuple[Field, Origin]], existing: list[Field]) -> Iterator[OriginFinding]:
        """Yield a finding for each group, and another only if a later heading adds a field."""
        seen = set()
        for subject, origin in origins:
            group = self._group(origin.concept)
            fields = tuple(_copy(each) for each in self._fields(origin) if not _has(existing, each, group))
            outcome = self._outcome(origin, fields)
            if outcome == ADDED:
                existing.extend(fields)
            if outcome == ADDED or origin.concept.id not in seen:
                yield OriginFinding(outcome, _heading(subject), group, origin.reason, fields)
            seen.add(origin.concept.id)

    def _outcome(self, origin: Origin, missing: tuple[Field, ...]) -> str:
        if not missing:
            return PRESENT
        return ADDED if origin.is_certain or self._probable else PROBABLE

    def _group(self, concept: Concept) -> Concept:
        """Return the nearest group that has an English noun, as the catalogue is in English."""
        if concept.id not in self._groups:
            candidates = [concept, *self._vocabulary.ancestors(concept)]
            self._groups[concept.id] = next(filter(_has_english_noun, candidates), concept)
        return self._groups[concept.id]

    def _fields(self, origin: Origin) -> list[Field]:
        concept = origin.concept
        if concept.id not in self._ready:
            tags = PLACE_FIELDS[self._place_field] if concept.place else ()
            places = [place_field(concept, self._origins.places, tag) for tag in tags]
            self._ready[concept.id] = [creator_field(self._group(concept), self._source_code), *places]
        creators, *places = self._ready[concept.id]
        return [creators, *places] if origin.is_from_place else [creators]


def _copy(field: Field) -> Field:
    """Copy a ready field, since the caller may change it."""
    return Field(field.tag, field.indicators, list(field.subfields))


def _is_lcsh(subject: Field) -> bool:
    return subject.indicator2 == "0" or (subject.indicator2 == "7" and subject.get("2") == LCSH)


def _heading(subject: Field) -> str:
    return "--".join(map(plain, subject.get_subfields(*"avxyz")))


def _areas(record: Readable) -> list[str]:
    return [code.strip() for each in record.fields(("043",)) for code in each.get_subfields("a")]


def _has_english_noun(concept: Concept) -> bool:
    return bool(concept.lcsh) or any(form.pos == "noun" for form in concept.offered("en"))


def _study(record: Readable) -> str:
    """Say why a book under a bare literature heading looks like a study that lacks History and criticism."""
    if record.leader[RECORD_TYPE] not in _TEXTUAL or record.leader[BIBLIOGRAPHIC_LEVEL] != _MONOGRAPH:
        return ""
    fields = {each.tag: each for each in record.fields(("008", "100", "111", "504"))}
    fixed = fields["008"].value() if "008" in fields else ""
    if fixed[_LITERARY_FORM] in _LITERARY_FORMS:
        return ""
    if "111" in fields or fixed[_CONFERENCE] == "1":
        return "conference papers may be about the literature"
    if "504" in fields and _is_author(fields.get("100")):
        return "a book with one author and a bibliography may be about the literature"
    return ""


def _is_author(name: Field | None) -> bool:
    return name is not None and not _COMPILER.search(" ".join(name.get_subfields("e", "4")))


def _has(existing: list[Field], new: Field, concept: Concept) -> bool:
    """Whether a record says this already, in whatever vocabulary."""
    alike = [old for old in existing if old.tag == new.tag]
    if not alike:
        return False
    code, text = new.subfields[0]
    words = _words_for(text, concept) if new.tag == "386" else {fold(text)}
    for old in alike:
        if words.intersection(map(fold, old.get_subfields(code))):
            return True
        if code in old and _uris(old) & _uris(new):
            return True
    return False


def _words_for(term: str, concept: Concept) -> set[str]:
    english = [form.text for form in concept.forms if form.lang == "en"]
    return set(map(fold, [term, unqualified(term)[0], *english]))


def _uris(field: Field) -> set[str]:
    return set(map(bare_uri, field.get_subfields("0", "1")))
