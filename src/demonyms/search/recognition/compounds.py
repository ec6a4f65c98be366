"""Finding the terms within a word: Polen|feldzug, Süd|china, Russland|deutsche, 한국|문학."""

import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from demonyms.index.reader import ABBREVIATION, BOUND, DECLINED, DECLINED_NAME, NAME, ROMANISED, Index, Term
from demonyms.search.lexicon import ORDINARY, PLACE, RARE
from demonyms.search.readings import KNOWN, Readings
from demonyms.search.recognition.cues import ANY, NONE, Cues, Role
from demonyms.search.recognition.keys import Keys
from demonyms.search.recognition.memo import Memo
from demonyms.search.recognition.priors import is_familiar_people
from demonyms.search.recognition.spotting import Spelled, Spot, Spotter, is_syllable
from demonyms.search.recognition.words import Text
from demonyms.search.tokens import is_hangul, spelling
from demonyms.text import base_language, search_key

#: Fewer letters than this are a term or a word too often by accident. A syllable of Hangul counts as two.
_SHORTEST_PART = 4
_LONGEST_WORD = 60
#: The prominence of a country of three million.
_LARGE_COUNTRY = 13.5
#: The roles of words that are known to end compounds.
_HEADS = frozenset((Role.HEAD, Role.TOPIC, Role.SETTING, Role.RELATION, Role.LANGUAGE, Role.LANGUAGE_ENDING))


class _Part(NamedTuple):
    """The letters of a folded word from `start` up to `end`."""

    start: int
    end: int
    terms: tuple[Term, ...]


class _Piece(NamedTuple):
    """The characters of a typed word from `start` up to `end`."""

    start: int
    end: int
    spelled: Spelled
    rest: str


