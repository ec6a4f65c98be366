"""English: the plural of a noun. Adjectives do not change."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular_words

_INVARIABLE = ("ese", "ish", "ois", "ais", *irregular_words("en", "invariable"))
# The word "man" after an adjective or a name, as against a stem in -m before -an (Roman, German).
_COMPOUND_OF_MAN = re.compile(r"(?:[cst]h|[sxy]|shire|land|[st]ter|China|[ -])man$")
_NOT_MEN = "|".join(irregular_words("en", "not-man"))
_NOT_PLURALS_OF_MAN = tuple(irregular_words("en", "not-men"))
_STEM_IN_M = re.compile(rf"(?:\b(?:{_NOT_MEN})|[a-z][aou]man)$")
# Sibilants, "-man" of unknown make, and phrases whose head is not their last word.
_UNSETTLED = re.compile(r"(?:[sxz]|sh|(?<!Cze)ch|m[ae]n|people)$| (?:of|from) ")


def _plural(noun: str) -> str | None:
    if noun.endswith(_INVARIABLE):
        return noun
    if noun.endswith("woman") or _COMPOUND_OF_MAN.search(noun):
        return noun[:-2] + "en"
    if _STEM_IN_M.search(noun):
        return noun + "s"
    if _UNSETTLED.search(noun) or not noun[-1:].islower():
        return None
    if re.search(r"[^aeiou]y$", noun):
        # Malagasy is its own plural.
        return noun if noun.endswith("asy") else noun[:-1] + "ies"
    return noun + "s"


def _inflect(word: Word) -> Iterator[Word]:
    if word.pos == "noun" and word.number == "singular" and (plural := _plural(word.text)):
        yield word._replace(text=plural, number="plural")


def _gender_of(word: Word) -> str:
    """Kerrymen are men and Kerrywomen women, but Turkmen and Germans are anyone."""
    if word.pos != "noun":
        return ""
    text = word.text
    if text.endswith(("woman", "women")):
        return "feminine"
    is_plural = word.number == "plural" and text.endswith("men") and not text.endswith(_NOT_PLURALS_OF_MAN)
    is_singular = _COMPOUND_OF_MAN.search(text) and not _STEM_IN_M.search(text)
    return "masculine" if is_plural or is_singular or text.startswith(("Man of ", "Men of ")) else ""


GRAMMAR = Grammar(capitalised=("noun", "adjective"), inflect=_inflect, gender_of=_gender_of)
