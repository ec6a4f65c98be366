"""German: Finne, Finnin, Finnen, Finninnen; finnische; Finnlands."""

from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word

_ADJECTIVE_ENDINGS = ("e", "en", "er", "es", "em")
# Nouns that look strong but take -n.
_WEAK = ("bayer", "pommer", "ungar")
_WEAK_SUFFIXES = ("it", "ot", "at", "tatar")
_UMLAUTS = {"franzose": "ösin", "sachse": "ächsin", "schwabe": "äbin", "franke": "änkin", "westfale": "älin"}
# A feminine in -e, or an adjective used as a noun, is not a weak masculine.
_NOT_WEAK = ("ische", "deutsche", "ée", "ee", "ie")


def _plural(noun: str) -> str | None:
    lower = noun.lower()
    if lower.endswith("deutscher"):
        return noun[:-1]
    if lower.endswith(_WEAK) or (lower.endswith("e") and not lower.endswith(_NOT_WEAK)):
        return noun + "n"
    if lower.endswith("er"):
        return noun
    if lower.endswith(_WEAK_SUFFIXES):
        return noun + "en"
    return noun + "s" if lower.endswith("i") else None


def _feminine(noun: str) -> str | None:
    lower = noun.lower()
    if lower.endswith("deutscher"):
        return noun[:-1]
    for masculine, ending in _UMLAUTS.items():
        if lower.endswith(masculine):
            return noun[: 1 - len(ending)] + ending
    if lower.endswith("e"):
        return None if lower.endswith(_NOT_WEAK) else noun[:-1] + "in"
    return noun + "in" if lower.endswith(("er", *_WEAK, *_WEAK_SUFFIXES)) else None


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's plural, and a masculine's feminine."""
    text = word.text
    if word.pos != "noun" or word.number == "plural" or not text[:1].isupper():
        return
    if word.gender == "feminine" or (not word.gender and text.endswith("erin")):
        if text.endswith("in"):
            yield Word(text + "nen", "noun", "plural", "feminine")
        elif text.lower().endswith("deutsche"):
            yield Word(text, "noun", "plural", "feminine")
        return
    if word.gender == "neuter":
        return
    if plural := _plural(text):
        yield Word(plural, "noun", "plural", "masculine")
    if feminine := _feminine(text):
        yield Word(feminine, "noun", "singular", "feminine")


def decline(word: Word) -> Iterator[str]:
    """Yield an adjective's five endings, and a noun's genitive and dative."""
    text = word.text
    lower = text.lower()
    if word.pos != "noun" and lower.endswith("sch"):
        yield from (text + ending for ending in _ADJECTIVE_ENDINGS)
    elif word.pos == "adjective":
        return
    elif lower.endswith("deutscher"):
        yield from (text[:-1] + ending for ending in "nm")
    elif lower.endswith(_WEAK):
        yield text + "n"
    elif lower.endswith("er"):
        yield from (text + ending for ending in "ns")
    elif word.gender != "feminine" and lower.endswith("e"):
        yield text + "n"


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive, and the oblique forms of the names that take an article."""
    first, _, rest = name.partition(" ")
    if first in ("Vereinigte", "Vereinigtes"):
        yield f"Vereinigten {rest}"
    elif rest and first.endswith("ische"):
        yield f"{first}n {rest}"
    elif name == "Niederlande":
        yield name + "n"
    elif not rest and name[-1:].islower() and not name.endswith(("s", "ß", "x", "z", "ei")):
        yield name + "s"


GRAMMAR = Grammar(
    gendered_nouns=True, capitalised=("noun",), inflect=inflect, decline=decline, decline_name=decline_name
)
