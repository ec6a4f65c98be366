"""Mapping a list's entries to ours where place and word agree, and holding the rest for review."""

import hashlib
import re
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from demonyms.compiler.clean import clean
from demonyms.compiler.clean.screen import is_slur
from demonyms.model import DERIVED, MODEL_LABELLED, Concept, Source
from demonyms.places.gazetteer import KnownPlace, scheme_of
from demonyms.places.query import PlaceQuery, Resolution, listed
from demonyms.places.resolver import LIST_ENTRY, resolve
from demonyms.sources.known import KnownVocabulary
from demonyms.sources.lists.entries import ListEntry, ListLabel, unqualified
from demonyms.sources.lists.queries import QueryMaker, stated_keys
from demonyms.sources.verdicts import (
    DOUBT_COLUMNS,
    QUOTED_LENGTH,
    VALUE_COLUMNS,
    as_known,
    borrowed,
    held,
    outcome,
)
from demonyms.storage.records import (
    ACCEPTED,
    HELD,
    REJECTED,
    FormRecord,
    Harvest,
    LinkRecord,
    PlaceRecord,
    Table,
)
from demonyms.text import bare_uri, fold, is_absolute_uri

#: Links that take effect when a review accepts one of their entry's words.
WAITING_LINKS = "waiting-links"
_LISTED_PLACES = 5
_SLUG_LENGTH, _DIGEST_LENGTH = 40, 6
_GROUP_HEADING = re.compile(r"[\w .'’-]+ (residents|people)")


class Outcome(NamedTuple):
    mapped: int
    held: int
    skipped: int


def map_entries(source: Source, entries: list[ListEntry], known: KnownVocabulary) -> tuple[Harvest, Outcome]:
    mapper = _Mapper(source, known)
    counts = Counter(mapper.add(entry) for entry in entries)
    return mapper.harvest, Outcome(counts[ACCEPTED], counts[HELD], counts[REJECTED])


