"""Estonian: soomlane, soomlased, soomlanna; soomlaste; Soomes. The adjective, soome, does not change."""

from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular, irregular_forms

# On the stem in -s.
_CASES = ("e", "t", "ele", "est", "ega", "te", "i", "tele", "tel", "test", "tega")
# On the genitive.
_OBLIQUE_CASES = ("", "le", "l", "st", "ga")
_LOCAL_CASES = ("s", "st", "sse")
_OUTER_LOCAL_CASES = ("l", "lt", "le")
#: The genitive of a name that ends in a consonant and does not just add -i.
_GENITIVES = irregular_forms("et", "name-genitives")
_PLURAL_GENITIVES = irregular("et", "plural-genitive")


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's plural. The table gives the feminines, since few are in use."""
    if word.pos != "noun" or word.number == "plural":
        return
    if word.text.endswith("lane"):
        yield Word(word.text[:-2] + "sed", "noun", "plural")
    elif word.text.endswith(("anna", "kas")):
        yield Word(word.text.removesuffix("s") + "d", "noun", "plural", word.gender)


def decline(word: Word) -> Iterator[str]:
    """Yield a noun's common cases. Without -lane, the plural shows the stem."""
    text = word.text
    if word.pos != "noun" or text.endswith("lased"):
        return
    if text.endswith("lane"):
        yield from (f"{text[:-2]}s{ending}" for ending in _CASES)
    elif word.number == "plural" and text.endswith("d"):
        genitive = _PLURAL_GENITIVES.get(text) or text[:-1] + ("te" if text.endswith("kad") else "de")
        yield text[:-1]
        yield from (genitive + ending for ending in _OBLIQUE_CASES)


def _genitives(name: str) -> list[str]:
    if name in _GENITIVES:
        return _GENITIVES[name]
    if name.endswith(("a", "e", "i", "o", "u")):
        return [name]
    # Plurals, and names whose stem changes.
    if " " in name or not name[-1:].islower() or name.endswith(("d", "k", "p", "t", "us", "y")):
        return []
    return [name + "i"]


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive and the local cases: Soomes, but Saksamaal."""
    for genitive in _genitives(name):
        if genitive != name:
            yield genitive
        endings = _OUTER_LOCAL_CASES if genitive.endswith(("maa", "maade")) else (*_LOCAL_CASES, "le")
        yield from (genitive + ending for ending in endings)


GRAMMAR = Grammar(capitalised=(), inflect=inflect, decline=decline, decline_name=decline_name)
