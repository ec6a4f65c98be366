"""Turning what a SPARQL service says of its places into a harvest, with a verdict on each value."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from demonyms.compiler.clean import clean, verdict_of
from demonyms.compiler.clean.likeness import Names
from demonyms.compiler.inflect import Word, grammar_of
from demonyms.model import Source
from demonyms.places.gazetteer import KnownPlace
from demonyms.places.query import PlaceQuery, Resolution, listed
from demonyms.places.resolver import RECORD, RENAMED_RECORD, UNIQUE_RECORD, resolve
from demonyms.sources.known import KnownVocabulary, language_of
from demonyms.sources.verdicts import (
    DOUBT_COLUMNS,
    QUOTED_LENGTH,
    VALUE_COLUMNS,
    as_known,
    outcome,
    weighed,
)
from demonyms.storage.records import ACCEPTED, REJECTED, FormRecord, Harvest, NameRecord, PlaceRecord, Table
from demonyms.text import search_key

_LISTED_PLACES = 3


class RawValue(NamedTuple):
    #: The property or statement that gave it.
    origin: str
    text: str
    lang: str
    pos: str = ""
    number: str = ""
    gender: str = ""
    usage: str = ""
    #: Why it is rejected unread.
    fault: str = ""
    #: Why it counts only if we have the word already.
    weakness: str = ""


@dataclass
class HarvestedItem:
    """What a source says of one thing that it gives a demonym."""

    record: PlaceRecord
    values: list[RawValue]
    names: list[NameRecord] = field(default_factory=list)
    #: Why it is no place; and why it should not become a new one without review.
    exclusion: str = ""
    misgiving: str = ""
    #: If the source classes it as a large city, the population that a namesake must have to be it.
    size: int = 0
    #: The language spoken there, if values may be in that despite their tag.
    local: str = ""


def vet(
    source: Source, items: Sequence[HarvestedItem], known: KnownVocabulary, *, infoboxes: bool
) -> Harvest:
    """Return the items' tables. `values` among them has each raw value with its one verdict.

    Values from `infoboxes` may have lost their line breaks. Others are statements that anyone may have
    added, and must look like a demonym of the place to join a ring that has words already.
    """
    vetter = _Vetter(source, known, infoboxes)
    namesakes = Counter(map(_name_and_type, items))
    # The build takes places in the order of their table.
    for item in sorted(items, key=lambda item: item.record.place):
        vetter.add(item, is_unique=namesakes[_name_and_type(item)] == 1)
    return vetter.harvest


def value_verdicts(harvest: Harvest) -> Counter[str]:
    """Return how many raw values got each verdict."""
    values = harvest.extras.get("values")
    return Counter(str(row[values.columns.index("verdict")]) for row in values.rows) if values else Counter()


def _name_and_type(item: HarvestedItem) -> tuple[str, str]:
    return search_key(item.record.name), item.record.type


class _Vetter:
    def __init__(self, source: Source, known: KnownVocabulary, infoboxes: bool) -> None:
        self._known, self._gazetteer = known, known.gazetteer
        self._infoboxes = infoboxes
        self._values: list[tuple[str, ...]] = []
        self._doubts: list[tuple[str, str]] = []
        self.harvest = Harvest(source)
        self.harvest.extras = {
            "values": Table(VALUE_COLUMNS, self._values),
            "doubts": Table(DOUBT_COLUMNS, self._doubts),
        }

    def add(self, item: HarvestedItem, *, is_unique: bool) -> None:
        found = resolve(self._gazetteer, PlaceQuery.of(item.record, self._gazetteer), RECORD)
        values = _values_of(item, found.place)
        likely = found.likeliest if len(found.candidates) <= 1 else None
        cleaned = _paired([self._cleaned(value, item, likely) for value in values])
        doubt = twin = ""
        if any(verdict_of(forms) != REJECTED for forms in cleaned):
            words = _accepted(cleaned)
            self._add_names(item, likely)
            admitted = self._add_place(item, found, words, is_unique)
            doubt, likely = admitted.doubt, admitted.place or likely
            twin = self._twin_doubt(found.place, words)
        for value, forms in zip(values, cleaned, strict=True):
            value = value._replace(weakness=value.weakness or twin)
            forms = [self._vetted(form, value, likely) for form in forms]
            self.harvest.forms += forms
            verdict, reason = outcome(forms, doubt)
            self._values.append(
                (item.record.place, value.origin, value.lang, _quoted(value), verdict, reason)
            )

    def _cleaned(self, value: RawValue, item: HarvestedItem, likely: KnownPlace | None) -> list[FormRecord]:
        key = item.record.place
        if value.fault:
            return [FormRecord(key, value.lang, _quoted(value), verdict=REJECTED, reason=value.fault)]
        spoken = ("en", language_of(value.lang), item.local)
        names = [item.record.name]
        names += [name.name for name in item.names if language_of(name.lang) in spoken]
        if likely:
            names += [name.text for name in likely.names if language_of(name.lang) in spoken]
        forms = clean(
            value.text,
            value.lang,
            place=key,
            names=names,
            pos=value.pos,
            number=value.number,
            gender=value.gender,
            local=item.local,
            run_together=self._infoboxes,
        )
        return [form._replace(usage=form.usage or value.usage) for form in forms]

    def _add_names(self, item: HarvestedItem, likely: KnownPlace | None) -> None:
        named = {name.lang for name in likely.names} if likely else set()
        self.harvest.names += [name for name in item.names if name.lang not in named]

    def _add_place(
        self, item: HarvestedItem, found: Resolution, words: list[FormRecord], is_unique: bool
    ) -> Resolution:
        record, misgiving = item.record, ""
        query = replace(
            PlaceQuery.of(record, self._gazetteer), size=item.size, worded=self._known.worded(words)
        )
        place = found.place
        if place is None and is_unique:
            place = resolve(self._gazetteer, query, UNIQUE_RECORD).place
        if place is None:
            misgiving = self._misgiving(item, query, found.doubt, words)
        elif _lies_in_no_other(place, record):
            record = record._replace(ids=(*record.ids, place.key), parents=())
        elif found.place is None:
            # The build has neither words nor sizes to go by.
            record = record._replace(ids=(*record.ids, place.key))
        if misgiving:
            self._doubts.append((record.place, misgiving))
        self.harvest.places.append(record)
        return self._known.admit(record, misgiving)

    def _misgiving(self, item: HarvestedItem, query: PlaceQuery, doubt: str, words: list[FormRecord]) -> str:
        """Return the reason not to add a new place, unless it is a doubt that the build will have too."""
        if doubt and not item.misgiving:
            return ""
        return "; ".join(
            filter(
                None,
                [
                    item.misgiving,
                    doubt or self._renaming_doubt(query, words) or self._misnaming_doubt(item, query, words),
                ],
            )
        )

    def _renaming_doubt(self, query: PlaceQuery, words: list[FormRecord]) -> str:
        for word in words:
            found = resolve(
                self._gazetteer, replace(query, worded=self._known.worded([word])), RENAMED_RECORD
            )
            if found.candidates:
                return (
                    f"it may be {listed(found.candidates[:_LISTED_PLACES])}, which has the word {word.form}"
                )
        return ""

    def _misnaming_doubt(self, item: HarvestedItem, query: PlaceQuery, words: list[FormRecord]) -> str:
        """Anyone may change a statement's label. Its words then still point to the true place."""
        names = Names([item.record.name])
        if self._infoboxes or any(names.resemble(word.form) for word in words):
            return ""
        for word in words:
            named = replace(query, worded=self._known.named_in(word.form))
            if candidates := resolve(self._gazetteer, named, RENAMED_RECORD).candidates:
                return f"it may be {listed(candidates[:_LISTED_PLACES])}, on whose name {word.form} is built"
        return ""

    def _twin_doubt(self, place: KnownPlace | None, words: list[FormRecord]) -> str:
        """A place that has no concept yet must not double a namesake that has one, with the same word."""
        if place is None or place.is_town or self._known.concept(place):
            return ""
        for other in self._known.worded(words):
            if other.type == place.type and any(other.is_called(name.text) for name in place.names):
                return f"its place may be {listed([other])}"
        return ""

    def _vetted(self, form: FormRecord, value: RawValue, place: KnownPlace | None) -> FormRecord:
        if form.usage == "offensive" and not self._infoboxes and as_known(form, self._known.concept(place)):
            form = form._replace(usage="")  # One person's edit must not hide a word that we have.
        return weighed(
            form,
            place,
            self._known,
            has_grammar=bool(value.pos or value.number or value.gender),
            weakness=value.weakness,
            must_resemble=not self._infoboxes,
        )


