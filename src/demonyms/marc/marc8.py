"""MARC-8, which pymarc reads and does not write."""

import re
import sys
import unicodedata

from pymarc.marc8 import MARC8ToUnicode, marc8_to_unicode
from pymarc.marc8_mapping import CODESETS

ESCAPE = b"\x1b"
_CONTROLS, _SURROGATES = range(0x20), range(0xD800, 0xE000)
#: Each character's byte, and whether it is a diacritic.
_ANSEL = {
    chr(point): (byte, bool(combining)) for byte, (point, combining) in CODESETS[MARC8ToUnicode.ansel].items()
}
#: How MARC 21's lossless conversion writes a character that MARC-8 lacks.
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,6});")
#: Letters with a horn are single characters in MARC-8, though Unicode decomposes them.
_HORNED = re.compile("[OoUu]\u031b")


def decode(data: bytes) -> str:
    if data.isascii() and ESCAPE not in data:
        text = data.decode("ascii")
    else:
        try:
            text = marc8_to_unicode(data, hide_utf8_warnings=True)
        except (KeyError, UnicodeDecodeError) as error:
            raise ValueError("an escape sequence is cut short") from error
    return unicodedata.normalize("NFC", _REFERENCE.sub(_referenced, text)) if "&#x" in text else text


def _referenced(match: re.Match[str]) -> str:
    point = int(match[1], 16)
    if point in _CONTROLS or point in _SURROGATES or point > sys.maxunicode:
        return match[0]
    return chr(point)


def encode(text: str) -> bytes:
    """Write Latin script in ANSEL, and any other character as a numeric reference."""
    if text.isascii():
        return text.encode("ascii")
    return b"".join(map(_encode_character, unicodedata.normalize("NFC", text)))


def _encode_character(char: str) -> bytes:
    parts = _decomposed(char)
    base, marks = parts[0], parts[1:]
    letter = _letter(base)
    if letter is None or any(mark not in _ANSEL for mark in marks):
        return f"&#x{ord(char):04X};".encode("ascii")
    # A diacritic stands before its letter.
    return bytes([*(_ANSEL[mark][0] for mark in marks), letter])


def _decomposed(char: str) -> str:
    parts = unicodedata.normalize("NFD", char)
    return _HORNED.sub(lambda horned: unicodedata.normalize("NFC", horned[0]), parts)


def _letter(char: str) -> int | None:
    """Return the byte of a character that can stand alone."""
    if char.isascii():
        return ord(char)
    byte, is_diacritic = _ANSEL.get(char, (None, False))
    return None if is_diacritic else byte
