"""The words by which rules know a topic or subdivision, from `vocab/rules/heading-words.tsv`."""

import re

from demonyms.storage.tables.rules import rule_values


def words(kind: str) -> frozenset[str]:
    found = rule_values("heading-words", "word", kind=kind)
    if not found:
        raise KeyError(f"heading-words.tsv has no words of the kind {kind}")
    return found


def any_of(kind: str) -> str:
    """Return a regular expression that matches any one word of a kind."""
    return f"(?:{'|'.join(map(re.escape, sorted(words(kind))))})"
