"""Finding the stretches of a text that spell a term, whatever they may mean there."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from demonyms.index.reader import DECLINED, DECLINED_NAME, Index, Term
from demonyms.limits import limit
from demonyms.model import PEOPLES
from demonyms.search.readings import KNOWN, is_country
from demonyms.search.tokens import folded_words, is_hangul, is_katakana, is_unspaced, spelling, word_pattern
from demonyms.text import search_key

_JOINER = re.compile(r"\s+|\s*[・·=゠]\s*|[-‐‑–'’‘`´]|")
_AFTER_ABBREVIATION = re.compile(r"\.[\s-]*")
_COMMA_OR_BRACKET = re.compile(r"\s*[,(]\s*")
_SUFFIX = re.compile(r"['’][^\W\d_A-ZÀ-Ý]+$")
#: Words that writers swap freely within a name.
_ALIKE = {"saint": "st", "st": "saint", "sainte": "ste", "ste": "sainte", "and": ""}
#: A word this long is hardly another word by accident of spacing or accents.
_DISTINCTIVE = 7
_LONGEST_KOREAN_WORD = 12


class Text:
    """A query, word by word."""

    def __init__(self, query: str, typed: list[str], words: list[str]) -> None:
        self.query = query
        self.typed = typed
        #: Folded.
        self.words = words
        self._starts: list[int] = []

    def start(self, index: int) -> int:
        if not self._starts:
            at = 0
            for word in self.typed:
                at = self.query.index(word, at)
                self._starts.append(at)
                at += len(word)
        return self._starts[index]

    def end(self, index: int) -> int:
        return self.start(index) + len(self.typed[index])

    def gap(self, index: int) -> str:
        """Return what stands between this word and the one before."""
        return self.query[self.end(index - 1) : self.start(index)]

    def joined(self, index: int) -> bool:
        """Whether this word and the one before exist, with no break such as a comma between them."""
        if not 0 < index < len(self.words):
            return False
        gap = self.gap(index)
        if gap == " " or _JOINER.fullmatch(gap):
            return True
        return (len(before := self.words[index - 1]) <= 2 or before in _ALIKE) and bool(
            _AFTER_ABBREVIATION.fullmatch(gap)
        )


class Spot(NamedTuple):
    """The words from `first` up to `last`, which are the characters from `start` up to `end`."""

    first: int
    last: int
    start: int
    end: int
    terms: tuple[Term, ...]
    #: As `tokens.spelling` has it.
    word: str


class Spotter:
    """Asks the index about each word once, so that neither a first query nor a millionth is slow."""

    def __init__(self, index: Index) -> None:
        self._index = index
        self._most = limit("max_remembered_words")
        self._folded = {"&": "and"}
        #: For each key met: whether some term's key starts with it, and whether one is it.
        self._keys: dict[str, tuple[bool, bool]] = {}
        self._spelled: dict[tuple[str, str], tuple[tuple[Term, ...], str]] = {}

    def read(self, query: str) -> Text:
        if max(len(self._folded), len(self._keys), len(self._spelled)) > self._most:
            self._folded, self._keys, self._spelled = {"&": "and"}, {}, {}
        typed = word_pattern(query).findall(query)
        if query.isascii() and "&" not in query:
            return Text(query, typed, " ".join(typed).lower().split())
        known = self._folded
        return Text(
            query, typed, [known.get(w) or known.setdefault(w, "".join(folded_words(w))) for w in typed]
        )

    def spots(self, text: Text) -> Iterator[Spot]:
        """Yield the spots from left to right, and of those that start together the longest first."""
        words, keys = text.words, self._keys
        for first, word in enumerate(words):
            leads, whole = keys.get(word) or self._ask(word)
            if leads or word in _ALIKE:
                ends = [(first + 1, word)] if whole else []
                self._extend(words, first + 1, word, ends)
                if _ALIKE.get(word):
                    self._extend(words, first + 1, _ALIKE[word], ends)
                for last, key in sorted(ends, reverse=True) if ends else ():
                    if spot := self._spot(text, first, last, key):
                        yield spot
            if word >= "가" and is_hangul(word[0]):
                yield from self._hangul_spots(text, first)

    def _extend(self, words: list[str], at: int, key: str, ends: list[tuple[int, str]]) -> None:
        while at < len(words):
            word = words[at]
            at += 1
            if word == "and" and at < len(words):
                # The tables may have Trinidad & Tobago, whose key has no word for the sign.
                longer = key + words[at]
                if (self._keys.get(longer) or self._ask(longer))[0]:
                    word, at = words[at], at + 1
            key += word
            leads, whole = self._keys.get(key) or self._ask(key)
            if not leads or not word:
                return
            if whole:
                ends.append((at, key))

    def _ask(self, key: str) -> tuple[bool, bool]:
        found = self._index.next_key(key) if key else ""
        self._keys[key] = answer = (bool(key) and found.startswith(key), bool(key) and found == key)
        return answer

    def _spot(self, text: Text, first: int, last: int, key: str) -> Spot | None:
        start, end = text.start(first), text.end(last - 1)
        typed = text.query[start:end]
        if (spelled := self._spelled.get((typed, key))) is None:
            spelled = self._spelled[typed, key] = self._terms(text, first, last, key), spelling(typed)
        terms, word = spelled
        if not terms or (is_unspaced(typed[0]) and not _stands_alone(text.query, start, end)):
            return None
        return Spot(first, last, start, end, terms, word)

    def _terms(self, text: Text, first: int, last: int, key: str) -> tuple[Term, ...]:
        """Return those of the key's terms that are written as these words are."""
        typed = text.query[text.start(first) : text.end(last - 1)]
        terms = self._of_places(key)
        if breaks := [text.gap(at) for at in range(first + 1, last) if not text.joined(at)]:
            fits = all(map(_COMMA_OR_BRACKET.fullmatch, breaks))
            terms = [term for term in terms if fits and _COMMA_OR_BRACKET.search(term.text)]
        words = text.words[first:last]
        if words[0] == "the" and {t.concept for t in terms} <= {t.concept for t in self._of_places(key[3:])}:
            return ()
        terms = [term for term in terms if _is_spaced_like(term, typed, words)]
        # Accents may be left out. Typed, they must agree, unless the word is long or the place well known.
        word = spelling(typed)
        if len(words) == 1 and word != key and len(key) < _DISTINCTIVE:
            terms = [
                term
                for term in terms
                if spelling(term.text) == word
                or (term.text.isascii() and len(key) > 3 and self._index[term.concept].prominence > KNOWN)
            ]
        return tuple(terms)

    def names_a_people(self, word: str) -> bool:
        """Whether a folded word is a term of the second scheme alone."""
        return (self._keys.get(word) or self._ask(word))[1] and not self._of_places(word)

    def _of_places(self, key: str) -> list[Term]:
        index = self._index
        return [term for term in index.terms(key) if index[term.concept].scheme != PEOPLES]

    def _hangul_spots(self, text: Text, first: int) -> Iterator[Spot]:
        """Korean writes a compound, and any particle, onto the word that it starts with."""
        word, start = text.words[first], text.start(first)
        for length in range(min(len(word) - 1, _LONGEST_KOREAN_WORD), 1, -1):
            key = word[:length]
            if all(map(is_hangul, key)) and (self._keys.get(key) or self._ask(key))[1]:
                # Two syllables start a great many words, so only a country may be that short.
                terms = [t for t in self._of_places(key) if length > 2 or is_country(self._index[t.concept])]
                if terms:
                    for typed in (key, unicodedata.normalize("NFD", key)):
                        if text.query.startswith(typed, start):
                            yield Spot(first, first + 1, start, start + len(typed), tuple(terms), key)


