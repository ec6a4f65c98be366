"""Norwegian Bokmål: finne, finner; finnene; finske; Finlands."""

from collections.abc import Iterator

from demonyms.build.inflect.grammar import Grammar, Word

# An ending and what it becomes; the first that matches wins.
_PLURALS = (
    ("er", "ere"),
    ("mann", "menn"),
    ("e", "er"),
    *((ending, ending + "er") for ending in ("ing", "itt", "ot", "at", "akk", "ek", "bu")),
)


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's indefinite plural."""
    text = word.text
    # These are plurals already, or inflected adjectives.
    if word.pos != "noun" or word.number == "plural" or text.endswith(("ere", "iske")):
        return
    for ending, plural in _PLURALS:
        if text.endswith(ending):
            yield Word(text.removesuffix(ending) + plural, "noun", "plural", word.gender)
            return


def _definite(word: Word) -> str:
    text = word.text
    if word.number != "plural":
        return text + ("n" if text.endswith("e") else "en")
    if text.endswith("ere"):
        return text[:-1] + "ne"
    return text.removesuffix("er") + "ene"


def decline(word: Word) -> Iterator[str]:
    """Yield an adjective's form in -e, and a noun's definite form and genitives."""
    if word.pos == "noun":
        definite = _definite(word)
        yield from (definite, definite + "s")
        if word.number == "plural":
            yield word.text + "s"
    elif word.text.endswith("sk"):
        yield word.text + "e"


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive."""
    if name[-1:].islower() and not name.endswith(("s", "x", "z")):
        yield name + "s"


GRAMMAR = Grammar(capitalised=(), inflect=inflect, decline=decline, decline_name=decline_name)
