"""The vocabulary as programs read it."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from demonyms.arguments import ConceptOrName, OneOrMore, PathLike
from demonyms.errors import NotFoundError
from demonyms.index.cache import content_key, open_index
from demonyms.model import DEFAULT_BASE_URI, Concept, Link, Source
from demonyms.search import lookup
from demonyms.storage.folder import Layers
from demonyms.text import checked_base_uri

if TYPE_CHECKING:
    from demonyms.search.expansion import Expander, Expansion
    from demonyms.search.recognition import Decision


class Vocabulary:
    """The bundled vocabulary, with your own folder `vocab` layered over it. Threads may share one.

    With `model_labelled=False`, whatever a language model wrote and no source confirms is left out.
    """

    def __init__(
        self,
        vocab: PathLike | None = None,
        *,
        base_uri: str = DEFAULT_BASE_URI,
        model_labelled: bool = True,
    ) -> None:
        self.base_uri = checked_base_uri(base_uri)
        self.model_labelled = model_labelled
        self.layers = Layers.open(None if vocab is None else Path(vocab))
        #: Changes whenever the content does, apart from the base URI.
        self.version = content_key(self.layers, model_labelled)
        self.index = open_index(self.layers, self.version, model_labelled, self.base_uri)

    def __repr__(self) -> str:
        return f"<Vocabulary of {len(self):,} concepts, from {self.layers.top.path}>"

    def __reduce__(self) -> tuple[Callable[[], "Vocabulary"], tuple[()]]:
        """A pickled vocabulary is opened again from its folder."""
        vocab = self.layers.top.path.resolve() if len(self.layers.folders) > 1 else None
        return partial(Vocabulary, vocab, base_uri=self.base_uri, model_labelled=self.model_labelled), ()

    def __iter__(self) -> Iterator[Concept]:
        """Yield the concepts of both schemes, but not the deprecated ones, by identifier."""
        return self.concepts()

    def __len__(self) -> int:
        return self.index.count()

    def __contains__(self, item: object) -> bool:
        """Whether this is one of the concepts, or the identifier or URI of one."""
        if isinstance(item, Concept):
            return self.get(item.id) == item
        return isinstance(item, str) and self.get(item) is not None

    def __getitem__(self, identifier: str) -> Concept:
        return self.index[identifier]

    def concepts(self, scheme: str | None = None, *, deprecated: bool = False) -> Iterator[Concept]:
        """Yield the concepts of `demonyms`, `peoples` or both; with `deprecated`, those too."""
        for concept in self.index.concepts():
            if scheme in (None, concept.scheme) and (deprecated or not concept.deprecated):
                yield concept

    def get(self, identifier: str) -> Concept | None:
        """Return the concept, perhaps deprecated, for an identifier, its URI or its place's URI."""
        return self.index.get(identifier)

    def concept(self, concept: ConceptOrName) -> Concept:
        """Return a concept as it is, or the best that `lookup` finds for a name, code or URI."""
        if isinstance(concept, Concept):
            return concept
        found = self.lookup(concept)
        if not found:
            raise NotFoundError(f"no concept is called {concept!r}")
        return found[0]

    def by_key(self, key: str) -> Concept | None:
        """Return the concept for a key of the tables, such as `iso:FI` or `people:basques`."""
        return self.index.by_key(key)

    def lookup(self, term: str, lang: str | None = None, *, peoples: bool = False) -> list[Concept]:
        """Return the concepts for a demonym, place name, code or URI, best first.

        Peoples that are no place's population come only when no place matches, or last with `peoples`.
        """
        return lookup.lookup(self.index, term, lang, peoples)

    def suggest(self, term: str, lang: str | None = None, *, most: int = 5) -> list[str]:
        """Return known words that are spelled much like `term`."""
        return lookup.suggest(self.index, term, lang, most)

    def expand(
        self,
        query: str,
        lang: str | None = None,
        *,
        into: OneOrMore = (),
        place_types: OneOrMore = (),
        statuses: OneOrMore = (),
        narrower: bool = False,
        peoples: bool = False,
        operators: bool = False,
        user_fields: OneOrMore = (),
        expand_fields: OneOrMore = (),
    ) -> "Expansion":
        """Find the demonyms and place names in a query written in `lang`, and give their synonyms.

        Terms come in the languages `into` (or `"all"`), by default in that of the matched word.
        With `peoples`, a people that is no place's population is found too, and its concept has no place.
        With `operators`, a rewriting keeps the syntax of a search box. A searcher may then name the
        `user_fields`, and words are expanded in the `expand_fields`.
        """
        from demonyms.search.rewriting import field_policy, open_text

        policy = field_policy(operators, user_fields, expand_fields)
        text = query if policy is None else open_text(query, policy)
        expansion = self._expander.expand(text, lang, into, place_types, statuses, narrower, peoples)
        return expansion if policy is None else self._expander.for_search_box(query, expansion, policy)

    def explain(self, query: str, lang: str | None = None, *, peoples: bool = False) -> list["Decision"]:
        """Say why `expand` takes or leaves each word of a query that spells a demonym or place name."""
        return self._expander.explain(query, lang, peoples)

    @cached_property
    def _expander(self) -> "Expander":
        from demonyms.search.expansion import Expander

        return Expander(self.index)

    def ancestors(self, concept: ConceptOrName) -> list[Concept]:
        """Return the concepts of all the places in which this one's lies, nearest first."""
        return self.index.ancestors(self.concept(concept))

    def descendants(self, concept: ConceptOrName) -> list[Concept]:
        """Return the concepts of all the places within this one's, nearest first."""
        return self.index.descendants(self.concept(concept))

    def topics(self, concept: ConceptOrName) -> list[Link]:
        """Return the subject headings that are built on a concept's adjective."""
        return self.index.topics(self.concept(concept).id)

    @property
    def sources(self) -> dict[str, Source]:
        """The sources that forms and links cite, by name."""
        return self.index.sources()