def _is_spaced_like(term: Term, typed: str, words: Sequence[str]) -> bool:
    """Keys have no spaces, but "in Diana" is not Indiana, and "America's" is not Americas."""
    # What follows the apostrophe in Canada's or Türkiye'de is no part of the match.
    if term.kind in (DECLINED, DECLINED_NAME) and _SUFFIX.search(term.text):
        return False
    own = folded_words(term.text)
    if _shape(own) == _shape(words):
        return True
    if words[-1] == "s" and _SUFFIX.search(typed.lower()):
        return False
    if len(typed.split()) > 1:
        # South-east Asia
        return [*map(search_key, typed.split())] == [*map(search_key, term.text.split())]
    # NewZealand, Hawai'i and U.S.A.
    return sum(map(len, words)) >= _DISTINCTIVE - (len(words) > 1) or "." in typed + term.text


def _shape(words: Sequence[str]) -> list[str]:
    return [min(word, _ALIKE.get(word, word)) for word in words if word != "and"]


def _stands_alone(query: str, start: int, end: int) -> bool:
    """In a script without spaces, whether a stretch may be a word of its own: タイ in タイトル is not."""
    before, after = query[start - 1 : start] if start else "", query[end : end + 3]
    if end - start == 1:
        return False
    if is_katakana(query[start]) and before and is_katakana(before):
        return False
    if is_katakana(query[end - 1]) and after and is_katakana(after[0]):
        return end - start > 3 and len(after) == 3 and all(map(is_katakana, after))
    return True
