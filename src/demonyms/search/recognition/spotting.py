"""Finding the runs of whole words that spell a term, whatever they may mean there."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from demonyms.index.reader import ABBREVIATION, BOUND, DECLINED, DECLINED_NAME, NAME, ROMANISED, Index, Term
from demonyms.search.recognition.keys import Keys
from demonyms.search.recognition.memo import Memo
from demonyms.search.recognition.syllables import cuts_thai_syllable, has_other_tones
from demonyms.search.recognition.words import Text, TextReader
from demonyms.search.tokens import folded_words, is_katakana, is_unspaced, spelling
from demonyms.text import search_key

_QUALIFIED = re.compile(r"\.?\s*[,(]\s*")
_SUFFIX = re.compile(r"['’][^\W\d_A-ZÀ-Ý]+$")
#: Words that writers swap freely within a name.
_ALIKE = {"saint": "st", "st": "saint", "sainte": "ste", "ste": "sainte", "and": ""}
#: A word this long is hardly another word by accident of spacing or accents.
DISTINCTIVE = 7
#: A name this long in katakana is a word of its own, if as many more follow.
_KATAKANA_WORD = 3


class Spelled(NamedTuple):
    """What some typed characters spell."""

    #: As `tokens.spelling` has it.
    word: str
    terms: tuple[Term, ...]


class Spot(NamedTuple):
    """The characters from `start` up to `end`, which lie in the words from `first` up to `last`."""

    first: int
    last: int
    start: int
    end: int
    spelled: Spelled
    #: Whether it is only part of its word, and then the folded letters that follow it there.
    is_part: bool = False
    rest: str = ""


class Spotter:
    def __init__(self, index: Index, keys: Keys) -> None:
        self._index = index
        self._keys = keys
        self._reader = TextReader()
        #: For typed characters and the key under which they were found.
        self.spelled = Memo(self._spell)

    def spots(self, text: Text) -> list[Spot]:
        """Return the spots from left to right, and of those that start together the longest first."""
        keys, words, spots = self._keys, text.words, []
        for first, word in enumerate(words):
            if (opening := keys[word]) is None:
                continue
            ends = [(first + 1, word)] if opening.is_whole else []
            self._extend(words, first + 1, word, ends)
            if alike := _ALIKE.get(word):
                self._extend(words, first + 1, alike, ends)
            if ends:
                ends.sort(reverse=True)
                spots += [spot for last, key in ends if (spot := self._spot(text, first, last, key))]
        return spots

    def _extend(self, words: list[str], at: int, key: str, ends: list[tuple[int, str]]) -> None:
        keys = self._keys
        while at < len(words):
            word = words[at]
            at += 1
            # The tables may have Trinidad & Tobago, whose key has no word for the sign.
            if word == "and" and at < len(words) and keys[key + words[at]]:
                word, at = words[at], at + 1
            key += word
            if not word or (opening := keys[key]) is None:
                return
            if opening.is_whole:
                ends.append((at, key))

    def _spot(self, text: Text, first: int, last: int, key: str) -> Spot | None:
        query, start, end = text.query, text.start(first), text.end(last - 1)
        spelled = self.spelled[query[start:end], key]
        if not spelled.terms or (is_unspaced(query[start]) and _is_within_word(query, start, end)):
            return None
        if query[end : end + 1] == ")" and "(" in query[start:end]:
            end += 1
        return Spot(first, last, start, end, spelled)

    def _spell(self, asked: tuple[str, str]) -> Spelled:
        typed, key = asked
        text, word, terms = self._reader.read(typed), spelling(typed), self._index.terms(key)
        if self._is_needless_article(text, key, terms):
            return Spelled(word, ())
        terms = [term for term in terms if _is_broken_like(term, text) and _is_spaced_like(term, text)]
        if len(text.words) == 1 and word != key:
            terms = _accented_like(word, terms)
        terms = [term for term in terms if not has_other_tones(word, term)]
        if len(typed) == 1:
            terms = [term for term in terms if term.kind == BOUND]
        if typed.islower():
            terms = [term for term in terms if not is_syllable(term)]
        return Spelled(word, tuple(terms))

    def _is_needless_article(self, text: Text, key: str, terms: Sequence[Term]) -> bool:
        if text.words[:1] != ["the"]:
            return False
        without = {term.concept for term in self._index.terms(key.removeprefix("the"))}
        return without.issuperset(term.concept for term in terms)


def _accented_like(word: str, terms: list[Term]) -> list[Term]:
    """Accents may be left out. Typed, they must be those of some language, unless the word is long.

    So México is Mexico in English too, but gård is not Gard.
    """
    if len(word) >= DISTINCTIVE:
        return terms
    concepts = {term.concept for term in terms if spelling(term.text) == word}
    return [
        term
        for term in terms
        if term.kind == ROMANISED
        or spelling(term.text) == word
        or (term.kind == NAME and term.concept in concepts)
    ]


def is_syllable(term: Term) -> bool:
    """Whether a term counts only beside another such, as 中 and Zhong do."""
    return term.kind == BOUND and not term.text.endswith("-")


def _is_broken_like(term: Term, text: Text) -> bool:
    """A name spans a comma or bracket only if it has one itself, and then the text must have one too."""
    breaks = [text.gap(at) for at in range(1, len(text.words)) if not text.joined(at)]
    if _QUALIFIED.search(term.text) is None:
        return not breaks
    return bool(breaks or _QUALIFIED.search(text.query)) and all(map(_QUALIFIED.fullmatch, breaks))


def _is_spaced_like(term: Term, text: Text) -> bool:
    """Keys have no spaces, but "in Diana" is not Indiana, and "America's" is not Americas."""
    typed, words = text.query, text.words
    if _is_other_words(term, words):
        return False
    if _shape(folded_words(term.text)) == _shape(words):
        return True
    if words[-1] == "s" and _SUFFIX.search(typed.lower()) and len(words[0]) > 1:
        return False
    if term.kind in (ROMANISED, ABBREVIATION):
        return _is_loosely_spaced_like(term, text)
    if len(typed.split()) > 1:
        # South-east Asia
        return [*map(search_key, typed.split())] == [*map(search_key, term.text.split())]
    # NewZealand, Hawai'i and U.S.A.
    shortest = DISTINCTIVE if len(words) == 1 else DISTINCTIVE - 1
    return sum(map(len, words)) >= shortest or "." in typed + term.text


def _is_other_words(term: Term, words: Sequence[str]) -> bool:
    # What follows the apostrophe in Canada's or Türkiye'de is no part of the match.
    if term.kind in (DECLINED, DECLINED_NAME) and _SUFFIX.search(term.text):
        return True
    # "British and American" names two places, and no people.
    if "and" in words and "and" not in folded_words(term.text) and "&" not in term.text:
        return True
    # Initials spell no word: a.k.a. is not the Aka.
    are_initials = len(words) > 1 and all(len(word) == 1 for word in words)
    return are_initials and term.text.istitle() and term.text.isalpha()


def _is_loosely_spaced_like(term: Term, text: Text) -> bool:
    """Initials may have stops, and cataloguers divide syllables and type an alif in many ways."""
    if term.kind == ABBREVIATION:
        return "." in text.query or len(text.words) == 1
    letters = sum(map(len, text.words))
    if len(text.query.split()) > 1:
        return letters >= DISTINCTIVE
    return all(len(word) > 1 for word in text.words[:1]) or letters >= DISTINCTIVE


def _shape(words: Sequence[str]) -> list[str]:
    return [min(word, _ALIKE.get(word, word)) for word in words if word != "and"]


def _is_within_word(query: str, start: int, end: int) -> bool:
    return _is_within_katakana(query, start, end) or cuts_thai_syllable(query, start, end)


def _is_within_katakana(query: str, start: int, end: int) -> bool:
    """Whether a stretch is only part of a loanword, as タイ is of タイトル."""
    if start and is_katakana(query[start]) and is_katakana(query[start - 1]):
        return True
    after = query[end : end + _KATAKANA_WORD]
    if not (after and is_katakana(after[0]) and is_katakana(query[end - 1])):
        return False
    return end - start <= _KATAKANA_WORD or len(after) < _KATAKANA_WORD or not all(map(is_katakana, after))
