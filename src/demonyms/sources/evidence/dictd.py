"""Dictionaries in dictd's format: a compressed text, and an index of where each entry lies in it."""

import gzip
import string
from collections.abc import Iterable

from demonyms.sources.packages import Archive

_DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
#: The licence is stated within this many bytes of the text's start.
_HEADER_BYTES = 3000


class DictdFile:
    def __init__(self, index: str, text: bytes) -> None:
        self._index, self._text = index, text

    @classmethod
    def read(cls, archive: Archive, path: str) -> "DictdFile":
        index = archive.read(f"{path}.index").decode(errors="replace")
        return cls(index, gzip.decompress(archive.read(f"{path}.dict.dz")))

    @property
    def header(self) -> str:
        return self._text[:_HEADER_BYTES].decode(errors="replace")

    def entries(self, headwords: Iterable[str]) -> list[str]:
        """Return the entries for some lower-case words, in the dictionary's order."""
        wanted = set(headwords)
        # Most indexes leave out hyphens and apostrophes.
        wanted |= {word.replace("-", "").replace("'", "") for word in wanted}
        spans = set()
        for line in self._index.split("\n"):
            headword, _, span = line.partition("\t")
            if headword.lower() in wanted:
                start, length, *_ = span.split("\t")
                spans.add((_number(start), _number(length)))
        return [self._text[start : start + size].decode(errors="replace") for start, size in sorted(spans)]


def _number(digits: str) -> int:
    number = 0
    for digit in digits:
        number = number * len(_DIGITS) + _DIGITS.index(digit)
    return number
