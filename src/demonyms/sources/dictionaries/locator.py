"""Asking the resolver about the places in a dictionary's definitions."""

from dataclasses import replace

from demonyms.places.gazetteer import KnownPlace
from demonyms.places.proof import bears_the_name
from demonyms.places.query import PlaceQuery, Resolution, listed
from demonyms.places.resolver import DEFINITION, resolve
from demonyms.places.seeking import known_reading
from demonyms.places.sifting import is_notable
from demonyms.sources import Request
from demonyms.sources.dictionaries.editorial import EditorialWords
from demonyms.text import search_key

NAME_ALONE = "the place is matched by its name alone"
#: GeoNames' other names are many and unsorted, so they count only for towns of this size.
_WELL_KNOWN_POPULATION = 100_000
#: A word is taken to be made from a name if it has so many of the name's first letters.
_STEM_LENGTH = 4
_LISTED_PLACES = 3


class PlaceLocator:
    """The known places, under the names that a dictionary in one language uses."""

    def __init__(self, request: Request, lang: str) -> None:
        self.lang = lang
        self.editorial = EditorialWords(request)
        #: The places that have words in this language already.
        self.worded = self.editorial.worded(lang)
        self._familiar = self.worded | self.editorial.worded("en")
        self._gazetteer = self.editorial.gazetteer.view()
        self._usual_names: dict[KnownPlace, str] = {}
        for name, place in self.editorial.names(lang):
            self._index_name(place, name)
        for place in self._gazetteer:
            if not place.obsolete or place in self._familiar:
                self._index(place)

    def _index(self, place: KnownPlace) -> None:
        for name in [*place.names_in(self.lang), place.clues.get(self.lang, "")]:
            self._index_name(place, name)
        # Countries have names in every language, and their English ones would only mislead.
        if all(name.lang == "en" for name in place.names):
            self._gazetteer.index_name(place, place.name)
        if place.type != "city" or (place.population or 0) >= _WELL_KNOWN_POPULATION:
            for name in place.alternates:
                self._gazetteer.index_name(place, name, alternate=True)

    def _index_name(self, place: KnownPlace, name: str) -> None:
        if name:
            self._usual_names.setdefault(place, name)
            self._gazetteer.index_name(place, name)

    def usual_name(self, place: KnownPlace) -> str:
        return self._usual_names.get(place, place.name)

    def is_wanted(self, place: KnownPlace) -> bool:
        """Whether a place is worth a concept, or has one."""
        return is_notable(place) or place in self.worded

    def areas_named(self, name: str) -> list[KnownPlace]:
        """Return the places of this name that may hold others."""
        return _areas(self._gazetteer.named(name))

    def areas_with_adjective(self, adjective: str) -> list[KnownPlace]:
        return _areas(self.editorial.places_of(adjective, self.lang, "adjective"))

    def locate(self, query: PlaceQuery, word: str) -> Resolution:
        """Return the place that `word` is said to belong to, with any doubt worded for a reviewer."""
        # Prose has many capitalised words, so one that we do not know is no sign of an unknown place.
        holders = [group for group in query.holders if group]
        worded = dict.fromkeys(self.editorial.places_of(word, self.lang), 1)
        query = replace(query, holders=holders, worded=worded)
        found = resolve(self._gazetteer, query, DEFINITION)
        if not found.candidates:
            return found
        if len(found.candidates) > 1:
            return found._replace(doubt=f"the place may be {listed(found.candidates[:_LISTED_PLACES])}")
        if self._is_made_from_familiar_name(word, query, found.candidates[0]):
            return Resolution(found.candidates[0])
        return found._replace(doubt=NAME_ALONE)

    def _is_made_from_familiar_name(self, word: str, query: PlaceQuery, place: KnownPlace) -> bool:
        if place not in self._familiar or not bears_the_name(self._gazetteer, query, place):
            return False
        name = known_reading(self._gazetteer, query) or ""
        return search_key(name)[:_STEM_LENGTH] in search_key(word)


def _areas(places: list[KnownPlace]) -> list[KnownPlace]:
    return [place for place in places if place.type != "city"]
