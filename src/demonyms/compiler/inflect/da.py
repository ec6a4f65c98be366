"""Danish: finne, finner; finnerne; finske; Finlands."""

from demonyms.compiler.inflect import scandinavian
from demonyms.compiler.inflect.grammar import Word

# An ending and what it becomes; the first that matches wins.
_PLURALS = (
    ("er", "ere"),
    ("mand", "mænd"),
    ("ing", "inge"),
    ("bo", "boer"),
    ("it", "itter"),
    ("ot", "oter"),
    ("at", "ater"),
    ("ak", "akker"),
    ("ek", "ekker"),
    ("e", "er"),
)


def _definite(word: Word) -> str:
    text = word.text
    if word.number == "plural":
        if text.endswith("ere"):
            return text[:-1] + "ne"
        return text + ("ene" if text.endswith("mænd") else "ne")
    if text.endswith(("it", "ak", "ek")):
        return text + text[-1] + "en"
    return text + ("n" if text.endswith("e") else "en")


GRAMMAR = scandinavian.grammar(_PLURALS, ("ere", "inge", "iske"), _definite)
