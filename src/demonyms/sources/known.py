"""What a vocabulary holds before one source is added to it."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from demonyms.compiler.identify import registered_keys
from demonyms.compiler.pipeline import build
from demonyms.compiler.places import admit, gather_places
from demonyms.memory import collector_paused
from demonyms.model import Concept
from demonyms.places.gazetteer import KnownPlace
from demonyms.places.query import Resolution
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.records import FormRecord, PlaceRecord
from demonyms.text import search_key


@dataclass(frozen=True)
class _FolderWithout(Folder):
    source: str

    def sources(self) -> dict[str, Path]:
        return {name: path for name, path in super().sources().items() if name != self.source}


def language_of(tag: str) -> str:
    return tag.partition("-")[0]


class KnownVocabulary:
    """The source's own earlier tables are left out, so that it cannot confirm itself."""

    def __init__(self, vocab: Path, source: str) -> None:
        *below, top = Layers.open(vocab if vocab.is_dir() else None).folders
        layers = Layers((*below, _FolderWithout(top.path, source)))
        with collector_paused():
            built = build(layers)
            self.gazetteer, _ = gather_places(layers)
        self.source = source
        self.concepts = {concept.id: concept for concept in built.concepts if not concept.deprecated}
        self.topics = built.topics
        self._ids = built.keys
        self._places = {identifier: self.gazetteer[key] for key, identifier in built.keys.items()}
        self._registered = registered_keys(layers)
        self._by_word: defaultdict[tuple[str, str], dict[str, Concept]] = defaultdict(dict)
        for concept in self.concepts.values():
            for form in concept.forms:
                self._by_word[language_of(form.lang), search_key(form.text)][concept.id] = concept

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

    def admit(self, record: PlaceRecord, misgiving: str = "") -> Resolution:
        """Take in a place as the build will."""
        settled = self._registered.get(record.place, ())
        return admit(record, self.source, self.gazetteer, misgiving=misgiving, settled=settled)
