"""Finding concepts by part of a word. A dated or offensive word is found only whole, and never shown."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from demonyms.limits import enforce
from demonyms.model import Concept, speaks
from demonyms.text import search_key
from demonyms.vocabulary import Vocabulary


class Entry(NamedTuple):
    """A form or a place name that may be shown."""

    key: str
    text: str
    lang: str
    concept: Concept
    is_name: bool = False

    @property
    def rank(self) -> tuple[float, bool, int]:
        """Orders completions: the likelier concept first, and English before other languages."""
        return (
            -self.concept.prominence - 3 * (self.lang == "en"),
            self.text != self.concept.label,
            len(self.key),
        )


def gloss(concept: Concept) -> str:
    """Say in a few words which concept of that label this is."""
    place = concept.place
    if place is None:
        return "a people"
    said = not place.type or place.label.endswith(f"({place.type})")
    return place.label if said else f"{place.label} · {kind_of(concept)}"


def label_language(concept: Concept) -> str:
    """Return the language of a concept's label, which is English unless English has no word."""
    tags = (form.lang for form in concept.forms if form.text == concept.label)
    return min(tags, key=lambda tag: tag != "en", default="en")


def kind_of(concept: Concept) -> str:
    kind = concept.place.type if concept.place else "people"
    return {"historic": "historic place", "supranational": "group of countries"}.get(kind, kind)


class Finder:
    def __init__(self, vocabulary: Vocabulary, concepts: list[Concept]) -> None:
        self._vocabulary = vocabulary
        #: By key.
        self.entries = sorted((entry for c in concepts for entry in _entries(c)), key=lambda entry: entry.key)
        self._keys = [entry.key for entry in self.entries]

    def find(self, typed: str, lang: str | None = None) -> list[Entry]:
        """Return an entry for each concept that has this word or code, then for each whose word starts so."""
        whole = self._vocabulary.lookup(typed, lang, peoples=True)
        key = search_key(typed)
        started = sorted(
            (entry for entry in self._starting(key) if speaks(entry.lang, lang)) if key else (),
            key=lambda entry: (entry.key != key, entry.rank),
        )
        best: dict[str, Entry] = {}
        for entry in started:
            best.setdefault(entry.concept.id, entry)
        first = [best.pop(c.id, Entry(key, c.label, label_language(c), c)) for c in whole]
        return first + list(best.values())

    def matching(self, pattern: str) -> Iterator[Entry]:
        """Yield the entries that fit a pattern, in which `*` stands for any letters."""
        enforce("max_term_length", len(pattern), "the query")
        first, *others = map(search_key, pattern.split("*"))
        if not others:
            return (entry for entry in self._starting(first) if entry.key == first)
        *middle, last = others
        middle = [part for part in middle if part]
        return (entry for entry in self._starting(first) if _fits(entry.key, len(first), middle, last))

    def _starting(self, key: str) -> list[Entry]:
        return self.entries[bisect_left(self._keys, key) : bisect_left(self._keys, key + "\U0010ffff")]


def _fits(key: str, position: int, middle: list[str], last: str) -> bool:
    for part in middle:
        found = key.find(part, position)
        if found < 0:
            return False
        position = found + len(part)
    return key.endswith(last, position)


def _entries(concept: Concept) -> Iterator[Entry]:
    texts = {(form.text, form.lang): False for form in concept.offered()}
    for name in concept.place.names if concept.place else ():
        texts.setdefault((name.text, name.lang), True)
    for (text, lang), is_name in texts.items():
        yield Entry(search_key(text), text, lang, concept, is_name)
