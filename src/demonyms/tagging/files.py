"""Tagging a file of records: one pass, in flat memory."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from demonyms.arguments import PathLike
from demonyms.errors import InputError, check_choices
from demonyms.exports.updates import UPDATE_FORMATS, UpdateFormat
from demonyms.limits import enforce
from demonyms.storage.files import replacing
from demonyms.storage.streams import Input, open_input
from demonyms.tagging.batches import TaggedBatch, tag_batches
from demonyms.tagging.documents import USUAL_FIELDS
from demonyms.tagging.inputs import records_of
from demonyms.tagging.tagger import Tagger


@dataclass
class TagSummary:
    #: Records that were written, and how many of those have a concept.
    records: int = 0
    tagged: int = 0
    #: Records that could not be read, and are missing from the output.
    skipped: int = 0


def _quiet(*_: object) -> None:
    return None


def tag(
    tagger: Tagger,
    source: PathLike | BinaryIO,
    target: PathLike | BinaryIO,
    *,
    format: str = "jsonl",
    jobs: int = 1,
    encoding: str | None = None,
    warn: Callable[[str], None] = _quiet,
    progress: Callable[[int, int], None] = _quiet,
) -> TagSummary:
    """Tag the records of MARC, JSON Lines or a table, and write them to `target` in their order.

    A bad record is described to `warn` and left out. `progress` is given the records and bytes read so far.
    """
    check_choices("format", (format,), tuple(UPDATE_FORMATS))
    if jobs < 1:
        raise InputError("there must be at least one job")
    enforce("max_jobs", jobs, "the number of jobs")
    _refuse_overwriting(source, target)
    reading = (
        open_input(Path(source))
        if isinstance(source, str | os.PathLike)
        else nullcontext(Input(source, "input"))
    )
    writing = replacing(Path(target)) if isinstance(target, str | os.PathLike) else nullcontext(target)
    summary = TagSummary()

    def counted(file: Input) -> Iterator[TaggedBatch]:
        has_text = False
        for batch in tag_batches(tagger, format, records_of(file, tagger, encoding), jobs):
            for position, fault in batch.faults:
                warn(f"{file.name}, {position}: {fault}" if position else fault)
            summary.records += len(batch.written)
            summary.tagged += batch.tagged
            summary.skipped += len(batch.faults)
            has_text = has_text or batch.has_text
            progress(summary.records + summary.skipped, file.bytes_read)
            yield batch
        _check_outcome(summary, has_text, tagger, file.name)

    with reading as file, writing as stream:
        _write(counted(file), UPDATE_FORMATS[format], stream)
    return summary


def _refuse_overwriting(source: object, target: object) -> None:
    if not (isinstance(source, str | os.PathLike) and isinstance(target, str | os.PathLike)):
        return
    if Path(source).is_file() and Path(source).resolve() == Path(target).resolve():
        raise InputError(f"{target} is the input, and the tags would replace its records")


def _check_outcome(summary: TagSummary, has_text: bool, tagger: Tagger, name: str) -> None:
    """Such a result must not replace an earlier one, nor clear the tags in an index."""
    if not summary.records:
        raise InputError(
            f"{name} has no record that can be read" if summary.skipped else f"{name} has no records"
        )
    if not has_text:
        fields = ", ".join(tagger.fields or USUAL_FIELDS)
        raise InputError(
            f"no record of {name} has any of the fields {fields}; name the right ones with --field"
        )


def _write(batches: Iterable[TaggedBatch], format: UpdateFormat, stream: BinaryIO) -> None:
    before = format.head
    for batch in batches:
        if batch.written:
            # JSON may hold half of a surrogate pair, and this writes it back as it came.
            stream.write((before + format.separator.join(batch.written)).encode(errors="backslashreplace"))
            before = format.separator
    stream.write(format.tail.encode())
