"""What a word can mean out of context: which places, how likely each, and whether it is a place at all."""

import math
from collections.abc import Sequence

from demonyms.index.reader import FORM, NAME, Index, Term
from demonyms.model import HIDDEN_USAGES, Concept
from demonyms.search.lexicon import ORDINARY, PLACE, RARE, SHARED, Lexicon
from demonyms.search.tokens import spelling

#: Frequencies are ten times Zipf's: 45 is once in 30,000 words.
_COMMON = 45
#: Prominences: of a town of 20,000, of a city with words in a few languages, and of one with words in most.
#: A town's name may well be common in its own language, and a famous city's in any.
_TOWN, KNOWN, _FAMOUS = 4.3, 6.0, 7.0
#: Up to this many letters, a name is often some other word by accident.
_SHORT = 4
#: As powers of ten: how much smaller than a country, or less prominent than another place, a rival may be.
_RIVAL_SIZE, _RIVAL_PROMINENCE = 0.3, 0.7


def base_language(tag: str) -> str:
    return tag.partition("-")[0]


class Readings:
    def __init__(self, index: Index) -> None:
        self._index = index
        self.lexicon = Lexicon(index)

    def ranked(self, terms: Sequence[Term]) -> list[Concept]:
        """Return the terms' concepts, the likeliest first."""
        # One place's oblique case may be another's plain word, and is then the less likely reading.
        ranks = sorted(
            (
                term.usage in HIDDEN_USAGES,
                -self._index[term.concept].prominence - 2 * (term.kind in (FORM, NAME)),
                term.concept,
            )
            for term in terms
        )
        return [self._index[identifier] for identifier in dict.fromkeys(rank[-1] for rank in ranks)]

    def rivals(self, ranked: Sequence[Concept]) -> list[Concept]:
        """Return the likeliest concept, and those that a searcher may about as well mean.

        Paris in Texas is no rival of Paris, nor is Mexico City of Mexico, in which it lies.
        """
        first, *others = ranked
        return [first, *(c for c in others if _is_comparable(c, first) and not self.nested(c, first))]

    def ancestors(self, concept: Concept) -> frozenset[str]:
        return self._index.ancestor_ids(concept.id)

    def nested(self, one: Concept, other: Concept) -> bool:
        return one.id in self.ancestors(other) or other.id in self.ancestors(one)

    def sense(self, word: str, lang: str, terms: Sequence[Term]) -> str:
        """Return how a word, which spells these terms, is mostly meant in a text in `lang`."""
        if verdict := self.lexicon.verdict(lang, word):
            return verdict
        if " " in word:
            article, _, rest = word.partition(" ")
            return ORDINARY if article == "the" and self.lexicon.is_lower_case_english(rest) else PLACE
        native = [term for term in terms if base_language(term.lang) == lang]
        concepts = [self._index[t.concept] for t in native or terms]
        prominence = max((concept.prominence for concept in concepts), default=0)
        country = any(map(is_country, concepts))
        if lang == "en" and self.lexicon.is_lower_case_english(word):
            return SHARED if country and native else ORDINARY
        level = self.lexicon.frequencies(word).get(lang, 0)
        if not native:
            if level >= _COMMON:
                # A name that a language takes over unchanged is in the tables only once, in English.
                famous = prominence >= _FAMOUS and any(t.kind == NAME and t.lang == "en" for t in terms)
                return PLACE if famous and level < _COMMON + 10 else RARE
            return PLACE if prominence >= KNOWN or len(word) > _SHORT + 2 else SHARED
        if level >= _COMMON and not country and all(spelling(term.text) != word for term in native):
            # The common word is another one, which lacks the accent: para is not Pará.
            return RARE if level >= _COMMON + 5 else SHARED
        if level >= _COMMON and prominence < (_FAMOUS if lang == "en" else _TOWN):
            return ORDINARY
        if prominence < _TOWN + 1 and len(word) <= _SHORT + 2 and not any(c.offered(lang) for c in concepts):
            # A small town abroad, whose people have no word in this language.
            return ORDINARY
        slight = prominence < KNOWN if lang == "en" else prominence < _TOWN
        return SHARED if slight and len(word) <= _SHORT else PLACE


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
