"""Hindi. A word for a people is the same in the plural, until a postposition follows it."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word

#: The dot of a borrowed sound, which many writers leave out. That of ड़ and ढ़ is never optional.
_OPTIONAL_NUKTA = re.compile("(?<=[कखगजफ])\u093c")
_CHANDRABINDU, _ANUSVARA = "\u0901", "\u0902"
_ENDS_IN_CONSONANT = re.compile("[क-ह]\u093c?$")
_OBLIQUE_PLURALS = {"ी": "ियों", "ई": "इयों", "वाला": "वालों", "िया": "ियों"}


def inflect(word: Word) -> Iterator[Word]:
    if word.pos != "noun" or word.number == "plural":
        return
    if word.text.endswith("वाला"):
        yield Word(word.text.removesuffix("ा") + "े", "noun", "plural")
    elif word.text.endswith(("ी", "ई")) or _ENDS_IN_CONSONANT.search(word.text):
        yield Word(word.text, "noun", "plural")


def _oblique_plural(noun: str) -> list[str]:
    for ending, oblique in _OBLIQUE_PLURALS.items():
        if noun.endswith(ending):
            return [noun.removesuffix(ending) + oblique]
    return [f"{noun}ों"] if _ENDS_IN_CONSONANT.search(noun) else []


def _plain_spelling(text: str) -> list[str]:
    """Return the text as newspapers print it, if that differs: फ्रांस for फ़्रांस."""
    plain = _OPTIONAL_NUKTA.sub("", text).replace(_CHANDRABINDU, _ANUSVARA)
    return [plain] if plain != text else []


def decline(word: Word) -> list[str]:
    obliques = _oblique_plural(word.text) if word.pos == "noun" and word.number != "plural" else []
    return [*obliques, *(plain for text in (word.text, *obliques) for plain in _plain_spelling(text))]


GRAMMAR = Grammar(inflect=inflect, decline=decline, decline_name=_plain_spelling)
