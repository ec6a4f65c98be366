"""Collecting a dictionary's words into a harvest, each with a verdict."""

from collections.abc import Sequence

from demonyms.compiler.inflect import Word
from demonyms.model import Source
from demonyms.places.gazetteer import KnownPlace, keys_in
from demonyms.places.query import Resolution
from demonyms.sources.dictionaries.locator import PlaceLocator
from demonyms.storage.records import ACCEPTED, CORROBORATING, HELD, FormRecord, Harvest, NameRecord
from demonyms.storage.tables.rules import rule_values
from demonyms.text import search_key

#: Letters that a name may lose before a suffix, as Italy does in Italian.
_MOST_DROPPED = 2
_SHORTEST_STEM = 3


def is_regular(word: str, name: str, lang: str) -> bool:
    """Whether a word is the name and a usual suffix."""
    word, name = search_key(word), search_key(name)
    suffixes = rule_values("regular-suffixes", "suffix", lang=lang)
    for dropped in range(_MOST_DROPPED + 1):
        stem = name[: len(name) - dropped]
        if len(stem) >= _SHORTEST_STEM and word.startswith(stem) and word.removeprefix(stem) in suffixes:
            return True
    return False


def is_commune(place: KnownPlace) -> bool:
    return bool(keys_in("insee", place.keys))


def _key_of(place: KnownPlace) -> str:
    """Return a commune's INSEE code, and any other place's first key."""
    return next(iter(keys_in("insee", place.keys)), place.key)


class WordCollector:
    def __init__(self, source: Source, locator: PlaceLocator) -> None:
        self._source = source
        self._locator, self._lang = locator, locator.lang
        self._forms: dict[tuple[KnownPlace, Word], FormRecord] = {}

    def add(
        self,
        found: Resolution,
        word: Word,
        usage: str = "",
        *,
        irregular: bool = False,
        plurals: Sequence[str] = (),
    ) -> None:
        """Take a word, if it has a place. With `irregular`, one not formed from the name may be new."""
        place = found.likeliest
        if place is None:
            return
        verdict, reason = ACCEPTED, ""
        if found.doubt:
            verdict, reason = HELD, found.doubt
        elif not self._is_credible(word, place, irregular):
            verdict, reason = CORROBORATING, "it may be a nickname, or a rare or old spelling"
        for form in (word, *(word._replace(text=plural, number="plural") for plural in plurals)):
            earlier = self._forms.get((place, form))
            if earlier is None or (earlier.verdict == HELD and verdict != HELD):
                self._forms[place, form] = FormRecord(
                    _key_of(place), self._lang, *form, usage, verdict, reason
                )

    def _is_credible(self, word: Word, place: KnownPlace, irregular: bool) -> bool:
        """Dictionaries leave nicknames and old spellings unmarked, and well-known places have the most."""
        if place in self._locator.editorial.places_of(word.text, self._lang, word.pos):
            return True
        if place.type == "country":
            return False
        if irregular and place not in self._locator.worded:
            return True
        return is_regular(word.text, self._locator.usual_name(place), self._lang)

    def harvest(self) -> Harvest:
        """Return the words, with the towns and subdivisions that the accepted ones bring."""
        atlas = self._locator.editorial.atlas
        result = Harvest(self._source, forms=list(self._forms.values()))
        accepted = [place for (place, _), form in self._forms.items() if form.verdict == ACCEPTED]
        brought = [p for p in accepted if atlas.get(p.key) is p and p not in self._locator.worded]
        for place in atlas.with_ancestors(brought):
            if place.type not in ("city", "subdivision"):
                continue
            key = _key_of(place)
            ids = tuple(sorted(set(place.keys) - {key}))
            result.places.append(atlas.record(place)._replace(place=key, ids=ids))
            if is_commune(place) and self._lang == "fr":
                result.names.append(NameRecord(key, "fr", place.clues["fr"]))
        return result
