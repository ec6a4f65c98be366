"""MARC-8, which pymarc reads and does not write."""

import re
import sys
import unicodedata

from pymarc.marc8 import MARC8ToUnicode, marc8_to_unicode
from pymarc.marc8_mapping import CODESETS

_ANSEL = {
    chr(point): (byte, bool(combining)) for byte, (point, combining) in CODESETS[MARC8ToUnicode.ansel].items()
}
#: How MARC 21's lossless conversion writes a character that MARC-8 lacks.
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,6});")
#: Letters with a horn are single characters in MARC-8, though Unicode decomposes them.
_HORNED = re.compile("[OoUu]\u031b")


def decode(data: bytes) -> str:
    if data.isascii() and b"\x1b" not in data:
        text = data.decode("ascii")
    else:
        try:
            text = marc8_to_unicode(data, hide_utf8_warnings=True)
        except (KeyError, UnicodeDecodeError) as error:
            raise ValueError("an escape sequence is cut short") from error
    return unicodedata.normalize("NFC", _REFERENCE.sub(_referenced, text)) if "&#x" in text else text


def _referenced(match: re.Match[str]) -> str:
    point = int(match[1], 16)
    return match[0] if point < 0x20 or 0xD800 <= point < 0xE000 or point > sys.maxunicode else chr(point)


def encode(text: str) -> bytes:
    """Write Latin script in ANSEL, and any other character as a numeric reference."""
    if text.isascii():
        return text.encode("ascii")
    encoded = bytearray()
    for char in unicodedata.normalize("NFC", text):
        parts = _HORNED.sub(
            lambda horned: unicodedata.normalize("NFC", horned[0]), unicodedata.normalize("NFD", char)
        )
        base, marks = parts[0], parts[1:]
        letter = (ord(base), False) if base.isascii() else _ANSEL.get(base)
        if letter and not letter[1] and all(mark in _ANSEL for mark in marks):
            # A diacritic stands before its letter.
            encoded += bytes([*(_ANSEL[mark][0] for mark in marks), letter[0]])
        else:
            encoded += f"&#x{ord(char):04X};".encode("ascii")
    return bytes(encoded)