class Splitter:
    def __init__(self, index: Index, readings: Readings, cues: Cues, keys: Keys, spotter: Spotter) -> None:
        self._index = index
        self._lexicon = readings.lexicon
        self._cues = cues
        self._keys = keys
        self._spotter = spotter
        self._pieces: Memo[str | None, Memo[str, tuple[_Piece, ...]]] = Memo(self._pieces_in)

    def spots(self, text: Text, lang: str | None) -> list[Spot]:
        """Return the parts of words that are terms of `lang`, or without it of any language."""
        pieces = self._pieces[lang]
        if not any(map(pieces.__getitem__, text.typed)):
            return []
        return [
            Spot(at, at + 1, text.start(at) + start, text.start(at) + end, spelled, True, rest)
            for at, typed in enumerate(text.typed)
            for start, end, spelled, rest in pieces[typed]
        ]

    def fitting(self, parts: list[Spot], langs: tuple[str, ...]) -> list[Spot]:
        """Keep the parts that suit a guess at the language, which may mistake Swedish for Danish."""
        if not langs or any(self._cues.habits_of(lang).compounds == ANY for lang in langs):
            return parts
        words = {part.first for part in parts if self._suits(part, langs)}
        return [part for part in parts if part.first in words]

    def _suits(self, part: Spot, langs: tuple[str, ...]) -> bool:
        """A word whose last part is a listed one tells its own language."""
        own = tuple(dict.fromkeys(base_language(term.lang) for term in part.spelled.terms))
        if not part.spelled.word.isascii() or any(lang in langs for lang in own):
            return True
        return len(part.rest) > _SHORTEST_PART and not _HEADS.isdisjoint(self._cues.roles[own][part.rest])

    def _pieces_in(self, lang: str | None) -> Memo[str, tuple[_Piece, ...]]:
        habits, words = self._cues.habits_of, self._cues.words
        langs = (lang,) if lang else self._cues.languages
        splitting = tuple(
            each for each in langs if habits(each).compounds != NONE or words[each, Role.PREFIX]
        )
        return Memo(lambda typed: self._split(typed, splitting))

    def _split(self, typed: str, langs: tuple[str, ...]) -> tuple[_Piece, ...]:
        key = typed.lower() if typed.isascii() else search_key(typed)
        if _letters(key) < _SHORTEST_PART or len(key) > _LONGEST_WORD:
            return ()
        parts = self._paired(key, langs) or self._opening(key, 0, langs) or self._prefixed(key, langs)
        if not parts or self._is_word_of_its_own(typed, parts[0]):
            return ()
        offsets = _offsets(typed)
        if not all(part.start in offsets and part.end in offsets for part in parts):
            return ()
        pieces = (self._piece(typed, key, part, offsets) for part in parts)
        return tuple(piece for piece in pieces if piece.spelled.terms)

    def _piece(self, typed: str, key: str, part: _Part, offsets: dict[int, int]) -> _Piece:
        start, end = offsets[part.start], offsets[part.end]
        word, alike = self._spotter.spelled[typed[start:end], key[part.start : part.end]]
        texts = {term.text for term in alike}
        terms = tuple(term for term in part.terms if term.text in texts or term.kind == BOUND)
        return _Piece(start, end, Spelled(word, terms), key[part.end :])

    def _is_word_of_its_own(self, typed: str, first: _Part) -> bool:
        """Whether the word is an English one, or starts with a listed one that is longer than the part."""
        lexicon, word = self._lexicon, spelling(typed)
        if lexicon.is_lower_case_english(word) or lexicon.is_surname(word):
            return True
        langs = {base_language(term.lang) for term in first.terms}
        starts = {word[:end] for end in range(first.end + 1, len(word))} | {word}
        return any(lexicon.verdict(lang, start) in (ORDINARY, RARE) for lang in langs for start in starts)

    def _terms(self, key: str, langs: tuple[str, ...]) -> tuple[Term, ...]:
        if not self._keys.is_term(key):
            return ()
        terms = self._index.terms(key)
        if own := tuple(term for term in terms if base_language(term.lang) in langs):
            return own
        # The tables have a name only in English where a language takes it over unchanged.
        names = [term for term in terms if term.lang == "en" and term.kind == NAME]
        return tuple(term._replace(lang=langs[0]) for term in names) if len(langs) == 1 else ()

    def _paired(self, key: str, langs: tuple[str, ...]) -> list[_Part]:
        """Return the names of one syllable that start a word, if there are several: 한|중|일 관계."""
        parts: list[_Part] = []
        while len(parts) < len(key) and is_hangul(letter := key[len(parts)]):
            terms = tuple(term for term in self._terms(letter, langs) if term.kind == BOUND)
            if not terms:
                break
            parts.append(_Part(len(parts), len(parts) + 1, terms))
        return parts if len(parts) > 1 else []

    def _prefixed(self, key: str, langs: tuple[str, ...]) -> list[_Part]:
        """Return the term after a listed prefix, and any that follows it."""
        for lang in langs:
            for prefix in self._cues.words[lang, Role.PREFIX]:
                if key.startswith(prefix) and (parts := self._ending(key, len(prefix), lang)):
                    return parts
        return []

    def _ending(self, key: str, start: int, lang: str) -> list[_Part]:
        """Return the terms in the rest of a word: one that fills it, or else one that opens it."""
        rest = key[start:]
        if _letters(rest) < _SHORTEST_PART and rest.isascii():
            return []
        terms = tuple(term for term in self._terms(rest, (lang,)) if self._may_combine(term))
        return [_Part(start, len(key), terms)] if terms else self._opening(key, start, (lang,))

    def _opening(self, key: str, start: int, langs: tuple[str, ...]) -> list[_Part]:
        """Return the longest term that opens a compound at `start`, and any that follows it."""
        langs = tuple(lang for lang in langs if self._cues.habits_of(lang).compounds != NONE)
        splits = []
        for end in self._term_ends(key, start) if langs else ():
            terms = [term for term in self._terms(key[start:end], langs) if self._may_open(term)]
            splits.append(self._in_each_language(key, _Part(start, end, tuple(terms))))
        # Norsk|amerikanere covers more than norska|merikanere, and Nordkorea as much as Nord|korea.
        return max(filter(None, reversed(splits)), key=lambda parts: parts[-1].end, default=[])

    def _in_each_language(self, key: str, stem: _Part) -> list[_Part]:
        """Return the stem with the terms of those languages in which it can open the word."""
        splits = []
        for lang in dict.fromkeys(base_language(term.lang) for term in stem.terms):
            own = tuple(term for term in stem.terms if base_language(term.lang) == lang)
            if parts := self._with_rest(key, stem._replace(terms=own), lang):
                splits.append(parts)
        if not splits:
            return []
        terms = tuple(term for parts in splits for term in parts[0].terms)
        return [stem._replace(terms=terms), *max(splits, key=len)[1:]]

    def _term_ends(self, key: str, start: int) -> Iterator[int]:
        for end in range(start + 1, len(key)):
            if (opening := self._keys[key[start:end]]) is None:
                return
            if opening.is_whole and end > start + 1:
                yield end

    def _may_combine(self, term: Term) -> bool:
        concept = self._index[term.concept]
        if concept.place is None:
            is_listed = self._lexicon.verdict(base_language(term.lang), spelling(term.text)) == PLACE
            return is_listed or (is_familiar_people(concept) and _letters(term.text) > _SHORTEST_PART)
        return concept.prominence >= KNOWN and term.kind != ABBREVIATION

    def _may_open(self, term: Term) -> bool:
        if is_syllable(term):
            return False
        if self._cues.habits_of(base_language(term.lang)).compounds != ANY and term.pos != "combining":
            return False
        # A case ending would take the first letters of the next part: Polens|taat.
        return self._may_combine(term) and term.kind not in (DECLINED, DECLINED_NAME)

    def _with_rest(self, key: str, stem: _Part, lang: str) -> list[_Part]:
        """Return the stem, and any term after it, if the rest of the word can be a word."""
        roles, rest = self._cues.roles[lang,], key[stem.end :]
        if Role.ENDING in roles[rest]:
            return []
        links = [link for link in ("", *self._cues.habits_of(lang).links) if rest.startswith(link)]
        for link in links:
            if following := self._ending(key, stem.end + len(link), lang):
                return [stem, *following]
        if self._cues.habits_of(lang).compounds != ANY:
            return []
        is_known = any(self._is_head(rest.removeprefix(link), stem, lang) for link in links)
        return [stem] if is_known or self._is_long_enough(stem, rest, lang) else []

    def _is_head(self, rest: str, stem: _Part, lang: str) -> bool:
        if not _HEADS.isdisjoint(self._cues.roles[lang,][rest]):
            return True
        if min(stem.end - stem.start, len(rest)) < _SHORTEST_PART:
            return False
        return lang in self._lexicon.frequencies(rest) and not self._lexicon.is_lower_case_english(rest)

    def _is_long_enough(self, stem: _Part, rest: str, lang: str) -> bool:
        habits = self._cues.habits_of(lang)
        if not habits.shortest_stem or stem.terms[0].kind == ROMANISED or len(rest) < habits.shortest_rest:
            return False
        if not any(self._index[term.concept].place for term in stem.terms):
            return False  # Romani|stik is nothing of the Roma.
        # A large country's name is the likelier to start a word, so it may be a letter shorter.
        shortest = habits.shortest_stem
        if any(self._index[term.concept].prominence >= _LARGE_COUNTRY for term in stem.terms):
            shortest -= 1
        return stem.end - stem.start >= shortest


def _letters(key: str) -> int:
    return len(key) if key.isascii() else len(unicodedata.normalize("NFD", key))


def _offsets(typed: str) -> dict[int, int]:
    """Return, for a count of folded letters, how many typed characters hold them and their accents."""
    return {len(search_key(typed[:end])): end for end in range(len(typed) + 1)}
