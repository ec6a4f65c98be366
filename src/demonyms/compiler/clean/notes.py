"""What a remark beside a word says of it: (colloquial), (plural), Familier :"""

from functools import cache

from demonyms.compiler.clean.word_lists import listed
from demonyms.storage.tables.rules import rule_rows
from demonyms.text import fold

_GRAVITY = ("informal", "dated", "offensive")


@cache
def _marks() -> dict[str, tuple[str, str]]:
    """Return the field and value that each word of a remark stands for."""
    return {row["word"]: (row["field"], row["value"]) for row in rule_rows("remarks")}


def _values(words: list[str]) -> dict[str, set[str]]:
    """Return what the words say of each field."""
    values: dict[str, set[str]] = {}
    for word in words:
        if word in _marks():
            field, value = _marks()[word]
            values.setdefault(field, set()).add(value)
    return values


def remarks(note: str) -> dict[str, str]:
    """Return the fields that a note settles. One that brings words of its own is about those instead."""
    words = fold(note).split()
    if not all(word in _marks() or word in listed("filler") for word in words):
        return {"usage": "offensive"} if _warns(note, words) else {}
    settled = {}
    for field, values in _values(words).items():
        if field == "usage":
            settled[field] = max(values, key=_GRAVITY.index)
        elif len(values) == 1:
            settled[field] = values.pop()
    return settled


def _warns(note: str, words: list[str]) -> bool:
    """A warning is heeded whatever surrounds it, unless it leads up to another word."""
    return "offensive" in _values(words).get("usage", ()) and note[1:].islower() and words[-1] in _marks()


def gives_both_numbers(note: str) -> bool:
    """Whether a note says that one spelling is singular and plural."""
    return _values(fold(note).split()).get("number") == {"singular", "plural"}
