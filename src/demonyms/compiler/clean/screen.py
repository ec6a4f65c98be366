"""Keeping out what is no demonym."""

import re
import unicodedata
from typing import NamedTuple

from demonyms.compiler.clean.conventions import has_usual_ending, scripts_of
from demonyms.compiler.clean.likeness import Names
from demonyms.compiler.clean.split import LONGEST_VALUE
from demonyms.compiler.clean.word_lists import among, listed, slurs
from demonyms.storage.records import HELD, REJECTED
from demonyms.text import fold, search_key

_SHORTEST_LATIN_WORD = 3
_LONGEST_WORD = 60
#: A demonym may have this many words, or one more than its place's name.
_USUAL_MOST_WORDS = 3
_LONGEST_INITIALISM = 3
_IS_THE_NAME = "it is the place's name, or a part of it"
_FOOTNOTE = re.compile(r"(?:[^aeiou]s[b-dfg]|(?:ian|ish|ese)[a-h]|\w{3}(?:an|er)[bf])$")
_SPELLING = frozenset(" -‐‑'’ʼ.·・׳״־\u200c\u200d")


class Fault(NamedTuple):
    verdict: str
    reason: str


def screen_value(value: str, text: str, names: Names) -> Fault | None:
    """Judge a whole value, given its tidied text. Damage to a part puts the rest in doubt."""
    if len(value) > LONGEST_VALUE:
        return Fault(REJECTED, "it is too long to be a list of words")
    if not any(char.isalpha() for char in text):
        return Fault(REJECTED, _why_no_letters(value, text))
    if search_key(text) in listed("placeholder"):
        return Fault(REJECTED, "it stands in for a missing value")
    for word in re.findall(r"\w+", re.sub(r"\([^()]*\)", "", text)):
        if fold(word) not in names.words and _is_scrawl(word, text):
            return Fault(HELD, f"it looks like vandalism ({word})")
    return None


def _why_no_letters(value: str, text: str) -> str:
    if re.search(r"https?://|www\.", value):
        return "it is a web address"
    if any(char.isdigit() for char in text):
        return "it is a number"
    return "it has no letters" if value.strip() else "it is empty"


def _is_scrawl(word: str, text: str) -> bool:
    shouted = word.isupper() and len(word) > _LONGEST_INITIALISM and not text.isupper()
    mixed = any(char.isdigit() for char in word) and any(char.isalpha() for char in word)
    drawn_out = re.search(r"([^\W\d])\1{3}", word) is not None
    return shouted or mixed or drawn_out or among(fold(word), listed("abuse"))


def is_slur(text: str, lang: str) -> bool:
    return among(fold(text), slurs(lang.partition("-")[0]))


def screen_word(text: str, lang: str, names: Names) -> Fault | None:
    """Judge one word."""
    language = lang.partition("-")[0]
    if any(is_slur(word, language) for word in _own_words(text, names)):
        return Fault(REJECTED, "it is an offensive word")
    if search_key(text) in listed("placeholder") or among(fold(text), listed("anyone")):
        return Fault(REJECTED, "it does not name the people of any one place")
    doubt = (
        _doubt_of_letters(text, language)
        or _doubt_of_phrase(text, language, names)
        or _doubt_of_ending(text, language, names)
    )
    return Fault(HELD, doubt) if doubt else None


def _own_words(text: str, names: Names) -> list[str]:
    """Return the folded words that are no part of the place's names."""
    return [word for word in fold(text).split() if word not in names.words]


def _doubt_of_letters(text: str, language: str) -> str | None:
    if any(char not in _SPELLING and unicodedata.category(char)[0] not in "LM" for char in text):
        return "it has characters that no word has"
    scripts = _scripts_in(text)
    expected = scripts_of(language)
    if expected and not (scripts and scripts <= expected):
        return "it is in another language's script"
    if "LATIN" not in scripts:
        return None
    if scripts & {"CYRILLIC", "GREEK"}:
        return "it mixes scripts"
    if len(text) < _SHORTEST_LATIN_WORD or (text.isupper() and " " not in text):
        return "it is too short, or in capitals"
    return None


def _scripts_in(text: str) -> set[str]:
    return {unicodedata.name(char, "?").split()[0] for char in text if char.isalpha()} - {"MODIFIER"}


def _doubt_of_phrase(text: str, language: str, names: Names) -> str | None:
    words = text.split()
    is_phrase = len(words) > 1
    if is_phrase and any(among(word, listed("anyone")) for word in _own_words(text, names)):
        return "it is a description, not a word"
    is_too_long = len(text) > _LONGEST_WORD or len(words) > max(names.longest + 1, _USUAL_MOST_WORDS)
    if is_too_long or (is_phrase and _is_prose(words, names)):
        return "it reads as a remark, not a word"
    if is_phrase and language == "fr" and not _is_french_compound(words, names):
        return "it may be several words, or a nickname"
    return None


def _doubt_of_ending(text: str, language: str, names: Names) -> str | None:
    # Oman and Milan only look like demonyms.
    if language == "en" and names.lead_with(text) and text.endswith("an"):
        return _IS_THE_NAME
    if has_usual_ending(text, language) is False:
        if names.include(text):
            return _IS_THE_NAME
        if language == "fr":
            return _doubt_of_french_stump(text, names)
    if language == "en" and _FOOTNOTE.search(text):
        return "a footnote mark seems glued to it"
    return None


def _doubt_of_french_stump(text: str, names: Names) -> str | None:
    if not text.endswith("s") and names.begin_with(text):
        return _IS_THE_NAME
    if text.endswith(("ai", "oi")):
        return "its ending seems cut off"
    return None


def _is_french_compound(words: list[str], names: Names) -> bool:
    """Whether words are one demonym, as Saint Paulois and Allemand de l'Ouest are."""
    first, second, *_ = words
    if second.islower():
        return first[0].isupper() and second.startswith(tuple(listed("compound-tail", "fr")))
    head = fold(first)
    return head.partition(" ")[0] in names.words or head.startswith(tuple(listed("compound-head", "fr")))


def _is_prose(words: list[str], names: Names) -> bool:
    # "de Lesothu" says only "of Lesotho".
    if words[0].lower() in listed("of"):
        return True
    return any(word in listed("prose") and word not in names.words for word in map(fold, words))
