"""Finding concepts by part of a word. A dated or offensive word is found only whole, and never shown."""

import sys
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple

from demonyms.index.reader import Index
from demonyms.limits import enforce
from demonyms.model import PLACE_NOTATIONS, Concept, speaks
from demonyms.search.lookup import lookup
from demonyms.text import fold, search_key

#: The language of a class number: BCP 47's tag for what is in none.
NOTATION = "zxx"
_WILDCARD = "*"
#: What cataloguers write before a number from one of Dewey's tables.
_TABLE_SIGNS = {"ddc-t2": "T2--", "ddc-t5": "T5--"}
_LAST_CHARACTER = chr(sys.maxunicode)
#: What being English adds to the prominence of a word's concept.
_ENGLISH_BONUS = 3


class Completion(NamedTuple):
    """A form, a place name or a class number that may be shown."""

    key: str
    text: str
    lang: str
    concept: Concept
    #: Whether it is the place's, and so no label or notation of the concept's own.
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
        concepts = list(concepts)
        #: The words and names, by key.
        self.entries = sorted(_completions(concepts), key=_key_of)
        self._numbers = sorted(_class_numbers(concepts), key=_key_of)
        numbered = [number for number in self._numbers if _has_digit(number.key)]
        #: What else finds a concept, by key: an entry from one of its later words on, or a class number.
        self.later_entries = sorted([*_from_later_words(self.entries), *numbered], key=_key_of)

    def complete(self, typed: str, lang: str | None = None) -> list[Completion]:
        """Return one word for each concept that has this word or code, then for each whose word starts so.

        A later word will do, as Dakota does for North Dakotans, and so will a class number.
        """
        whole = lookup(self._index, typed, lang, peoples=True)
        key = search_key(typed)
        started = self._best_of_each_concept(typed, lang)
        first = []
        for concept in whole:
            label = Completion(key, concept.label, label_language(concept), concept)
            first.append(started.pop(concept.id, label))
        return first + list(started.values())

    def search_labels(self, pattern: str, lang: str | None = None) -> list[LabelHit]:
        """Return the labels, then the notations, that fit a pattern in which `*` stands for any letters."""
        enforce("max_term_length", len(pattern), "the query")
        fitting = _fitting(self.entries, pattern)
        forms = [found for found in fitting if not found.is_name and speaks(found.lang, lang)]
        forms.sort(key=lambda found: (found.key, found.lang != "en", -found.concept.prominence))
        numbers = _fitting(self._numbers, pattern) if _has_digit(pattern) else self._lettered(pattern)
        forms += [found for found in numbers if not found.is_name]
        shown = [LabelHit(found.concept, found.text, found.lang) for found in forms]
        seen = {hit.concept.id for hit in shown}
        return shown + [hit for hit in self._hidden(pattern, lang) if hit.concept.id not in seen]

    def _best_of_each_concept(self, typed: str, lang: str | None) -> dict[str, Completion]:
        key = search_key(typed)
        if not key:
            return {}
        later = _starting(self.later_entries, key) + self._lettered(typed)
        if not _has_digit(key):
            later = [found for found in later if not (found.lang == NOTATION and _has_digit(found.key))]
        started = sorted(_starting(self.entries, key), key=_rank_of) + sorted(later, key=_rank_of)
        best: dict[str, Completion] = {}
        for found in sorted(started, key=lambda found: found.key != key):
            if found.lang == NOTATION or speaks(found.lang, lang):
                best.setdefault(found.concept.id, found)
        return best

    def _lettered(self, typed: str) -> list[Completion]:
        """A class mark of letters, as Bliss's are, is found only whole and in capitals."""
        mark = typed.strip().strip(_WILDCARD)
        return [found for found in _starting(self._numbers, search_key(mark)) if found.text == mark]

    def _hidden(self, pattern: str, lang: str | None) -> Iterator[LabelHit]:
        key = search_key(pattern)
        for concept in lookup(self._index, pattern.strip(_WILDCARD), lang, peoples=True):
            for form in concept.forms:
                if form.hidden and speaks(form.lang, lang) and search_key(form.text) == key:
                    yield LabelHit(concept, None, form.lang)
                    break


_key_of, _rank_of = attrgetter("key"), attrgetter("rank")


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _fitting(entries: list[Completion], pattern: str) -> list[Completion]:
    first, *others = map(search_key, pattern.split(_WILDCARD))
    started = _starting(entries, first)
    if not others:
        return [found for found in started if found.key == first]
    *middle, last = others
    middle = [part for part in middle if part]
    return [found for found in started if _goes_on_with(found.key, len(first), middle, last)]


def _starting(entries: list[Completion], key: str) -> list[Completion]:
    start = bisect_left(entries, key, key=_key_of)
    end = bisect_left(entries, key + _LAST_CHARACTER, key=_key_of)
    return entries[start:end]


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
        if concept.has_descriptive_label:
            words[concept.label, "en"] = False
        if concept.place:
            for name in concept.place.names:
                words.setdefault((name.text, name.lang), True)
        for (text, lang), is_name in words.items():
            yield Completion(search_key(text), text, lang, concept, is_name)


def _from_later_words(entries: list[Completion]) -> Iterator[Completion]:
    for entry in entries:
        is_a_description = entry.concept.has_descriptive_label and entry.text == entry.concept.label
        if entry.text.isalpha() or is_a_description:
            continue
        words = fold(entry.text).split()
        for start in range(1, len(words)):
            yield entry._replace(key="".join(words[start:]))


def _class_numbers(concepts: Iterable[Concept]) -> Iterator[Completion]:
    for concept in concepts:
        for scheme, notation, *_ in concept.notations:
            for text in dict.fromkeys([notation, _TABLE_SIGNS.get(scheme, "") + notation]):
                yield Completion(search_key(text), text, NOTATION, concept, scheme in PLACE_NOTATIONS)
