"""A text, word by word."""

import re
from functools import cached_property
from itertools import accumulate

from demonyms.search.recognition.memo import Memo
from demonyms.search.tokens import folded_words, gaps_and_words

_JOINER = re.compile(r"\s+|\s*[・·=゠]\s*|[-‐‑–־'’‘`´׳״\"]|")
_AFTER_ABBREVIATION = re.compile(r"\.[\s-]*")
_SENTENCE_END = re.compile(r"[.:;!?\"“«(\[/=]|--|—|\s[-–]\s")
#: A word of up to this many letters may be cut short by a full stop: St., Ste., EE.
_LONGEST_ABBREVIATION = 3
#: Title case leaves words of up to this many letters without a capital.
_LONGEST_MINOR_WORD = 4


class Text:
    """Words are counted from 0."""

    def __init__(self, query: str, pieces: list[str], words: list[str]) -> None:
        self.query = query
        #: The gaps and the words in turn.
        self._pieces = pieces
        self.typed = pieces[1::2]
        #: Folded.
        self.words = words
        self._ends: list[int] = []

    def start(self, index: int) -> int:
        if not self._ends:
            self._ends = list(accumulate(map(len, self._pieces)))
        return self._ends[2 * index]

    def end(self, index: int) -> int:
        return self.start(index) + len(self.typed[index])

    def gap(self, index: int) -> str:
        """Return what stands between this word and the one before."""
        return self._pieces[2 * index]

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
        pieces = gaps_and_words(query)
        return Text(query, pieces, list(map(self._folded.__getitem__, pieces[1::2])))


def _fold(word: str) -> str:
    return "and" if word == "&" else "".join(folded_words(word))
