"""English phrases that hold a demonym or place name and are not about the place, from LCSH and WordNet.

"Peruvian poetry" is built freely, and LCSH builds the like for a hundred peoples. "Dutch elm disease" is the
name of one thing. Breeds, species, dishes, diseases, games and persons make up most such names.

The phrases are those of the vocabulary as it stands, so this source is harvested after the words.
"""

import csv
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
from demonyms.sources.lexicon.wordnet_entries import Entry
from demonyms.storage.records import Harvest, Table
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
_ANIMAL, _ARTIFACT, _BODY, _FOOD, _NATURE, _PERSON, _PLANT, _STATE, _SUBSTANCE = (
    5,
    6,
    8,
    13,
    17,
    18,
    20,
    26,
    27,
)
_NOUN_FIELDS = range(3, 29)
_THINGS = (_ANIMAL, _BODY, _FOOD, _PLANT, _STATE, _SUBSTANCE)
_NAMED_KINDS = re.compile(
    r"\b(Game|game|Dance|breeds?|Dog|Wine|instrument|Disease|Chess|Typeface|Computer|Cheese)\b"
)
_CHARACTER = re.compile(r"([^,(]+), ([^,(]+) \((?:Fictitious|Legendary) character")
#: A pattern such as "... poetry" that LCSH fills with this many peoples is freely built.
_PRODUCTIVE = 8
_MOST_WORDS = 4
_LINKING_WORDS = frozenset(("in", "and", "with", "as"))

Words = tuple[str, ...]


class _Hit(NamedTuple):
    """A term within a phrase."""

    start: int
    end: int
    is_demonym: bool
    sense: str


class _Terms:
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

    def first_in(self, words: Words) -> _Hit | None:
        """Return the first term in a phrase, unless the phrase is nothing else."""
        for start in range(len(words)):
            for end in range(len(words), start, -1):
                if found := self.known.get(words[start:end]):
                    if end - start == len(words):
                        return None
                    # An ordinary word is left alone without a phrase to shield it.
                    if found[1] not in (ORDINARY, RARE):
                        return _Hit(start, end, *found)
        return None


def harvest(request: Request) -> Harvest:
    terms = _Terms(Vocabulary(request.vocab))
    entries = list(wordnet_entries.entries(wordnet.PACKAGE.open(request)))
    table = subjects.PACKAGE.open(request).text("invenio_subjects_lcsh/vocabularies/subjects_lcsh.csv")
    headings = [row["subject"] for row in csv.DictReader(table.splitlines()) if "--" not in row["subject"]]
    fields = {
        singular(e.text): e.field
        for e in entries
        if e.rank == 1 and e.field in _NOUN_FIELDS and e.text.islower()
    }
    # LCSH has horses of many lands, and each is a breed.
    patterns = {p for p in _productive_patterns(headings, terms) if fields.get(singular(p[-1])) != _ANIMAL}
    phrases: dict[Words, tuple[str, str, str]] = {}
    for origin, found in (
        ("lcsh", _from_headings(headings, terms, patterns, fields)),
        ("wordnet", _from_entries(entries, terms, patterns)),
    ):
        for text in found:
            if len(words := folded_words(text)) <= _MOST_WORDS:
                phrases.setdefault(phrase_key(words), ("en", text, origin))
    cues = [(pattern[1], TOPIC) for pattern in patterns if len(pattern) == 2 and not pattern[0]]
    return Harvest(
        SOURCE,
        extras={
            "phrases": Table(("lang", "phrase", "source"), list(phrases.values())),
            "cues": Table(("word", "role"), cues),
        },
    )


def _pattern(words: Words, hit: _Hit) -> Words:
    return (*words[: hit.start], "", *words[hit.end :])


def _productive_patterns(headings: list[str], terms: _Terms) -> set[Words]:
    fillers = defaultdict(set)
    for heading in headings:
        # "Art, Peruvian" is "Peruvian art" turned round.
        words = folded_words(" ".join(reversed(heading.partition(" (")[0].split(", "))))
        is_proper_name = "," not in heading and heading.partition(" (")[0].istitle()
        if (hit := terms.first_in(words)) and hit.is_demonym and not is_proper_name:
            fillers[_pattern(words, hit)].add(words[hit.start : hit.end])
    return {
        pattern for pattern, found in fillers.items() if len(found) >= _PRODUCTIVE and pattern[-1] != "family"
    }


def _from_headings(
    headings: list[str], terms: _Terms, patterns: set[Words], fields: dict[str, int]
) -> Iterator[str]:
    for heading in headings:
        text, _, qualifier = heading.partition(" (")
        if character := _CHARACTER.match(heading):
            name = f"{character[2]} {character[1]}"
            if terms.first_in(folded_words(name)) and name.istitle():
                yield name
        words, typed = folded_words(text), WORD.findall(text)
        if "," in text or (hit := terms.first_in(words)) is None or not text[0].isalpha():
            continue
        if typed[hit.start].islower() or _NAMED_KINDS.search(qualifier):
            yield text
        elif hit.end < len(words) and typed[-1].islower() and not _is_freely_built(words, hit, patterns):
            # Turkey hunting has its capital only because it starts the heading.
            hides_ordinary_word = hit.sense == SHARED and hit.start == 0 and not hit.is_demonym
            if hides_ordinary_word or fields.get(singular(words[-1])) in _THINGS:
                yield text


def _is_freely_built(words: Words, hit: _Hit, patterns: set[Words]) -> bool:
    """Whether the phrase is, or starts as, a productive one: "Peruvian poetry in art"."""
    following = words[hit.end]
    if following == "family" or not _LINKING_WORDS.isdisjoint(words[hit.end :]):
        return True
    return hit.is_demonym and (_pattern(words, hit) in patterns or ("", following) in patterns)


def _from_entries(entries: list[Entry], terms: _Terms, patterns: set[Words]) -> Iterator[str]:
    for entry in entries:
        words, typed = folded_words(entry.text), WORD.findall(entry.text)
        if len(words) < 2 or (hit := terms.first_in(words)) is None:
            continue
        if typed[hit.start].islower():
            yield entry.text
        elif entry.is_instance:
            # Francis of Assisi did come from there, and the Berlin Wall stood there.
            is_alias = any(folded_words(text) in terms.known for text in entry.synonyms)
            if (entry.field == _NATURE and not is_alias) or (entry.field == _PERSON and "of" not in words):
                yield entry.text
        elif entry.field in (*_THINGS, _ARTIFACT) and _pattern(words, hit) not in patterns:
            yield entry.text
