"""What a vocabulary holds before one source is added to it."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from demonyms.compiler.identify import read_registry
from demonyms.compiler.pipeline import build
from demonyms.compiler.places import admit, gather_places
from demonyms.memory import collector_paused
from demonyms.model import Concept
from demonyms.places.gazetteer import Entry
from demonyms.places.match import Match
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.records import PlaceRecord
from demonyms.text import search_key


@dataclass(frozen=True)
class _FolderWithout(Folder):
    source: str

    def sources(self) -> dict[str, Path]:
        return {name: path for name, path in super().sources().items() if name != self.source}


def language_of(tag: str) -> str:
    return tag.partition("-")[0]


class Known:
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
        self._entries = {identifier: self.gazetteer.get(key) for key, identifier in built.keys.items()}
        registry = read_registry(layers).values()
        self._registered = {key: (row.place, *row.ids) for row in registry for key in (row.place, *row.ids)}
        self._by_word: defaultdict[tuple[str, str], dict[str, Concept]] = defaultdict(dict)
        for concept in self.concepts.values():
            for form in concept.forms:
                self._by_word[language_of(form.lang), search_key(form.text)][concept.id] = concept

    def concept(self, entry: Entry | None) -> Concept | None:
        return self.concepts.get(self._ids.get(entry.keys[0], "")) if entry else None

    def entry(self, concept: Concept) -> Entry:
        entry = self._entries[concept.id]
        assert entry is not None
        return entry

    def with_word(self, text: str, lang: str) -> list[Concept]:
        """Return the concepts that have this word, whatever its case and accents."""
        return list(self._by_word.get((language_of(lang), search_key(text)), {}).values())

    def admit(self, record: PlaceRecord, misgiving: str = "") -> Match:
        """Take in a place as the build will."""
        settled = self._registered.get(record.place, ())
        return admit(record, self.source, self.gazetteer, misgiving=misgiving, settled=settled)
