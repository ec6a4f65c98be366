"""Collecting a dictionary's words into a harvest, each with a verdict."""

from collections.abc import Sequence

from demonyms.compiler.inflect import Word
from demonyms.model import Source
from demonyms.sources.atlas import Site
from demonyms.sources.matching.finder import Finder, Found
from demonyms.storage.records import ACCEPTED, CORROBORATING, HELD, FormRecord, Harvest, NameRecord
from demonyms.text import search_key

#: Letters that a name may lose before a suffix, as Italy does in Italian.
_MOST_DROPPED = 2
_SHORTEST_STEM = 3


def is_regular(word: str, name: str, suffixes: Sequence[str]) -> bool:
    """Whether a word is the name and a usual suffix."""
    word, name = search_key(word), search_key(name)
    stems = [name[: len(name) - dropped] for dropped in range(_MOST_DROPPED + 1)]
    return any(word == stem + suffix for stem in stems if len(stem) >= _SHORTEST_STEM for suffix in suffixes)


def key_of(site: Site) -> str:
    """Return a commune's INSEE code, and any other place's first key."""
    return next((key for key in site.ids if key.startswith("insee:")), site.key)


class Gleaner:
    def __init__(self, source: Source, finder: Finder, suffixes: Sequence[str]) -> None:
        self._finder, self._suffixes = finder, suffixes
        self._source = source
        self._forms: dict[tuple[Site, Word], FormRecord] = {}

    def add(
        self,
        found: Found,
        word: Word,
        usage: str = "",
        *,
        irregular: bool = False,
        plurals: Sequence[str] = (),
    ) -> None:
        """Take a word. With `irregular`, one that is not formed from the place's name may be new."""
        site, finder = found.site, self._finder
        verdict, reason = ACCEPTED, ""
        if found.doubt:
            verdict, reason = HELD, found.doubt
        elif site not in finder.lexicon.places_of(word.text, finder.lang, word.pos):
            # Dictionaries leave nicknames and old spellings unmarked, and well-known places have the most.
            regular = is_regular(word.text, finder.usual_name(site), self._suffixes)
            if site.type == "country" or not (regular or (irregular and site not in finder.worded)):
                verdict, reason = CORROBORATING, "it may be a nickname, or a rare or old spelling"
        for form in (word, *(word._replace(text=plural, number="plural") for plural in plurals)):
            earlier = self._forms.get((site, form))
            if earlier is None or (earlier.verdict == HELD and verdict != HELD):
                self._forms[site, form] = FormRecord(key_of(site), finder.lang, *form, usage, verdict, reason)

    def harvest(self) -> Harvest:
        """Return the words, with the towns and subdivisions that the accepted ones bring."""
        atlas = self._finder.lexicon.atlas
        result = Harvest(self._source, forms=list(self._forms.values()))
        brought = [
            site
            for (site, _), form in self._forms.items()
            if form.verdict == ACCEPTED and atlas.get(site.key) is site and site not in self._finder.worded
        ]
        for site in atlas.with_ancestors(brought):
            if site.type in ("city", "subdivision"):
                record, key = atlas.record(site), key_of(site)
                ids = tuple(sorted({site.key, *record.ids} - {key}))
                result.places.append(record._replace(place=key, ids=ids))
                if key.startswith("insee:") and self._finder.lang == "fr":
                    result.names.append(NameRecord(key, "fr", site.clues["fr"]))
        return result
