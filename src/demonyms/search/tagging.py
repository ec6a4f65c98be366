"""The concepts that a record's texts name, and those above them."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from demonyms.index.reader import Index
from demonyms.model import Concept
from demonyms.search.recognition import Recognizer

_REMEMBERED_SETS = 10_000


class Passage(NamedTuple):
    """A title, heading or other text of a record."""

    text: str
    #: A BCP 47 tag, or None to let the words tell.
    lang: str | None = None


class Tag(NamedTuple):
    concept: Concept
    #: Whether the record names it, as against a place within it.
    direct: bool
    #: Each way down to the concept from the top of the hierarchy, as the names of places.
    paths: tuple[tuple[str, ...], ...]

    def as_json(self) -> dict[str, Any]:
        concept, place = self.concept, self.concept.place
        return {
            "uri": concept.uri,
            "label": concept.label,
            "place": place and {"name": place.name, "type": place.type or None, "iso": place.iso},
            "direct": self.direct,
        }


class TaggedRecord(NamedTuple):
    id: str | int
    #: The direct ones first, in the order in which the record names them.
    tags: tuple[Tag, ...]

    def as_json(self) -> dict[str, Any]:
        return {"id": self.id, "concepts": [tag.as_json() for tag in self.tags]}


class PassageTagger:
    """The result for one record never depends on the records before it."""

    def __init__(self, index: Index, *, peoples: bool = False) -> None:
        self._index = index
        self._recognizer = Recognizer(index)
        self._peoples = peoples
        self._with_broader = lru_cache(_REMEMBERED_SETS)(self._add_broader)

    def tags(self, passages: Iterable[Passage], coded: Iterable[str] = ()) -> tuple[Tag, ...]:
        """Tag a record that has these texts, and whose codes and headings name the concepts `coded`."""
        named = dict.fromkeys(coded)
        for text, lang in passages:
            _, mentions = self._recognizer.mentions(text, lang)
            for mention in mentions:
                named[mention.meaning.concepts[0].id] = None
        return self._with_broader(tuple(named))

    def _add_broader(self, identifiers: tuple[str, ...]) -> tuple[Tag, ...]:
        direct = [self._index[identifier] for identifier in identifiers]
        concepts = {concept.id: concept for concept in direct}
        for concept in direct:
            concepts.update((above.id, above) for above in self._index.ancestors(concept))
        return tuple(Tag(c, c.id in identifiers, self._paths(c)) for c in concepts.values())

    def _paths(self, concept: Concept) -> tuple[tuple[str, ...], ...]:
        name = concept.place.name if concept.place else concept.label
        above = [path for parent in concept.broader for path in self._paths(self._index[parent])]
        return tuple((*path, name) for path in above) or ((name,),)
