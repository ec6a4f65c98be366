"""Swedish: finländare, finländska, finländskor; finländarna; finskt, finska; Finlands."""

from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular, irregular_words

# An ending and what it becomes; the first that matches wins.
# A word in -sk that is not listed as irregular is an adjective, whatever a source calls it.
_PLURALS = (
    *irregular("sv", "plural").items(),
    ("are", "are"),
    ("er", "er"),
    ("man", "män"),
    ("bo", "bor"),
    ("ing", "ingar"),
    *((ending, ending + "er") for ending in ("an", "es", "it", "ot", "at", "ek", "ack", "ol", "tt")),
)
# Here -man is no "man".
_NOT_MEN = irregular_words("sv", "not-man")


def _plural(word: Word) -> str | None:
    text = word.text
    if word.gender == "feminine":
        # Without that gender, a word in -ska may be the language.
        return text[:-1] + "or" if text.endswith("a") else None
    if text.endswith(_NOT_MEN):
        return text + "er"
    if text.endswith("er") and not text.endswith("ier") and word.number != "singular":
        return None
    for ending, plural in _PLURALS:
        if text.endswith(ending):
            return text.removesuffix(ending) + plural
    return None


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's indefinite plural."""
    if word.pos == "noun" and word.number != "plural" and (plural := _plural(word)):
        yield Word(plural, "noun", "plural", word.gender)


def _definite(word: Word) -> str | None:
    text = word.text
    if word.number == "plural":
        if text.endswith("are"):
            return text[:-1] + "na"
        if text.endswith("män"):
            return text + "nen"
        return text + "na" if text.endswith("r") else None
    if text.endswith("man") and not text.endswith(_NOT_MEN):
        return text + "nen"
    return text + ("n" if text.endswith(("a", "e", "o", "er")) else "en")


def decline(word: Word) -> Iterator[str]:
    """Yield an adjective's neuter and definite forms, and a noun's definite form and genitives."""
    if word.pos != "noun":
        if word.text.endswith("sk"):
            yield from (word.text + ending for ending in "tae")
    elif definite := _definite(word):
        yield from (definite, definite + "s")
        if word.number == "plural":
            yield word.text + "s"


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive."""
    if name[-1:].islower() and not name.endswith(("s", "x", "z")):
        yield name + "s"


GRAMMAR = Grammar(capitalised=(), inflect=inflect, decline=decline, decline_name=decline_name)
