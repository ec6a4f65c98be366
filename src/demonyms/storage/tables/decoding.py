"""Finding a text's encoding from its marks. Only a file with none needs `code_pages`."""

import codecs
import re
from pathlib import Path

from demonyms.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 2000
#: In UTF-16, at least one character in so many has a zero byte,
_CHARACTERS_PER_ZERO = 10
#: and the zeros on one side outnumber those on the other by this much.
_LOPSIDEDNESS = 4


def decode(content: bytes, path: Path, encoding: str | None = None) -> str:
    chosen = encoding_of(content, path, encoding)
    try:
        text = content.decode(chosen)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise undecodable(f"{path}, line {line}", chosen) from error
    check_is_text(text, path)
    return text.removeprefix("\ufeff")


def encoding_of(content: bytes, path: Path, given: str | None = None) -> str:
    """Return the encoding of a file, or of its first lines. A byte-order mark overrules what is given."""
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    if given:
        return _checked(given)
    if wide := _wide(content):
        return wide
    if b"\0" in content or _is_mostly_utf8(content):
        return "utf-8"
    from demonyms.storage.tables.code_pages import code_page_of

    return code_page_of(content, path)


def undecodable(where: str, encoding: str) -> InputError:
    name = encoding.removesuffix("-sig").upper()
    return InputError(f"{where}: this is not {name} text; save the file as UTF-8")


def check_is_text(text: str, path: Path) -> None:
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{path} is not text")


def _checked(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, UnicodeError) as error:
        raise InputError(f"{encoding!r} is not an encoding; try cp1252, cp1250 or mac-roman") from error
    return encoding


def _wide(content: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero byte beside every ASCII character."""
    sample = content[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    fewer, more = sorted((even, odd))
    characters = len(sample) // 2
    if more * _CHARACTERS_PER_ZERO <= characters or fewer * _LOPSIDEDNESS > more:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_mostly_utf8(content: bytes) -> bool:
    """A few bad bytes mean that a file was cut short, or had text pasted in: a code page would garble it."""
    text = content.decode(errors="replace")
    broken = text.count("\ufffd")
    return not broken or len(re.findall(r"[^\x00-\x7f]", text)) - broken >= broken