class _Mapper:
    def __init__(self, source: Source, known: KnownVocabulary) -> None:
        self._known, self._gazetteer = known, known.gazetteer
        self._queries = QueryMaker(known)
        self._values: list[tuple[str, ...]] = []
        self._doubts: list[tuple[str, str]] = []
        self._waiting: list[tuple[str, ...]] = []
        self.harvest = Harvest(source)
        self.harvest.extras = {
            "values": Table(VALUE_COLUMNS, self._values),
            "doubts": Table(DOUBT_COLUMNS, self._doubts),
            WAITING_LINKS: Table(("form", *LinkRecord._fields), self._waiting),
        }

    def add(self, entry: ListEntry) -> str:
        """Map one entry, and return the verdict on it."""
        if not entry.exclusion and (ours := self._queries.exported(entry)):
            self._add_export(entry, ours)
            return ACCEPTED
        cleaned = [self._cleaned(label, entry, None) for label in entry.labels]
        words = [form for forms in cleaned for form in forms if form.verdict != REJECTED]
        if not words:
            self._record(entry, "", cleaned)
            return REJECTED
        query = self._queries.query(entry, words)
        found = resolve(self._gazetteer, query, LIST_ENTRY)
        if found.place:
            self._add_words(entry, found.place)
            self._add_link(entry, found.place.key, found.place)
            return ACCEPTED
        if len(found.candidates) == 1 and self._lacks_only_a_word(entry, query, found.candidates[0]):
            self._hold_words(entry, found.candidates[0])
        else:
            self._hold_place(entry, query, found, cleaned)
        return HELD

    def _add_export(self, entry: ListEntry, concept: Concept) -> None:
        """Take only what is new from an export of ours, which must not pass for a source of our own words."""
        place = self._known.place(concept)
        # A 150 does not say its language, and may be a heading that we link to.
        ours = {
            concept.label,
            *(form.text for form in concept.forms),
            *(link.label for link in concept.links),
        }
        new = []
        for label in entry.labels:
            if label.text in ours or unqualified(label.text)[0] in ours:
                self._values.append((place.key, entry.origin, label.lang, label.text, ACCEPTED, "it is ours"))
            else:
                new.append(label)
        self._add_words(replace(entry, labels=new), place)

    def _add_words(self, entry: ListEntry, place: KnownPlace) -> None:
        vetted = []
        for label in entry.labels:
            vetted.append([self._vetted(form, label, place) for form in self._cleaned(label, entry, place)])
        self._record(entry, place.key, vetted)

    def _lacks_only_a_word(self, entry: ListEntry, query: PlaceQuery, place: KnownPlace) -> bool:
        """Whether the list plainly names one place of ours, though none of its words is that place's."""
        is_identified = not set(stated_keys(entry)).isdisjoint(place.keys)
        is_named = bool(entry.place) and place.is_called(query.name)
        concept = self._known.concept(place)
        return (is_identified or is_named) and not (concept and entry.has_word_of(concept))

    def _hold_words(self, entry: ListEntry, place: KnownPlace) -> None:
        reason = "the list gives none of the words that we have for the place"
        link = self._link(entry, place.key, place)
        cleaned = []
        for label in entry.labels:
            forms = [held(form, reason) for form in self._cleaned(label, entry, place)]
            cleaned.append(forms)
            if link:
                self._waiting += [(form.form, *link) for form in forms if form.verdict == HELD]
        self._record(entry, place.key, cleaned)

    def _hold_place(
        self, entry: ListEntry, query: PlaceQuery, found: Resolution, cleaned: list[list[FormRecord]]
    ) -> None:
        """Give the entry a place of its own, which stays out of the vocabulary until it is reviewed."""
        record = self._own_place(entry, query)
        if found.candidates:
            doubt = f"it may be {listed(found.candidates[:_LISTED_PLACES])}"
        elif query.name:
            doubt = "we have no such place"
        else:
            doubt = "the list names no place, and we have no such word"
        self.harvest.places.append(record)
        self._doubts.append((record.place, doubt))
        is_reviewed = self._gazetteer.get(record.place) is not None
        self._record(entry, record.place, cleaned, "" if is_reviewed else doubt)
        self._add_link(entry, record.place, None)

    def _own_place(self, entry: ListEntry, query: PlaceQuery) -> PlaceRecord:
        """Only a review may join it to one of ours, so it keeps nothing by which the build would."""
        ids = [key for key in stated_keys(entry) if not self._gazetteer.get(key) and scheme_of(key) != "iso"]
        place_type = "" if self._gazetteer.named(query.name) else query.type
        parents = [holder.key for holder in query.known_holders]
        if len(parents) > 1 and not entry.broader:
            parents = []
        return PlaceRecord(_own_key(entry), query.name, place_type, tuple(parents), tuple(ids))

    def _record(self, entry: ListEntry, key: str, cleaned: list[list[FormRecord]], doubt: str = "") -> None:
        concept = self._known.concept(self._gazetteer.get(key))
        for label, forms in zip(entry.labels, cleaned, strict=True):
            self._values.append(
                (key, entry.origin, label.lang, label.text[:QUOTED_LENGTH], *outcome(forms, doubt))
            )
            # A list cannot attest a word that by its own account nobody attests.
            if label.status in (DERIVED, MODEL_LABELLED):
                forms = [form for form in forms if not as_known(form, concept)]
            if key:
                self.harvest.forms += [form._replace(place=key) for form in forms]

    def _cleaned(self, label: ListLabel, entry: ListEntry, place: KnownPlace | None) -> list[FormRecord]:
        text = unqualified(label.text)[0] if label.is_heading else label.text
        quoted = text[:QUOTED_LENGTH] or "(empty)"
        plain = FormRecord("", label.lang, quoted, label.pos, label.number, label.gender, label.usage)
        if entry.exclusion:
            return [plain._replace(verdict=REJECTED, reason=entry.exclusion)]
        if label.is_heading and ", " in text and not self._known.with_word(text, label.lang):
            # It may still say where the place is, but it is no word that anyone types.
            return [plain._replace(verdict=REJECTED, reason="it is an inverted heading")]
        if _stands_as_given(text, label) or self._is_our_word(plain, place):
            return [plain]
        names = [entry.place]
        if place:
            names += [name.text for name in place.names]
        forms = clean(text, label.lang, names=names, pos=label.pos, number=label.number, gender=label.gender)
        return [form._replace(usage=form.usage or label.usage) for form in forms]

    def _is_our_word(self, word: FormRecord, place: KnownPlace | None) -> bool:
        """Whether a text is just one word of ours: this place's, or while that is unknown, any."""
        if re.search(r"[(,;/]", word.form):
            return False
        if place:
            return as_known(word, self._known.concept(place)) is not None
        concepts = self._known.with_word(word.form, word.lang)
        if is_slur(word.form, word.lang):
            # Huns is a slur for one people, and the name of another.
            return any(form.text == word.form for concept in concepts for form in concept.offered())
        return bool(concepts)

    def _vetted(self, form: FormRecord, label: ListLabel, place: KnownPlace) -> FormRecord:
        if form.verdict != ACCEPTED:
            return form
        if familiar := as_known(form, self._known.concept(place)):
            return familiar if familiar.usage == "offensive" else familiar._replace(usage="")
        if label.status == MODEL_LABELLED:
            return held(form, "the list says that a language model wrote it")
        return held(form, borrowed(form, place, self._known))

    def _add_link(self, entry: ListEntry, key: str, place: KnownPlace | None) -> None:
        if link := self._link(entry, key, place):
            self.harvest.links.append(link)

    def _link(self, entry: ListEntry, key: str, place: KnownPlace | None) -> LinkRecord | None:
        concept = self._known.concept(place)
        linked = [*concept.links, *self._known.topics.get(concept.id, ())] if concept else []
        if not is_absolute_uri(entry.uri) or bare_uri(entry.uri) in (bare_uri(link.uri) for link in linked):
            return None
        return LinkRecord(key, "close", entry.uri, entry.labels[0].text)


def _stands_as_given(text: str, label: ListLabel) -> bool:
    """The cleaner would reject a slur that is marked as one, and the heading Cook Islands residents."""
    if label.usage == "offensive" and is_slur(text, label.lang):
        return True
    return label.is_heading and _GROUP_HEADING.fullmatch(text) is not None


def _own_key(entry: ListEntry) -> str:
    """Return a key that the same entry gets in every import, since decisions are stored under it."""
    about = [entry.place or entry.labels[0].text, *entry.within]
    slug = "-".join(re.findall(r"[a-z0-9]+", fold(" ".join(about))))[:_SLUG_LENGTH].strip("-")
    facts = ascii([*about, entry.uri, *entry.identifiers, *entry.broader])
    digest = hashlib.sha256(facts.encode()).hexdigest()[:_DIGEST_LENGTH]
    return f"import:{slug}-{digest}" if slug else f"import:{digest}"
