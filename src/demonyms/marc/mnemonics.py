"""The names in braces by which LC's MARCMaker, and MarcEdit after it, write characters: {dollar}, {acute}."""

import re

from demonyms.marc import marc8
from demonyms.marc.codings import MARC8, Coding

_RESERVED = {"dollar": "$", "lcub": "{", "rcub": "}", "bsol": "\\", "pipe": "|", "0A": "\n", "0D": "\r"}
_NAMES = {char: name for name, char in _RESERVED.items()}
#: The names of runs of MARC-8's bytes, by the first of each run.
_RUNS = {
    0x1B: "esc",
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring",
    0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
    0xBC: "ohorn uhorn",
    0xC0: "deg scriptl phono copy sharp iquest iexcl",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra",
    0xF0: "cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil",
    0xFE: "commaa",
}
_BYTES = {name: byte for first, names in _RUNS.items() for byte, name in enumerate(names.split(), first)}
_BYTE_NAMES = {byte: name for name, byte in _BYTES.items()}
_FIRST_DIACRITIC = 0xE0
_MNEMONIC = re.compile(rb"\{([0-9A-Za-z]{2,9})\}")
_HEXADECIMAL = re.compile("[0-9A-F]{2}")
_RESERVED_NAME = re.compile(rf"\{{({'|'.join(_RESERVED)})\}}")
_NAMED_LETTER = re.compile(rb"((?:\{[A-Za-z]{3,9}\})+)([A-Za-z]?)")


def _named_bytes(name: str) -> bytes | None:
    if name in _RESERVED:
        return _RESERVED[name].encode()
    if name in _BYTES:
        return bytes([_BYTES[name]])
    # A letter and the name of its diacritic, as in {eacute}.
    if name[0].isalpha() and _BYTES.get(name[1:], 0) >= _FIRST_DIACRITIC:
        return bytes([_BYTES[name[1:]], ord(name[0])])
    return None


def _as_marc8(match: re.Match[bytes]) -> bytes:
    name = match[1].decode()
    return _named_bytes(name) or (bytes.fromhex(name) if _HEXADECIMAL.fullmatch(name) else match[0])


def decode(data: bytes, coding: Coding, faults: list[str] | None = None) -> str:
    """Read one subfield. A name that is not known stays as it is."""
    if b"{" not in data:
        return coding.decode(data, faults)
    if coding == MARC8:
        return coding.decode(_MNEMONIC.sub(_as_marc8, data), faults)
    lettered = _NAMED_LETTER.sub(lambda match: _letters(match, coding, faults), data)
    return _RESERVED_NAME.sub(lambda match: _RESERVED[match[1]], coding.decode(lettered, faults))


def _letters(match: re.Match[bytes], coding: Coding, faults: list[str] | None) -> bytes:
    """Turn a run of names into text of the record's coding, in which reserved characters are still named."""
    text = marc8.decode(_MNEMONIC.sub(_as_marc8, match[0]), faults)
    return coding.encode(_guarded(text, "${}"))


def _guarded(text: str, reserved: str) -> str:
    return re.sub(f"[{re.escape(reserved)}]", lambda match: f"{{{_NAMES[match[0]]}}}", text)


def encode(text: str, coding: Coding, *, is_fixed: bool = False) -> bytes:
    """Write one subfield or, with `is_fixed`, data in which a backslash stands for a blank."""
    text = _guarded(text, "${}\r\n\\" if is_fixed else "${}\r\n")
    data = coding.encode(text.replace(" ", "\\") if is_fixed else text)
    if coding != MARC8 or data.isascii():
        return data
    return re.sub(rb"[\x80-\xff]", lambda match: _name(match[0]).encode(), data)


def _name(byte: bytes) -> str:
    return f"{{{_BYTE_NAMES[byte[0]]}}}" if byte[0] in _BYTE_NAMES else marc8.spelled_out(byte)
