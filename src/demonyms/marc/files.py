"""Reading and writing files of MARC 21 records, one record at a time."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from pymarc import Record

from demonyms.arguments import OneOrMorePaths, PathLike, several_paths
from demonyms.errors import InputError, OutputError
from demonyms.marc import iso2709, lines, marcjson, marcxml, mrk
from demonyms.marc.codings import coding_named
from demonyms.marc.stored import Stored, UnfitError
from demonyms.marc.texts import opening, unicode_encoding
from demonyms.marc.unimarc import is_unimarc
from demonyms.storage.streams import Input, open_input


class Carrier(NamedTuple):
    """How a format starts a file, writes a record, ends the file, and parts one record from the next."""

    head: bytes
    write: Callable[[Record], bytes]
    tail: bytes
    separator: bytes = b""


MARC, MARCXML, MARCTEXT, MRK = "marc", "marcxml", "marctext", "mrk"
MARCJSON, MARCJSONL = "marcjson", "marcjsonl"
CARRIERS = {
    **{
        name: Carrier(module.HEAD, module.write, module.TAIL)
        for name, module in ((MARC, iso2709), (MARCXML, marcxml), (MARCTEXT, lines), (MRK, mrk))
    },
    MARCJSON: Carrier(b"[\n", marcjson.write, b"\n]\n", b",\n"),
    MARCJSONL: Carrier(b"", marcjson.write_line, b""),
}
#: The format that a file's name asks for.
SUFFIXES = {
    ".mrc": MARC,
    ".marc": MARC,
    ".xml": MARCXML,
    ".marcxml": MARCXML,
    ".txt": MARCTEXT,
    ".mrk": MRK,
    ".mrk8": MRK,
    ".json": MARCJSON,
    ".jsonl": MARCJSONL,
    ".ndjson": MARCJSONL,
}
_BLOCK = 1 << 17
_OTHER_FILES = {
    b"\x1f\x8b": "is compressed twice; unpack it first",
    b"PK\x03\x04": "is a zip archive; unpack it first",
    b"BZh": "is compressed with bzip2; unpack it first",
    b"\xfd7zXZ": "is compressed with xz; unpack it first",
}
_TAR_MARK, _TAR_MARK_OFFSET = b"ustar", 257


def format_of(head: bytes) -> str | None:
    """Tell the format from a file's first bytes: 100,000 of them are sure to be enough."""
    if head.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
        return MARCXML
    if lines.LEADER.match(head):
        return MARCTEXT
    if _other_file(head):
        return None
    text = opening(head)
    if mrk.LEADER.match(text):
        return MRK
    if marcjson.recognises(text):
        return MARCJSON if text.startswith("[") else MARCJSONL
    return MARC if iso2709.recognises(head) else None


def _other_file(head: bytes) -> str:
    """Say what a file is that may have records inside."""
    if head[_TAR_MARK_OFFSET:].startswith((_TAR_MARK + b"\0", _TAR_MARK + b"  \0")):
        return "is a tar archive; unpack it first"
    return next((hint for magic, hint in _OTHER_FILES.items() if head.startswith(magic)), "")


class MarcFile:
    """An open file of records, which can be read once. `encoding` is that of records not in Unicode."""

    def __init__(self, file: Input, encoding: str | None = None) -> None:
        self._file = file
        self._encoding = encoding
        self.name = file.name
        if not file.head.strip():
            raise InputError(f"{self.name} is empty")
        found = format_of(file.head)
        if found is None:
            unknown = "is not MARC: neither ISO 2709, MARCXML, .mrk, MARC-in-JSON nor MARC text in UTF-8"
            raise InputError(f"{self.name} {_other_file(file.head) or unknown}")
        self.format = found

    @property
    def bytes_read(self) -> int:
        return self._file.bytes_read

    @property
    def is_gzip(self) -> bool:
        return self._file.is_gzip

    def pieces(self) -> Iterator[bytes | Stored]:
        """Yield the records, damaged ones too, and the bytes between them. Together they are the file."""
        count = 0
        for piece in self._split():
            if isinstance(piece, Stored):
                count += 1
                piece.number = count
                if not piece.damage and is_unimarc(piece):
                    if count == 1:
                        raise InputError(f"{self.name} is UNIMARC, and only MARC 21 is read")
                    piece.damage = "it is UNIMARC, and only MARC 21 is read"
            yield piece
        if not count:
            raise InputError(f"{self.name} holds no MARC record")

    def _split(self) -> Iterator[bytes | Stored]:
        head, blocks = self._file.head, iter(lambda: self._file.stream.read(_BLOCK), b"")
        if self.format == MARC:
            return iso2709.split(blocks, coding_named(self._encoding))
        if self.format == MARCXML:
            return marcxml.split(blocks, marcxml.encoding_of(head))
        if self.format == MRK:
            return mrk.split(blocks, unicode_encoding(head), coding_named(self._encoding))
        if self.format == MARCTEXT:
            return lines.split(blocks)
        return marcjson.split(blocks, unicode_encoding(head))

    def __iter__(self) -> Iterator[Stored]:
        return (piece for piece in self.pieces() if isinstance(piece, Stored))


@contextmanager
def open_marc(path: PathLike, encoding: str | None = None) -> Iterator[MarcFile]:
    """Open a file of records in any of the formats, perhaps gzip. The path `-` is standard input."""
    with open_input(Path(path)) as file:
        yield MarcFile(file, encoding)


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
    """Write records in UTF-8, in one of the `CARRIERS`."""
    carrier = CARRIERS[format]
    stream.write(carrier.head)
    for number, record in enumerate(records, 1):
        try:
            stream.write((carrier.separator if number > 1 else b"") + carrier.write(record))
        except UnfitError as error:
            raise OutputError(f"cannot write record {number} as {format}: {error}") from error
    stream.write(carrier.tail)
