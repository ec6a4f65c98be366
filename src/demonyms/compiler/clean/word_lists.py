"""The words that cleaning looks out for, from `vocab/rules/cleaning-words.tsv` and `slurs.tsv`."""

from functools import cache

from demonyms.storage.tables.rules import rule_values
from demonyms.text import fold


@cache
def listed(role: str, language: str | None = None) -> frozenset[str]:
    """Return the words with a role in one language, or in all."""
    if language is None:
        return rule_values("cleaning-words", "word", role=role)
    return rule_values("cleaning-words", "word", role=role, lang=language)


@cache
def slurs(language: str) -> frozenset[str]:
    """Return a language's slurs, folded. Each has its own: polack is a plain word in Swedish."""
    return frozenset(map(fold, rule_values("slurs", "word", lang=language)))


def among(word: str, words: frozenset[str]) -> bool:
    """Whether a word is listed, or is the plural in -s of one that is."""
    return word in words or word.removesuffix("s") in words
