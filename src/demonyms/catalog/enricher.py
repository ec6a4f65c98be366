"""Deciding what to add to one bibliographic record."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from pymarc import Field, Record

from demonyms.catalog import statements
from demonyms.catalog.corroboration import corroborated, is_fast_topic, thesaurus_of
from demonyms.catalog.creators import CreatorPlaces, hints_for, read_creator_places
from demonyms.catalog.fields import LOCAL, creator_field, place_field, plain
from demonyms.catalog.forms import is_film
from demonyms.catalog.heading_words import words
from demonyms.catalog.name_authorities import RecordOrFile
from demonyms.catalog.origins import Origin, Origins
from demonyms.catalog.studies import study_of
from demonyms.errors import InputError
from demonyms.marc.parsed import Readable, readable
from demonyms.marc.stored import RECORD_STATUS, RECORD_TYPE, Stored
from demonyms.model import Concept
from demonyms.vocabulary import Vocabulary

ADDED, PRESENT, PROBABLE = "added", "present", "probable"
#: These are written only if a cataloguer marks them in the report.
CONFLICT, SUGGESTED = "conflict", "suggested"
#: The tags that each choice of place field writes.
PLACE_FIELDS = {"370": ("370",), "751": ("751",), "both": ("370", "751"), "none": ()}
#: Codes of the leader.
_BIBLIOGRAPHIC, _DELETED = "acdefgijkmoprt", "d"
_EVIDENCE = ("257", "650", "655")
#: The lists that word headings as LCSH does. By second indicator: LCSH, LC's for children, local, Canadian.
_INDICATORS, _THESAURI = ("0", "1", "4", "5"), words("thesaurus")
_REMEMBERED_HEADINGS = 5_000


class _Evidence(NamedTuple):
    heading: str
    origin: Origin
    #: What in the record speaks against it.
    conflict: str = ""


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
    """Finds the origin fields for a record. With `probable`, those too are to be added.

    `authorities` is name authority records, or files of them, from which places are suggested.
    """

    def __init__(
        self,
        vocabulary: Vocabulary,
        *,
        place_field: str = "370",
        probable: bool = False,
        source_code: str = LOCAL,
        authorities: RecordOrFile | Iterable[RecordOrFile] | None = None,
    ) -> None:
        if place_field not in PLACE_FIELDS:
            raise InputError(f"the place field is {place_field!r}; use one of {', '.join(PLACE_FIELDS)}")
        if not re.fullmatch(r"[a-z][a-z0-9/-]{0,39}", source_code):
            raise InputError(f"{source_code!r} is not a source code: use small letters, digits and hyphens")
        self._place_field = place_field
        self._probable, self._source_code = probable, source_code
        self._vocabulary = vocabulary
        self._origins = Origins(vocabulary)
        places = self._origins.places
        self._statements = statements.Statements(vocabulary, places)
        self._creator_places = {} if authorities is None else read_creator_places(authorities, places)
        self._groups: dict[str, Concept] = {}
        #: Each concept's 386 and place fields, by identifier.
        self._ready: dict[str, list[Field]] = {}
        # A catalogue repeats its headings.
        self._origins_of = lru_cache(_REMEMBERED_HEADINGS)(self._origins.of)

    def __reduce__(self) -> tuple[Callable[..., "Enricher"], tuple[Vocabulary], dict[str, CreatorPlaces]]:
        """Pickle the settings and not the caches, so that an enricher can go to another process."""
        make = partial(
            Enricher, place_field=self._place_field, probable=self._probable, source_code=self._source_code
        )
        return make, (self._vocabulary,), {"_creator_places": self._creator_places}

    def findings(self, record: Record | Stored) -> list[OriginFinding]:
        """Return the groups that a record's headings point to. The record is not changed."""
        source = readable(record)
        material = source.leader[RECORD_TYPE]
        if material not in _BIBLIOGRAPHIC or source.leader[RECORD_STATUS] == _DELETED:
            return []
        fields = source.fields(_EVIDENCE)
        headings = list(self._of_headings(fields, source))
        producers = list(self._of_producers(fields, headings)) if is_film(material) else []
        if not (headings or producers or self._creator_places):
            return []
        existing = source.fields(statements.TAGS)
        evidence = [self._checked(each, existing) for each in producers + headings]
        evidence.sort(key=lambda each: (bool(each.conflict), not each.origin.is_certain))
        return [*self._decide(evidence, existing), *self._suggestions(source, existing)]

    def _of_producers(self, fields: list[Field], headings: list[_Evidence]) -> Iterator[_Evidence]:
        certain = (each for each in headings if each.origin.is_certain)
        others = [each.heading for each in certain if self._statements.conflict(fields, each.origin.concept)]
        conflict = f"the record also has {'; '.join(others)}" if others else ""
        countries = dict(self._statements.producing_countries(fields))
        for name, concept in countries.items():
            if concept:
                origin = Origin(concept, True, "the country of the producer, in 257")
                doubt = "the makers of a co-production need not be of each country in 257"
                yield _Evidence(name, origin if len(countries) == 1 else origin.doubted(doubt), conflict)

    def _of_headings(self, fields: list[Field], record: Readable) -> Iterator[_Evidence]:
        material = record.leader[RECORD_TYPE]
        for subject in _subjects(fields):
            for origin in self._origins_of(tuple(subject.subfields), material):
                origin = corroborated(origin, subject, record, self._origins)
                study = study_of(record, subject, is_anthology=origin.is_anthology)
                if study and study.is_stated:
                    yield _Evidence(_heading(subject), origin, study.reason)
                else:
                    yield _Evidence(_heading(subject), origin.doubted(study.reason) if study else origin)

    def _checked(self, evidence: _Evidence, existing: list[Field]) -> _Evidence:
        conflict = evidence.conflict or self._statements.conflict(existing, evidence.origin.concept)
        return evidence._replace(conflict=conflict)

    def _decide(self, evidence: list[_Evidence], existing: list[Field]) -> Iterator[OriginFinding]:
        """Yield a finding for each group, and another only if a later heading adds a field."""
        seen = set()
        for heading, origin, conflict in evidence:
            group = self._group(origin.concept)
            fields = self._missing(self._fields(origin), existing, group)
            outcome = self._outcome(origin, fields, conflict)
            if outcome == ADDED:
                existing.extend(fields)
            if outcome == ADDED or origin.concept.id not in seen:
                yield OriginFinding(outcome, heading, group, conflict or origin.reason, fields)
            seen.add(origin.concept.id)

    def _missing(self, fields: list[Field], existing: list[Field], group: Concept) -> tuple[Field, ...]:
        if statements.names_in_another_language(existing, group):
            return ()
        return tuple(_copy(each) for each in fields if not statements.says(existing, each, group))

    def _outcome(self, origin: Origin, missing: tuple[Field, ...], conflict: str) -> str:
        if not missing:
            return PRESENT
        if conflict:
            return CONFLICT
        return ADDED if origin.is_certain or self._probable else PROBABLE

    def _suggestions(self, record: Readable, existing: list[Field]) -> Iterator[OriginFinding]:
        """Suggest a place for the work, and never a 386: that would say what the person is."""
        for name, relation, identifier in hints_for(record, self._creator_places):
            concept = self._vocabulary[identifier]
            if fields := self._missing(self._place_fields(concept), existing, concept):
                yield OriginFinding(SUGGESTED, name, concept, f"the creator's {relation}", fields)

    def _group(self, concept: Concept) -> Concept:
        """Return the nearest group that has an English noun, as the catalogue is in English."""
        if concept.id not in self._groups:
            candidates = [concept, *self._vocabulary.ancestors(concept)]
            self._groups[concept.id] = next(filter(_has_english_noun, candidates), concept)
        return self._groups[concept.id]

    def _fields(self, origin: Origin) -> list[Field]:
        concept = origin.concept
        if concept.id not in self._ready:
            creators = creator_field(self._vocabulary, self._group(concept), self._source_code)
            self._ready[concept.id] = [creators, *self._place_fields(concept)]
        creators, *places = self._ready[concept.id]
        return [creators, *places] if origin.is_from_place else [creators]

    def _place_fields(self, concept: Concept) -> list[Field]:
        tags = PLACE_FIELDS[self._place_field] if concept.place else ()
        return [place_field(concept, self._origins.places, tag) for tag in tags]


def _copy(field: Field) -> Field:
    """Copy a ready field, since the caller may change it."""
    return Field(field.tag, field.indicators, list(field.subfields))


def _subjects(fields: list[Field]) -> list[Field]:
    """FAST's topics are cut out of LCSH headings, which say more where the record has them."""
    usable = [field for field in fields if field.tag != "257" and _is_worded_like_lcsh(field)]
    has_lcsh = any(field.tag == "650" and field.indicator2 == "0" for field in usable)
    return [field for field in usable if not (has_lcsh and is_fast_topic(field))]


def _is_worded_like_lcsh(subject: Field) -> bool:
    return subject.indicator2 in _INDICATORS or (
        subject.indicator2 == "7" and thesaurus_of(subject) in _THESAURI
    )


def _heading(subject: Field) -> str:
    return "--".join(map(plain, subject.get_subfields(*"avxyz")))


def _has_english_noun(concept: Concept) -> bool:
    return bool(concept.lcsh) or any(form.pos == "noun" for form in concept.offered("en"))
