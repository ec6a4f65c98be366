"""Which of our places or peoples an entry of another list means."""

import re
from collections import defaultdict
from typing import NamedTuple

from demonyms.catalog.places import ABBREVIATIONS
from demonyms.model import PLACE_TYPES, Concept
from demonyms.places.gazetteer import Entry, scheme_of
from demonyms.places.match import lies_elsewhere, may_be_same_kind, namesakes_of
from demonyms.sources import linked
from demonyms.sources.known import Known
from demonyms.sources.lists.terms import Term
from demonyms.storage.records import FormRecord, PlaceRecord
from demonyms.text import bare_uri, search_key

_QUALIFIED = re.compile(r"(.+?) ?\(([^()]+)\)")
#: How LCDGT names the people of a place that has no demonym.
RESIDENTS = re.compile(r"(.+?),? residents(?: \((.+)\))?|Residents of (.+)")
_OUR_URI = re.compile(r".*/(?:concept|place)/([A-Za-z0-9-]+)")
_DESIGNATIONS = {
    **{kind: kind for kind in PLACE_TYPES},
    "state": "subdivision",
    "province": "subdivision",
    "republic": "country",
    "town": "city",
}


class Resolution(NamedTuple):
    """The entry that place and word agree on; or else those that it may be."""

    entry: Entry | None
    candidates: list[Entry]
    #: The place as the list describes it.
    record: PlaceRecord


def unqualified(heading: str) -> tuple[str, str]:
    found = _QUALIFIED.fullmatch(heading)
    return (found[1], found[2]) if found else (heading, "")


