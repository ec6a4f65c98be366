"""Whether a word is built on a place's name."""

from collections.abc import Iterable
from itertools import pairwise, product

from demonyms.text import fold, search_key

#: Words are alike if they share this many first letters. A shorter word is no stem.
_START = 3
#: Or if they share this many after a prefix.
_STEM = 5
_LONGEST_PREFIX = 3


def alike(one: str, other: str) -> bool:
    """Whether two folded words begin with the same stem, as finnish and finland do."""
    if one.startswith(other[:_START]) or other.startswith(one[:_START]):
        return True
    # A prefix may hide the stem: Motswana, Botswana.
    last_start = min(_LONGEST_PREFIX, len(one) - _STEM)
    return any(one[start : start + _STEM] in other for start in range(last_start + 1))


class Names:
    """One place's names, folded."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = [words for name in names if (words := fold(name).split())]
        self.words = {word for name in self._names for word in name}
        #: The most words in any one name.
        self.longest = max(map(len, self._names), default=0)

    def include(self, text: str) -> bool:
        """Whether the text is one of the names."""
        return search_key(text) in map("".join, self._names)

    def lead_with(self, text: str) -> bool:
        """Whether the text is the first name given. An alias may well be a demonym, as Czech is."""
        return self._names[:1] == [fold(text).split()]

    def begin_with(self, text: str) -> bool:
        key = search_key(text)
        return any("".join(name).startswith(key) for name in self._names)

    def resemble(self, text: str) -> bool:
        stems = [word for word in self.words if len(word) >= _START] or self.words
        words = [word for word in fold(text).split() if len(word) >= _START]
        return any(alike(word, stem) for word, stem in product(words, stems))

    def run_on(self, first: str, second: str) -> bool:
        """Whether two words follow each other as in a name: Costa, then Rican."""
        one, other = fold(first).rpartition(" ")[2], fold(second).partition(" ")[0]
        return any(one == a and alike(other, b) for name in self._names for a, b in pairwise(name))

    def end_like(self, text: str) -> bool:
        """Whether the text resembles the last of several words in a name."""
        return any(len(name) > 1 and alike(fold(text), name[-1]) for name in self._names)
