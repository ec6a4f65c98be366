"""Serbian. Its two alphabets match letter for letter, so a word in either inflects as in Croatian."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from demonyms.compiler.inflect import hr
from demonyms.compiler.inflect.grammar import Word

_ALPHABET = "lj nj dž a b v g d đ e ž z i j k l m n o p r s t ć u f h c č š"
_LETTERS = dict(zip("љњџабвгдђежзијклмнопрстћуфхцчш", _ALPHABET.split(), strict=True))
_LETTERS |= {cyrillic.upper(): latin.capitalize() for cyrillic, latin in _LETTERS.items()}
_TO_LATIN = str.maketrans(_LETTERS)
_TO_CYRILLIC = {latin: cyrillic for cyrillic, latin in _LETTERS.items()}
#: The longest first, since lj, nj and dž are one letter each.
_LATIN_LETTER = re.compile("|".join(sorted(_TO_CYRILLIC, key=len, reverse=True)))


def in_latin(text: str) -> str:
    return text.translate(_TO_LATIN)


def in_cyrillic(text: str) -> str:
    return _LATIN_LETTER.sub(lambda letter: _TO_CYRILLIC[letter.group()], text)


def _alphabet_of(text: str) -> Callable[[str], str]:
    return in_latin if in_latin(text) == text else in_cyrillic


def inflect(word: Word) -> Iterator[Word]:
    write = _alphabet_of(word.text)
    for form in hr.PARADIGMS.inflect(word._replace(text=in_latin(word.text))):
        yield form._replace(text=write(form.text))


def decline(word: Word) -> Iterator[str]:
    return map(_alphabet_of(word.text), hr.PARADIGMS.decline(word._replace(text=in_latin(word.text))))


def decline_name(name: str) -> Iterator[str]:
    return map(_alphabet_of(name), hr.PARADIGMS.decline_name(in_latin(name)))


GRAMMAR = replace(
    hr.GRAMMAR, inflect=inflect, decline=decline, decline_name=decline_name, scripts=(("Latn", in_latin),)
)
