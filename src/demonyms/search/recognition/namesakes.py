"""Ordering the places and peoples that share a word."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from demonyms.errors import InputError
from demonyms.index.reader import Index
from demonyms.model import MODEL, Concept
from demonyms.search.readings import is_country
from demonyms.search.recognition.context import Surroundings
from demonyms.search.recognition.cues import STEM, Role
from demonyms.search.recognition.meanings import Meaning
from demonyms.search.recognition.memo import Memo
from demonyms.search.recognition.signs import has_setting, is_placed, is_sure, is_vast
from demonyms.search.recognition.weights import Reason, number
from demonyms.search.tokens import cue_words, singular, spelling
from demonyms.storage.tables import Row
from demonyms.text import base_language

#: A sovereign state has seven points of prominence for being one. Two are kept, so that context can tell.
_COUNTRY_DISCOUNT = 5
#: A people's name outranks that of a town of fewer than 300,000.
_FAME_OF_PEOPLE = 5.5
#: How much the order of readings counts where their fame is the same.
_STEP = 0.01
_TYPE_ROLES = {"city": Role.CITY, "subdivision": Role.SUBDIVISION}


class Contender(NamedTuple):
    """One reading of a word, before the context is heard."""

    concept: Concept
    fame: float
    #: Folded words that speak for it, and starts of words that do.
    company: frozenset[str] = frozenset()
    stems: tuple[str, ...] = ()
    #: The concepts within which other places speak for it.
    within: frozenset[str] = frozenset()


class Standing(NamedTuple):
    concept: Concept
    score: float
    evidence: tuple[Reason, ...]

    @property
    def label(self) -> str:
        return self.concept.place.label if self.concept.place else self.concept.label

    def as_json(self) -> dict[str, Any]:
        evidence = [each.as_json() for each in self.evidence]
        return {
            "uri": self.concept.uri,
            "label": self.label,
            "score": round(self.score, 2),
            "evidence": evidence,
        }


class Namesakes:
    def __init__(self, index: Index, weights: dict[str, Reason]) -> None:
        self._index = index
        self._weights = weights
        #: The readings of a meaning, with any that `namesakes.tsv` adds.
        self.contenders = Memo(self._contenders)

    def ranked(self, context: Surroundings) -> list[Standing]:
        """Return the readings of a candidate, the likeliest first."""
        others = [self._index[identifier] for identifier in _other_places(context)]
        standings = []
        for contender in self.contenders[context.meaning]:
            found = [
                self._weights[name] for name, holds in CHECKS.items() if holds(context, contender, others)
            ]
            score = contender.fame + sum(evidence.weight for evidence in found)
            standings.append(Standing(contender.concept, score, tuple(found)))
        return sorted(standings, key=lambda standing: -standing.score)

    @cached_property
    def _rows(self) -> dict[str, list[tuple[Concept, Row]]]:
        """The rows by the word that they are for, or if they have none by their concept."""
        rows = defaultdict(list)
        for row in self._index.rows("namesakes"):
            for concept in concepts_of(self._index, row, "place"):
                for key in [*map(spelling, row.items_of("word"))] or [concept.id]:
                    rows[key].append((concept, row))
        return dict(rows)

    def _contenders(self, meaning: Meaning) -> tuple[Contender, ...]:
        contenders, ceiling = {}, float("inf")
        for concept in meaning.concepts:
            fame = _fame(concept, meaning.word)
            if concept.place:
                # A dated word or an oblique case has put some places behind less famous ones.
                fame = ceiling = min(fame, ceiling - _STEP)
            contenders[concept.id] = Contender(concept, fame)
        best = max(contender.fame for contender in contenders.values())
        for concept, row in self._rows_for(meaning):
            fame = best + number(row, "lead")
            if not row["lead"] and concept.id in contenders:
                fame = contenders[concept.id].fame
            contenders[concept.id] = self._listed(row, concept, fame)
        return tuple(contenders.values())

    def _rows_for(self, meaning: Meaning) -> Iterator[tuple[Concept, Row]]:
        for key in (*(concept.id for concept in meaning.concepts), meaning.word):
            for concept, row in self._rows.get(key, ()):
                if not row["lang"] or base_language(row["lang"].lower()) in meaning.context_langs[:1]:
                    yield concept, row

    def _listed(self, row: Row, concept: Concept, fame: float) -> Contender:
        texts = row.items_of("company")
        company = {singular(word) for text in texts if not text.endswith(STEM) for word in cue_words(text)}
        stems = tuple(word for text in texts if text.endswith(STEM) for word in cue_words(text))
        within = frozenset(each.id for each in concepts_of(self._index, row, "within"))
        return Contender(concept, fame, frozenset(company), stems, within)


def concepts_of(index: Index, row: Row, column: str) -> list[Concept]:
    """Return the concepts that a cell names by key or identifier."""
    concepts = []
    for key in row.items_of(column):
        if concept := index.by_key(key) or index.get(key):
            concepts.append(concept)
        # The bundled rows may name a place that someone's folder has taken away.
        elif row["source"] != MODEL:
            raise InputError(f"{row.where}: no place or people has the key {key!r}")
    return concepts


def _fame(concept: Concept, word: str) -> float:
    if concept.place is None:
        # Spokane is the city, where the people are also called Spokane Indians.
        is_cut_short = any(spelling(form.text).startswith(f"{word} ") for form in concept.forms)
        return concept.prominence if is_cut_short else _FAME_OF_PEOPLE
    return concept.prominence - _COUNTRY_DISCOUNT if concept.place.type == "country" else concept.prominence


def _other_places(context: Surroundings) -> set[str]:
    """Return what the rest of the text and the record name, without this word's own readings."""
    others = {other.meaning.concepts[0].id for other in context.others if is_sure(other)}
    return (others | context.named) - {concept.id for concept in context.meaning.concepts}


