"""Inflection by rule. Each language is a module named for its subtag, with a `GRAMMAR`."""

import re
from functools import cache
from importlib import import_module
from importlib.util import find_spec

from demonyms.compiler.inflect.grammar import Grammar, Word

__all__ = ["Grammar", "Word", "grammar_of"]


_SUBTAG = re.compile("[a-z]{2,3}")


@cache
def grammar_of(lang: str) -> Grammar:
    """Return the rules for a BCP 47 tag. A language without a module has none."""
    subtag = lang.partition("-")[0].lower()
    name = f"{__name__}.{subtag}"
    if not _SUBTAG.fullmatch(subtag) or find_spec(name) is None:
        return Grammar()
    grammar: Grammar = import_module(name).GRAMMAR
    return grammar
