"""What a word can mean out of context: which places, how likely each, and whether it is a place at all."""

import math
from collections.abc import Sequence

from demonyms.index.reader import FORM, NAME, Index, Term
from demonyms.model import HIDDEN_USAGES, Concept
from demonyms.search.lexicon import ORDINARY, PLACE, RARE, SHARED, Lexicon
from demonyms.search.tokens import spelling

#: Frequencies are ten times Zipf's: 45 is once in 30,000 words.
_COMMON, _COMMONER, _COMMONEST = 45, 50, 55
#: Prominences: of towns of 20,000 and 200,000, of a city with words in a few languages, and of one with
#: words in most. A town's name may well be common in its own language, a famous city's in any.
_TOWN, _LARGE_TOWN, KNOWN, _FAMOUS = 4.3, 5.3, 6.0, 7.0
#: Up to this many letters, a name is often some other word by accident.
_SHORT, _MIDDLING = 4, 6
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
            return self._sense_of_phrase(word)
        native = [term for term in terms if base_language(term.lang) == lang]
        concepts = [self._index[term.concept] for term in native or terms]
        if lang == "en" and self.lexicon.is_lower_case_english(word):
            return SHARED if native and any(map(is_country, concepts)) else ORDINARY
        level = self.lexicon.frequencies(word).get(lang, 0)
        if not native:
            return _foreign_sense(word, level, terms, _highest(concepts))
        if level >= _COMMON and (sense := _common_sense(word, lang, level, native, concepts)):
            return sense
        return _uncommon_sense(word, lang, concepts)

    def _sense_of_phrase(self, words: str) -> str:
        article, _, rest = words.partition(" ")
        return ORDINARY if article == "the" and self.lexicon.is_lower_case_english(rest) else PLACE


def _highest(concepts: Sequence[Concept]) -> float:
    return max((concept.prominence for concept in concepts), default=0)


def _foreign_sense(word: str, level: int, terms: Sequence[Term], prominence: float) -> str:
    """Judge a term of another language, which has this frequency in the text's."""
    if level >= _COMMON:
        # A name that a language takes over unchanged is in the tables only once, in English.
        famous = prominence >= _FAMOUS and any(term.kind == NAME and term.lang == "en" for term in terms)
        return PLACE if famous and level < _COMMONEST else RARE
    return PLACE if prominence >= KNOWN or len(word) > _MIDDLING else SHARED


def _common_sense(
    word: str, lang: str, level: int, terms: Sequence[Term], concepts: Sequence[Concept]
) -> str:
    """Return the sense of a common word, or nothing if its place is famous enough to explain that."""
    if not any(map(is_country, concepts)) and all(spelling(term.text) != word for term in terms):
        # The common word is another one, which lacks the accent: para is not Pará.
        return RARE if level >= _COMMONER else SHARED
    return ORDINARY if _highest(concepts) < (_FAMOUS if lang == "en" else _TOWN) else ""


def _uncommon_sense(word: str, lang: str, concepts: Sequence[Concept]) -> str:
    prominence = _highest(concepts)
    if prominence < _LARGE_TOWN and len(word) <= _MIDDLING and not any(c.offered(lang) for c in concepts):
        # A small town abroad, whose people have no word in this language.
        return ORDINARY
    is_slight = prominence < (KNOWN if lang == "en" else _TOWN)
    return SHARED if is_slight and len(word) <= _SHORT else PLACE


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
