"""Lithuanian: vokietis, vokietė, vokiečiai; vokiečių, which serves as the adjective; Vokietijos."""

from collections.abc import Iterator

from demonyms.compiler.inflect.baltic import cases, name_cases
from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular_forms

_SOFTENED = {"t": "č", "d": "dž"}
_SOFTENING = ("ia", "io", "iu", "ių")

_NOUNS = {
    "as": ("o", "ui", "ą", "u"),
    "is": ("io", "iui", "į", "iu"),
    "iai": ("ių", "iams", "ius", "iais"),
    "ai": ("ų", "ams", "us", "ais"),
    "ė": ("ei", "ę"),
    "ės": ("ių", "ėms"),
}
_ADJECTIVES = {
    "as": ("o", "ą", "ame", "i", "ų", "us", "ais", "os", "oje", "ai"),
    "is": ("io", "į", "iame", "iai", "ių", "ius", "ės", "ę", "ėje"),
}
_NAMES = {
    "ia": ("ios", "ią", "ioje"),
    "a": ("os", "ai", "ą", "oje"),
    "ė": ("ės", "ei", "ę", "ėje"),
    "as": ("o", "ui", "ą", "e"),
    "is": ("io", "iui", "į", "yje"),
    "ys": ("io", "iui", "į", "yje"),
    "us": ("aus", "ui", "ų", "uje"),
    "iai": ("ių", "ius", "iuose"),
    "ai": ("ų", "us", "uose"),
    "os": ("ų", "as", "ose"),
}
_AGREEING = ("oji", "asis", "ieji", "osios", "inė", "inės", "iniai", "a")
_NAME_CASES = irregular_forms("lt", "name-cases")


def _join(stem: str, ending: str) -> str:
    if ending.startswith(_SOFTENING) and stem[-1:] in _SOFTENED:
        return stem[:-1] + _SOFTENED[stem[-1]] + ending
    return stem + ending


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's plural and feminine, and an adjective's feminine."""
    text, stem = word.text, word.text[:-2]
    if word.number == "plural":
        return
    if word.pos == "adjective":
        if text.endswith(("as", "inis")):
            yield Word(stem + ("a" if text.endswith("as") else "ė"), "adjective", "singular", "feminine")
    elif text.endswith(("as", "is")):
        yield Word(_join(stem, "ai" if text.endswith("as") else "iai"), "noun", "plural", "masculine")
        yield Word(stem + "ė", "noun", "singular", "feminine")
    elif text.endswith("ė"):
        yield Word(text + "s", "noun", "plural", "feminine")


def decline(word: Word) -> Iterator[str]:
    """Yield the common cases."""
    return cases(word.text, _ADJECTIVES if word.pos == "adjective" else _NOUNS, _join)


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive, dative, accusative and locative."""
    yield from _NAME_CASES.get(name) or name_cases(name, _NAMES, _join, _AGREEING)


GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=(),
    inflect=inflect,
    decline=decline,
    decline_name=decline_name,
)
