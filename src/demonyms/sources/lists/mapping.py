"""Mapping a list's entries to ours where place and word agree, and holding the rest for review."""

import hashlib
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from demonyms.compiler.clean import clean, verdict_of
from demonyms.compiler.clean.screen import is_slur
from demonyms.compiler.clean.split import unstressed
from demonyms.model import DERIVED, MODEL_LABELLED, STANDARD_USAGES, Concept, Source
from demonyms.places.gazetteer import KnownPlace, scheme_of
from demonyms.places.query import PlaceQuery, Resolution, listed
from demonyms.places.resolver import LIST_ENTRY, resolve
from demonyms.places.sifting import fits, is_inside
from demonyms.sources.known import KnownVocabulary
from demonyms.sources.lists.areas import Areas
from demonyms.sources.lists.entries import ListEntry, ListLabel, unqualified
from demonyms.sources.lists.queries import QueryMaker, stated_keys
from demonyms.sources.verdicts import (
    DOUBT_COLUMNS,
    QUOTED_LENGTH,
    VALUE_COLUMNS,
    as_known,
    held,
    outcome,
    weighed,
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
from demonyms.text import bare_uri, base_language, fold, is_absolute_uri

#: Links that take effect when a review accepts one of their entry's words.
WAITING_LINKS = "waiting-links"
#: The verdict on an entry whose place is yet to be admitted.
_PENDING = "pending"
_LISTED_PLACES = 5
_SLUG_LENGTH, _DIGEST_LENGTH = 40, 6
_GROUP_HEADING = re.compile(r"[\w .'’-]+ (residents|people)")


class Outcome(NamedTuple):
    mapped: int
    held: int
    skipped: int


class _NewPlace(NamedTuple):
    record: PlaceRecord
    entry: ListEntry


def map_entries(
    source: Source,
    entries: list[ListEntry],
    known: KnownVocabulary,
    within: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> tuple[Harvest, Outcome]:
    areas = Areas(known, within)
    mapper = _Mapper(source, known, QueryMaker(known, areas, entries))
    counts = Counter(mapper.add(entry) for entry in entries)
    # The build takes places in the order of their table.
    added = Counter(map(mapper.admit, sorted(mapper.new_places, key=lambda new: new.record.place)))
    if areas.whole:
        progress(f"{added[ACCEPTED]:,} of the mapped entries are new places in {listed([areas.whole])}")
    elif mapper.lacking:
        progress(
            f"we lack {mapper.lacking:,} of its places; if all lie in one, --within PLACE adds them there"
        )
    counts += added
    return mapper.harvest, Outcome(counts[ACCEPTED], counts[HELD], counts[REJECTED])


class _Mapper:
    def __init__(self, source: Source, known: KnownVocabulary, queries: QueryMaker) -> None:
        self._known, self._gazetteer, self._queries = known, known.gazetteer, queries
        #: They wait until all entries are matched, so that none is taken for another of the same list.
        self.new_places: list[_NewPlace] = []
        #: How many entries are held only because we lack their place.
        self.lacking = 0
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
        if not entry.exclusion and self._queries.is_outside(entry):
            entry = replace(entry, exclusion="it lies outside the list's area")
        if not entry.exclusion and (ours := self._queries.exported(entry)):
            self._add_export(entry, ours)
            return ACCEPTED
        cleaned = [self._cleaned(label, entry, None) for label in entry.labels]
        words = [form for forms in cleaned for form in forms if form.verdict != REJECTED]
        if not words:
            self._record(entry, "", cleaned)
            return REJECTED
        if entry.is_people:
            return self._add_people(entry, cleaned)
        return self._add_place(entry, self._queries.query(entry, words), cleaned)

    def _add_place(self, entry: ListEntry, query: PlaceQuery, cleaned: list[list[FormRecord]]) -> str:
        found = resolve(self._gazetteer, query, LIST_ENTRY)
        if found.place and not self._is_gainsaid(entry, query, found.place):
            self._add_link(entry, found.place.key, found.place)
            return self._add_words(entry, found.place)
        if query.area and query.name and not found.likeliest and not entry.unread:
            self.new_places.append(_NewPlace(self._new_place(entry, query), entry))
            return _PENDING
        only = found.likeliest if len(found.candidates) <= 1 else None
        if only and (found.place or self._lacks_only_a_word(entry, query, only)):
            self._hold_words(entry, only)
        else:
            self._hold_place(entry, query, found, cleaned)
        return HELD

    def admit(self, new: _NewPlace) -> str:
        """Add a place that we lack, as the build will, and return the verdict on its entry."""
        record, entry = new
        self.harvest.places.append(record)
        self._add_link(entry, record.place, None)
        found = self._known.admit(record)
        if found.place:
            return self._add_words(entry, found.place)
        self._record(
            entry, record.place, [self._cleaned(label, entry, None) for label in entry.labels], found.doubt
        )
        return HELD

    def _add_people(self, entry: ListEntry, cleaned: list[list[FormRecord]]) -> str:
        """Link an ethnic group to the one people that has its heading. Its other names may be outdated."""
        people = resolve(self._gazetteer, self._queries.people_query(cleaned[0]), LIST_ENTRY).place
        if people is None:
            return self.add(replace(entry, exclusion="it is an ethnic group, and not one of our peoples"))
        self._add_link(entry, people.key, people)
        others = [label._replace(doubt="it is a new name for a people") for label in entry.labels[1:]]
        return self._add_words(replace(entry, labels=[entry.labels[0], *others]), people)

    def _is_gainsaid(self, entry: ListEntry, query: PlaceQuery, place: KnownPlace) -> bool:
        """Whether only a name speaks for the place, while our words for it are other than the list's."""
        if query.area is None or place in query.worded or place.key in query.keys:
            return False
        concept = self._known.concept(place)
        has_words = bool(concept and concept.offered(base_language(entry.labels[0].lang)))
        return has_words and not is_inside(self._gazetteer, query, place)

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

    def _add_words(self, entry: ListEntry, place: KnownPlace) -> str:
        vetted = []
        for label in entry.labels:
            vetted.append([self._vetted(form, label, place) for form in self._cleaned(label, entry, place)])
        self._record(entry, place.key, vetted)
        return verdict_of(form for forms in vetted for form in forms)

    def _lacks_only_a_word(self, entry: ListEntry, query: PlaceQuery, place: KnownPlace) -> bool:
        """Whether the list plainly names one place of ours, though none of its words is that place's."""
        is_identified = not set(stated_keys(entry)).isdisjoint(place.keys)
        is_named = bool(entry.place) and place in self._gazetteer.named(
            query.name
        ) + self._gazetteer.also_called(query.name)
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
        candidates = [
            place
            for place in found.candidates
            if place.is_called(query.name) or place.key in query.keys or fits(self._gazetteer, query, place)
        ]
        if entry.unread and query.names_a_place:
            doubt = f"a column that was ignored may name its place: {query.name[:QUOTED_LENGTH]}"
        elif candidates:
            doubt = f"it may be {listed(candidates[:_LISTED_PLACES])}"
        elif query.name:
            doubt = "we have no such place"
            self.lacking += 1
        else:
            doubt = "the list names no place, and we have no such word"
        self.harvest.places.append(record)
        self._doubts.append((record.place, doubt))
        is_reviewed = self._gazetteer.get(record.place) is not None
        self._record(entry, record.place, cleaned, "" if is_reviewed else doubt)
        self._add_link(entry, record.place, None)

    def _own_place(self, entry: ListEntry, query: PlaceQuery) -> PlaceRecord:
        """Only a review may join it to one of ours, so it keeps nothing by which the build would."""
        place_type = "" if self._gazetteer.named(query.name) else query.type
        parents = [holder.key for holder in query.known_holders]
        if len(parents) > 1 and not entry.broader:
            parents = []
        if query.area:
            parents = self._parents(query, query.area)
        name = "" if entry.unread and query.names_a_place else query.name
        return PlaceRecord(_own_key(entry, query), name, place_type, tuple(parents), self._free_keys(entry))

    def _new_place(self, entry: ListEntry, query: PlaceQuery) -> PlaceRecord:
        assert query.area is not None
        parents, lang = tuple(self._parents(query, query.area)), entry.labels[0].lang
        record = PlaceRecord(_own_key(entry, query), query.name, query.type, parents, self._free_keys(entry))
        return record._replace(lang="" if lang == "en" else lang)

    def _parents(self, query: PlaceQuery, area: KnownPlace) -> list[str]:
        """Return the narrowest place that surely holds an entry."""
        holders = [group[0] for group in query.holders if len(group) == 1]
        return [max(holders, key=lambda place: len(self._gazetteer.ancestors(place)), default=area).key]

    def _free_keys(self, entry: ListEntry) -> tuple[str, ...]:
        return tuple(
            key for key in stated_keys(entry) if not self._gazetteer.get(key) and scheme_of(key) != "iso"
        )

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
        text = unstressed(unqualified(label.text)[0] if label.is_heading else label.text)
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
            concept = self._known.concept(place)
            names += [name.text for name in (concept.place if concept and concept.place else place).names]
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
        is_model_labelled = label.status == MODEL_LABELLED
        vetted = weighed(
            form,
            place,
            self._known,
            has_grammar=bool(label.pos or label.number or label.gender),
            weakness="the list says that a language model wrote it" if is_model_labelled else label.doubt,
            # A nickname that is marked as one is never offered.
            must_resemble=form.usage in STANDARD_USAGES,
        )
        if form.usage != "offensive" and as_known(form, self._known.concept(place)):
            return vetted._replace(usage="")
        return vetted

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


def _own_key(entry: ListEntry, query: PlaceQuery) -> str:
    """Return a key that the same entry gets in every import, since decisions are stored under it."""
    about = [entry.place or entry.labels[0].text, *entry.within]
    slug = "-".join(re.findall(r"[a-z0-9]+", fold(" ".join(about))))[:_SLUG_LENGTH].strip("-")
    more = [*filter(None, [query.area and query.area.key, entry.distinction]), *entry.unread]
    facts = ascii([*about, entry.uri, *entry.identifiers, *entry.broader, *more])
    digest = hashlib.sha256(facts.encode()).hexdigest()[:_DIGEST_LENGTH]
    return f"import:{slug}-{digest}" if slug else f"import:{digest}"