class Resolver:
    def __init__(self, known: Known) -> None:
        self._known, self._gazetteer = known, known.gazetteer
        self._by_code: defaultdict[str, list[Entry]] = defaultdict(list)
        for entry in self._gazetteer:
            for key in entry.keys:
                if scheme_of(key) == "iso3":
                    self._by_code[f"iso:{key[5:]}"].append(entry)
        for concept in known.concepts.values():
            for link in concept.links:
                self._by_code[bare_uri(link.uri)].append(known.entry(concept))
        self._abbreviated = {search_key(short): f"iso:{code}" for code, short in ABBREVIATIONS.items()}
        self._abbreviated |= {"usa": "iso:US", "uk": "iso:GB"}

    def resolve(self, term: Term, words: list[FormRecord]) -> Resolution:
        record, is_placed = self._described(term)
        worded = self._worded(words)
        identified = list(
            dict.fromkeys(e for text in [term.uri, *term.identifiers] for e in self._identified(text))
        )
        named = self._named(term.place or record.name, record)
        if identified and named and not set(identified) & set(named):
            # The code may be that of the country in which the named place lies.
            named = [entry for entry in named if set(identified) & set(self._gazetteer.ancestors(entry))]
            if not named:
                return Resolution(None, identified, record)
        elif identified:
            named = [entry for entry in identified if entry in named] or identified
        if named or term.place:
            candidates = named
            agreeing = [entry for entry in named if entry in worded]
            # "Cook Islands residents" names its place, and has no word to disagree.
            if not agreeing and not term.place and record.name:
                agreeing = named
        else:
            candidates = [entry for entry in worded if not entry.is_people] or list(worded)
            agreeing = [entry for entry in candidates if self._fits(record, entry)]
        if len(agreeing) > 1:
            agreeing = self._narrowed(agreeing, record, worded)
        is_sure = len(agreeing) == 1 and (is_placed or bool(identified) or self._has_no_rival(agreeing[0]))
        return Resolution(agreeing[0] if is_sure else None, agreeing or candidates or list(worded), record)

    def exported(self, term: Term) -> Concept | None:
        """Return the concept that this entry was exported from, under whatever base URI."""
        for uri in [term.uri, *term.identifiers]:
            if (found := _OUR_URI.fullmatch(uri)) and (concept := self._known.concepts.get(found[1])):
                texts = {unqualified(label.text)[0] for label in term.labels}
                is_named = self._known.entry(concept) in self._gazetteer.named(term.place)
                if is_named or any(form.text in texts for form in concept.forms):
                    return concept
        return None

    def _identified(self, text: str) -> list[Entry]:
        return self._gazetteer.identified([linked.key_of(text) or text]) or self._by_code.get(
            bare_uri(text), []
        )

    def _worded(self, words: list[FormRecord]) -> dict[Entry, int]:
        """Return the entries that have any of the words, with how many each has."""
        counts: defaultdict[Entry, int] = defaultdict(int)
        for text, lang in dict.fromkeys((word.form, word.lang) for word in words):
            for concept in self._known.with_word(text, lang):
                counts[self._known.entry(concept)] += 1
        return dict(counts)

    def _described(self, term: Term) -> tuple[PlaceRecord, bool]:
        """Return the place as a record without a key, and whether we know every holder that is named."""
        name, qualifiers = self._parted(term.place)
        for label in term.labels if not term.place else ():
            if residents := RESIDENTS.fullmatch(label.text):
                found, more = self._parted(residents[1] or residents[3])
                name, qualifiers = name or found, [*qualifiers, *more, *_parts(residents[2] or "")]
        if term.labels and term.labels[0].is_heading and not term.place:
            qualifiers += _parts(unqualified(term.labels[0].text)[1])
        kind, parents, is_placed = term.place_type, [], True
        for text in [*qualifiers, *term.within]:
            designation = text.lower().partition(" of ")[0]
            kind = _DESIGNATIONS.get(designation, kind)
            holders = self._holders(text) or self._holders(text.partition(" of ")[2])
            parents += holders
            is_placed &= bool(holders) or designation in (*_DESIGNATIONS, "people")
        for text in term.broader:
            word = unqualified(text)[0]
            residents = RESIDENTS.fullmatch(text)
            parents += self._holders(residents[1] or residents[3]) if residents else []
            lang = term.labels[0].lang if term.labels else "en"
            parents += [self._known.entry(c) for c in self._known.with_word(word, lang) if c.place]
        keys = [key for text in term.identifiers if (key := linked.key_of(text) or _plain_key(text))]
        record = PlaceRecord("", name, kind, tuple(dict.fromkeys(p.keys[0] for p in parents)), tuple(keys))
        return record, is_placed

    def _parted(self, place: str) -> tuple[str, list[str]]:
        """Split "Halifax (N.S.)" or "Paris, Texas", and turn "Asia, Central" round."""
        name, qualifier = unqualified(place)
        first, *rest = name.split(", ")
        if self._gazetteer.named(place):
            return place, []
        if not rest or self._gazetteer.named(name):
            return name, _parts(qualifier)
        if self._gazetteer.named(turned := " ".join([*rest, first])):
            return turned, _parts(qualifier)
        return first, [*rest, *_parts(qualifier)]

    def _holders(self, text: str) -> list[Entry]:
        keys = [text, f"iso:{text}", self._abbreviated.get(search_key(text), "")]
        coded = self._gazetteer.identified([*keys, f"iso:US-{text}"]) + self._by_code.get(f"iso:{text}", [])
        named = self._gazetteer.named(text) or self._gazetteer.named(unqualified(text)[0]) if text else []
        return coded + [
            entry for entry in named if not entry.is_people and entry.type not in ("city", "district")
        ]

    def _named(self, name: str, record: PlaceRecord) -> list[Entry]:
        if not name:
            return []
        exact = [entry for entry in self._gazetteer.named(record.name) if not entry.is_people]
        coded = self._identified(f"iso:{name}") if name.isupper() else []
        fitting = [entry for entry in coded + exact if self._fits(record, entry)]
        return fitting or [e for e in namesakes_of(record.name, self._gazetteer) if self._fits(record, e)]

    def _fits(self, record: PlaceRecord, entry: Entry) -> bool:
        """Whether nothing that the list says rules an entry out. One of several holders is enough."""
        if not may_be_same_kind(record.type, entry.type):
            return False
        places = [record._replace(parents=(parent,), ids=()) for parent in record.parents]
        return not places or not all(lies_elsewhere(place, entry, self._gazetteer) for place in places)

    def _narrowed(self, entries: list[Entry], record: PlaceRecord, worded: dict[Entry, int]) -> list[Entry]:
        """Choose among namesakes by where they lie, then by their type, then by the list's other words."""
        holders = set(self._gazetteer.identified(record.parents))
        entries = [e for e in entries if holders & {e, *self._gazetteer.ancestors(e)}] or entries
        entries = [e for e in entries if e.type == record.type] or entries
        if len(entries) > 1:
            entries = [e for e in entries if holders & set(self._gazetteer.ancestors(e))] or entries
        most = max(worded.get(entry, 0) for entry in entries)
        return [entry for entry in entries if worded.get(entry, 0) == most]

    def _has_no_rival(self, entry: Entry) -> bool:
        """A qualifier that we cannot read may set a town apart from ours, but hardly a country."""
        return entry.type in ("country", "continent")


def _parts(qualifier: str) -> list[str]:
    return [part.strip() for part in re.split(r", | : ", qualifier) if part.strip()]


def _plain_key(text: str) -> str:
    is_key = re.fullmatch(r"(iso|wikidata|geonames|insee|local):[\w-]+", text)
    return text if is_key else ""
