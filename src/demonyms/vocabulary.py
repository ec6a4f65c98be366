"""The vocabulary as programs read it."""

import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from demonyms.errors import NotFoundError
from demonyms.folder import Layers
from demonyms.model import DEFAULT_BASE_URI, Concept, Link, Source
from demonyms.search import lookup
from demonyms.search.cache import content_key, open_index
from demonyms.text import checked_base_uri

if TYPE_CHECKING:
    from demonyms.search.expansion import Expander, Expansion


class Vocabulary:
    """The bundled vocabulary, with your own folder `vocab` layered over it. Threads may share one.

    With `model_labelled=False`, whatever a language model wrote and no source confirms is left out.
    """

    def __init__(
        self,
        vocab: str | os.PathLike[str] | None = None,
        *,
        base_uri: str = DEFAULT_BASE_URI,
        model_labelled: bool = True,
    ) -> None:
        self.base_uri = checked_base_uri(base_uri)
        self.model_labelled = model_labelled
        self.layers = Layers.open(None if vocab is None else Path(vocab))
        #: Changes whenever the content does, apart from the base URI.
        self.version = content_key(self.layers, model_labelled)
        self.index = open_index(self.layers, self.version, model_labelled)
        self._loaded: dict[str, Concept] = {}

    def __iter__(self) -> Iterator[Concept]:
        """Yield the concepts of both schemes, but not the deprecated ones, by identifier."""
        return self.concepts()

    def __getitem__(self, identifier: str) -> Concept:
        concept = self.get(identifier)
        if concept is None:
            raise NotFoundError(f"no concept has the identifier {identifier!r}")
        return concept

    def concepts(self, scheme: str | None = None, *, deprecated: bool = False) -> Iterator[Concept]:
        """Yield the concepts of `demonyms`, `peoples` or both; with `deprecated`, those too."""
        for concept in self.index.concepts(self.base_uri):
            if scheme in (None, concept.scheme) and (deprecated or not concept.deprecated):
                yield concept

    def get(self, identifier: str) -> Concept | None:
        """Return the concept, perhaps deprecated, for an identifier, its URI or its place's URI."""
        if concept := self._loaded.get(identifier):
            return concept
        if not identifier.isascii():
            identifier = identifier.encode(errors="replace").decode()
        if "/" in identifier:
            folder, _, identifier = identifier.rpartition("/")
            if folder not in [b + f for b in (self.base_uri, DEFAULT_BASE_URI) for f in ("concept", "place")]:
                return None
        if concept := self.index.concept(identifier, self.base_uri):
            self._loaded[identifier] = concept
        return concept

    def by_key(self, key: str) -> Concept | None:
        """Return the concept for a key of the tables, such as `iso:FI` or `people:basques`."""
        found = self.index.coded(key)
        return self[found[0]] if len(found) == 1 else None

    def lookup(self, term: str, lang: str | None = None, *, peoples: bool = False) -> list[Concept]:
        """Return the concepts for a demonym, place name, code or URI, best first.

        Peoples that are no place's population come only when no place matches, or last with `peoples`.
        """
        return lookup.lookup(self, term, lang, peoples)

    def suggest(self, term: str, lang: str | None = None, *, most: int = 5) -> list[str]:
        """Return known words that are spelled much like `term`."""
        return lookup.suggest(self, term, lang, most)

    def expand(
        self,
        query: str,
        lang: str | None = None,
        *,
        into: Iterable[str] = (),
        place_types: Iterable[str] = (),
        statuses: Iterable[str] = (),
        narrower: bool = False,
    ) -> "Expansion":
        """Find the demonyms and place names in a query written in `lang`, and give their synonyms.

        Terms come in the languages `into` (or `"all"`), by default in that of the matched word.
        """
        return self._expander.expand(query, lang, into, place_types, statuses, narrower)

    @cached_property
    def _expander(self) -> "Expander":
        from demonyms.search.expansion import Expander

        return Expander(self)

    def ancestors(self, concept: Concept) -> list[Concept]:
        """Return the concepts of all the places in which this one's lies, nearest first."""
        return self._closure(concept, "broader")

    def descendants(self, concept: Concept) -> list[Concept]:
        """Return the concepts of all the places within this one's, nearest first."""
        return self._closure(concept, "narrower")

    def _closure(self, concept: Concept, relation: str) -> list[Concept]:
        found, seen = [concept], {concept.id}
        for member in found:
            fresh = [identifier for identifier in getattr(member, relation) if identifier not in seen]
            seen.update(fresh)
            found.extend(self[identifier] for identifier in fresh)
        return found[1:]

    def topics(self, concept: Concept) -> list[Link]:
        """Return the subject headings that are built on a concept's adjective."""
        return self.index.topics(concept.id)

    @property
    def sources(self) -> dict[str, Source]:
        """The sources that forms and links cite, by name."""
        return self.index.sources()
