"""Hungarian: magyar, magyarok; magyarokat, magyaroknak; Magyarországon."""

import re
from collections.abc import Iterable, Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word

_BACK = "aáoóuú"
_ROUNDED = "öőüű"
_LONG = {"a": "á", "e": "é", "o": "ó"}
# Pairs for back and front words.
_PLURAL_CASES = (("at", "et"), ("nak", "nek"), ("kal", "kel"), ("ról", "ről"), ("tól", "től"), ("nál", "nél"))
_NAME_CASES = (("ban", "ben"), ("ba", "be"), ("ból", "ből"), ("ról", "ről"), ("ra", "re"), ("nak", "nek"))


def _harmony(word: str) -> str:
    """Return the linking vowel, o, e or ö. The vowels i, í and é let an earlier one decide."""
    vowels = re.findall(f"[{_BACK}{_ROUNDED}eä]", re.split("[- ]", word.lower())[-1])
    if not vowels or vowels[-1] in "eä":
        return "e"
    return "o" if vowels[-1] in _BACK else "ö"


def _agreeing(endings: Iterable[tuple[str, str]], harmony: str) -> list[str]:
    return [back if harmony == "o" else front for back, front in endings]


def _lengthen(word: str) -> str:
    return word[:-1] + _LONG.get(word[-1], word[-1])


def _plural(text: str) -> str | None:
    # A hyphen before -i marks a foreign spelling, which does not show how the word sounds.
    if not text[-1:].isalpha() or text.endswith(("-i", "ok", "iak", "iek")):
        return None
    harmony = _harmony(text)
    if text.endswith("i"):
        return text + ("ak" if harmony == "o" else "ek")
    if text[-1] in f"{_BACK}{_ROUNDED}eé":
        return _lengthen(text) + "k"
    if harmony == "ö" and text.rstrip("bcdfghjklmnprstvyz")[-1] not in _ROUNDED:
        harmony = "e"
    return text + harmony + "k"


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's plural."""
    if word.pos == "noun" and word.number != "plural" and (plural := _plural(word.text)):
        yield Word(plural, "noun", "plural")


def decline(word: Word) -> Iterator[str]:
    """Yield the common cases of a plural."""
    if word.number == "plural" and word.text.endswith("k"):
        yield from (word.text + ending for ending in _agreeing(_PLURAL_CASES, _harmony(word.text)))


def decline_name(name: str) -> Iterator[str]:
    """Yield the dative and the local cases."""
    if not name[-1:].islower():
        return
    harmony = _harmony(name)
    stem = _lengthen(name)
    yield from (stem + ending for ending in _agreeing(_NAME_CASES, harmony))
    if stem[-1] not in f"{_BACK}{_ROUNDED}éií":
        yield stem + harmony + "n"


GRAMMAR = Grammar(capitalised=(), inflect=inflect, decline=decline, decline_name=decline_name)
