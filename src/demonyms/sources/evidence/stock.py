"""The words for which evidence is sought: the vocabulary as it would be without any."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from demonyms.compiler.pipeline import build
from demonyms.memory import collector_paused
from demonyms.model import ATTESTED, Concept, Form, Place
from demonyms.sources import Request
from demonyms.sources.evidence import EVIDENCE_SOURCES
from demonyms.sources.lcsh.subjects import key_of
from demonyms.storage.folder import Folder, Layers
from demonyms.text import base_language

#: Stress marks, and the vowel points of Hebrew and Arabic, which dictionaries print and our words lack.
_POINTS = re.compile("[\u0301\u05b0-\u05bc\u05c1\u05c2\u064b-\u0652]")
_ARABIC_ARTICLE = re.compile(r"\bال")
#: Older character sets had only a cedilla for the comma under these Romanian letters.
_COMMAS_BELOW = str.maketrans("şţ", "șț")
_LARGE_TOWN = 100_000


def word_key(text: str, lang: str) -> str:
    """Return what two spellings of a word share. Accents count, unlike in a search."""
    key = _POINTS.sub("", text).lower()
    if lang == "ro":
        return key.translate(_COMMAS_BELOW)
    return _ARABIC_ARTICLE.sub("", key) if lang == "ar" else key


class PlacedForm(NamedTuple):
    #: The place's key.
    place: str
    form: Form


class WordStock:
    """The forms by language, without regard to script or region."""

    def __init__(self, concepts: Iterable[Concept]) -> None:
        self.places: dict[str, Place] = {}
        self.spellings: defaultdict[str, set[str]] = defaultdict(set)
        #: The words that no source gives, each as its place, language and text.
        self.unattested: set[tuple[str, str, str]] = set()
        self._concepts = {concept.id: concept for concept in concepts}
        self._names: set[tuple[str, str]] = set()
        self._ids: dict[str, str] = {}
        self._words: defaultdict[str, dict[str, list[PlacedForm]]] = defaultdict(dict)
        for concept in self._concepts.values():
            for form in concept.forms:
                self.spellings[base_language(form.lang)].add(form.text)
            if concept.place:
                self._add(concept, concept.place)
        self._countries = [key for key, place in self.places.items() if place.type == "country"]

    def _add(self, concept: Concept, place: Place) -> None:
        key = key_of(concept)
        self.places[key], self._ids[key] = place, concept.id
        names = {(base_language(name.lang), name.text.lower()) for name in place.names}
        self._names |= names
        for form in concept.forms:
            lang = base_language(form.lang)
            # An entry for Durban says nothing of its use as an adjective.
            if form.pos != "combining" and (lang, form.text.lower()) not in names:
                self._words[lang].setdefault(word_key(form.text, lang), []).append(PlacedForm(key, form))
                if form.status != ATTESTED:
                    self.unattested.add((key, lang, form.text))

    def words(self, lang: str) -> dict[str, list[PlacedForm]]:
        """Return a language's forms by their `word_key`."""
        return self._words.get(lang, {})

    def find(self, text: str, lang: str, pos: str = "") -> list[PlacedForm]:
        found = self.words(lang).get(word_key(text, lang), [])
        return [placed for placed in found if not pos or placed.form.pos == pos]

    def names(self, place: str, lang: str) -> list[str]:
        return [name.text for name in self.places[place].names if base_language(name.lang) == lang]

    def is_name(self, text: str, lang: str) -> bool:
        return (lang, text.lower()) in self._names

    def country_names(self, lang: str) -> list[str]:
        return [name for key in self._countries for name in self.names(key, lang)]

    def is_small_town(self, key: str) -> bool:
        """The bare name of such a place may well mean another: Olympia is also in Washington."""
        place = self.places[key]
        return place.type in ("city", "district") and (place.population or 0) < _LARGE_TOWN

    def are_nested(self, one: str, other: str) -> bool:
        return self.places[one] in self.holders(other) or self.places[other] in self.holders(one)

    def holders(self, place: str) -> list[Place]:
        """Return the places in which one lies, the nearest first."""
        ids = list(self._concepts[self._ids[place]].broader)
        for identifier in ids:
            ids += [above for above in self._concepts[identifier].broader if above not in ids]
        return [holder for identifier in ids if (holder := self._concepts[identifier].place)]


class Inquiry(NamedTuple):
    """What a harvest asks. A user's folder asks only about the words that the bundled one lacks."""

    layers: Layers
    stock: WordStock
    #: The words to confirm, each as its place, language and text.
    words: set[tuple[str, str, str]]
    spellings: dict[str, set[str]]

    @classmethod
    def of(cls, request: Request, *, whole: bool = False) -> "Inquiry":
        layers = Layers.open(request.vocab)
        stock = _stock_of(layers.folders)
        settled = WordStock([]) if whole or len(layers.folders) == 1 else _stock_of(layers.folders[:1])
        spellings = {lang: texts - settled.spellings[lang] for lang, texts in stock.spellings.items()}
        unsettled = {lang: texts for lang, texts in spellings.items() if texts}
        return cls(layers, stock, stock.unattested - settled.unattested, unsettled)

    @property
    def langs(self) -> set[str]:
        return {lang for _, lang, _ in self.words}


@dataclass(frozen=True)
class _FolderWithoutEvidence(Folder):
    def sources(self) -> dict[str, Path]:
        return {name: path for name, path in super().sources().items() if name not in EVIDENCE_SOURCES}


def _stock_of(folders: Iterable[Folder]) -> WordStock:
    layers = Layers(tuple(_FolderWithoutEvidence(folder.path) for folder in folders))
    return _built(layers, layers.digest())


@lru_cache(maxsize=2)
def _built(layers: Layers, _digest: str) -> WordStock:
    """All the sources of one refresh share a build, which the digest keeps from going stale."""
    with collector_paused():
        return WordStock(build(layers).concepts)
