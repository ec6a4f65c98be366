"""Remembering answers, within bounds."""

from collections.abc import Callable
from typing import TypeVar

from demonyms.limits import limit

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """Works out a value when first asked for it. After that it costs one look-up, and no call."""

    def __init__(self, work: Callable[[Key], Value]) -> None:
        super().__init__()
        self._work = work
        self._most = limit("max_remembered_words")

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._most:
            self.clear()
        self[key] = value = self._work(key)
        return value