def _is_in_record(context: Surroundings, contender: Contender, _: list[Concept]) -> bool:
    return contender.concept.id in context.named


def _is_in_address(context: Surroundings, contender: Contender, _: list[Concept]) -> bool:
    """Both halves of "Paris, Texas" and of "Atlanta, Georgia"."""
    if contender.concept.id in context.held_by_next():
        return True
    held = context.moved(-1).held_by_next() if context.at else set()
    return any(contender.concept.id in context.known.vocabulary.ancestor_ids(each) for each in held)


def _is_near_other(context: Surroundings, contender: Contender, others: list[Concept]) -> bool:
    """Whether another place lies in this one, or holds it, or lies beside it in the same one."""
    index, concept = context.known.vocabulary, contender.concept
    if contender.within:
        return any(contender.within & {other.id, *index.ancestor_ids(other.id)} for other in others)
    return not is_vast(concept) and any(_are_near(index, concept, other) for other in others)


def _are_near(index: Index, concept: Concept, other: Concept) -> bool:
    if concept.id in index.ancestor_ids(other.id):
        return True
    # A country says less: London and Canada are two places far apart.
    if other.id in index.ancestor_ids(concept.id):
        return not is_country(other)
    if concept.place is None or concept.place.type == "city":
        return False
    return any(parent in other.broader and not is_vast(index[parent]) for parent in concept.broader)


def _shares_country(_: Surroundings, contender: Contender, others: list[Concept]) -> bool:
    place = contender.concept.place
    countries = {other.place.country for other in others if other.place}
    return place is not None and bool(place.country) and place.country in countries


def _has_type_word(context: Surroundings, contender: Contender, _: list[Concept]) -> bool:
    """Washington state, the city of Mexico, Delaware Indians."""
    place = contender.concept.place
    if place is None:
        previous = context.adjacent(-1)
        if previous and previous.meaning.concepts[0].place is None:
            return True
        return Role.PEOPLE in context.after and context.meaning.is_name
    return _TYPE_ROLES.get(place.type) in context.after | context.governor


def _is_placed(context: Surroundings, contender: Contender, _: list[Concept]) -> bool:
    return contender.concept.place is not None and (is_placed(context) or has_setting(context))


def _has_company(context: Surroundings, contender: Contender, _: list[Concept]) -> bool:
    if not contender.company and not contender.stems:
        return False
    words = context.nearby_words
    if any(singular(word) in contender.company or word.startswith(contender.stems) for word in words):
        return True
    return context.has_unspaced(contender.company)


CHECKS: dict[str, Callable[[Surroundings, Contender, list[Concept]], bool]] = {
    "namesake-in-record": _is_in_record,
    "namesake-address": _is_in_address,
    "namesake-near": _is_near_other,
    "namesake-country": _shares_country,
    "namesake-type": _has_type_word,
    "namesake-placed": _is_placed,
    "namesake-company": _has_company,
}
