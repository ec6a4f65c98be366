"""The words that people use for a genre or a group, where LC has others: novels, Latino."""

from demonyms.catalog.h351 import is_literary
from demonyms.model import Concept
from demonyms.storage.tables import Row
from demonyms.text import search_key
from demonyms.vocabulary import Vocabulary


class EverydayWords:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._topics = {
            search_key(row["word"]): row["topic"] for row in vocabulary.index.rows("everyday-topics")
        }
        self._groups: dict[str, Concept] = {}
        self._rows: dict[Concept, Row] = {}
        for row in vocabulary.index.rows("everyday-groups"):
            if concept := vocabulary.by_key(row["place"]):
                self._groups[search_key(row["word"])], self._rows[concept] = concept, row

    def topic(self, word: str) -> str:
        return self._topics.get(search_key(word), word)

    def group(self, word: str) -> Concept | None:
        return self._groups.get(search_key(word))

    def adjective(self, concept: Concept, topic: str) -> str:
        """Return LC's adjective for a group, if nothing is linked by it: Poets, Black; English fiction."""
        row = self._rows.get(concept)
        if row is None:
            return ""
        return row["adjective"] or (row["literature"] if is_literary(topic) else "")
