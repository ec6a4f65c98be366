"""Query expansion: the places and peoples that a query mentions, and the other words for each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from demonyms.arguments import several
from demonyms.errors import InputError, check_choices
from demonyms.index.reader import Index
from demonyms.limits import enforce, limit
from demonyms.model import LCSH_NAMESPACE, PLACE_TYPES, STATUSES, Concept, Link
from demonyms.search import rewriting
from demonyms.search.declensions import Declensions
from demonyms.search.recognition import Decision, Mention, Recognizer
from demonyms.search.rewriting import Addition, FieldPolicy, SearchBox
from demonyms.search.rings import Rings, Selection, members
from demonyms.search.tokens import folded_words, singular
from demonyms.text import language_tag

#: Among the languages to expand into, every language.
ALL = "all"
_MINOR_WORDS = frozenset(("and", "in", "of", "the", "for", "on"))
_REMEMBERED_READINGS = 5_000


@dataclass(frozen=True, slots=True)
class Reading:
    """One thing that a match may mean."""

    concept: Concept
    #: The place's names and its people's words, then those of any narrower places. None is hidden.
    terms: tuple[str, ...]
    #: The people's subject heading, then the topical headings whose other words are all in the query.
    lcsh: tuple[Link, ...]
    #: Whether `max_expansion_terms` cut the terms short.
    truncated: bool = False

    def as_json(self) -> dict[str, Any]:
        concept = self.concept
        return {
            "uri": concept.uri,
            "label": concept.label,
            "place": concept.place and concept.place.as_json(),
            "terms": list(self.terms),
            "truncated": self.truncated,
            "lcsh": [link.as_json() for link in self.lcsh],
        }


class Match(NamedTuple):
    """A demonym or place name, which is `query[start:end]`."""

    text: str
    start: int
    end: int
    #: The likeliest first.
    readings: tuple[Reading, ...]
    #: What was asked for, with the languages settled.
    selection: Selection

    @property
    def ambiguous(self) -> bool:
        return len(self.readings) > 1

    def as_json(self) -> dict[str, Any]:
        return {
            "text": self.text,
            "start": self.start,
            "end": self.end,
            "ambiguous": self.ambiguous,
            "concepts": [reading.as_json() for reading in self.readings],
        }


class RewritingPlan(NamedTuple):
    """All that a rewriting needs besides the query."""

    #: For each match, the terms that are safe in a search engine, which sees no context.
    additions: tuple[Addition, ...] = ()
    #: Set if the query is a search box's, whose operators a rewriting keeps.
    field_policy: FieldPolicy | None = None


class Expansion(NamedTuple):
    """A query and its matches, in order. They never overlap."""

    query: str
    matches: tuple[Match, ...]
    # One field, since callers unpack an expansion into three.
    plan: RewritingPlan = RewritingPlan()

    @property
    def additions(self) -> tuple[Addition, ...]:
        return self.plan.additions

    @property
    def field_policy(self) -> FieldPolicy | None:
        return self.plan.field_policy

    @property
    def expander(self) -> None:
        """Nothing: an expansion is plain data. To expand another query, ask the vocabulary."""
        return None

    def __repr__(self) -> str:
        return f"Expansion({self.query!r}, matches={[match.text for match in self.matches]})"

    def as_json(self) -> dict[str, Any]:
        return {"query": self.query, "matches": [match.as_json() for match in self.matches]}

    def as_lucene(self) -> str:
        """Return the query in the syntax of Lucene and Solr."""
        if self.field_policy is not None:
            return SearchBox(self.query, self.additions, self.field_policy).lucene()
        return rewriting.lucene(self.query, self.additions)

    def as_elasticsearch(self, fields: Iterable[str] = ()) -> dict[str, Any]:
        """Return the body of a search request, for these fields or else the index's default ones."""
        if self.field_policy is not None:
            return SearchBox(self.query, self.additions, self.field_policy).elasticsearch(several(fields))
        return rewriting.elasticsearch(self.query, self.additions, several(fields))

    def as_tsquery(self) -> str:
        """Return the text to give to PostgreSQL's `to_tsquery`."""
        if self.field_policy is not None:
            return SearchBox(self.query, self.additions, self.field_policy).tsquery()
        return rewriting.tsquery(self.query, self.additions)


