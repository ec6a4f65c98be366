"""What else a word may be: an ordinary word, a person's name, or part of a fixed phrase."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from demonyms.index.reader import Index
from demonyms.limits import limit
from demonyms.search.tokens import cue_words, folded_words, singular, spelling
from demonyms.storage.tables import Row
from demonyms.text import base_language, search_key

#: How a word that names a place or people is mostly meant:
#: `place`, as the place (Peru); `wide`, as the place but also of much else (Indian);
#: `shared`, as the place if it has a capital (Turkey); `ordinary`, only if its context says so (Nice);
#: `rare`, hardly ever (Darwin, lesbian).
PLACE, WIDE, SHARED, ORDINARY, RARE = SENSES = ("place", "wide", "shared", "ordinary", "rare")
#: The role in `cues.tsv` of a word that demonyms often qualify: poetry.
TOPIC = "topic"
#: A `free` phrase is none after all, and cancels those that it holds: Irish potato famine.
#: In that of a `people`, the word names one and no place: Indian reservation.
FIXED, FREE, PEOPLE = _VERDICTS = ("fixed", "free", "people")
#: In letters: the least that stays when a word is declined, and the most that changes.
_STEM, _LONGEST_ENDING = 4, 2


class Phrase(NamedTuple):
    #: Folded, the last in the singular.
    words: tuple[str, ...]
    text: str
    lang: str
    verdict: str

    @property
    def fixed(self) -> bool:
        """Whether it keeps its word from meaning a place."""
        return self.verdict != FREE


#: Phrases by the openings of each two neighbouring words, with the index of the first of the two.
_Pairs = dict[tuple[str, str], list[tuple[int, Phrase]]]


class Lexicon:
    """The word lists of a vocabulary, each read when first needed. Words are given as `spelling` has them."""

    def __init__(self, index: Index) -> None:
        self._index = index
        self._listed = lru_cache(limit("max_remembered_words"))(index.listed)
        self._pairs: dict[str, _Pairs] = {}

    def frequencies(self, word: str) -> dict[str, int]:
        """Return the languages in which a word is common, with ten times its Zipf frequency in each."""
        pairs = (value.partition(":") for value in self._listed("common-words", word))
        return {lang: int(level) for lang, _, level in pairs if level.isdecimal()}

    def is_lower_case_english(self, word: str) -> bool:
        """Whether English dictionaries give the word, or its singular, without a capital."""
        return bool(
            self._listed("lower-case-words", word)
            or (word[-1:] == "s" and self._listed("lower-case-words", word[:-1]))
        )

    def is_given_name(self, word: str) -> bool:
        return "given" in self._listed("personal-names", word)

    def is_surname(self, word: str) -> bool:
        return "family" in self._listed("personal-names", word)

    @cached_property
    def _verdicts(self) -> dict[tuple[str, str], Row]:
        rows = self._index.rows("senses")
        return {(row["lang"].lower(), spelling(row["word"])): row for row in rows}

    def verdict(self, lang: str, word: str) -> str:
        """Return the sense that the editorial table gives a word, if any."""
        row = self._verdicts.get((lang, word))
        return row.choice("sense", SENSES) if row else ""

    def company(self, lang: str, word: str) -> set[str]:
        """Return the words, folded and singular, in whose company a word has its other sense."""
        row = self._verdicts.get((lang, word))
        return (
            {singular(word) for text in row.items_of("company") for word in cue_words(text)} if row else set()
        )

    def languages_with_verdict(self, word: str) -> list[str]:
        return self._judged.get(word, [])

    @cached_property
    def _judged(self) -> dict[str, list[str]]:
        judged = defaultdict(list)
        for lang, word in self._verdicts:
            judged[word].append(lang)
        return dict(judged)

    @cached_property
    def _phrase_rows(self) -> tuple[list[Row], str, list[int]]:
        """The rows, a line of letters for each, and the lines' ends. Splitting them all would be slow."""
        rows = self._index.rows("phrases")
        lines = [text.lower() if (text := row["phrase"]).isascii() else search_key(text) for row in rows]
        return rows, "\n".join(lines), list(accumulate(len(line) + 1 for line in lines))

    def phrases(self, part: str = "", langs: Collection[str] = ()) -> list[Phrase]:
        """Return the phrases whose letters include these. An editorial row overrides a harvested one."""
        rows, letters, ends = self._phrase_rows
        if part:
            rows = [rows[bisect(ends, hit.start())] for hit in re.finditer(re.escape(part), letters)]
        if langs:
            rows = [row for row in rows if base_language(row["lang"].lower()) in langs]
        found = {}
        for row in rows:
            if len(words := phrase_key(folded_words(row["phrase"]))) > 1:
                verdict = row.choice("verdict", _VERDICTS) or FIXED
                found[words] = Phrase(words, row["phrase"], row["lang"].lower(), verdict)
        return list(found.values())

    def phrases_around(self, words: Sequence[str], start: int, end: int) -> Iterator[tuple[int, Phrase]]:
        """Yield the phrases that hold the term `words[start:end]` and more, each after where it starts."""
        opening = _opening(words[start])
        pairs = self._pairs.get(opening)
        if pairs is None:
            pairs = self._pairs[opening] = self._by_pair(opening)
        for at in (start - 1, end - 1) if pairs else ():
            if at >= 0 and at + 1 < len(words):
                for offset, phrase in pairs.get((_opening(words[at]), _opening(words[at + 1])), ()):
                    first = at - offset
                    last = first + len(phrase.words)
                    if 0 <= first <= start and last >= end and _spells(words[first:last], phrase):
                        yield first, phrase

    def _by_pair(self, opening: str) -> _Pairs:
        pairs = defaultdict(list)
        for phrase in self.phrases(opening):
            for offset, pair in enumerate(pairwise(map(_opening, phrase.words))):
                pairs[pair].append((offset, phrase))
        return dict(pairs)


def phrase_key(words: Sequence[str]) -> tuple[str, ...]:
    return (*words[:-1], *map(singular, words[-1:]))


@lru_cache(1 << 16)
def _opening(word: str) -> str:
    """Return the letters that a word has in common with its other numbers and cases."""
    return singular(word).removesuffix("y")[:_STEM] or word


def _spells(words: Sequence[str], phrase: Phrase) -> bool:
    if phrase_key(words) == phrase.words:
        return True
    # Outside English, a phrase is listed once and stands in any case: русская рулетка, о русской рулетке.
    return (
        phrase.lang != "en"
        and len(words) == len(phrase.words)
        and all(map(_is_declined, words, phrase.words))
    )


def _is_declined(word: str, listed: str) -> bool:
    stem = listed[: max(_STEM, len(listed) - _LONGEST_ENDING)]
    if len(listed) < _STEM:
        return word == listed
    return word.startswith(stem) and len(word) <= len(listed) + _LONGEST_ENDING
