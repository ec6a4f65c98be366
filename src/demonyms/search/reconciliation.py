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
_SPELLINGS_TRIED = 5


class ScoredConcept(NamedTuple):
    concept: Concept
    score: int

    @property
    def is_certain(self) -> bool:
        """Whether the cell is spelled right and can mean nothing else."""
        return self.score == _CERTAIN_SCORE


def reconcile(
    index: Index, text: str, langs: Sequence[str], accepts: Callable[[Concept], bool]
) -> list[ScoredConcept]:
    """Return a cell's readings, best first: in these languages or in any, and among the accepted concepts."""
    exact = _readings(index, [text], langs, accepts)
    if len(exact) == 1:
        return [ScoredConcept(exact[0], _CERTAIN_SCORE)]
    if exact:
        return _ranked(exact, *_SHARED_SCORES)
    if not text.strip():
        return []
    spellings = suggest(index, text, None, _SPELLINGS_TRIED)
    return _ranked(_readings(index, spellings, langs, accepts), *_MISSPELT_SCORES)


def lies_within(index: Index, concept: Concept, places: Iterable[str]) -> bool:
    """Whether a concept's place is, or lies in, any place that has one of these names or codes."""
    holders: set[str] = set()
    for place in places:
        holders.update(holder.id for holder in lookup(index, place, None, peoples=False))
    return any(each.id in holders for each in [concept, *index.ancestors(concept)])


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
