"""Mapping a list's entries to ours where place and word agree, and holding the rest for review."""

import hashlib
import re
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from demonyms.compiler.clean import clean
from demonyms.compiler.clean.screen import is_slur
from demonyms.model import DERIVED, MODEL_LABELLED, Concept, Source
from demonyms.places.gazetteer import Entry
from demonyms.places.match import listed
from demonyms.sources.known import Known
from demonyms.sources.lists.resolving import Resolution, Resolver, unqualified
from demonyms.sources.lists.terms import Label, Term
from demonyms.sources.vetting import VALUE_COLUMNS, as_known, borrowed, outcome
from demonyms.storage.records import ACCEPTED, HELD, REJECTED, FormRecord, Harvest, LinkRecord, Table
from demonyms.text import bare_uri, fold, is_absolute_uri

#: Links that take effect when a review accepts one of their entry's words.
WAITING_LINKS = "waiting-links"


class Outcome(NamedTuple):
    mapped: int
    held: int
    skipped: int


def map_terms(source: Source, terms: list[Term], known: Known) -> tuple[Harvest, Outcome]:
    mapper = _Mapper(source, known)
    counts = Counter(mapper.add(term) for term in terms)
    return mapper.harvest, Outcome(counts[ACCEPTED], counts[HELD], counts[REJECTED])