class Expander:
    """Expands queries on one vocabulary, and remembers what it has worked out. Threads may share one."""

    def __init__(self, index: Index) -> None:
        self._index = index
        self._recognizer = Recognizer(index)
        self.rings = Rings(index, self._recognizer.readings)
        self._declensions = Declensions(index, self.rings)
        self._reading = lru_cache(_REMEMBERED_READINGS)(self._make_reading)
        self._safe_terms = lru_cache(_REMEMBERED_READINGS)(self._find_safe_terms)
        self._selection = lru_cache(_REMEMBERED_READINGS)(self._checked_selection)
        self._topics: dict[str, dict[str, list[tuple[frozenset[str], Link]]]] = {}

    def expand(
        self,
        query: str,
        lang: str | None,
        into: Iterable[str],
        place_types: Iterable[str],
        statuses: Iterable[str],
        narrower: bool,
        peoples: bool = False,
    ) -> Expansion:
        enforce("max_query_length", len(query), "the query")
        asked = self._selection(several(into), several(place_types), several(statuses), narrower, peoples)
        mentions = self._recognizer.mentions(query, language_tag(lang) if lang else None, peoples=peoples)
        if not mentions:
            return Expansion(query, ())
        most, words = limit("max_expansion_terms"), set(map(singular, folded_words(query)))
        matches = [self._match(query, mention, asked, words, most) for mention in mentions]
        matches = [match for match in matches if match.readings]
        additions = tuple(self._addition(match, most) for match in matches)
        return Expansion(query, tuple(matches), RewritingPlan(additions))

    def explain(self, query: str, lang: str | None, peoples: bool) -> list[Decision]:
        enforce("max_query_length", len(query), "the query")
        return self._recognizer.decisions(query, language_tag(lang) if lang else None, peoples=peoples)

    def for_search_box(self, query: str, expansion: Expansion, policy: FieldPolicy) -> Expansion:
        """Turn the expansion of a query's `open_text` into the query's own, with declined forms."""
        additions = tuple(
            self._declensions.added_to(addition, match.text, match.selection)
            for addition, match in zip(expansion.additions, expansion.matches, strict=True)
        )
        return expansion._replace(query=query, plan=RewritingPlan(additions, policy))

    def _addition(self, match: Match, most: int) -> Addition:
        identifiers = tuple(reading.concept.id for reading in match.readings)
        return Addition(
            match.start, match.end, self._safe_terms(match.text, identifiers, match.selection, most)
        )

    def _find_safe_terms(
        self, typed: str, identifiers: tuple[str, ...], selection: Selection, most: int
    ) -> tuple[str, ...]:
        concepts = [self._index[identifier] for identifier in identifiers]
        texts = {typed.casefold(): typed}
        for text in self.rings.additions(typed, concepts, selection):
            texts.setdefault(text.casefold(), text)
            if len(texts) > most:
                break
        return tuple(texts.values())[1:]

    def _checked_selection(
        self,
        into: tuple[str, ...],
        place_types: tuple[str, ...],
        statuses: tuple[str, ...],
        narrower: bool,
        peoples: bool,
    ) -> Selection:
        check_choices("place type", place_types, PLACE_TYPES)
        check_choices("status", statuses, STATUSES)
        langs = self._languages if ALL in into else tuple(map(language_tag, into))
        if unknown := [tag for tag in langs if tag.partition("-")[0] not in self._languages]:
            raise InputError(
                f"the vocabulary has no words in {unknown[0]!r}; `demonyms stats` lists its languages"
            )
        return Selection(langs, place_types, statuses, narrower, peoples)

    @cached_property
    def _languages(self) -> tuple[str, ...]:
        tags = sorted(self._index.languages(), key=lambda tag: tag != "en")
        return tuple(dict.fromkeys(tag.partition("-")[0] for tag in tags))

    def _match(self, query: str, mention: Mention, asked: Selection, words: set[str], most: int) -> Match:
        start, end, concepts, langs, _ = mention
        selection = asked if asked.langs else asked._replace(langs=langs)
        readings = []
        for concept in concepts:
            if selection.admits(concept):
                reading = self._reading(concept.id, selection, most)
                if len(words) > 1 and (topics := sorted(self._fitting_topics(concept, words))):
                    reading = replace(reading, lcsh=(*reading.lcsh, *(link for _, link in topics)))
                readings.append(reading)
        return Match(query[start:end], start, end, tuple(readings), selection)

    def _make_reading(self, identifier: str, selection: Selection, most: int) -> Reading:
        concept = self._index[identifier]
        terms: dict[str, None] = {}
        for text, _ in members(self.rings.places(concept, selection), selection):
            terms[text] = None
            if len(terms) > most:
                break
        return Reading(concept, tuple(terms)[:most], tuple(concept.lcsh), len(terms) > most)

    def _fitting_topics(self, concept: Concept, words: set[str]) -> Iterator[tuple[int, Link]]:
        if concept.id not in self._topics:
            self._topics[concept.id] = self._topics_by_word(concept)
        topics = self._topics[concept.id]
        for word in words & topics.keys():
            yield from ((-len(rest), link) for rest, link in topics[word] if rest <= words)

    def _topics_by_word(self, concept: Concept) -> dict[str, list[tuple[frozenset[str], Link]]]:
        """File each heading under one of the words that it has besides the demonym."""
        own = {word for form in concept.forms if form.lang == "en" for word in folded_words(form.text)}
        topics = defaultdict(list)
        for link in self._index.topics(concept.id):
            rest = frozenset(
                singular(w) for w in folded_words(link.label) if w not in own and w not in _MINOR_WORDS
            )
            if rest and link.uri.startswith(LCSH_NAMESPACE):
                topics[min(rest)].append((rest, link))
        return dict(topics)
