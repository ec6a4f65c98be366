"""Rivers, mountains, sites and former names that have no concept, and the places in which they lie."""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from demonyms.index.reader import Index
from demonyms.search.lexicon import Lexicon
from demonyms.search.recognition.namesakes import concepts_of
from demonyms.search.recognition.words import Text
from demonyms.search.tokens import folded_words
from demonyms.storage.tables import Row


class Landmark(NamedTuple):
    """The characters from `start` up to `end` name something that lies in these places."""

    start: int
    end: int
    #: Identifiers of concepts.
    places: tuple[str, ...]

    def covers(self, start: int, end: int) -> bool:
        """Whether a shorter stretch is only part of this name, as Spain is of New Spain."""
        return self.start <= start and end <= self.end and end - start < self.end - self.start


class Landmarks:
    def __init__(self, index: Index, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._index = index

    @cached_property
    def _by_first_word(self) -> dict[str, dict[tuple[str, ...], Row]]:
        """The longest names first. A later row replaces one of the same name."""
        names: dict[str, dict[tuple[str, ...], Row]] = defaultdict(dict)
        rows = [(folded_words(row["name"]), row) for row in self._index.rows("landmarks")]
        for words, row in sorted(rows, key=lambda pair: -len(pair[0])):
            if words:
                names[words[0]][words] = row
        return dict(names)

    def within(self, text: Text) -> list[Landmark]:
        names = self._by_first_word
        if names.keys().isdisjoint(text.words):
            return []
        found: list[Landmark] = []
        for first, word in enumerate(text.words):
            if word in names and (not found or text.start(first) >= found[-1].end):
                found += self._starting_at(text, first)[:1]
        return found

    def _starting_at(self, text: Text, first: int) -> list[Landmark]:
        if text.typed[first][0].islower() and not text.query.islower():
            return []
        found = []
        for words, row in self._by_first_word[text.words[first]].items():
            last = first + len(words)
            if tuple(text.words[first:last]) == words and all(map(text.joined, range(first + 1, last))):
                if any(phrase.fixed for _, phrase in self._lexicon.phrases_around(text.words, first, last)):
                    continue
                places = tuple(concept.id for concept in concepts_of(self._index, row, "place"))
                found.append(Landmark(text.start(first), text.end(last - 1), places))
        return found
