"""The character coding of one record, which its leader may misstate."""

import codecs
import re
import unicodedata
from typing import NamedTuple

from demonyms.errors import InputError
from demonyms.marc import marc8

_UNDECODED = re.compile("[\udc80-\udcff]+")
_ACCENT_AND_NEXT = re.compile(rb"[\xe0-\xfe](?=([ -~]))")
#: Bytes of MARC-8's own letters, such as ł and ø, which in Latin-1 are rare signs.
_ANSEL_LETTERS = re.compile(rb"[\xa2-\xa8\xac-\xae\xb1-\xb9\xbc\xbd]")
#: In romanized text these diacritics go on letters that Unicode has no single character for.
_ROMANIZING = re.compile(
    rb"[\xe2\xe5\xe6\xeb\xec\xee-\xf0\xf2\xf4-\xfb\xfe][A-Za-z]|(?i:[\xed\xf3][dghklstz])"
)
#: Text is suspect if one in this many of its diacritics is odd.
_ONE_ODD_IN = 3


class Coding(NamedTuple):
    #: Python's name for it. MARC-8 has none.
    codec: str = ""

    def decode(self, data: bytes, faults: list[str] | None = None) -> str:
        """Read one subfield. Bytes that mean nothing are spelled out, and described in `faults`."""
        if not self.codec:
            return marc8.decode(data, faults)
        try:
            return data.decode(self.codec)
        except UnicodeDecodeError:
            text = data.decode(self.codec, "surrogateescape")
        if faults is not None:
            strays = map(_spelled_out, _UNDECODED.finditer(text))
            faults.extend(f"{stray} is not {self.codec.upper()}, and is written so" for stray in strays)
        return _UNDECODED.sub(_spelled_out, text)

    def encode(self, text: str) -> bytes:
        return text.encode(self.codec, "xmlcharrefreplace") if self.codec else marc8.encode(text)

    def doubts(self, raw: bytes) -> list[str]:
        """Say if a whole record seems to be in another coding, though it can be read in this one."""
        if self == MARC8 and _looks_like_latin1(raw):
            return ["the text is read as MARC-8, but looks like Latin-1; if it is, give --encoding cp1252"]
        return []


MARC8, UTF8 = Coding(), Coding("utf-8")


def coding_named(encoding: str | None) -> Coding:
    """Return the coding of records that are not in UTF-8."""
    if encoding is None or encoding.lower() in ("marc8", "marc-8"):
        return MARC8
    try:
        if "a\x1f".encode(encoding) == b"a\x1f" and b"a\xff".decode(encoding, "surrogateescape"):
            return Coding(codecs.lookup(encoding).name)
    except (LookupError, ValueError):
        pass
    raise InputError(f"{encoding!r} is not an encoding of MARC records; try marc8, cp1252 or cp1251")


def coding_of(raw: bytes, says_unicode: bool, legacy: Coding) -> Coding:
    """Go by the bytes, since many systems change the coding and not the leader."""
    if raw.isascii():
        if marc8.has_escapes(raw):
            return MARC8
        return UTF8 if says_unicode else legacy
    try:
        raw.decode()
    except UnicodeDecodeError:
        is_partly_utf8 = says_unicode and not raw.decode(errors="ignore").isascii()
        return UTF8 if is_partly_utf8 and not marc8.has_escapes(raw) else legacy
    return UTF8 if says_unicode or not _is_escaped_marc8(raw) else MARC8


def _is_escaped_marc8(raw: bytes) -> bool:
    """Another script in the upper half can happen to be valid UTF-8."""
    return marc8.ESCAPE + b")" in raw or marc8.ESCAPE + b"-" in raw


def _spelled_out(match: re.Match[str]) -> str:
    return marc8.spelled_out(match[0].encode(errors="surrogateescape"))


def _looks_like_latin1(raw: bytes) -> bool:
    """Latin-1's accented letters are MARC-8's diacritics, which then land on whatever follows."""
    if raw.isascii() or marc8.ESCAPE in raw or _ANSEL_LETTERS.search(raw):
        return False
    pairs = [match[0] + match[1] for match in _ACCENT_AND_NEXT.finditer(raw)]
    odd = sum(map(_is_odd, pairs))
    return odd > 0 and odd * _ONE_ODD_IN >= len(pairs)


def _is_odd(pair: bytes) -> bool:
    return not _ROMANIZING.match(pair) and len(unicodedata.normalize("NFC", marc8.decode(pair))) > 1
