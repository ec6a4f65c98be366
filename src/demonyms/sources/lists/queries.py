"""What an entry of another list says of its place, put as a query for the resolver."""

import re
from collections import defaultdict
from collections.abc import Iterable

from demonyms.model import PLACE_TYPES, Concept
from demonyms.places.gazetteer import KnownPlace
from demonyms.places.query import PlaceQuery
from demonyms.sources import linked
from demonyms.sources.known import KnownVocabulary
from demonyms.sources.lists.entries import ListEntry, unqualified
from demonyms.storage.records import FormRecord
from demonyms.storage.tables.rules import rule_mapping
from demonyms.text import bare_uri, search_key

#: How LCDGT names the people of a place that has no demonym.
_RESIDENTS = re.compile(r"(.+?),? residents(?: \((.+)\))?|Residents of (.+)")
_OUR_URI = re.compile(r".*/(?:concept|place)/([A-Za-z0-9-]+)")
_PLAIN_KEY = re.compile(r"(iso|wikidata|geonames|insee|local):[\w-]+")
#: The type that a qualifier states, as in Georgia (Republic) or Georgians (State of Georgia).
_DESIGNATIONS = {
    **{kind: kind for kind in PLACE_TYPES},
    "state": "subdivision",
    "province": "subdivision",
    "republic": "country",
    "town": "city",
}


def stated_keys(entry: ListEntry) -> list[str]:
    """Return those of an entry's identifiers that are keys of a place, whether we know them or not."""
    keys = []
    for text in entry.identifiers:
        if key := linked.key_of(text):
            keys.append(key)
        elif _PLAIN_KEY.fullmatch(text):
            keys.append(text)
    return keys


class QueryMaker:
    def __init__(self, known: KnownVocabulary) -> None:
        self._known, self._gazetteer = known, known.gazetteer
        self._by_link: defaultdict[str, list[KnownPlace]] = defaultdict(list)
        for concept in known.concepts.values():
            for link in concept.links:
                self._by_link[bare_uri(link.uri)].append(known.place(concept))
        abbreviations = rule_mapping("place-abbreviations", "iso", "abbreviation")
        self._abbreviated = {search_key(short): f"iso:{code}" for code, short in abbreviations.items()}
        self._abbreviated |= {"usa": "iso:US", "uk": "iso:GB"}

    def query(self, entry: ListEntry, words: Iterable[FormRecord]) -> PlaceQuery:
        name, qualifiers = self._parted(entry.place) if entry.place else self._from_labels(entry)
        place_type, holders = entry.place_type, []
        for text in [*qualifiers, *entry.within]:
            designation = text.lower().partition(" of ")[0]
            place_type = _DESIGNATIONS.get(designation, place_type)
            group = self._areas(text) or self._areas(text.partition(" of ")[2])
            if group or designation not in (*_DESIGNATIONS, "people"):
                holders.append(group)
        lang = entry.labels[0].lang if entry.labels else "en"
        holders += filter(None, (self._broader(text, lang) for text in entry.broader))
        return PlaceQuery(
            keys=[place.key for place in self._identified(entry, name)],
            names=[name] if name else [],
            type=place_type,
            holders=holders,
            worded=self._known.worded(words),
            name_is_word=bool(name) and not entry.place,
        )

    def exported(self, entry: ListEntry) -> Concept | None:
        """Return the concept that this entry was exported from, under whatever base URI."""
        for uri in [entry.uri, *entry.identifiers]:
            if (found := _OUR_URI.fullmatch(uri)) and (concept := self._known.concepts.get(found[1])):
                is_named = self._known.place(concept) in self._gazetteer.named(entry.place)
                if is_named or entry.has_word_of(concept):
                    return concept
        return None

    def _identified(self, entry: ListEntry, name: str) -> list[KnownPlace]:
        places = []
        for text in [entry.uri, *entry.identifiers]:
            places += self._with_key(linked.key_of(text) or text) or self._by_link.get(bare_uri(text), [])
        # A column of places may hold codes.
        if not places and entry.place.isupper() and not self._gazetteer.named(name):
            return self._with_key(f"iso:{entry.place}")
        return places

    def _with_key(self, key: str) -> list[KnownPlace]:
        """Lists do not tell ISO's codes of two letters from those of three."""
        return self._gazetteer.identified([key]) or self._gazetteer.with_code(key.replace("iso:", "iso3:"))

    def _from_labels(self, entry: ListEntry) -> tuple[str, list[str]]:
        """Return the name in a label such as "Cook Islands residents", and all the labels' qualifiers."""
        name, qualifiers = "", []
        for label in entry.labels:
            if residents := _RESIDENTS.fullmatch(label.text):
                found, more = self._parted(residents[1] or residents[3])
                name = name or found
                qualifiers += more + _parts(residents[2] or "")
        if entry.labels and entry.labels[0].is_heading:
            qualifiers += _parts(unqualified(entry.labels[0].text)[1])
        return name, qualifiers

    def _parted(self, place: str) -> tuple[str, list[str]]:
        """Split "Halifax (N.S.)" or "Paris, Texas", and turn "Asia, Central" round."""
        if self._gazetteer.named(place):
            return place, []
        name, qualifier = unqualified(place)
        first, *rest = name.split(", ")
        if not rest or self._gazetteer.named(name):
            return name, _parts(qualifier)
        if self._gazetteer.named(turned := " ".join([*rest, first])):
            return turned, _parts(qualifier)
        return first, [*rest, *_parts(qualifier)]

    def _areas(self, text: str) -> list[KnownPlace]:
        """Return the larger places that a key, a code, an abbreviation or a name may mean."""
        if not text:
            return []
        keys = [text, f"iso:{text}", self._abbreviated.get(search_key(text), ""), f"iso:US-{text}"]
        coded = self._gazetteer.identified(keys) + self._gazetteer.with_code(f"iso3:{text}")
        named = self._gazetteer.named(text) or self._gazetteer.named(unqualified(text)[0])
        return coded + [place for place in named if not place.is_people and not place.is_town]

    def _broader(self, heading: str, lang: str) -> list[KnownPlace]:
        """Return the places whose people a broader term may name."""
        residents = _RESIDENTS.fullmatch(heading)
        named = self._areas(residents[1] or residents[3]) if residents else []
        concepts = self._known.with_word(unqualified(heading)[0], lang)
        return named + [self._known.place(concept) for concept in concepts if concept.place]


def _parts(qualifier: str) -> list[str]:
    return [part.strip() for part in re.split(r", | : ", qualifier) if part.strip()]
