"""Choosing, among the candidates in a text, those that mean their place or people."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from demonyms.index.reader import Index
from demonyms.model import Concept
from demonyms.search.lexicon import ORDINARY, PEOPLE, RARE
from demonyms.search.readings import Readings, is_country
from demonyms.search.recognition import evidence, namesakes, persons
from demonyms.search.recognition.compounds import Splitter
from demonyms.search.recognition.context import LONGEST_RUN, Candidate, Knowledge, Surroundings
from demonyms.search.recognition.cues import Cues, Role
from demonyms.search.recognition.keys import Keys
from demonyms.search.recognition.language import LanguageGuesser
from demonyms.search.recognition.meanings import Meaning, Meanings
from demonyms.search.recognition.namesakes import Namesakes, Standing
from demonyms.search.recognition.priors import PRIORS, PersonalNames
from demonyms.search.recognition.spotting import Spot, Spotter
from demonyms.search.recognition.weights import Reason, read_weights
from demonyms.search.recognition.words import Text, TextReader
from demonyms.text import base_language

_PHRASE, _PEOPLE = "fixed-phrase", "people"
_PARTIES = 2
#: Types of place that may themselves be a party to a war: Austria-Hungary.
_STATES = ("country", "historic")
EVIDENCE_NAMES = (*PRIORS, *(check.name for check in evidence.CHECKS), *namesakes.CHECKS, _PHRASE, _PEOPLE)


class Mention(NamedTuple):
    """The characters from `start` up to `end` name a place or people."""

    start: int
    end: int
    #: The likeliest first.
    concepts: tuple[Concept, ...]
    #: The languages that the word is taken to be in.
    langs: tuple[str, ...]
    #: Whether it only says where a work or its author comes from: a sermon preached at Boston.
    is_provenance: bool


class Decision(NamedTuple):
    """Why a word that spells a term was taken or left. It is taken if its weights add up to more than 0."""

    text: str
    start: int
    end: int
    langs: tuple[str, ...]
    evidence: tuple[Reason, ...]
    #: What it may mean, the likeliest first.
    standings: tuple[Standing, ...]

    @property
    def score(self) -> float:
        return sum(each.weight for each in self.evidence)

    @property
    def taken(self) -> bool:
        return self.score > 0

    def as_json(self) -> dict[str, Any]:
        return {
            "text": self.text,
            "start": self.start,
            "end": self.end,
            "langs": list(self.langs),
            "taken": self.taken,
            "score": round(self.score, 2),
            "evidence": [each.as_json() for each in self.evidence],
            "concepts": [standing.as_json() for standing in self.standings],
        }


class Recognizer:
    """Remembers what it has worked out about each word. Threads may share one."""

    def __init__(self, index: Index) -> None:
        self.readings = readings = Readings(index)
        cues, keys = Cues(index), Keys(index)
        names = PersonalNames(readings.lexicon, cues)
        self._known = Knowledge(index, readings.lexicon, cues, names)
        self._meanings = Meanings(index, readings, cues, names)
        self.reader = TextReader()
        self._spotter = Spotter(index, keys)
        self._splitter = Splitter(index, readings, cues, keys, self._spotter)
        self._guesser = LanguageGuesser(readings.lexicon, cues)
        self._weights = read_weights(index, EVIDENCE_NAMES)
        self._namesakes = Namesakes(index, self._weights)

    def mentions(
        self, query: str | Text, lang: str | None = None, *, peoples: bool = False, named: Iterable[str] = ()
    ) -> list[Mention]:
        """Return what a text mentions, in order. `named` holds the concepts of the rest of its record."""
        mentions = []
        for context in self._contexts(query, lang, peoples, named):
            if sum(each.weight for each in self._evidence(context)) > 0:
                spot, meaning = context.spot, context.meaning
                if concepts := _wanted(self._concepts(context), peoples):
                    is_provenance = persons.is_provenance(context)
                    mentions.append(Mention(spot.start, spot.end, concepts, meaning.langs, is_provenance))
        return mentions

    def decisions(self, query: str, lang: str | None = None, *, peoples: bool = False) -> list[Decision]:
        """Return every candidate of a text, with the evidence for and against it."""
        decisions = []
        for context in self._contexts(query, lang, peoples, ()):
            spot, found, standings = context.spot, self._evidence(context), self._namesakes.ranked(context)
            if not _wanted([standing.concept for standing in standings], peoples):
                found = [self._weights[_PEOPLE]]
            langs = context.meaning.langs
            decisions.append(Decision(context.typed, spot.start, spot.end, langs, (*found,), (*standings,)))
        return decisions

    # Finding candidates

    def _contexts(
        self, query: str | Text, lang: str | None, peoples: bool, named: Iterable[str]
    ) -> list[Surroundings]:
        text = self.reader.read(query) if isinstance(query, str) else query
        given = base_language(lang) if lang else None
        spots = self._spotter.spots(text)
        parts = self._splitter.spots(text, given)
        if not spots and not parts:
            return []
        langs = (given,) if given else self._guesser.guess(text, spots, parts)
        if parts:
            spots = sorted(
                spots + self._splitter.fitting(parts, langs), key=lambda spot: (spot.start, -spot.end)
            )
        candidates, record = self._candidates(text, spots, langs, bool(given), peoples), frozenset(named)
        return [Surroundings(self._known, text, candidates, at, record) for at in range(len(candidates))]

    def _candidates(
        self, text: Text, spots: Sequence[Spot], langs: tuple[str, ...], given: bool, peoples: bool
    ) -> list[Candidate]:
        """Return the longest spots that mean something, from left to right and without overlap."""
        candidates: list[Candidate] = []
        covered = 0
        for at, spot in enumerate(spots):
            if spot.start < covered or not (meaning := self._meanings[spot.spelled, langs, given]):
                continue
            if not peoples and meaning.prior in (ORDINARY, RARE) and _is_people(meaning):
                continue
            holds_another = at + 1 < len(spots) and spots[at + 1].start < spot.end
            if holds_another and self._gives_way(spot, meaning, peoples):
                continue
            if holds_another and self._is_two_parties(text, spots, at, meaning):
                continue
            candidates.append(Candidate(spot, meaning, self._fixed_phrase(text, spot, meaning, peoples)))
            covered = spot.end
        return candidates

    def _gives_way(self, spot: Spot, meaning: Meaning, peoples: bool) -> bool:
        """Whether a term is better read as its parts: 中美 as a pair, or German Americans as two places."""
        if not peoples and _is_people(meaning):
            return True
        roles = self._known.cues.roles[meaning.context_langs]
        return Role.PAIR in roles[meaning.word.replace(" ", "")]

    def _is_two_parties(self, text: Text, spots: Sequence[Spot], at: int, meaning: Meaning) -> bool:
        """Whether two halves stand with a word such as war: the Mexican-American War, 中非合作."""
        spot, place = spots[at], meaning.concepts[0].place
        if spot.last - spot.first != _PARTIES or text.gap(spot.first + 1).isspace():
            return False
        if place and place.type in _STATES:
            return False
        starts = {other.first for other in spots[at + 1 : at + 1 + LONGEST_RUN]}
        context = Surroundings(self._known, text, [Candidate(spot, meaning, "")], 0, frozenset())
        return starts >= {spot.first, spot.first + 1} and Role.RELATION in context.before | context.after

    def _fixed_phrase(self, text: Text, spot: Spot, meaning: Meaning, peoples: bool) -> str:
        """Return the longest phrase that holds the spot, if that is a fixed one."""
        longest, found = 0, self._named_thing(text, spot, meaning)
        for first, phrase in self._known.lexicon.phrases_around(text.words, spot.first, spot.last):
            length = len(phrase.words)
            if length > longest and all(text.joined(at) for at in range(first + 1, first + length)):
                is_open = not phrase.fixed or (peoples and phrase.verdict == PEOPLE)
                longest, found = length, "" if is_open else phrase.text
        return found

    def _named_thing(self, text: Text, spot: Spot, meaning: Meaning) -> str:
        """Some words make a fixed phrase with any place: Boston terrier, owczarek kaukaski."""
        roles, words = self._known.cues.roles[meaning.context_langs], text.words
        if meaning.is_name and is_country(meaning.concepts[0]):
            return ""
        if spot.last < len(words) and Role.THING in roles[words[spot.last]] and text.joined(spot.last):
            return text.query[spot.start : text.end(spot.last)]
        is_after = not meaning.is_name and "en" not in meaning.context_langs
        if is_after and Role.THING in roles[words[spot.first - 1]] and text.joined(spot.first):
            return text.query[text.start(spot.first - 1) : spot.end]
        return ""

    # Weighing and choosing

    def _evidence(self, context: Surroundings) -> list[Reason]:
        weights, meaning = self._weights, context.meaning
        found = [weights[meaning.prior]]
        if phrase := context.candidates[context.at].phrase:
            fixed = weights[_PHRASE]
            return [*found, fixed._replace(says=f"{fixed.says}: {phrase}")]
        return found + [weights[c.name] for c in evidence.checks_for(meaning.doubts) if c.holds(context)]

    def _concepts(self, context: Surroundings) -> Sequence[Concept]:
        if len(self._namesakes.contenders[context.meaning]) == 1:
            return context.meaning.concepts
        return [standing.concept for standing in self._namesakes.ranked(context)]


def _is_people(meaning: Meaning) -> bool:
    return not any(concept.place for concept in meaning.concepts)


def _wanted(ranked: Sequence[Concept], peoples: bool) -> tuple[Concept, ...]:
    """Return the readings to give. A people's name is never taken for a place that it has no tie to."""
    first = ranked[0]
    if first.place is None:
        ranked = [c for c in ranked if c.place is None or are_related(c, first)]
    else:
        ranked = [c for c in ranked if c.place or are_related(c, first)]
    return tuple(concept for concept in ranked if peoples or concept.place)


def are_related(one: Concept, other: Concept) -> bool:
    return one.id in other.related or other.id in one.related
