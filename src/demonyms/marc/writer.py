"""Writing out again the records that were read from a file, with fields added and nothing lost."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO

from pymarc import Field

from demonyms.errors import InputError
from demonyms.marc.files import CARRIERS
from demonyms.marc.stored import Stored, position_for
from demonyms.storage.files import replacing


class RecordWriter:
    """Writes records in their own bytes where the format stays, and converts them where it does not."""

    def __init__(self, stack: ExitStack, target: Path | BinaryIO | None, given: str, wanted: str) -> None:
        self._stack = stack
        self._stream = stack.enter_context(replacing(target)) if isinstance(target, Path) else target
        self._carrier = None if wanted == given else CARRIERS[wanted]
        self._aside: BinaryIO | None = None
        self._aside_path = (
            target.with_name(f"{target.name}.unconverted") if isinstance(target, Path) else None
        )
        if self._carrier:
            self._write(self._carrier.head)

    @property
    def set_aside(self) -> Path | None:
        """The file of the records that could not be converted, if there were any."""
        return self._aside_path if self._aside else None

    def _write(self, content: bytes) -> None:
        if self._stream:
            self._stream.write(content)

    def between(self, content: bytes) -> None:
        """Write what lay between two records, which belongs to the format that they came in."""
        if not self._carrier:
            self._write(content)

    def add(self, record: Stored, fields: Sequence[Field]) -> None:
        """Write a sound record with these fields added, or raise `UnfitError` and write nothing."""
        if self._carrier:
            parsed = record.record()
            for new in fields:
                parsed.fields.insert(position_for(new.tag, [old.tag for old in parsed.fields]), new)
            self._write(self._carrier.write(parsed))
        else:
            self._write(record.adding(fields) if fields else record.raw)

    def keep(self, record: Stored) -> None:
        """Write a record as it came. One that cannot be converted goes into a file of its own."""
        if not self._carrier:
            self._write(record.raw)
        elif self._aside_path:
            self._aside = self._aside or self._stack.enter_context(replacing(self._aside_path))
            self._aside.write(record.raw)
        elif self._stream:
            raise InputError(
                f"record {record.number} cannot be converted; write to a file, or keep the format"
            )

    def finish(self) -> None:
        if self._carrier:
            self._write(self._carrier.tail)
        if self._stream:
            self._stream.flush()
