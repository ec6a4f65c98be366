"""Persian. Nothing has gender, and one word in ـی is mostly both noun and adjective."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word

#: The zero-width non-joiner, which parts a suffix from its word without a space.
_HALF_SPACE = "\u200c"
#: These letters never join the next, so they need no half space after them.
_UNJOINED = tuple("اآدذرزژو")
_ARABIC_KEYBOARD = str.maketrans("یک", "يك")
_PLURAL, _EZAFE = "ها", "ی"
_WORD = re.compile(f"[ء-ی{_HALF_SPACE} ]{{2,}}")


def inflect(word: Word) -> Iterator[Word]:
    if word.pos == "noun" and word.number != "plural" and _WORD.fullmatch(word.text):
        gap = "" if word.text.endswith(_UNJOINED) else _HALF_SPACE
        yield Word(word.text + gap + _PLURAL, "noun", "plural")


def _as_typed(text: str) -> list[str]:
    """Writers put a space or nothing for the half space, and may leave out the madda.

    A text with a madda must be spelt as a term is, so such a term is also given in the Arabic yeh and kaf.
    """
    spellings = [text.replace(_HALF_SPACE, " "), text.replace(_HALF_SPACE, "")]
    if "آ" in text:
        spellings += [text.replace("آ", "ا"), text.translate(_ARABIC_KEYBOARD)]
    return [each for each in spellings if each != text]


def decline(word: Word) -> list[str]:
    """The plural with the ezafe, and the literary plural: ایرانی‌های, ایرانیان."""
    text = word.text
    forms = _as_typed(text)
    if word.number == "plural" and text.endswith(_PLURAL):
        forms += [text + _EZAFE, *_as_typed(text + _EZAFE)]
    elif word.pos == "noun" and text.endswith("ی") and not text.endswith(f"{_HALF_SPACE}ای"):
        forms.append(f"{text}ان")
    return forms


def decline_name(name: str) -> list[str]:
    """The ezafe is written after a final alef: اروپای مدرن."""
    return [*_as_typed(name), name + _EZAFE] if name.endswith("ا") else _as_typed(name)


GRAMMAR = Grammar(inflect=inflect, decline=decline, decline_name=decline_name)
