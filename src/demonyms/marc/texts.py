"""Reading and changing the formats that are text, so that every other byte can be written back."""

import codecs
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import AnyStr

from demonyms.errors import InputError

#: Where something starts and ends.
Span = tuple[int, int]


def unicode_encoding(head: bytes) -> str:
    """Tell UTF-16 from a file's first bytes, which are a byte order mark or an ASCII character."""
    if head.startswith(codecs.BOM_UTF16_LE) or (head[:1] != b"\0" and head[1:2] == b"\0"):
        return "utf-16-le"
    if head.startswith(codecs.BOM_UTF16_BE) or (head[:1] == b"\0" and head[1:2] != b"\0"):
        return "utf-16-be"
    return "utf-8"


def opening(head: bytes) -> str:
    """Return a file's first bytes as text, from which to tell its format."""
    return head.decode(unicode_encoding(head), "replace").lstrip("\ufeff \t\r\n")


def _errors(encoding: str) -> str:
    """Return the handler with which bytes that are not text survive reading and writing."""
    return "surrogatepass" if encoding.startswith("utf-16") else "surrogateescape"


def encoded(text: str, encoding: str) -> bytes:
    return text.encode(encoding, _errors(encoding))


def decoded(blocks: Iterable[bytes], encoding: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)(_errors(encoding))
    try:
        yield from map(decoder.decode, blocks)
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise InputError(f"the text is not valid {encoding}") from error


def inserted(text: AnyStr, spans: Sequence[Span], new: Sequence[tuple[int, AnyStr]], gap: AnyStr) -> AnyStr:
    """Put new items, in order and each with its position, among those at `spans`. `gap` parts them."""
    # From the end backwards, so that the spans stay true.
    for position, item in reversed(new):
        if position:
            offset, item = spans[position - 1][1], gap + item
        else:
            offset, item = spans[0][0], item + gap
        text = text[:offset] + item + text[offset:]
    return text


def removed(text: AnyStr, spans: Sequence[Span], positions: Collection[int]) -> AnyStr:
    """Take out the items at these positions, each with the gap that `inserted` gave it."""
    first_kept = next((each for each in range(len(spans)) if each not in positions), len(spans))
    for position in sorted(positions, reverse=True):
        start, end = spans[position]
        if position > first_kept:
            start = spans[position - 1][1]
        elif position + 1 < len(spans):
            end = spans[position + 1][0]
        text = text[:start] + text[end:]
    return text
