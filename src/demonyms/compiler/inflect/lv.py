"""Latvian: latvietis, latviete, latvieši; latviešu, which serves as the adjective; Latvijas, Latvijā."""

from collections.abc import Iterator

from demonyms.compiler.inflect.baltic import cases, name_cases
from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular_forms

#: Marks an ending before which the stem's last consonant changes.
_SOFT = "~"
_SOFTENED = {
    "t": "š", "d": "ž", "s": "š", "z": "ž", "c": "č", "n": "ņ", "l": "ļ",
    **{letter: f"{letter}j" for letter in "bmpv"},
}  # fmt: skip

_NOUNS = {
    "is": ("~a", "im", "i"),
    "s": ("a", "am", "u"),
    "e": ("ei", "i"),
}
_PLURALS = {"i": ("u", "iem", "us"), "es": ("~u", "ēm")}
_ADJECTIVES = {"sks": ("ska", "ski", "sku", "skas", "skais", "skā", "sko", "skie", "skās", "skajā")}
_NAMES = {
    "pils": ("pilij", "pili", "pilī"),
    "a": ("as", "ai", "u", "ā"),
    "e": ("es", "ei", "i", "ē"),
    "as": ("u", "ām", "ās"),
    "i": ("u", "iem", "os"),
    "us": ("ū",),
    "ms": ("ma", "mam", "mu", "mā"),
}
_AGREEING = ("ā", "ās", "ais", "ie")
_NAME_CASES = irregular_forms("lv", "name-cases")


def _join(stem: str, ending: str) -> str:
    if not ending.startswith(_SOFT):
        return stem + ending
    return stem[:-1] + _SOFTENED.get(stem[-1:], stem[-1:]) + ending.removeprefix(_SOFT)


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's plural, and the feminine of one in -ietis or -nieks. Others vary: poliete, dāniete."""
    text = word.text
    if word.pos != "noun" or word.number == "plural":
        return
    if text.endswith("e"):
        yield Word(text + "s", "noun", "plural", "feminine")
    elif text.endswith("is"):
        yield Word(_join(text[:-2], "~i"), "noun", "plural", "masculine")
    elif text.endswith("s"):
        yield Word(text[:-1] + "i", "noun", "plural", "masculine")
    if text.endswith("ietis"):
        yield Word(text[:-2] + "e", "noun", "singular", "feminine")
    elif text.endswith("nieks"):
        yield Word(text[:-2] + "ce", "noun", "singular", "feminine")


def decline(word: Word) -> Iterator[str]:
    """Yield a noun's genitive, dative and accusative, and an adjective's common forms."""
    if word.pos == "adjective":
        return cases(word.text, _ADJECTIVES, _join)
    return cases(word.text, _PLURALS if word.number == "plural" else _NOUNS, _join)


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive, dative, accusative and locative."""
    yield from _NAME_CASES.get(name) or name_cases(name, _NAMES, _join, _AGREEING)


GRAMMAR = Grammar(
    gendered_nouns=True, capitalised=(), inflect=inflect, decline=decline, decline_name=decline_name
)
