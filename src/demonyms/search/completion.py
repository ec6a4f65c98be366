"""Finding concepts by part of a word. A dated or offensive word is found only whole, and never shown."""

import sys
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from demonyms.index.reader import Index
from demonyms.limits import enforce
from demonyms.model import Concept, speaks
from demonyms.search.lookup import lookup
from demonyms.text import search_key

_WILDCARD = "*"
_LAST_CHARACTER = chr(sys.maxunicode)
#: What being English adds to the prominence of a word's concept.
_ENGLISH_BONUS = 3


class Completion(NamedTuple):
    """A form or a place name that may be shown."""

    key: str
    text: str
    lang: str
    concept: Concept
    is_name: bool = False

    @property
    def rank(self) -> tuple[float, bool, int]:
        """Orders completions: the likelier concept first, then its label, then the shorter word."""
        weight = self.concept.prominence
        if self.lang == "en":
            weight += _ENGLISH_BONUS
        return -weight, self.text != self.concept.label, len(self.key)


class LabelHit(NamedTuple):
    concept: Concept
    #: The label that matched, or None if it is a hidden one.
    text: str | None
    lang: str


class Completer:
    """Searches the words of `concepts`, whose order settles ties."""

    def __init__(self, index: Index, concepts: Iterable[Concept]) -> None:
        self._index = index
        #: By key.
        self.entries = sorted(_completions(concepts), key=lambda completion: completion.key)
        self._keys = [completion.key for completion in self.entries]

    def complete(self, typed: str, lang: str | None = None) -> list[Completion]:
        """Return one word for each concept that has this word or code, then for each whose word starts so."""
        whole = lookup(self._index, typed, lang, peoples=True)
        key = search_key(typed)
        started = self._best_of_each_concept(key, lang)
        first = []
        for concept in whole:
            label = Completion(key, concept.label, label_language(concept), concept)
            first.append(started.pop(concept.id, label))
        return first + list(started.values())

    def search_labels(self, pattern: str, lang: str | None = None) -> list[LabelHit]:
        """Return the forms that fit a pattern, in which `*` stands for any letters."""
        enforce("max_term_length", len(pattern), "the query")
        forms = [found for found in self._fitting(pattern) if not found.is_name and speaks(found.lang, lang)]
        forms.sort(key=lambda found: (found.key, found.lang != "en", -found.concept.prominence))
        shown = [LabelHit(found.concept, found.text, found.lang) for found in forms]
        seen = {hit.concept.id for hit in shown}
        return shown + [hit for hit in self._hidden(pattern, lang) if hit.concept.id not in seen]

    def _best_of_each_concept(self, key: str, lang: str | None) -> dict[str, Completion]:
        if not key:
            return {}
        started = [found for found in self._starting(key) if speaks(found.lang, lang)]
        best: dict[str, Completion] = {}
        for completion in sorted(started, key=lambda found: (found.key != key, found.rank)):
            best.setdefault(completion.concept.id, completion)
        return best

    def _hidden(self, pattern: str, lang: str | None) -> Iterator[LabelHit]:
        key = search_key(pattern)
        for concept in lookup(self._index, pattern.strip(_WILDCARD), lang, peoples=True):
            for form in concept.forms:
                if form.hidden and speaks(form.lang, lang) and search_key(form.text) == key:
                    yield LabelHit(concept, None, form.lang)
                    break

    def _fitting(self, pattern: str) -> list[Completion]:
        first, *others = map(search_key, pattern.split(_WILDCARD))
        started = self._starting(first)
        if not others:
            return [found for found in started if found.key == first]
        *middle, last = others
        middle = [part for part in middle if part]
        return [found for found in started if _goes_on_with(found.key, len(first), middle, last)]

    def _starting(self, key: str) -> list[Completion]:
        start = bisect_left(self._keys, key)
        end = bisect_left(self._keys, key + _LAST_CHARACTER)
        return self.entries[start:end]


def label_language(concept: Concept) -> str:
    """Return the language of a concept's label, which is English unless English has no word."""
    tags = (form.lang for form in concept.forms if form.text == concept.label)
    return min(tags, key=lambda tag: tag != "en", default="en")


def _goes_on_with(key: str, position: int, middle: list[str], last: str) -> bool:
    """Whether, from a position on, a key has the middle parts in order and then ends with the last."""
    for part in middle:
        found = key.find(part, position)
        if found < 0:
            return False
        position = found + len(part)
    return key.endswith(last, position)


def _completions(concepts: Iterable[Concept]) -> Iterator[Completion]:
    for concept in concepts:
        words = {(form.text, form.lang): False for form in concept.offered()}
        if concept.place:
            for name in concept.place.names:
                words.setdefault((name.text, name.lang), True)
        for (text, lang), is_name in words.items():
            yield Completion(search_key(text), text, lang, concept, is_name)
