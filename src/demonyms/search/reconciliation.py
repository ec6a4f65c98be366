"""Scoring the concepts that a cell of someone's table may mean."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from demonyms.index.reader import Index
from demonyms.model import Concept
from demonyms.search.lookup import lookup, suggest

_CERTAIN_SCORE = 100
#: The highest and lowest scores for a word that concepts share, and for a word that is only spelled alike.
_SHARED_SCORES = (80, 60)
_MISSPELT_SCORES = (50, 1)
#: Those for a word that is spelled right, but of no concept of the type that was preferred.
_UNPREFERRED_SCORES = (59, 51)
_SPELLINGS_TRIED = 5


class ScoredConcept(NamedTuple):
    concept: Concept
    score: int

    @property
    def is_certain(self) -> bool:
        """Whether the cell is spelled right and can mean nothing else."""
        return self.score == _CERTAIN_SCORE


def reconcile(
    index: Index,
    text: str,
    langs: Sequence[str],
    accepts: Callable[[Concept], bool],
    prefers: Callable[[Concept], bool] = lambda _: True,
) -> list[ScoredConcept]:
    """Return a cell's readings, best first: in these languages or in any, and among the accepted concepts.

    One that is not preferred comes only for want of another, and is never certain.
    """
    exact = _readings(index, [text], langs, accepts)
    if exact or not text.strip():
        return scored(exact, prefers)
    near = _readings(index, suggest(index, text, None, _SPELLINGS_TRIED), langs, accepts)
    return _ranked(list(filter(prefers, near)) or near, *_MISSPELT_SCORES)


def scored(
    fitting: list[Concept], prefers: Callable[[Concept], bool], *, may_be_certain: bool = True
) -> list[ScoredConcept]:
    """Score the concepts that fit a query exactly, which are given best first."""
    preferred = list(filter(prefers, fitting))
    if len(preferred) == 1 and may_be_certain:
        return [ScoredConcept(preferred[0], _CERTAIN_SCORE)]
    if preferred:
        return _ranked(preferred, *_SHARED_SCORES)
    return _ranked(fitting, *_UNPREFERRED_SCORES)


def lies_within(index: Index, concept: Concept, places: Iterable[str]) -> bool:
    """Whether a concept's place is, or lies in, any place that has one of these names or codes."""
    holders = {holder.id for holder in _holders(index, places)}
    return any(each.id in holders for each in [concept, *index.ancestors(concept)])


def all_within(index: Index, places: Iterable[str]) -> set[str]:
    """Return the identifier of every concept of which `lies_within` is true."""
    return {each.id for holder in _holders(index, places) for each in [holder, *index.descendants(holder)]}


def _holders(index: Index, places: Iterable[str]) -> list[Concept]:
    return [holder for place in places for holder in lookup(index, place, None, peoples=False)]


def _readings(
    index: Index, words: list[str], langs: Sequence[str | None], accepts: Callable[[Concept], bool]
) -> list[Concept]:
    found = {}
    for word in words:
        for lang in langs or [None]:
            for concept in lookup(index, word, lang, peoples=True):
                found[concept.id] = concept
    return [concept for concept in found.values() if not concept.deprecated and accepts(concept)]


def _ranked(concepts: list[Concept], highest: int, lowest: int) -> list[ScoredConcept]:
    return [ScoredConcept(concept, max(highest - rank, lowest)) for rank, concept in enumerate(concepts)]
