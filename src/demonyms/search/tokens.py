"""Splitting text into words. In scripts without spaces, each character counts as a word."""

import re
import unicodedata
from functools import lru_cache

from demonyms.text import search_key

HAN = "\u3005\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0003134f"
HIRAGANA = "\u3041-\u3096\u309d-\u309f"
KATAKANA = "\u30a1-\u30fa\u30fc-\u30ff\uff66-\uff9d"
_THAI_AND_LAO = "\u0e01-\u0eff"
_UNSPACED = HAN + HIRAGANA + KATAKANA + _THAI_AND_LAO
#: Combining marks and invisible joiners, which `\w` leaves out.
MARKS = (
    "\u00ad\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u064b-\u065f\u0670\u0900-\u0963\u0966-\u0dff"
    "\u200c\u200d\ufe00-\ufe0f\ufe20-\ufe2f"
)
LETTER = f"[^\\W_{_UNSPACED}]"

WORD = re.compile(f"{LETTER}+(?:[{MARKS}]+{LETTER}*)*|[{_UNSPACED}][\u3099\u309a\uff9e\uff9f]?")
_ASCII_WORD = re.compile("[A-Za-z0-9]+")
_AT_WORDS, _AT_ASCII_WORDS = re.compile(f"({WORD.pattern}|&)"), re.compile(f"({_ASCII_WORD.pattern}|&)")


def gaps_and_words(text: str) -> list[str]:
    """Cut a query into what precedes its first word, that word, and so on. An ampersand is a word."""
    return (_AT_ASCII_WORDS if text.isascii() else _AT_WORDS).split(text)


@lru_cache(1 << 12)
def folded_words(text: str) -> tuple[str, ...]:
    if text.isascii():
        return tuple(_ASCII_WORD.findall(text.lower()))
    return tuple(map(search_key, WORD.findall(text)))


def cue_words(text: str) -> tuple[str, ...]:
    """Fold a listed word. In a script without spaces its characters make one word."""
    words = folded_words(text)
    return ("".join(words),) if words and is_unspaced(text[0]) else words


def spelling(text: str) -> str:
    """Drop case and punctuation, and keep the accents, which tell Malé from male."""
    if text.isascii() and text.isalpha():
        return text.lower()
    return unicodedata.normalize("NFKC", " ".join(WORD.findall(text.replace("İ", "i").casefold())))


@lru_cache(1 << 16)
def singular(word: str) -> str:
    """Drop what looks like a plural ending. The result serves to compare words, and need not be one."""
    if len(word) > 3 and word.endswith("s") and not word.endswith("ss"):
        word = word[:-1]
    if word.endswith("ie"):
        return word[:-2] + "y"
    return word[:-1] if word.endswith(("che", "she", "sse", "xe", "oe")) else word


def is_unspaced(char: str) -> bool:
    return "\u0e01" <= char <= "\u0eff" or (char >= "\u3005" and not is_hangul(char))


def is_hangul(char: str) -> bool:
    return "가" <= char <= "힣"


def is_katakana(char: str) -> bool:
    return ("\u30a1" <= char <= "\u30ff" and char != "・") or "\uff66" <= char <= "\uff9f"
