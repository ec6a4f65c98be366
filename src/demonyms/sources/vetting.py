"""Weighing an outside source's places and words against what we already have."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from demonyms.compiler.clean import clean, verdict_of
from demonyms.compiler.clean.conventions import has_usual_ending
from demonyms.compiler.clean.likeness import Names
from demonyms.model import Concept, Source
from demonyms.places.gazetteer import Entry
from demonyms.places.match import Match, is_another_item, lies_elsewhere, listed, match, may_be_same_kind
from demonyms.sources.known import Known, language_of
from demonyms.storage.records import (
    ACCEPTED,
    HELD,
    REJECTED,
    FormRecord,
    Harvest,
    NameRecord,
    PlaceRecord,
    Table,
)
from demonyms.text import search_key

VALUE_COLUMNS = ("place", "origin", "lang", "value", "verdict", "reason")


class Value(NamedTuple):
    """One raw value."""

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
class Item:
    """What a source says of one thing that it gives a demonym."""

    record: PlaceRecord
    values: list[Value]
    names: list[NameRecord] = field(default_factory=list)
    #: Why it is no place; and why it should not become a new one without review.
    exclusion: str = ""
    misgiving: str = ""
    #: If the source classes it as a large city, the population that a namesake must have to be it.
    size: int = 0
    #: The language spoken there, if values may be in that despite their tag.
    local: str = ""


def vet(source: Source, items: Sequence[Item], known: Known, *, infoboxes: bool) -> Harvest:
    """Return the items' tables. `values` among them has each raw value with its one verdict.

    Values from `infoboxes` may have lost their line breaks. Others are statements that anyone may have
    added, and must look like a demonym of the place to join a ring that has words already.
    """
    harvest = Harvest(source)
    ledger: list[tuple[str, ...]] = []
    doubts: list[tuple[str, str]] = []
    rivals = Counter((search_key(item.record.name), item.record.type) for item in items)
    # The build takes places in the order of their table.
    for item in sorted(items, key=lambda item: item.record.place):
        record = item.record
        found = match(record, known.gazetteer)
        if item.exclusion and not (found.entry and {record.place, *record.ids} & set(found.entry.keys)):
            item.values = [value._replace(fault=item.exclusion) for value in item.values]
        likely = found.entry or (found.candidates[0] if len(found.candidates) == 1 else None)
        cleaned = [_cleaned(value, item, likely, infoboxes) for value in item.values]
        doubt = twin = ""
        if any(verdict_of(forms) != REJECTED for forms in cleaned):
            words = [form for forms in cleaned for form in forms if form.verdict == ACCEPTED]
            is_unique = rivals[search_key(record.name), record.type] == 1
            record, misgiving = _placed(item, found, words, known, is_unique)
            doubts += [(record.place, misgiving)] if misgiving else []
            named = {name.lang for name in likely.names} if likely else set()
            harvest.names += [name for name in item.names if name.lang not in named]
            harvest.places.append(record)
            admitted = known.admit(record, misgiving)
            doubt, likely = admitted.doubt, admitted.entry or likely
            twin = _twin_doubt(found.entry, words, known)
        for value, forms in zip(item.values, cleaned, strict=True):
            value = value._replace(weakness=value.weakness or twin)
            forms = [_vetted(form, value, likely, known, infoboxes) for form in forms]
            harvest.forms += forms
            ledger.append((record.place, value.origin, value.lang, _quoted(value), *outcome(forms, doubt)))
    harvest.extras = {"values": Table(VALUE_COLUMNS, ledger), "doubts": Table(("place", "doubt"), doubts)}
    return harvest


def _placed(
    item: Item, found: Match, words: list[FormRecord], known: Known, is_unique: bool
) -> tuple[PlaceRecord, str]:
    """Return the record to store, and the reason not to add it as a new place, if there is one."""
    record = item.record
    entry = found.entry or (_evident(item, found, words, known) if is_unique else None)
    if entry is None:
        doubt = found.doubt or _alias_doubt(record, words, known)
        return record, "" if found.doubt and not item.misgiving else "; ".join(
            filter(None, [item.misgiving, doubt])
        )
    if found.entry is None or not entry.parents:
        # We leave some places, disputed ones among them, in no other.
        record = record._replace(
            ids=(*record.ids, entry.keys[0]), parents=record.parents if entry.parents else ()
        )
    return record, ""


def _quoted(value: Value) -> str:
    return value.text.encode(errors="replace").decode().strip()[:200] or "(empty)"


def _cleaned(value: Value, item: Item, likely: Entry | None, infoboxes: bool) -> list[FormRecord]:
    key = item.record.place
    if value.fault:
        return [FormRecord(key, value.lang, _quoted(value), verdict=REJECTED, reason=value.fault)]
    spoken = ("en", language_of(value.lang), item.local)
    names = [item.record.name, *(name.name for name in item.names if language_of(name.lang) in spoken)]
    names += [name.text for name in likely.names if language_of(name.lang) in spoken] if likely else []
    forms = clean(
        value.text,
        value.lang,
        place=key,
        names=names,
        pos=value.pos,
        number=value.number,
        gender=value.gender,
        local=item.local,
        run_together=infoboxes,
    )
    return [form._replace(usage=form.usage or value.usage) for form in forms]


def outcome(forms: list[FormRecord], doubt: str) -> tuple[str, str]:
    """Return the verdict on a raw value, and its reason."""
    verdict = verdict_of(forms)
    if doubt and verdict != REJECTED:
        return HELD, doubt
    if verdict == ACCEPTED:
        return verdict, "gives " + ", ".join(dict.fromkeys(f.form for f in forms if f.verdict == ACCEPTED))
    return verdict, next(form.reason for form in forms if form.verdict == verdict)


def _evident(item: Item, found: Match, words: list[FormRecord], known: Known) -> Entry | None:
    """Return the one namesake that is surely the same, though no parent or point is there to show it.

    Subdivisions and small towns are left to review, since they often have namesakes that neither side lists.
    """
    record = item.record
    if len(found.candidates) != 1 or record.type in ("", "subdivision") or record.lat is not None:
        return None
    entry = found.candidates[0]
    if is_another_item(record, entry) or entry not in known.gazetteer.named(record.name):
        return None
    concept = known.concept(entry)
    shares_word = any(concept in known.with_word(word.form, word.lang) for word in words)
    if record.type not in ("city", "district"):
        return entry if shares_word else None
    # Two editions of Wikipedia give one title to one town, if it has no namesake in that country.
    is_sibling = entry.keys[0].startswith("dbpedia") and record.place.startswith("dbpedia")
    if is_sibling and entry.keys[0].partition(":")[2] == record.place.partition(":")[2]:
        return entry if shares_word else None
    return entry if 0 < item.size <= (entry.population or 0) else None


def _alias_doubt(record: PlaceRecord, words: list[FormRecord], known: Known) -> str:
    """A word is no identity, but a new place with a known word may be a known place under another name."""
    located = bool(known.gazetteer.identified(record.parents)) or record.lat is not None
    for word in words:
        entries = [known.entry(c) for c in known.with_word(word.form, word.lang) if c.place]
        possible = [
            entry
            for entry in entries
            if not lies_elsewhere(record, entry, known.gazetteer)
            and (may_be_same_kind(record.type, entry.type) or not located)
            and not (_is_commune(record.ids) and _is_commune(entry.keys))
        ]
        if possible:
            return f"it may be {listed(possible[:3])}, which has the word {word.form}"
    return ""


def _twin_doubt(entry: Entry | None, words: list[FormRecord], known: Known) -> str:
    """A place that has no concept yet must not double a namesake that has one, with the same word."""
    if entry is None or known.concept(entry) or entry.type in ("city", "district"):
        return ""
    namesakes = [other for name in entry.names for other in known.gazetteer.named(name.text)]
    for word in words:
        for other in map(known.entry, known.with_word(word.form, word.lang)):
            if other in namesakes and other.type == entry.type:
                return f"its place may be {listed([other])}"
    return ""


def _is_commune(keys: Sequence[str]) -> bool:
    return any(key.startswith("insee:") for key in keys)


def _vetted(form: FormRecord, value: Value, entry: Entry | None, known: Known, infoboxes: bool) -> FormRecord:
    if form.verdict != ACCEPTED or entry is None:
        return form
    concept = known.concept(entry)
    if concept and (familiar := as_known(form, concept)):
        return familiar
    if concept and any(f.usage == "offensive" and f.text.lower() == form.form.lower() for f in concept.forms):
        return form._replace(verdict=REJECTED, reason="it is an offensive word")
    reason = value.weakness or borrowed(form, entry, known)
    if concept and not reason and not infoboxes:
        reason = _unlikely(form, value, concept)
    return form._replace(verdict=HELD, reason=reason) if reason else form


def as_known(form: FormRecord, concept: Concept) -> FormRecord | None:
    """Return a word that the ring has, so worded that it credits its source and changes nothing else."""
    same = [
        ours
        for ours in concept.forms
        if ours.lang in (form.lang, language_of(form.lang)) and ours.text.lower() == form.form.lower()
    ]
    if not same:
        return None
    form = form._replace(lang=max((ours.lang for ours in same), key=len))
    grammar = (form.pos, form.number, form.gender)
    for ours in same:
        pairs = zip(grammar, (ours.pos, ours.number, ours.gender), strict=True)
        if ours.lang == form.lang and all(a == b or not a or not b for a, b in pairs):
            return form
    return form._replace(pos="", number="", gender="")


def borrowed(form: FormRecord, entry: Entry, known: Known) -> str:
    """Infoboxes give a territory its sovereign's word, and a region the names of its ethnic groups."""
    concept = known.concept(entry)
    is_own = Names(name.text for name in entry.names).resemble(form.form)
    has_words = bool(concept and concept.offered(language_of(form.lang)))
    is_town = entry.type in ("city", "district")
    for other in known.with_word(form.form, form.lang):
        if other is concept:
            return "we spell it otherwise"
        if other.place is None:
            if not is_own and not is_town:
                return f"it names a people ({other.label})"
            continue
        is_state = other.place.type in ("country", "continent")
        is_area = other.place.type not in ("city", "district")
        if (is_state and not is_own) if is_town else (is_state or (is_area and (has_words or not is_own))):
            return f"it is the word for {other.place.name}"
    if concept and has_words and has_usual_ending(form.form, form.lang) is False:
        for ours in concept.forms:
            if ours.text == form.form and ours.lang in ("fr", "de", "nl", "it"):
                return f"it is the word in another language ({ours.lang})"
    return ""


def _unlikely(form: FormRecord, value: Value, concept: Concept) -> str:
    ring = [ours.text for ours in concept.forms if language_of(ours.lang) == language_of(form.lang)]
    if not ring:
        return ""
    names = [name.text for name in concept.place.names] if concept.place else []
    if not Names([*ring, *names]).resemble(form.form):
        return "it is unlike the place's name and its known words"
    if not (value.pos or value.number or value.gender or has_usual_ending(form.form, form.lang)):
        return "it has no grammar, and is none of the known words"
    return ""
