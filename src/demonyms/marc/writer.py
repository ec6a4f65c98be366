"""Writing out again the records that were read from a file, with fields changed and nothing lost."""

import gzip
from collections.abc import Collection, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO

from pymarc import Field

from demonyms.errors import InputError
from demonyms.marc import lines
from demonyms.marc.files import CARRIERS, MARCTEXT, SUFFIXES, MarcFile
from demonyms.marc.stored import Stored, placed
from demonyms.storage.files import replacing

_GZIP_SUFFIX = ".gz"
#: That of the gzip program. Python's default is several times slower, and hardly smaller.
_GZIP_LEVEL = 6
#: All that parts two records, in any format and encoding.
_SEPARATORS = b" \t\r\n,\0"


def output_format(format: str | None, source: Path, target: Path | BinaryIO | None) -> str | None:
    """Return the format that is asked for, outright or by the target's name. None keeps the source's."""
    if format is not None:
        if format not in CARRIERS:
            raise InputError(f"no MARC format is called {format!r}; the formats are {', '.join(CARRIERS)}")
        return format
    if not isinstance(target, Path) or _suffix(target) == _suffix(source):
        return None
    return SUFFIXES.get(_suffix(target))


def _suffix(path: Path) -> str:
    return Path(path.name.lower().removesuffix(_GZIP_SUFFIX)).suffix


class RecordWriter:
    """Writes records in their own bytes where the format stays, and converts them where it does not."""

    def __init__(
        self, stack: ExitStack, source: MarcFile, target: Path | BinaryIO | None, format: str | None
    ) -> None:
        self._stack = stack
        self._stream = self._open(source, target) if isinstance(target, Path) else target
        self._format = format
        self._carrier = CARRIERS[format] if format and format != source.format else None
        self._aside: BinaryIO | None = None
        self._aside_path = None
        if isinstance(target, Path) and (target.is_file() or not target.exists()):
            self._aside_path = target.with_name(f"{target.name}.unconverted")
        #: What came after the last record, held back until it is known that the next is written.
        self._separator = bytearray()
        self._has_written = self._has_skipped = False
        if self._carrier:
            self._write(self._carrier.head)

    def _open(self, source: MarcFile, target: Path) -> BinaryIO | gzip.GzipFile:
        is_in_place = target.resolve() == Path(source.name).resolve()
        stream = self._stack.enter_context(replacing(target))
        if target.suffix.lower() == _GZIP_SUFFIX or (is_in_place and source.is_gzip):
            return self._stack.enter_context(gzip.GzipFile("", "wb", _GZIP_LEVEL, stream, mtime=0))
        return stream

    @property
    def set_aside(self) -> Path | None:
        """The file of the records that could not be converted, if there were any."""
        return self._aside_path if self._aside else None

    def _write(self, content: bytes) -> None:
        if self._stream:
            self._stream.write(content)

    def _write_separator(self) -> None:
        if self._separator and (self._has_written or not self._has_skipped):
            self._write(bytes(self._separator))
        self._separator.clear()

    def _write_record(self, content: bytes) -> None:
        self._write_separator()
        self._write(content)
        self._has_written = True
        if self._carrier:
            self._separator += self._carrier.separator

    def between(self, content: bytes) -> None:
        """Write what lay between two records, which belongs to the format that they came in."""
        if self._carrier:
            return
        if content.strip(_SEPARATORS):
            self._write_separator()
            self._write(content)
        else:
            self._separator += content

    def write(self, record: Stored, added: Sequence[Field] = (), removed: Collection[int] = ()) -> list[str]:
        """Write a sound record with fields added or removed, or raise `UnfitError` and write nothing.

        Return the doubts about its text, if it was converted.
        """
        if not self._carrier:
            if added:
                self._write_record(record.adding(added))
            else:
                self._write_record(record.without(removed) if removed else record.raw)
            return []
        parsed = record.record()
        parsed.fields = [field for position, field in enumerate(parsed.fields) if position not in removed]
        for position, field in reversed(placed(added, (old.tag for old in parsed.fields))):
            parsed.fields.insert(position, field)
        self._write_record(self._carrier.write(parsed))
        return record.doubts() + (lines.doubts(parsed) if self._format == MARCTEXT else [])

    def keep(self, record: Stored) -> bool:
        """Write a record as it came, and return whether the output has it. If not, it is set aside."""
        if not self._carrier:
            self._write_record(record.raw)
        elif self._aside_path:
            self._aside = self._aside or self._stack.enter_context(replacing(self._aside_path))
            self._aside.write(record.raw)
        return not self._carrier

    def skip(self) -> None:
        """Leave a record out, with the comma or blank line before it."""
        if not self._carrier:
            self._separator.clear()
            self._has_skipped = True

    def finish(self) -> None:
        if self._carrier:
            self._write(self._carrier.tail)
        else:
            self._write_separator()
        if self._stream:
            self._stream.flush()
