"""German: Finne, Finnin, Finnen, Finninnen; finnische; Finnlands."""

from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular, irregular_forms, irregular_words

_ADJECTIVE_ENDINGS = ("e", "en", "er", "es", "em")
# Nouns that look strong but take -n.
_WEAK = irregular_words("de", "weak")
_WEAK_SUFFIXES = ("it", "ot", "at", *irregular_words("de", "plural-in-en"))
_UMLAUTS = irregular("de", "feminine")
_NAME_CASES = irregular_forms("de", "name-cases")
_NAME_ADJECTIVES = irregular("de", "name-adjective")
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
    for masculine, feminine in _UMLAUTS.items():
        if lower.endswith(masculine):
            first, last = noun[: -len(masculine)], noun[-len(masculine) :]
            return first + (feminine.capitalize() if last[0].isupper() else feminine)
    if lower.endswith("e"):
        return None if lower.endswith(_NOT_WEAK) else noun[:-1] + "in"
    return noun + "in" if lower.endswith(("er", *_WEAK, *_WEAK_SUFFIXES)) else None


def _feminine_plural(noun: str) -> str | None:
    if noun.endswith("in"):
        return noun + "nen"
    return noun if noun.lower().endswith("deutsche") else None


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's plural, and a masculine's feminine."""
    text = word.text
    if word.pos != "noun" or word.number == "plural" or not text[:1].isupper():
        return
    if word.gender == "feminine" or (not word.gender and text.endswith("erin")):
        if plural := _feminine_plural(text):
            yield Word(plural, "noun", "plural", "feminine")
        return
    if word.gender == "neuter":
        return
    if plural := _plural(text):
        yield Word(plural, "noun", "plural", "masculine")
    if feminine := _feminine(text):
        yield Word(feminine, "noun", "singular", "feminine")


def decline(word: Word) -> list[str]:
    """Return an adjective's five endings, and a noun's genitive and dative."""
    text = word.text
    lower = text.lower()
    if word.pos != "noun" and lower.endswith("sch"):
        return [text + ending for ending in _ADJECTIVE_ENDINGS]
    if word.pos == "adjective":
        return []
    if lower.endswith("deutscher"):
        return [f"{text[:-1]}n", f"{text[:-1]}m"]
    if lower.endswith(_WEAK) or (word.gender != "feminine" and lower.endswith("e")):
        return [f"{text}n"]
    if lower.endswith("er"):
        return [f"{text}n", f"{text}s"]
    return []


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive, and the oblique forms of the names that take an article."""
    first, _, rest = name.partition(" ")
    if first in _NAME_ADJECTIVES:
        yield f"{_NAME_ADJECTIVES[first]} {rest}"
    elif rest and first.endswith("ische"):
        yield f"{first}n {rest}"
    elif name in _NAME_CASES:
        yield from _NAME_CASES[name]
    elif not rest and name[-1:].islower() and not name.endswith(("s", "ß", "x", "z", "ei")):
        yield name + "s"


GRAMMAR = Grammar(
    gendered_nouns=True, capitalised=("noun",), inflect=inflect, decline=decline, decline_name=decline_name
)
