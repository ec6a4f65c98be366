"""What a vocabulary holds before one source is added to it."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from demonyms.compiler.admission import Admission
from demonyms.compiler.harvested_words import is_service
from demonyms.compiler.identify import read_registry
from demonyms.compiler.pipeline import build
from demonyms.compiler.places import gather_places
from demonyms.compiler.registered import RegisteredKeys
from demonyms.memory import collector_paused
from demonyms.model import Concept
from demonyms.places.gazetteer import KnownPlace
from demonyms.places.query import Resolution
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.records import FormRecord, PlaceRecord
from demonyms.text import search_key

#: A name that is shorter without its last vowel begins too many words.
_SHORTEST_STEM = 5


@dataclass(frozen=True)
class _FolderWithout(Folder):
    hidden: frozenset[str]

    def sources(self) -> dict[str, Path]:
        return {name: path for name, path in super().sources().items() if name not in self.hidden}


class _UnregisteredFolder(_FolderWithout):
    @property
    def registry(self) -> Path:
        return self.path / "sources" / ".no-registry"


def _without(layers: Layers, source: str) -> Layers:
    *below, top = layers.folders
    return Layers((*below, _FolderWithout(top.path, frozenset([source]))))


def _common_ground(layers: Layers) -> Layers:
    """Keep the packaged sources and the editorial tables, which no harvest, import or build changes."""
    *below, top = layers.folders
    packaged = {name for name in layers.folders[0].sources() if not is_service(name)}
    view = _UnregisteredFolder if below else _FolderWithout
    return Layers((*below, view(top.path, frozenset(top.sources().keys() - packaged))))


def language_of(tag: str) -> str:
    return tag.partition("-")[0]


class KnownVocabulary:
    """The source's own earlier tables are left out, so that it cannot confirm itself.

    An `independent` source sees no other harvest or import either, nor the identifiers that they were given.
    Its tables are then the same whenever it is harvested, and the build joins them to the others.
    """

    def __init__(self, vocab: Path, source: str, *, independent: bool = False) -> None:
        whole = Layers.open(vocab if vocab.is_dir() else None)
        layers = _common_ground(whole) if independent else _without(whole, source)
        with collector_paused():
            built = build(layers)
            self.gazetteer, _ = gather_places(layers)
        self.source = source
        self.concepts = {concept.id: concept for concept in built.concepts if not concept.deprecated}
        self.topics = built.topics
        self._ids = built.keys
        self._places = {identifier: self.gazetteer[key] for key, identifier in built.keys.items()}
        registry = {} if independent else read_registry(layers)
        self._admission = Admission(self.gazetteer, RegisteredKeys(registry))
        self._by_word: defaultdict[tuple[str, str], dict[str, Concept]] = defaultdict(dict)
        for concept in self.concepts.values():
            for form in concept.forms:
                self._by_word[language_of(form.lang), search_key(form.text)][concept.id] = concept

    def index_word_names(self) -> None:
        """Let the names that come with words, such as Piemonte, find their places as alternates."""
        for concept in self.concepts.values():
            for name in concept.place.names if concept.place else ():
                self.gazetteer.index_name(self.place(concept), name.text, alternate=True)

    def concept(self, place: KnownPlace | None) -> Concept | None:
        return self.concepts.get(self._ids.get(place.key, "")) if place else None

    def place(self, concept: Concept) -> KnownPlace:
        return self._places[concept.id]

    def with_word(self, text: str, lang: str) -> list[Concept]:
        """Return the concepts that have this word, whatever its case and accents."""
        return list(self._by_word.get((language_of(lang), search_key(text)), {}).values())

    def worded(self, words: Iterable[FormRecord]) -> Counter[KnownPlace]:
        """Return the places and peoples that have any of the words, with how many each has."""
        counts: Counter[KnownPlace] = Counter()
        for text, lang in dict.fromkeys((word.form, word.lang) for word in words):
            counts.update(map(self.place, self.with_word(text, lang)))
        return counts

    def named_in(self, word: str) -> Counter[KnownPlace]:
        """Return the places on whose name a word may be built, as Conakrien is on Conakry."""
        key = search_key(word)
        stems = (key[:length] for length in range(_SHORTEST_STEM, len(key)))
        return Counter(place for stem in stems for place in self._by_stem.get(stem, ()))

    @cached_property
    def _by_stem(self) -> dict[str, list[KnownPlace]]:
        by_stem = defaultdict(list)
        for place in self._places.values():
            by_stem[search_key(place.name).rstrip("aeiouy")].append(place)
        return by_stem

    def admit(self, record: PlaceRecord, misgiving: str = "") -> Resolution:
        """Take in a place as the build will."""
        return self._admission.admit(record, self.source, misgiving)
