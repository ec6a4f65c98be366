"""Inflection by rule. Each language is a module named for its subtag, with a `GRAMMAR`."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec

from demonyms.compiler.inflect.grammar import Grammar, Word

__all__ = ["Grammar", "Word", "grammar_of"]


@cache
def grammar_of(lang: str) -> Grammar:
    """Return the rules for a BCP 47 tag. A language without a module has none."""
    subtag = lang.partition("-")[0].lower()
    name = f"{__name__}.{subtag}"
    if len(subtag) not in (2, 3) or not subtag.isalpha() or find_spec(name) is None:
        return Grammar()
    grammar: Grammar = import_module(name).GRAMMAR
    return grammar
