"""Opening a file that is read once from start to end, and may be larger than memory."""

import gzip
import io
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any, BinaryIO

from demonyms.errors import InputError
from demonyms.limits import enforce

#: How much of a file `Input.head` shows.
HEAD_BYTES = 1 << 18
_GZIP_MAGIC = b"\x1f\x8b"
#: A small file may pack as tightly as it likes.
_UNCHECKED_BYTES = 20_000_000


class _Rewound(io.RawIOBase):
    """A stream with its first bytes put back, since a pipe cannot seek. It counts what it gives."""

    def __init__(self, stream: BinaryIO | gzip.GzipFile, name: str, packed: "_Rewound | None" = None) -> None:
        self._stream, self._name, self._packed = stream, name, packed
        self.count = 0
        self.head = self._waiting = self._read(HEAD_BYTES)

    def _read(self, size: int) -> bytes:
        try:
            return self._stream.read(size)
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise InputError(f"{self._name} is a gzip file that is damaged or cut short") from error
        except OSError as error:
            raise InputError(f"cannot read {self._name}: {error.strerror}") from error

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        size = len(buffer)
        block = self._waiting[:size] or self._read(size)
        self._waiting = self._waiting[size:]
        buffer[: len(block)] = block
        self.count += len(block)
        if self._packed and self.count > _UNCHECKED_BYTES:
            ratio = self.count // self._packed.count
            enforce("max_compression_ratio", ratio, f"the rate at which {self._name} unpacks")
        return len(block)


def _try_unpacking(head: bytes, name: str) -> None:
    """Refuse at once a file that starts past the limit, before anyone works through what it unpacks to."""
    packed, count = io.BytesIO(head), 0
    # Damage is reported when reading comes to it.
    with suppress(gzip.BadGzipFile, EOFError, zlib.error), gzip.GzipFile(fileobj=packed) as content:
        while block := content.read(HEAD_BYTES):
            count += len(block)
            if count > _UNCHECKED_BYTES:
                enforce("max_compression_ratio", count // packed.tell(), f"the rate at which {name} unpacks")


class Input:
    """An open file, unpacked if it is gzip."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self.name = name
        self._stored = content = _Rewound(stream, name)
        self.is_gzip = content.head.startswith(_GZIP_MAGIC)
        if self.is_gzip:
            _try_unpacking(content.head, name)
            content = _Rewound(gzip.GzipFile(fileobj=io.BufferedReader(content)), name, packed=content)
        #: The first bytes, from which to tell the format. `stream` gives them too.
        self.head = content.head
        self.stream: BinaryIO = io.BufferedReader(content, HEAD_BYTES)

    @property
    def bytes_read(self) -> int:
        """How far into the file, as it is stored, reading has come."""
        return self._stored.count


@contextmanager
def open_input(path: Path) -> Iterator[Input]:
    """Open a file. The path `-` is standard input."""
    try:
        opened = nullcontext(sys.stdin.buffer) if str(path) == "-" else path.open("rb")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    with opened as stream:
        yield Input(stream, str(path))
