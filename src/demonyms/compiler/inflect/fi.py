"""Finnish: suomalainen, suomalaiset; suomalaisen, suomalaisia; Suomen, Suomessa."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word

# On the stem in -s. A stands for a or ä, by vowel harmony.
_CASES = (
    "en",
    "tA",
    "een",
    "essA",
    "estA",
    "ellA",
    "elle",
    "ten",
    "iA",
    "iin",
    "issA",
    "istA",
    "illA",
    "ille",
)
# Names whose spelling does not give their stem: the weak grade, then the illative.
_STEMS = {
    "Suomi": ("Suome", "Suomeen"),
    "Turku": ("Turu", "Turkuun"),
    "Lahti": ("Lahde", "Lahteen"),
    "Tampere": ("Tamperee", "Tampereelle"),
    "Helsinki": ("Helsingi", "Helsinkiin"),
    "Riika": ("Riia", "Riikaan"),
    "Kypros": ("Kyprokse", "Kyprokselle"),
    "Alankomaat": ("Alankomai", "Alankomaihin"),
    "Yhdysvallat": ("Yhdysvalloi", "Yhdysvaltoihin"),
}
_PLURAL_GENITIVES = {"Alankomaat": ("Alankomaiden",), "Yhdysvallat": ("Yhdysvaltain", "Yhdysvaltojen")}
# The same for the last part of a compound.
_COMPOUND_STEMS = {
    "niemi": ("nieme", "niemelle"),
    "järvi": ("järve", "järvelle"),
    "saari": ("saare", "saareen"),
    "joki": ("joe", "joelle"),
    "mäki": ("mäe", "mäelle"),
    "koski": ("koske", "koskelle"),
    "ranta": ("ranna", "rantaan"),
    "kunta": ("kunna", "kuntaan"),
    "valta": ("valla", "valtaan"),
    "lanti": ("lanni", "lantiin"),
    "kaupunki": ("kaupungi", "kaupunkiin"),
}
# Plurals, and compounds whose first part declines too.
_UNSURE = re.compile(r"(et|at|ät|ot|it|nen)$|^(Uusi|Iso)|[ (]")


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
        yield from (stem + _harmonise(ending, stem) for ending in ("et", *_CASES))


def _stem(name: str) -> tuple[str, str] | None:
    if name in _STEMS:
        return _STEMS[name]
    for last, (weak, illative) in _COMPOUND_STEMS.items():
        if name.endswith(last) and not _UNSURE.search(name):
            return name.removesuffix(last) + weak, name.removesuffix(last) + illative
    if _UNSURE.search(name) or not name[-1:].islower():
        return None
    if name[-1] not in "aeiouyäö":
        return name + "i", name + "iin"
    long_vowel = re.search(r"([aeiouyäö])\1$|[aeou]i$|au$", name)
    weak = re.sub(r"([kpt])\1(?=[aeiouyäö]$)", r"\1", name)
    return weak, name + ("h" if long_vowel else "") + name[-1] + "n"


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive and the local cases."""
    if stems := _stem(name):
        weak, illative = stems
        yield from _PLURAL_GENITIVES.get(name, (weak + "n",))
        yield illative
        yield from (weak + _harmonise(ending, weak) for ending in ("ssA", "stA", "llA", "ltA"))


GRAMMAR = Grammar(capitalised=(), inflect=inflect, decline=decline, decline_name=decline_name)
