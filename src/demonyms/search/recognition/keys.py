"""Asking whether some letters are a term, or the start of one."""

from bisect import bisect_left
from typing import NamedTuple

from demonyms.index.reader import Index
from demonyms.search.recognition.memo import Memo

#: After this many questions to the index, a long job is likely, and it pays to load every key.
_QUESTIONS_BEFORE_LOADING = 20_000


class Opening(NamedTuple):
    """Some term's key starts with these letters."""

    is_whole: bool


_PART, _WHOLE = Opening(False), Opening(True)


class Keys(Memo[str, Opening | None]):
    """Gives None for folded letters that start no term. Neither a first query nor a millionth is slow."""

    def __init__(self, index: Index) -> None:
        super().__init__(self._ask)
        self._index = index
        self._questions = 0
        self._loaded: list[str] = []

    def is_term(self, key: str) -> bool:
        return self[key] is _WHOLE

    def _ask(self, key: str) -> Opening | None:
        if not key or not (found := self._next(key)).startswith(key):
            return None
        return _WHOLE if found == key else _PART

    def _next(self, key: str) -> str:
        if keys := self._loaded:
            at = bisect_left(keys, key)
            return keys[at] if at < len(keys) else ""
        self._questions += 1
        if self._questions > _QUESTIONS_BEFORE_LOADING:
            self._loaded = self._index.all_keys()
        return self._index.next_key(key)
