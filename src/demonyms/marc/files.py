"""Reading and writing files of MARC 21 records, one record at a time."""

import codecs
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from pymarc import Record

from demonyms.arguments import OneOrMorePaths, PathLike, several_paths
from demonyms.errors import InputError, OutputError
from demonyms.marc import iso2709, lines, marcxml
from demonyms.marc.stored import Stored, UnfitError


class Carrier(NamedTuple):
    """How a format starts a file, writes a record, and ends the file."""

    head: bytes
    write: Callable[[Record], bytes]
    tail: bytes


MARC, MARCXML, MARCTEXT = "marc", "marcxml", "marctext"
CARRIERS = {
    name: Carrier(module.HEAD, module.write, module.TAIL)
    for name, module in ((MARC, iso2709), (MARCXML, marcxml), (MARCTEXT, lines))
}
#: The format that a file's name asks for.
SUFFIXES = {".mrc": MARC, ".marc": MARC, ".xml": MARCXML, ".marcxml": MARCXML, ".txt": MARCTEXT}
_BLOCK = 1 << 17
_OTHER_FILES = {
    b"\x1f\x8b": "is compressed; unpack it first",
    b"PK\x03\x04": "is a zip archive; unpack it first",
    b"=LDR": "is in MarcEdit's mnemonic form; compile it to MARC first",
}


def format_of(head: bytes) -> str | None:
    """Tell the format from a file's first bytes: 100,000 of them are sure to be enough."""
    if head.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
        return MARCXML
    if lines.LEADER.match(head):
        return MARCTEXT
    if head.startswith(tuple(_OTHER_FILES)):
        return None
    return MARC if iso2709.recognises(head) else None


def _why_unreadable(head: bytes) -> str:
    for magic, hint in _OTHER_FILES.items():
        if head.removeprefix(codecs.BOM_UTF8).startswith(magic):
            return hint
    return "is not MARC: neither ISO 2709, MARCXML nor MARC text in UTF-8"


class MarcFile:
    """An open file of records, which can be read once."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self._stream = stream
        self.name = name
        self.bytes_read = 0
        self._head = self._read()
        if not self._head.strip():
            raise InputError(f"{name} is empty")
        found = format_of(self._head)
        if found is None:
            raise InputError(f"{name} {_why_unreadable(self._head)}")
        self.format = found

    def _read(self) -> bytes:
        try:
            block = self._stream.read(_BLOCK)
        except OSError as error:
            raise InputError(f"cannot read {self.name}: {error.strerror}") from error
        self.bytes_read += len(block)
        return block

    def pieces(self) -> Iterator[bytes | Stored]:
        """Yield the records, damaged ones too, and the bytes between them. Together they are the file."""
        count = 0
        for piece in self._split():
            if isinstance(piece, Stored):
                count += 1
                piece.number = count
            yield piece
        if not count:
            raise InputError(f"{self.name} holds no MARC record")

    def _split(self) -> Iterator[bytes | Stored]:
        blocks = chain([self._head], iter(self._read, b""))
        if self.format == MARCXML:
            return marcxml.split(blocks, marcxml.encoding_of(self._head))
        if self.format == MARC:
            return iso2709.split(blocks)
        return lines.split(blocks)

    def __iter__(self) -> Iterator[Stored]:
        return (piece for piece in self.pieces() if isinstance(piece, Stored))


@contextmanager
def open_marc(path: PathLike) -> Iterator[MarcFile]:
    """Open a file of records in any of the formats. The path `-` is standard input."""
    path = Path(path)
    try:
        opened = nullcontext(sys.stdin.buffer) if str(path) == "-" else path.open("rb")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    with opened as stream:
        yield MarcFile(stream, str(path))


def read_records(path: OneOrMorePaths, on_damage: Callable[[str], None] | None = None) -> Iterator[Record]:
    """Yield the records of one file or several. A damaged one is described to `on_damage`, or is an error."""
    for each in several_paths(path):
        yield from _sound_records(each, on_damage)


def _sound_records(path: Path, on_damage: Callable[[str], None] | None) -> Iterator[Record]:
    with open_marc(path) as file:
        for stored in file:
            if not stored.damage:
                yield stored.record()
            elif on_damage:
                on_damage(f"{path}, record {stored.number}: {stored.damage}")
            else:
                raise InputError(f"{path}, record {stored.number}: {stored.damage}")


def write_records(records: Iterable[Record], stream: BinaryIO, format: str) -> None:
    """Write records in UTF-8, as `marc`, `marcxml` or `marctext`."""
    carrier = CARRIERS[format]
    stream.write(carrier.head)
    for number, record in enumerate(records, 1):
        try:
            stream.write(carrier.write(record))
        except UnfitError as error:
            raise OutputError(f"cannot write record {number} as {format}: {error}") from error
    stream.write(carrier.tail)
