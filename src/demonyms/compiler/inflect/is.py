"""Icelandic: Íslendingur, Íslendingar; íslenskur, íslensk, íslenskt; Íslands, á Íslandi."""

import re
from collections.abc import Iterator, Mapping

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular_forms

_PLURALS = {"maður": ("menn",), "ingur": ("ingar",), "i": ("ar",)}
_NOUN_CASES = {
    "maður": ("mann", "manni", "manns"),
    "menn": ("manna", "mönnum", "mennirnir"),
    "ingur": ("ing", "ingi", "ings", "ingurinn"),
    "kir": ("kja", "kjum", "kirnir"),
    "i": ("a", "inn"),
}
_ADJECTIVE_ENDINGS = ("t", "an", "a", "i", "ir", "ar", "s", "ri", "rar", "ra")
_NAME_CASES = {
    "land": ("landi", "lands"),
    "lönd": ("löndum", "landa", "löndunum", "landanna"),
    "ríkin": ("ríkjunum", "ríkjanna"),
    "ríki": ("ríkis",),
    "veldi": ("veldis",),
    "eyjar": ("eyjum", "eyja"),
    "fjörður": ("fjörð", "firði", "fjarðar"),
    "firðir": ("firði", "fjörðum", "fjarða"),
    "vík": ("víkur",),
    "borg": ("borgar",),
    "nes": ("nesi", "ness"),
    "skagi": ("skaga",),
}
_IRREGULAR_NOUNS = irregular_forms("is", "noun-cases")
_IRREGULAR_NAMES = irregular_forms("is", "name-cases")
_LAST_A = re.compile("a(?=[^aáeéiíoóuúyýæö]+$)")


def _replace_ending(text: str, endings: Mapping[str, tuple[str, ...]]) -> list[str]:
    for old, new in endings.items():
        if text.endswith(old):
            return [text.removesuffix(old) + ending for ending in new]
    return []


def _rounded(stem: str) -> str:
    """Turn the a of the last syllable into ö, as an ending in u does: dansk, dönsk."""
    return _LAST_A.sub("ö", stem)


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's plural (the table has Danir), and an adjective's neuter and feminine."""
    text = word.text
    if word.number == "plural":
        return
    if word.pos == "noun":
        for plural in _replace_ending(text, _PLURALS):
            yield Word(plural, "noun", "plural")
    elif text.endswith("skur"):
        stem = text[:-2]
        yield Word(stem + "t", "adjective", "singular", "neuter")
        yield Word(_rounded(stem), "adjective", "singular", "feminine")


def decline(word: Word) -> Iterator[str]:
    """Yield the cases of a noun, and the strong and weak forms of an adjective."""
    text = word.text
    if word.pos == "adjective":
        if text.endswith(("skur", "rænn")):
            stem = text[:-2] if text.endswith("ur") else text[:-1]
            yield from (stem + ending for ending in _ADJECTIVE_ENDINGS)
            yield from (_rounded(stem) + ending for ending in ("", "u", "um"))
    elif text in _IRREGULAR_NOUNS:
        yield from _IRREGULAR_NOUNS[text]
    elif forms := _replace_ending(text, _NOUN_CASES):
        yield from forms
    elif word.number == "plural" and text.endswith(("ar", "ir")):
        yield from (text[:-2] + "a", _rounded(text[:-2]) + "um", text + "nir")


def decline_name(name: str) -> Iterator[str]:
    """Yield the accusative, dative and genitive, where the ending settles them."""
    if name in _IRREGULAR_NAMES:
        yield from _IRREGULAR_NAMES[name]
    elif name.endswith(("ía", "ea", "íka", "ína", "ópa", "ba", "va")) and " " not in name:
        yield name[:-1] + "u"
    else:
        yield from _replace_ending(name, _NAME_CASES)


GRAMMAR = Grammar(
    agreeing_adjectives=True,
    capitalised=("noun",),
    inflect=inflect,
    decline=decline,
    decline_name=decline_name,
)
