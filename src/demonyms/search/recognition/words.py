"""A text, word by word."""

import re
from functools import cached_property

from demonyms.search.recognition.memo import Memo
from demonyms.search.tokens import folded_words, word_pattern

_JOINER = re.compile(r"\s+|\s*[・·=゠]\s*|[-‐‑–־'’‘`´׳״\"]|")
_AFTER_ABBREVIATION = re.compile(r"\.[\s-]*")
_SENTENCE_END = re.compile(r"[.:;!?\"“«(\[/=]|--|—|\s[-–]\s")
#: A word of up to this many letters may be cut short by a full stop: St., Ste., EE.
_LONGEST_ABBREVIATION = 3
#: Title case leaves words of up to this many letters without a capital.
_LONGEST_MINOR_WORD = 4


class Text:
    """Words are counted from 0."""

    def __init__(self, query: str, typed: list[str], words: list[str]) -> None:
        self.query = query
        self.typed = typed
        #: Folded.
        self.words = words
        self._starts: list[int] = []

    def start(self, index: int) -> int:
        starts = self._starts
        while len(starts) <= index:
            done = len(starts)
            at = starts[-1] + len(self.typed[done - 1]) if starts else 0
            starts.append(self.query.index(self.typed[done], at))
        return starts[index]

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
        before = self.typed[index - 1]
        is_short = len(before) < _LONGEST_ABBREVIATION or (
            len(before) == _LONGEST_ABBREVIATION and before[0].isupper()
        )
        return is_short and bool(_AFTER_ABBREVIATION.fullmatch(gap))

    def has_capital(self, index: int) -> bool:
        return self.typed[index][0].isupper()

    def starts_sentence(self, index: int) -> bool:
        return index == 0 or bool(_SENTENCE_END.search(self.gap(index)))

    @cached_property
    def is_title_case(self) -> bool:
        """Whether capitals say nothing, since only the short words lack one."""
        return not any(len(word) > _LONGEST_MINOR_WORD and word[0].islower() for word in self.typed)

    @cached_property
    def uses_capitals(self) -> bool:
        """Whether some word within a sentence has a capital."""
        return any(word.istitle() and not self.starts_sentence(at) for at, word in enumerate(self.typed))

    def capital_tells(self, first: int, last: int) -> bool:
        """Whether some words have a capital that neither their position nor a longer name explains."""
        if not self.has_capital(first) or self.starts_sentence(first) or self.is_title_case:
            return False
        if self.joined(first) and self.has_capital(first - 1) and not self.starts_sentence(first - 1):
            return False
        return not (self.joined(last) and self.has_capital(last))


class TextReader:
    def __init__(self) -> None:
        self._folded = Memo(_fold)

    def read(self, query: str) -> Text:
        typed = word_pattern(query).findall(query)
        if query.isascii() and "&" not in query:
            return Text(query, typed, " ".join(typed).lower().split())
        return Text(query, typed, list(map(self._folded.__getitem__, typed)))


def _fold(word: str) -> str:
    return "and" if word == "&" else "".join(folded_words(word))
