"""Norwegian Bokmål: finne, finner; finnene; finske; Finlands."""

from demonyms.compiler.inflect import scandinavian
from demonyms.compiler.inflect.grammar import Word

# An ending and what it becomes; the first that matches wins.
_PLURALS = (
    ("er", "ere"),
    ("mann", "menn"),
    ("e", "er"),
    *((ending, ending + "er") for ending in ("ing", "itt", "ot", "at", "akk", "ek", "bu")),
)


def _definite(word: Word) -> str:
    text = word.text
    if word.number != "plural":
        return text + ("n" if text.endswith("e") else "en")
    if text.endswith("ere"):
        return text[:-1] + "ne"
    return text.removesuffix("er") + "ene"


GRAMMAR = scandinavian.grammar(_PLURALS, ("ere", "iske"), _definite)
