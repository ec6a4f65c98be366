"""One pass that copies a file of records with changes, and accounts for every record."""

import os
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from pymarc import Field

from demonyms.arguments import PathLike
from demonyms.catalog.report import FindingsReport, open_report
from demonyms.errors import InputError
from demonyms.marc.files import MarcFile, open_marc
from demonyms.marc.stored import Stored, UnfitError
from demonyms.marc.writer import RecordWriter, output_format

DAMAGED, UNFIT, FLAWED, DOUBTFUL = "damaged", "does not fit", "flawed", "doubtful text"
_PROGRESS_EVERY = 1_000
_DOUBTS_SHOWN = 10


@dataclass
class Summary:
    """The counts of one run."""

    records: int = 0
    enriched: int = 0
    #: Findings that were reported and not written.
    probable: int = 0
    damaged: int = 0
    unfit: int = 0
    #: Added or removed fields, by tag.
    fields: Counter[str] = field(default_factory=Counter)
    #: Where records went that the output's format cannot hold.
    set_aside: Path | None = None
    #: How many such records the output lacks.
    missing: int = 0
    #: Records that were converted with text that may not be as it was meant.
    doubtful: int = 0
    #: Records that were read in spite of small damage.
    flawed: int = 0
    #: Records from which marked fields were removed.
    restored: int = 0
    #: Findings, by outcome.
    outcomes: Counter[str] = field(default_factory=Counter)


def quiet(*_: object) -> None:
    return None


class Rewriting:
    """Takes each record to the writer, the report and the counts."""

    def __init__(
        self,
        file: MarcFile,
        writer: RecordWriter,
        report: FindingsReport | None,
        changed_only: bool,
        warn: Callable[[str], None],
    ) -> None:
        self._file, self._writer = file, writer
        self._changed_only = changed_only
        self._warn = warn
        self.report = report
        self.summary = Summary()

    def records(self, progress: Callable[[int, int], None]) -> Iterator[Stored]:
        """Yield the sound records, each of which must be given to `write`, and see to all else."""
        for piece in self._file.pieces():
            if isinstance(piece, bytes):
                self._writer.between(piece)
                continue
            self.summary.records += 1
            if piece.damage:
                self.summary.damaged += 1
                self._leave(piece, DAMAGED, piece.damage)
            else:
                if piece.flaw:
                    self.summary.flawed += 1
                    self._note(piece, FLAWED, piece.flaw)
                yield piece
            if piece.number % _PROGRESS_EVERY == 0:
                progress(piece.number, self._file.bytes_read)

    def write(self, record: Stored, added: Sequence[Field] = (), removed: Collection[int] = ()) -> bool:
        """Write a record, and return whether the changes could be made."""
        if self._changed_only and not (added or removed):
            self._writer.skip()
            return True
        try:
            self._doubt(record, self._writer.write(record, added, removed))
        except UnfitError as error:
            self.summary.unfit += 1
            self._leave(record, UNFIT, str(error), was_wanted=True)
            return False
        return True

    def _leave(self, record: Stored, outcome: str, reason: str, *, was_wanted: bool = False) -> None:
        """See to a record that cannot be read, or cannot be written with its changes."""
        if self._changed_only:
            self._writer.skip()
            self.summary.missing += was_wanted
            fate = "is left out"
        elif self._write_unchanged(record):
            fate = "is kept as it came"
        else:
            self.summary.missing += 1
            fate = "cannot be converted"
        self._warn(f"record {record.number} {fate}: {reason}")
        self._note(record, outcome, reason)

    def _write_unchanged(self, record: Stored) -> bool:
        if record.damage:
            return self._writer.keep(record)
        try:
            self._doubt(record, self._writer.write(record))
        except UnfitError:
            return self._writer.keep(record)
        return True

    def _doubt(self, record: Stored, doubts: list[str]) -> None:
        if not doubts:
            return
        distinct = list(dict.fromkeys(doubts))
        reason = "; ".join(distinct[:_DOUBTS_SHOWN]) + ("; and more" if distinct[_DOUBTS_SHOWN:] else "")
        self.summary.doubtful += 1
        self._warn(f"record {record.number}: {reason}")
        self._note(record, DOUBTFUL, reason)

    def _note(self, record: Stored, outcome: str, reason: str) -> None:
        if self.report:
            self.report.add_trouble(record, outcome, reason)


@contextmanager
def rewriting(
    source: PathLike,
    target: PathLike | BinaryIO | None,
    format: str | None,
    report: PathLike | None,
    changed_only: bool,
    encoding: str | None,
    warn: Callable[[str], None],
) -> Iterator[Rewriting]:
    """Open the files of a pass. They replace earlier ones only if it ends without an error."""
    destination = Path(target) if isinstance(target, str | os.PathLike) else target
    format = output_format(format, Path(source), destination)
    if report:
        check_apart(report, "the report would overwrite the records", source, target)
    if changed_only:
        check_apart(source, "writing only the changed records would lose the others", target)
    with open_marc(source, encoding) as file, ExitStack() as stack:
        writer = RecordWriter(stack, file, destination, format)
        # Opened last and so closed first: if the report fails, the earlier output stays.
        listing = stack.enter_context(open_report(Path(report))) if report else None
        run = Rewriting(file, writer, listing, changed_only, warn)
        yield run
        writer.finish()
    run.summary.set_aside = writer.set_aside
    if run.summary.missing and destination and not (writer.set_aside or changed_only):
        raise InputError(
            f"the output lacks {run.summary.missing:,} of the records; write to a file, or keep the format"
        )


def check_apart(path: PathLike, harm: str, *others: PathLike | BinaryIO | None) -> None:
    files = [Path(other) for other in others if isinstance(other, str | os.PathLike)]
    if any(file.resolve() == Path(path).resolve() for file in files):
        raise InputError(f"{harm} in {path}")
