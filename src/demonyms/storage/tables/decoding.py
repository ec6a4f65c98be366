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
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    chosen = marked or encoding or _wide(content)
    try:
        text = content.decode(chosen or "utf-8")
    except LookupError as error:
        raise InputError(f"{encoding!r} is not an encoding; try cp1252, cp1250 or mac-roman") from error
    except UnicodeError as error:
        if chosen or b"\0" in content or _is_mostly_utf8(content):
            line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
            name = (chosen or "utf-8").removesuffix("-sig").upper()
            raise InputError(
                f"{path}, line {line}: this is not {name} text; save the file as UTF-8"
            ) from error
        from demonyms.storage.tables.code_pages import decode_unmarked

        text = decode_unmarked(content, path)
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{path} is not text")
    return text.removeprefix("\ufeff")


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
    """Such a file was cut short, or had text pasted in. Any code page would garble the rest of it."""
    text = content.decode(errors="replace")
    broken = text.count("\ufffd")
    return len(re.findall(r"[^\x00-\x7f]", text)) - broken >= broken