class _Mapper:
    def __init__(self, source: Source, known: Known) -> None:
        self._known, self._resolver = known, Resolver(known)
        self._values: list[tuple[str, ...]] = []
        self._doubts: list[tuple[str, str]] = []
        self._waiting: list[tuple[str, ...]] = []
        self.harvest = Harvest(source)
        self.harvest.extras = {
            "values": Table(VALUE_COLUMNS, self._values),
            "doubts": Table(("place", "doubt"), self._doubts),
            WAITING_LINKS: Table(("form", *LinkRecord._fields), self._waiting),
        }

    def add(self, term: Term) -> str:
        """Map one entry, and return the verdict on it."""
        if not term.exclusion and (ours := self._resolver.exported(term)):
            self._add_export(term, ours)
            return ACCEPTED
        cleaned = [self._cleaned(label, term, None) for label in term.labels]
        words = [form for forms in cleaned for form in forms if form.verdict != REJECTED]
        if not words:
            self._record(term, "", cleaned, "")
            return REJECTED
        found = self._resolver.resolve(term, words)
        if found.entry:
            key = found.entry.keys[0]
            self._record(term, key, [self._vetted(label, term, found.entry) for label in term.labels], "")
            if link := self._link(term, key, found.entry):
                self.harvest.links.append(link)
            return ACCEPTED
        if len(found.candidates) == 1 and self._is_placed(term, found):
            self._hold_words(term, found.candidates[0])
        else:
            self._hold_place(term, found, cleaned)
        return HELD

    def _add_export(self, term: Term, concept: Concept) -> None:
        """Take only what is new from an export of ours, which must not pass for a source of our own words."""
        entry = self._known.entry(concept)
        # A 150 does not say its language, and may be a heading that we link to.
        ours = (
            {form.text for form in concept.forms} | {link.label for link in concept.links} | {concept.label}
        )
        new = []
        for label in term.labels:
            if label.text in ours or unqualified(label.text)[0] in ours:
                self._values.append(
                    (entry.keys[0], term.origin, label.lang, label.text, ACCEPTED, "it is ours")
                )
            else:
                new.append(label)
        cleaned = [self._vetted(label, term, entry) for label in new]
        self._record(replace(term, labels=new), entry.keys[0], cleaned, "")

    def _is_placed(self, term: Term, found: Resolution) -> bool:
        """Whether the list plainly names one place of ours, though none of its words is that place's."""
        (entry,) = found.candidates
        names = self._known.gazetteer.named(found.record.name)
        is_meant = set(found.record.ids) & set(entry.keys) or (term.place and entry in names)
        concept = self._known.concept(entry)
        texts = {unqualified(label.text)[0] for label in term.labels}
        return bool(is_meant) and not (concept and any(form.text in texts for form in concept.forms))

    def _hold_words(self, term: Term, entry: Entry) -> None:
        key, reason = entry.keys[0], "the list gives none of the words that we have for the place"
        cleaned = [
            [_held(form, reason) for form in self._cleaned(label, term, entry)] for label in term.labels
        ]
        self._record(term, key, cleaned, "")
        if link := self._link(term, key, entry):
            self._waiting += [
                (form.form, *link) for forms in cleaned for form in forms if form.verdict == HELD
            ]

    def _hold_place(self, term: Term, found: Resolution, cleaned: list[list[FormRecord]]) -> None:
        """Give the entry a place of its own, which stays out of the vocabulary until it is reviewed."""
        record = found.record
        about = [term.place or term.labels[0].text, *term.within]
        slug = "-".join(re.findall(r"[a-z0-9]+", fold(" ".join(about))))[:40].strip("-")
        digest = hashlib.sha256(
            ascii([*about, term.uri, *term.identifiers, *term.broader]).encode()
        ).hexdigest()
        key = f"import:{slug}-{digest[:6]}".replace(":-", ":")
        if found.candidates:
            doubt = f"it may be {listed(found.candidates[:5])}"
        else:
            doubt = (
                "we have no such place"
                if record.name
                else "the list names no place, and we have no such word"
            )
        gazetteer = self._known.gazetteer
        # Only a review may join it, so it keeps nothing by which the build would.
        ids = tuple(key for key in record.ids if gazetteer.get(key) is None and not key.startswith("iso:"))
        record = record._replace(place=key, ids=ids, type="" if gazetteer.named(record.name) else record.type)
        if len(record.parents) > 1 and not term.broader:
            record = record._replace(parents=())
        self.harvest.places.append(record)
        self._doubts.append((key, doubt))
        self._record(term, key, cleaned, "" if gazetteer.get(key) else doubt)
        if link := self._link(term, key, None):
            self.harvest.links.append(link)

    def _record(self, term: Term, key: str, cleaned: list[list[FormRecord]], doubt: str) -> None:
        concept = self._known.concept(self._known.gazetteer.get(key))
        for label, forms in zip(term.labels, cleaned, strict=True):
            self._values.append((key, term.origin, label.lang, label.text[:200], *outcome(forms, doubt)))
            for form in forms if key else ():
                # A list cannot attest a word that by its own account nobody attests.
                if label.status not in (DERIVED, MODEL_LABELLED) or not (concept and as_known(form, concept)):
                    self.harvest.forms.append(form._replace(place=key))

    def _cleaned(self, label: Label, term: Term, entry: Entry | None) -> list[FormRecord]:
        text = unqualified(label.text)[0] if label.is_heading else label.text
        plain = FormRecord(
            "", label.lang, text[:200] or "(empty)", label.pos, label.number, label.gender, label.usage
        )
        if term.exclusion:
            return [plain._replace(verdict=REJECTED, reason=term.exclusion)]
        if label.is_heading and ", " in text and not self._known.with_word(text, label.lang):
            # It may still say where the place is, but it is no word that anyone types.
            return [plain._replace(verdict=REJECTED, reason="it is an inverted heading")]
        concept = self._known.concept(entry)
        is_known = (
            as_known(plain, concept) if concept else entry is None and self._known.with_word(text, label.lang)
        )
        is_marked = label.usage == "offensive" and is_slur(text, label.lang)
        if is_marked or (label.is_heading and re.fullmatch(r"[\w .'’-]+ (residents|people)", text)):
            return [plain]
        if (
            is_known
            and (concept or not is_slur(text, label.lang) or self._is_offered(text, label.lang))
            and not re.search(r"[(,;/]", text)
        ):
            return [plain]
        names = [term.place, *(name.text for name in entry.names)] if entry else [term.place]
        forms = clean(text, label.lang, names=names, pos=label.pos, number=label.number, gender=label.gender)
        return [form._replace(usage=form.usage or label.usage) for form in forms]

    def _is_offered(self, text: str, lang: str) -> bool:
        """Huns is a slur for one people, and the name of another."""
        return any(form.text == text for each in self._known.with_word(text, lang) for form in each.offered())

    def _vetted(self, label: Label, term: Term, entry: Entry) -> list[FormRecord]:
        concept = self._known.concept(entry)
        forms = []
        for form in self._cleaned(label, term, entry):
            if form.verdict == ACCEPTED and concept and (familiar := as_known(form, concept)):
                form = familiar._replace(usage=familiar.usage if familiar.usage == "offensive" else "")
            elif form.verdict == ACCEPTED and label.status == MODEL_LABELLED:
                form = _held(form, "the list says that a language model wrote it")
            elif form.verdict == ACCEPTED and (reason := borrowed(form, entry, self._known)):
                form = _held(form, reason)
            forms.append(form)
        return forms

    def _link(self, term: Term, key: str, entry: Entry | None) -> LinkRecord | None:
        concept = self._known.concept(entry)
        linked = [*concept.links, *self._known.topics.get(concept.id, ())] if concept else []
        if not is_absolute_uri(term.uri) or bare_uri(term.uri) in (bare_uri(link.uri) for link in linked):
            return None
        return LinkRecord(key, "close", term.uri, term.labels[0].text)


def _held(form: FormRecord, reason: str) -> FormRecord:
    return form._replace(verdict=HELD, reason=reason) if form.verdict == ACCEPTED else form
