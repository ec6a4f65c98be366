"""Keeping syllables whole, in Thai, and apart by their tones, in Vietnamese."""

import re
import unicodedata

from demonyms.index.reader import Term
from demonyms.search.tokens import spelling

#: Vowels that are written before their consonant, and the signs that are written on or after one.
_LEADS = re.compile("[\u0e40-\u0e44]")
_TRAILS = re.compile("[\u0e30-\u0e3a\u0e45\u0e47-\u0e4e]")


def cuts_thai_syllable(query: str, start: int, end: int) -> bool:
    """Whether a vowel or tone just outside a stretch belongs to a consonant within it."""
    return bool((start and _LEADS.match(query, start - 1)) or _TRAILS.match(query, end))


def has_other_tones(word: str, term: Term) -> bool:
    """Tones may be left out, but other tones make another word."""
    return term.lang == "vi" and not word.isascii() and _letters(word) != _letters(spelling(term.text))


def _letters(text: str) -> list[str]:
    """Sorted, since Hoà and Hòa put one tone on either vowel."""
    return sorted(unicodedata.normalize("NFD", "".join(filter(str.isalpha, text))))
