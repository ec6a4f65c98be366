"""The concepts that a record's texts name, and those above them."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from demonyms.index.reader import Index
from demonyms.model import Concept
from demonyms.search.landmarks import Landmarks
from demonyms.search.recognition import Mention, Recognizer
from demonyms.search.recognition.words import Text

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
        self._landmarks = Landmarks(index, self._recognizer.readings.lexicon)
        self._peoples = peoples
        self._with_broader = lru_cache(_REMEMBERED_SETS)(self._add_broader)

    def tags(self, passages: Iterable[Passage], coded: Iterable[str] = ()) -> tuple[Tag, ...]:
        """Tag a record that has these texts, and whose codes and headings name the concepts `coded`."""
        read = self._recognizer.reader.read
        texts, direct = [(read(text), lang) for text, lang in passages], dict.fromkeys(coded)
        implied: dict[str, None] = {}
        for (text, _), mentions in zip(texts, self._mentions(texts, frozenset(direct)), strict=True):
            for landmark in self._landmarks.within(text):
                implied.update(dict.fromkeys(landmark.places))
                mentions = [each for each in mentions if not landmark.covers(each.start, each.end)]
            for mention in mentions:
                direct.update(dict.fromkeys(_tagged(mention)))
        return self._with_broader(tuple(direct), tuple(implied))

    def _mentions(
        self, passages: list[tuple[Text, str | None]], coded: frozenset[str]
    ) -> list[list[Mention]]:
        """Read each passage, and again in the light of the others if they name more."""
        read, peoples = self._recognizer.mentions, self._peoples
        found = [read(text, lang, peoples=peoples, named=coded) for text, lang in passages]
        if len(passages) == 1:
            return found
        sure = [{m.concepts[0].id for m in mentions if len(m.concepts) == 1} for mentions in found]
        counts = Counter(identifier for each in sure for identifier in each)
        for at, (text, lang) in enumerate(passages):
            if elsewhere := {each for each, count in counts.items() if count > 1 or each not in sure[at]}:
                found[at] = read(text, lang, peoples=peoples, named=coded | elsewhere)
        return found

    def _add_broader(self, identifiers: tuple[str, ...], implied: tuple[str, ...]) -> tuple[Tag, ...]:
        found = [self._index[identifier] for identifier in (*identifiers, *implied)]
        concepts = {concept.id: concept for concept in found}
        for concept in found:
            concepts.update((above.id, above) for above in self._index.ancestors(concept))
        return tuple(Tag(c, c.id in identifiers, self._paths(c)) for c in concepts.values())

    def _paths(self, concept: Concept) -> tuple[tuple[str, ...], ...]:
        name = concept.place.name if concept.place else concept.label
        above = [path for parent in concept.broader for path in self._paths(self._index[parent])]
        return tuple((*path, name) for path in above) or ((name,),)


def _tagged(mention: Mention) -> list[str]:
    """Return the likeliest reading, and where a word means a place and its people alike, both."""
    if mention.is_provenance:
        return []
    first, *others = mention.concepts
    return [first.id, *(other.id for other in others if other.scheme != first.scheme)]
