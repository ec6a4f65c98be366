"""The larger places that a list names, and the one in which all of it lies."""

import re
from collections.abc import Sequence

from demonyms.errors import InputError
from demonyms.places.gazetteer import KnownPlace, value_of
from demonyms.places.position import lies_within
from demonyms.places.query import PlaceQuery, listed
from demonyms.places.seeking import by_titled_name
from demonyms.sources.known import KnownVocabulary
from demonyms.sources.lists.entries import ListEntry, unqualified
from demonyms.storage.tables.rules import rule_mapping
from demonyms.text import search_key

_LISTED_PLACES = 8


class Areas:
    def __init__(self, known: KnownVocabulary, within: str | None) -> None:
        self._gazetteer = known.gazetteer
        abbreviations = rule_mapping("place-abbreviations", "iso", "abbreviation")
        self._abbreviated = {search_key(short): f"iso:{code}" for code, short in abbreviations.items()}
        self._abbreviated |= {"usa": "iso:US", "uk": "iso:GB"}
        self._index_names(known)
        #: The place in which the list lies.
        self.whole = None if within is None else self._the_one(within.strip())

    def _index_names(self, known: KnownVocabulary) -> None:
        """The word tables name places in many languages, and the gazetteer does not read them."""
        for concept in known.concepts.values():
            place = known.place(concept)
            names = {name.text for name in concept.place.names} if concept.place else set()
            for text in names.difference(name.text for name in place.names):
                self._gazetteer.index_name(place, text, alternate=True)

    def _the_one(self, text: str) -> KnownPlace:
        coded = self._gazetteer.identified([text]) or self._with_code(text.upper())
        named = [place for place in self.called(text) if not place.is_people]
        # Of Quebec and Quebec City, only one holds other places.
        places = coded or [place for place in named if not place.is_town] or named
        if not places:
            raise InputError(f"--within: we have no place {text!r}; give its name, or a code such as CA-QC")
        if len(places) > 1:
            raise InputError(f"--within: {text!r} may be {listed(places[:_LISTED_PLACES])}; give its key")
        return places[0]

    def called(self, name: str) -> list[KnownPlace]:
        """Return the places that have this name in any language."""
        return list(dict.fromkeys(self._gazetteer.named(name) + self._gazetteer.also_called(name)))

    def _with_code(self, code: str) -> list[KnownPlace]:
        """Lists do not tell ISO's codes of two letters from those of three."""
        return self._gazetteer.identified([f"iso:{code}"]) or self._gazetteer.with_code(f"iso3:{code}")

    def with_key(self, key: str) -> list[KnownPlace]:
        """Return the places with a key. In a list of one country, a short code is a subdivision's."""
        if not key.startswith("iso:"):
            return self._gazetteer.identified([key])
        places = self._with_code(value_of(key))
        if self.whole is None:
            return places
        return self._inside(self._subdivision(value_of(key), self.whole) or places, self.whole)

    def anywhere(self, text: str) -> list[KnownPlace]:
        """Return the larger places that a key, a code, an abbreviation or a name may mean."""
        if not text:
            return []
        keys = [text, self._abbreviated.get(search_key(text), ""), f"iso:US-{text}"]
        coded = self._gazetteer.identified(keys) + self._with_code(text)
        named = (
            self.called(text)
            or self.called(unqualified(text)[0])
            or by_titled_name(self._gazetteer, PlaceQuery(names=[text]))
            or self.called(text.partition(" of ")[2])
        )
        return list(
            dict.fromkeys(coded + [place for place in named if not place.is_people and not place.is_town])
        )

    def meant(self, text: str, entry: ListEntry) -> list[KnownPlace]:
        """Return what a holder of this entry may be. In Italy, MI is not Michigan, nor BG Bulgaria."""
        places = self.anywhere(text)
        countries = [place for place in self.anywhere(entry.country) if place.country_code]
        frame = self.whole or (countries[0] if len(countries) == 1 else None)
        if frame is None or text == entry.country:
            return places
        code = text.zfill(len("01")) if text == entry.department else text.removeprefix("iso:")
        if subdivision := self._subdivision(code, frame, is_department=text == entry.department):
            return subdivision
        around = self._gazetteer.holders(frame)
        return self._inside(places, frame) or [place for place in places if place in around]

    def narrowed(self, holders: list[list[KnownPlace]]) -> list[list[KnownPlace]]:
        """Drop the holders that say no more than the list's area does."""
        if self.whole is None:
            return holders
        kept = []
        for group in holders:
            inner = [place for place in self._inside(group, self.whole) if place is not self.whole]
            if inner or not group:
                kept.append(inner)
        return kept

    def is_outside(self, text: str) -> bool:
        """Whether a text names only places that neither lie in the list's area nor hold it."""
        if self.whole is None or not (places := self.anywhere(text)):
            return False
        is_around = any(lies_within(self._gazetteer, self.whole, place) for place in places)
        return not is_around and not self._inside(places, self.whole)

    def _subdivision(self, code: str, frame: KnownPlace, *, is_department: bool = False) -> list[KnownPlace]:
        """A country numbers its parts otherwise than ISO does, except for France's departments."""
        country = self._gazetteer.country(frame)
        if not re.search("[A-Z]", code) and not (is_department and country == "FR"):
            return []
        return self._gazetteer.identified([f"iso:{country}-{code}"])

    def _inside(self, places: Sequence[KnownPlace], frame: KnownPlace) -> list[KnownPlace]:
        return [place for place in places if lies_within(self._gazetteer, place, frame)]
