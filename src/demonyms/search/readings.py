"""What a word can mean out of context: which places, how likely each, and whether it is a place at all."""

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from demonyms.model import HIDDEN_USAGES, Concept
from demonyms.search.index import FORM, NAME, Term
from demonyms.search.lexicon import ORDINARY, PLACE, SHARED, Lexicon

if TYPE_CHECKING:
    from demonyms.vocabulary import Vocabulary

#: Frequencies are ten times Zipf's: 45 is once in 30,000 words.
_COMMON = 45
#: A place this prominent, such as a city of 300,000 with words in 15 languages, may well have a common name.
_FAMOUS = 7.0
#: As powers of ten: how much smaller than a country, or less prominent than another place, a rival may be.
_RIVAL_SIZE, _RIVAL_PROMINENCE = 0.3, 0.7


def base_language(tag: str) -> str:
    return tag.partition("-")[0]


class Readings:
    def __init__(self, vocabulary: "Vocabulary") -> None:
        self._vocabulary = vocabulary
        self.lexicon = Lexicon(vocabulary.layers)
        self._ancestors: dict[str, frozenset[str]] = {}

    def ranked(self, terms: Sequence[Term]) -> list[Concept]:
        """Return the terms' concepts, the likeliest first."""
        # One place's oblique case may be another's plain word, and is then the less likely reading.
        ranks = sorted(
            (
                term.usage in HIDDEN_USAGES,
                -self._vocabulary[term.concept].prominence - 2 * (term.kind in (FORM, NAME)),
                term.concept,
            )
            for term in terms
        )
        return [self._vocabulary[identifier] for identifier in dict.fromkeys(rank[-1] for rank in ranks)]

    def rivals(self, ranked: Sequence[Concept]) -> list[Concept]:
        """Return the likeliest concept, and those that a searcher may about as well mean.

        Paris in Texas is no rival of Paris, nor is Mexico City of Mexico, in which it lies.
        """
        first, *others = ranked
        return [first, *(c for c in others if _is_comparable(c, first) and not self.nested(c, first))]

    def ancestors(self, concept: Concept) -> frozenset[str]:
        if concept.id not in self._ancestors:
            self._ancestors[concept.id] = frozenset(c.id for c in self._vocabulary.ancestors(concept))
        return self._ancestors[concept.id]

    def nested(self, one: Concept, other: Concept) -> bool:
        return one.id in self.ancestors(other) or other.id in self.ancestors(one)

    def sense(self, word: str, lang: str, terms: Iterable[Term]) -> str:
        """Return how a word, which spells these terms, is mostly meant in a text in `lang`."""
        if verdict := self.lexicon.senses.get((lang, word)):
            return verdict
        if " " in word:
            return PLACE
        native = [term for term in terms if base_language(term.lang) == lang]
        # A name that a language takes over unchanged is in the tables only once, in English.
        known = native or [term for term in terms if term.kind == NAME and term.lang == "en"]
        concepts = [self._vocabulary[term.concept] for term in known]
        if lang == "en" and self.lexicon.is_lower_case_english(word):
            return SHARED if any(map(is_country, concepts)) else ORDINARY
        frequencies = self.lexicon.frequencies(word)
        level = frequencies.get(lang, 0)
        if level < _COMMON or any(map(is_country, concepts if native else ())):
            return PLACE
        famous = any(concept.prominence >= _FAMOUS for concept in concepts)
        return PLACE if famous and (native or lang == "en" or level < _COMMON + 10) else ORDINARY


def is_country(concept: Concept) -> bool:
    return concept.place is not None and concept.place.type in ("country", "continent")


def size(concept: Concept) -> float:
    """Return the place's population as a power of ten, or a guess at it."""
    if concept.place and concept.place.population:
        return math.log10(abs(concept.place.population))
    return min(concept.prominence - 1, 7.0)


def _is_comparable(concept: Concept, first: Concept) -> bool:
    if concept.place and concept.place.type == "country":
        return True
    if first.place and first.place.type == "country":
        return size(concept) >= size(first) - _RIVAL_SIZE
    return concept.prominence >= first.prominence - _RIVAL_PROMINENCE
