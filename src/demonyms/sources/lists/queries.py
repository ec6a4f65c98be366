"""What an entry of another list says of its place, put as a query for the resolver."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from demonyms.model import PLACE_TYPES, Concept
from demonyms.places.gazetteer import KnownPlace, keys_in
from demonyms.places.position import departments
from demonyms.places.query import PlaceQuery
from demonyms.sources import linked
from demonyms.sources.known import KnownVocabulary
from demonyms.sources.lists.areas import Areas
from demonyms.sources.lists.entries import ListEntry, unqualified
from demonyms.storage.records import FormRecord
from demonyms.storage.tables.rules import rule_values
from demonyms.text import bare_uri, fold, search_key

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
    def __init__(self, known: KnownVocabulary, areas: Areas, entries: Sequence[ListEntry]) -> None:
        self._known, self._gazetteer, self._areas = known, known.gazetteer, areas
        self._by_link: defaultdict[str, list[KnownPlace]] = defaultdict(list)
        for concept in known.concepts.values():
            for link in concept.links:
                self._by_link[bare_uri(link.uri)].append(known.place(concept))
        names = [self._parted(entry.place)[0] for entry in entries if entry.place]
        self._name_counts = Counter(map(search_key, names))
        self._listed = {place for name in names for place in areas.called(name)}

    def query(self, entry: ListEntry, words: Iterable[FormRecord]) -> PlaceQuery:
        name, qualifiers = self._parted(entry.place) if entry.place else self._from_labels(entry)
        worded = self._worded(name, words)
        identified = self._identified(entry, name)
        # A town's row may carry the code of its province.
        around = [place for place in identified if self._is_around(place, name, worded)]
        keys = [place.key for place in identified if place not in around]
        communes = keys_in("insee", entry.identifiers)
        place_type, holders = self._type_and_holders(entry, name, qualifiers)
        if self._areas.whole:
            around += self._gazetteer.identified(f"iso:FR-{code}" for code in departments(communes))
        holders += ([place] for place in around)
        return PlaceQuery(
            keys=[*keys, *communes],
            names=_readings(name) or ([] if keys else self._unread_names(entry, worded)),
            type=place_type or ("city" if communes else ""),
            holders=self._areas.narrowed(holders),
            worded=worded,
            name_is_word=bool(name) and not entry.place,
            area=self._areas.whole,
            has_namesake=self._name_counts[search_key(name)] > 1,
        )

    def people_query(self, words: Iterable[FormRecord]) -> PlaceQuery:
        worded = self._known.worded(words)
        return PlaceQuery(worded={place: count for place, count in worded.items() if place.is_people})

    def is_outside(self, entry: ListEntry) -> bool:
        """Whether the entry itself says that it lies outside the list's area."""
        _, qualifiers = self._parted(entry.place)
        names = [text for text in qualifiers if not text.isupper()]
        return any(map(self._areas.is_outside, [entry.country, *names]))

    def _worded(self, name: str, words: Iterable[FormRecord]) -> dict[KnownPlace, int]:
        """Towns share words. One that has a row of its own is not this one under another name."""
        worded = self._known.worded(words)
        if not (name and self._areas.whole):
            return worded
        others = self._listed.intersection(worded).difference(self._areas.called(name))
        return {place: count for place, count in worded.items() if not (place.is_town and place in others)}

    def _is_around(self, place: KnownPlace, name: str, worded: dict[KnownPlace, int]) -> bool:
        is_meant = not name or place in worded or place in self._areas.called(name)
        return bool(self._areas.whole and keys_in("iso", place.keys)) and not is_meant

    def _unread_names(self, entry: ListEntry, worded: dict[KnownPlace, int]) -> list[str]:
        """A cell that was not understood may name the place, so then a word alone will not do."""
        return sorted(entry.unread, key=lambda text: worded.keys().isdisjoint(self._areas.called(text)))

    def _type_and_holders(
        self, entry: ListEntry, name: str, qualifiers: list[str]
    ) -> tuple[str, list[list[KnownPlace]]]:
        place_type, holders = entry.place_type, []
        for text in [*qualifiers, *entry.within]:
            designation = text.lower().partition(" of ")[0]
            place_type = _DESIGNATIONS.get(designation, place_type)
            if text in qualifiers and text.endswith(" State"):
                place_type = _DESIGNATIONS["state"]
            group = self._areas.meant(text, entry)
            # A province that is named after the town says nothing against it.
            is_named_after = bool(name) and f" {fold(name)} " in f" {fold(text)} "
            if group or not (is_named_after or designation in (*_DESIGNATIONS, "people")):
                holders.append(group)
        lang = entry.labels[0].lang if entry.labels else "en"
        holders += filter(None, (self._broader(text, lang) for text in entry.broader))
        return place_type, holders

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
            key = linked.key_of(text) or text
            places += self._areas.with_key(key) or self._by_link.get(bare_uri(text), [])
        # A column of places may hold codes.
        if not places and entry.place.isupper() and not self._areas.called(name):
            return self._areas.with_key(f"iso:{entry.place}")
        return places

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
        if self._areas.called(place):
            return place, []
        name, qualifier = unqualified(place)
        first, *rest = name.split(", ")
        if not rest and _is_article(qualifier):
            return _with_article(qualifier, name), []
        if not rest or self._areas.called(name):
            return name, _parts(qualifier)
        if _is_article(rest[0]):
            return _with_article(rest[0], first), [*rest[1:], *_parts(qualifier)]
        if self._areas.called(turned := " ".join([*rest, first])):
            return turned, _parts(qualifier)
        return first, [*rest, *_parts(qualifier)]

    def _broader(self, heading: str, lang: str) -> list[KnownPlace]:
        """Return the places whose people a broader term may name."""
        residents = _RESIDENTS.fullmatch(heading)
        named = self._areas.anywhere(residents[1] or residents[3]) if residents else []
        concepts = self._known.with_word(unqualified(heading)[0], lang)
        return named + [self._known.place(concept) for concept in concepts if concept.place]


def _is_article(text: str) -> bool:
    """Official lists file Le Havre as "Havre (Le)", and A Coruña as "Coruña, A". LA is Louisiana."""
    is_code = len(text) == len("LA") and text.isalpha() and text.isupper()
    return not is_code and text.lower().replace("’", "'") in rule_values("place-articles", "article")


def _with_article(article: str, name: str) -> str:
    return article + name if article.endswith(("'", "’")) else f"{article} {name}"


def _readings(name: str) -> list[str]:
    """A town may have a name in each of two languages: Bolzano/Bozen."""
    halves = [half.strip() for half in name.split("/")] if "/" in name else []
    return list(filter(None, [name, *halves]))


def _parts(qualifier: str) -> list[str]:
    return [part.strip() for part in re.split(r", | : ", qualifier) if part.strip()]