def _lies_in_no_other(place: KnownPlace, record: PlaceRecord) -> bool:
    """We leave some places so, disputed ones among them. One that a review made is only waiting for facts."""
    return not place.parents and bool(place.type) and place.key != record.place


def _values_of(item: HarvestedItem, place: KnownPlace | None) -> list[RawValue]:
    """What seems to be no place has its values rejected, unless one of our places has its key."""
    is_identified = place is not None and not {item.record.place, *item.record.ids}.isdisjoint(place.keys)
    if item.exclusion and not is_identified:
        return [value._replace(fault=item.exclusion) for value in item.values]
    return item.values


def _paired(cleaned: list[list[FormRecord]]) -> list[list[FormRecord]]:
    """Of two words without a gender, one may be the other's feminine, which must not become the label."""
    bare = {(f.lang, f.form): f for f in _accepted(cleaned) if not f.gender and f.number != "plural"}
    genders = {}
    for (lang, text), form in bare.items():
        for word in grammar_of(lang).inflect(Word(text, form.pos, form.number)):
            if word.gender == "feminine" and word.text != text and (lang, word.text) in bare:
                genders[form], genders[bare[lang, word.text]] = "masculine", "feminine"
    return [
        [
            form._replace(number="singular", gender=genders[form]) if form in genders else form
            for form in forms
        ]
        for forms in cleaned
    ]


def _accepted(cleaned: list[list[FormRecord]]) -> list[FormRecord]:
    return [form for forms in cleaned for form in forms if form.verdict == ACCEPTED]


def _quoted(value: RawValue) -> str:
    return value.text.encode(errors="replace").decode().strip()[:QUOTED_LENGTH] or "(empty)"
