"""Danish: finne, finner; finnerne; finske; Finlands."""

from collections.abc import Iterator

from demonyms.build.inflect.grammar import Grammar, Word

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


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's indefinite plural."""
    text = word.text
    # These are plurals already, or inflected adjectives.
    if word.pos != "noun" or word.number == "plural" or text.endswith(("ere", "inge", "iske")):
        return
    for ending, plural in _PLURALS:
        if text.endswith(ending):
            yield Word(text.removesuffix(ending) + plural, "noun", "plural", word.gender)
            return


def _definite(word: Word) -> str:
    text = word.text
    if word.number == "plural":
        if text.endswith("ere"):
            return text[:-1] + "ne"
        return text + ("ene" if text.endswith("mænd") else "ne")
    if text.endswith(("it", "ak", "ek")):
        return text + text[-1] + "en"
    return text + ("n" if text.endswith("e") else "en")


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
