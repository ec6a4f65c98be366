"""MARC-8, by pymarc's code tables. Its own decoder drops what it does not expect, and it has no encoder."""

import re
import sys
import unicodedata
from functools import cache

from pymarc.marc8_mapping import CODESETS, ODD_MAP

ESCAPE = b"\x1b"
#: The last byte of the escape sequence that names each set.
_ASCII_SET, _ANSEL_SET, _EAST_ASIAN_SET = b"BE1"
_DESIGNATION = re.compile(rb"\x1b(?:([gbps])|(?:([)-]|\$[)-])|[(,]|\$[(,]?)!?([1-4BENQSgbp]))")
_CONTROLS, _SURROGATES = range(0x20), range(0xD800, 0xE000)
_SPACE, _HIGH_BIT, _UPPER_CONTROLS = 0x20, 0x80, range(0x80, 0xA0)
_EAST_ASIAN_WIDTH, _SEVEN_BITS = 3, 0x7F7F7F
#: Each character's byte, and whether it is a diacritic.
_ANSEL = {chr(point): (byte, bool(combining)) for byte, (point, combining) in CODESETS[_ANSEL_SET].items()}
#: The halves of the ligature and of the double tilde. In Unicode, one mark spans both letters.
_SECOND_HALVES = {"\ufe21": "\u0361", "\ufe23": "\u0360"}
#: How many letters and marks back the first half may lie.
_SPAN = 8
#: Where pymarc has an older mapping than yaz: half marks, and stand-ins for what Unicode once lacked.
_REVISED = {
    _ANSEL_SET: {0xEB: (0x0361, 1), 0xFA: (0x0360, 1)},
    _EAST_ASIAN_SET: {
        0x217559: (0x212C4, 0),
        0x222A34: (0x2251B, 0),
        0x223339: (0x22C4D, 0),
        0x6F7625: (0x318D, 0),
        0x6F773C: (0xC717, 0),
        **{code: (point, 0) for code, point in ODD_MAP.items()},
    },
}
#: How MARC 21's lossless conversion writes a character that MARC-8 lacks.
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,6});")
#: Letters with a horn are single characters in MARC-8, though Unicode decomposes them.
_HORNED = re.compile("[OoUu]\u031b")


def has_escapes(data: bytes) -> bool:
    return ESCAPE in data and bool(_DESIGNATION.search(data))


def spelled_out(data: bytes) -> str:
    """Write bytes that are no text as MARCMaker does, such as {92}."""
    return "".join(f"{{{byte:02X}}}" for byte in data)


def decode(data: bytes, faults: list[str] | None = None) -> str:
    """Read one subfield. Bytes that mean nothing are spelled out, and described in `faults`."""
    if data.isascii() and ESCAPE not in data:
        if b"&#x" not in data:
            return data.decode("ascii")
        text = data.decode("ascii")
    else:
        text = _Decoder([] if faults is None else faults).read(data)
    return unicodedata.normalize("NFC", _REFERENCE.sub(_referenced, text))


@cache
def _characters(name: int) -> dict[int, tuple[str, bool]]:
    """Return a set's characters without the high bit, since any set may be put in either half."""
    table = {**CODESETS[name], **_REVISED.get(name, {})}
    return {code & _SEVEN_BITS: (chr(point), bool(combining)) for code, (point, combining) in table.items()}


class _Decoder:
    def __init__(self, faults: list[str]) -> None:
        self._faults = faults
        #: The sets in force for bytes without the high bit, and with it.
        self._sets = [_ASCII_SET, _ANSEL_SET]
        self._text: list[str] = []
        #: Diacritics that wait for their letter, and their bytes.
        self._marks: list[tuple[str, bytes]] = []

    def read(self, data: bytes) -> str:
        position = 0
        while position < len(data):
            if data[position] == ESCAPE[0] and (escape := _DESIGNATION.match(data, position)):
                short, upper, name = escape.groups()
                self._sets[bool(upper)] = _ASCII_SET if short == b"s" else (short or name)[0]
                position = escape.end()
            else:
                position += self._read_character(data, position)
        if self._marks:
            self._keep(b"", "is a diacritic without a letter")
        return "".join(self._text)

    def _read_character(self, data: bytes, position: int) -> int:
        """Return how many bytes it took."""
        byte = data[position]
        name = _ANSEL_SET if byte in _UPPER_CONTROLS else self._sets[byte >= _HIGH_BIT]
        if byte <= _SPACE and byte != ESCAPE[0]:
            self._add(chr(byte))
            return 1
        is_wide = name == _EAST_ASIAN_SET and byte != ESCAPE[0]
        code = data[position : position + (_EAST_ASIAN_WIDTH if is_wide else 1)]
        char, is_mark = _characters(name).get(int.from_bytes(code) & _SEVEN_BITS, ("", False))
        if is_mark:
            self._marks.append((char, code))
        elif char > " ":
            self._add(char)
        else:
            # A character that is cut short must not swallow the next escape sequence.
            code = code.partition(ESCAPE)[0] or ESCAPE
            self._keep(code, "is not MARC-8")
        return len(code)

    def _add(self, char: str) -> None:
        """A diacritic comes before its letter in MARC-8, and after it in Unicode."""
        self._text.append(char)
        for mark, code in self._marks:
            if mark not in _SECOND_HALVES:
                self._text.append(mark)
            elif _SECOND_HALVES[mark] not in self._text[-_SPAN:]:
                self._faults.append(f"{spelled_out(code)}, half of a double diacritic, is alone and left out")
        self._marks.clear()

    def _keep(self, code: bytes, fault: str) -> None:
        spelled = spelled_out(b"".join(each for _, each in self._marks) + code)
        self._marks.clear()
        self._text.append(spelled)
        self._faults.append(f"{spelled} {fault}, and is written so")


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
