"""English phrases that hold a demonym or place name and are not about the place, from LCSH and WordNet.

"Peruvian poetry" is built freely, and LCSH builds the like for a hundred peoples. "Dutch elm disease" is the
name of one thing. Breeds, species, dishes, diseases, games and persons make up most such names.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from demonyms.index.reader import FORM
from demonyms.model import PEOPLES, Source
from demonyms.search.lexicon import ORDINARY, RARE, SHARED, TOPIC, phrase_key
from demonyms.search.readings import Readings
from demonyms.search.tokens import WORD, folded_words, singular
from demonyms.sources import Request, wordnet
from demonyms.sources.lcsh import subjects
from demonyms.sources.lexicon import wordnet_entries
from demonyms.sources.lexicon.wordnet_entries import WordSense
from demonyms.storage.records import Harvest, Table
from demonyms.storage.tables.rules import rule_values
from demonyms.vocabulary import Vocabulary

SOURCE = Source(
    "phrases",
    "Library of Congress Subject Headings; WordNet 3.1",
    f"{subjects.PACKAGE}; {wordnet.PACKAGE}",
    "Public domain; WordNet licence",
    "Library of Congress; Princeton University",
    "https://id.loc.gov/authorities/subjects.html",
)
# WordNet's subject fields.
_ANIMAL = 5
_ARTIFACT = 6
_BODY = 8
_FOOD = 13
_NATURE = 17
_PERSON = 18
_PLANT = 20
_STATE = 26
_SUBSTANCE = 27
_NOUN_FIELDS = range(3, 29)
_THINGS = (_ANIMAL, _BODY, _FOOD, _PLANT, _STATE, _SUBSTANCE)
_CHARACTER = re.compile(r"([^,(]+), ([^,(]+) \((?:Fictitious|Legendary) character")
#: A pattern such as "... poetry" that LCSH fills with this many peoples is freely built.
_PRODUCTIVE = 8
_MOST_WORDS = 4
#: In a pattern, where the demonym stands.
_GAP = ""
#: "French family" is a surname's heading, and neither a pattern nor a thing.
_FAMILY = "family"

Words = tuple[str, ...]


class _TermSpan(NamedTuple):
    """A term within a phrase."""

    start: int
    end: int
    is_demonym: bool
    sense: str


class _EnglishTerms:
    def __init__(self, vocabulary: Vocabulary) -> None:
        readings = Readings(vocabulary.index)
        spelled = defaultdict(list)
        for term in vocabulary.index.terms_in("en"):
            if term.pos != "combining" and vocabulary[term.concept].scheme != PEOPLES:
                spelled[folded_words(term.text)].append(term)
        self.known = {
            words: (any(t.kind == FORM for t in terms), readings.sense(" ".join(words), "en", terms))
            for words, terms in spelled.items()
        }

    def first_in(self, words: Words) -> _TermSpan | None:
        """Return the first term in a phrase, unless the phrase is nothing else."""
        if words in self.known:
            return None
        for start in range(len(words)):
            for end in range(len(words), start, -1):
                if found := self.known.get(words[start:end]):
                    is_demonym, sense = found
                    # An ordinary word is left alone without a phrase to shield it.
                    if sense not in (ORDINARY, RARE):
                        return _TermSpan(start, end, is_demonym, sense)
        return None


def harvest(request: Request) -> Harvest:
    entries = list(wordnet_entries.entries(wordnet.PACKAGE.open(request)))
    headings = subjects.main_headings(request)
    finder = _PhraseFinder(_EnglishTerms(Vocabulary(request.vocab)), headings, entries)
    found = [(text, "lcsh") for text in finder.in_headings(headings)]
    found += [(entry.text, "wordnet") for entry in entries if finder.entry_names_thing(entry)]
    phrases: dict[Words, tuple[str, str, str]] = {}
    for text, origin in found:
        words = folded_words(text)
        if len(words) <= _MOST_WORDS:
            phrases.setdefault(phrase_key(words), ("en", text, origin))
    return Harvest(
        SOURCE,
        extras={
            "phrases": Table(("lang", "phrase", "source"), list(phrases.values())),
            "cues": Table(("word", "role"), [(word, TOPIC) for word in finder.topic_words()]),
        },
    )


class _PhraseFinder:
    """Tells the names of things from phrases that are freely built."""

    def __init__(self, terms: _EnglishTerms, headings: list[str], entries: list[WordSense]) -> None:
        self._terms = terms
        #: The subject field of each common noun's commonest sense.
        self._fields = {
            singular(entry.text): entry.field
            for entry in entries
            if entry.rank == 1 and entry.field in _NOUN_FIELDS and entry.text.islower()
        }
        # LCSH has horses of many lands, and each is a breed.
        self._patterns = {
            pattern
            for pattern in _productive_patterns(headings, terms)
            if pattern[-1] != _FAMILY and self._field_of(pattern[-1]) != _ANIMAL
        }

    def _field_of(self, noun: str) -> int | None:
        return self._fields.get(singular(noun))

    def topic_words(self) -> list[str]:
        """Return the words, such as poetry, that freely follow a demonym."""
        return [pattern[-1] for pattern in self._patterns if pattern == (_GAP, pattern[-1])]

    def in_headings(self, headings: list[str]) -> Iterator[str]:
        for heading in headings:
            if character := _CHARACTER.match(heading):
                name = f"{character[2]} {character[1]}"
                if self._terms.first_in(folded_words(name)) and name.istitle():
                    yield name
            text, _, qualifier = heading.partition(" (")
            if self._heading_names_thing(text, qualifier):
                yield text

    def _heading_names_thing(self, text: str, qualifier: str) -> bool:
        words, typed = folded_words(text), WORD.findall(text)
        term = self._terms.first_in(words)
        if term is None or "," in text or not text[0].isalpha():
            return False
        if typed[term.start].islower() or _is_named_kind(qualifier):
            return True
        if term.end == len(words) or not typed[-1].islower() or self._is_freely_built(words, term):
            return False
        # Turkey hunting has its capital only because it starts the heading.
        hides_ordinary_word = term.sense == SHARED and term.start == 0 and not term.is_demonym
        return hides_ordinary_word or self._field_of(words[-1]) in _THINGS

    def _is_freely_built(self, words: Words, term: _TermSpan) -> bool:
        """Whether the phrase is, or starts as, a productive one: "Peruvian poetry in art"."""
        rest = words[term.end :]
        if rest[0] == _FAMILY or rule_values("lcsh-linking-words", "word", joins="topics").intersection(rest):
            return True
        if not term.is_demonym:
            return False
        return _pattern(words, term) in self._patterns or (_GAP, rest[0]) in self._patterns

    def entry_names_thing(self, entry: WordSense) -> bool:
        words = folded_words(entry.text)
        term = self._terms.first_in(words)
        if term is None:
            return False
        if WORD.findall(entry.text)[term.start].islower():
            return True
        if entry.is_instance:
            return self._is_unrelated_name(entry, words)
        return entry.field in (*_THINGS, _ARTIFACT) and _pattern(words, term) not in self._patterns

    def _is_unrelated_name(self, entry: WordSense, words: Words) -> bool:
        """Francis of Assisi did come from there, and the Berlin Wall stood there. Jack London did neither."""
        if entry.field == _PERSON:
            return "of" not in words
        is_alias = any(folded_words(text) in self._terms.known for text in entry.synonyms)
        return entry.field == _NATURE and not is_alias


def _is_named_kind(qualifier: str) -> bool:
    """Whether a heading's qualifier says that it is a game, a breed or the like."""
    return not rule_values("lcsh-named-kinds", "word").isdisjoint(re.findall(r"\w+", qualifier))


def _pattern(words: Words, term: _TermSpan) -> Words:
    return (*words[: term.start], _GAP, *words[term.end :])


def _productive_patterns(headings: list[str], terms: _EnglishTerms) -> set[Words]:
    fillers = defaultdict(set)
    for heading in headings:
        text = heading.partition(" (")[0]
        is_proper_name = "," not in heading and text.istitle()
        if is_proper_name:
            continue
        # "Art, Peruvian" is "Peruvian art" turned round.
        words = folded_words(" ".join(reversed(text.split(", "))))
        term = terms.first_in(words)
        if term and term.is_demonym:
            fillers[_pattern(words, term)].add(words[term.start : term.end])
    return {pattern for pattern, found in fillers.items() if len(found) >= _PRODUCTIVE}
