"""Finnish: suomalainen, suomalaiset; suomalaisen, suomalaisia; Suomen, Suomessa."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular_forms, irregular_words

# On the stem in -s. A stands for a or ä, by vowel harmony.
_SINGULAR_CASES = ("en", "tA", "een", "essA", "estA", "ellA", "elle")
_PLURAL_CASES = ("ten", "iA", "iin", "issA", "istA", "illA", "ille")
# Names whose spelling does not give their stem: the weak grade, then the illative.
_STEMS = irregular_forms("fi", "name-stems")
# The same for the last part of a compound.
_COMPOUND_STEMS = irregular_forms("fi", "compound-stems")
_PLURAL_GENITIVES = irregular_forms("fi", "name-genitives")
_ADJECTIVES = "|".join(irregular_words("fi", "name-adjective"))
_VOWELS = "aeiouyäö"
# Plurals, and compounds whose first part declines too.
_UNSURE = re.compile(rf"(et|at|ät|ot|it|nen)$|^({_ADJECTIVES})|[ (]")


def _harmonise(ending: str, word: str) -> str:
    """Choose a or ä by the last vowel of the word that is not neutral."""
    vowels = re.findall("[aouäöy]", word.lower().rpartition("-")[2])
    return ending.replace("A", "a" if vowels and vowels[-1] in "aou" else "ä")


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's nominative plural."""
    if word.pos == "noun" and word.number != "plural" and word.text.endswith("nen"):
        yield Word(word.text[:-3] + "set", "noun", "plural")


def decline(word: Word) -> Iterator[str]:
    """Yield the common cases, singular and plural, of a word in -nen."""
    if word.text.endswith("nen"):
        stem = word.text[:-3] + "s"
        yield from (stem + _harmonise(ending, stem) for ending in ("et", *_SINGULAR_CASES, *_PLURAL_CASES))


def _stem(name: str) -> tuple[str, str] | None:
    """Return a name's weak stem and its illative."""
    if name in _STEMS:
        weak, illative = _STEMS[name]
        return weak, illative
    if _UNSURE.search(name) or not name[-1:].islower():
        return None
    for last, (weak, illative) in _COMPOUND_STEMS.items():
        if name.endswith(last):
            first = name.removesuffix(last)
            return first + weak, first + illative
    if name[-1] not in _VOWELS:
        return name + "i", name + "iin"
    weak = re.sub(rf"([kpt])\1(?=[{_VOWELS}]$)", r"\1", name)
    ends_in_long_vowel = re.search(rf"([{_VOWELS}])\1$|[aeou]i$|au$", name)
    if ends_in_long_vowel:
        return weak, f"{name}h{name[-1]}n"
    return weak, f"{name}{name[-1]}n"


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive and the local cases."""
    if stems := _stem(name):
        weak, illative = stems
        yield from _PLURAL_GENITIVES.get(name, (weak + "n",))
        yield illative
        yield from (weak + _harmonise(ending, weak) for ending in ("ssA", "stA", "llA", "ltA"))


GRAMMAR = Grammar(capitalised=(), inflect=inflect, decline=decline, decline_name=decline_name)
