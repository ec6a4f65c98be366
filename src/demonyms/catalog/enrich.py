"""Enriching a file of records: one pass, in constant memory, with a report."""

import csv
import io
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from pymarc import Field

from demonyms.catalog.enricher import ADDED, PROBABLE, Enricher, Finding
from demonyms.errors import InputError
from demonyms.marc.files import CARRIERS, SUFFIXES, MarcFile, open_marc
from demonyms.marc.lines import line
from demonyms.marc.stored import Stored, UnfitError, position_for
from demonyms.storage.files import replacing
from demonyms.storage.tables import inert

DAMAGED, UNFIT = "damaged", "does not fit"
REPORT_COLUMNS = ("record", "control_number", "title", "outcome", "heading", "group", "reason", "fields")
_PROGRESS_EVERY = 1_000


@dataclass
class Summary:
    """The counts of one run."""

    records: int = 0
    enriched: int = 0
    #: Findings that were reported and not written.
    probable: int = 0
    damaged: int = 0
    unfit: int = 0
    #: Added fields, by tag.
    fields: Counter[str] = field(default_factory=Counter)
    #: Where records went that the output's format cannot hold.
    set_aside: Path | None = None


def _quiet(*_: object) -> None:
    return None


def enrich(
    enricher: Enricher,
    source: Path,
    target: Path | BinaryIO | None,
    *,
    format: str | None = None,
    report: Path | None = None,
    warn: Callable[[str], None] = _quiet,
    progress: Callable[[int, int], None] = _quiet,
) -> Summary:
    """Copy records to `target`, adding origin fields; with no target, only report what would be added.

    The format is the one that the target's name asks for, or else the source's. `progress` is given the
    records and bytes read so far.
    """
    if format is not None and format not in CARRIERS:
        raise InputError(f"no MARC format is called {format!r}; the formats are {', '.join(CARRIERS)}")
    if format is None and isinstance(target, Path) and target.suffix.lower() == ".mrk":
        raise InputError(f"MarcEdit's .mrk is not written; give a --format, one of {', '.join(CARRIERS)}")
    if report and report.resolve() in [path.resolve() for path in (source, target) if isinstance(path, Path)]:
        raise InputError(f"the report would overwrite the records in {report}")
    with open_marc(source) as file, ExitStack() as stack:
        if format is None and isinstance(target, Path) and target.suffix.lower() != source.suffix.lower():
            format = SUFFIXES.get(target.suffix.lower())
        output = _Output(stack, file, target, format or file.format)
        # Opened last and so closed first: if the report fails, the earlier output stays.
        write_row = stack.enter_context(_report(report)) if report else None
        run = _Run(enricher, output, write_row, warn)
        for piece in file.pieces():
            if isinstance(piece, Stored):
                run.take(piece)
                if piece.number % _PROGRESS_EVERY == 0:
                    progress(piece.number, file.bytes_read)
            else:
                output.between(piece)
        output.finish()
        if output.aside_path and output.has_set_aside:
            run.summary.set_aside = output.aside_path
    return run.summary


@contextmanager
def _report(path: Path) -> Iterator[Callable[[Sequence[object]], None]]:
    with replacing(path) as stream:

        def write_row(cells: Sequence[object]) -> None:
            text = io.StringIO()
            csv.writer(text).writerow(inert(str(cell)) for cell in cells)
            stream.write(text.getvalue().encode())

        write_row(REPORT_COLUMNS)
        yield write_row


class _Output:
    """Writes records in their own bytes where the format stays, and converts them where it does not."""

    def __init__(self, stack: ExitStack, file: MarcFile, target: Path | BinaryIO | None, format: str) -> None:
        self._stack = stack
        self._stream = stack.enter_context(replacing(target)) if isinstance(target, Path) else target
        self._carrier = None if format == file.format else CARRIERS[format]
        self._aside: BinaryIO | None = None
        self.aside_path = target.with_name(f"{target.name}.unconverted") if isinstance(target, Path) else None
        self.has_set_aside = False
        if self._carrier:
            self._write(self._carrier.head)

    def _write(self, content: bytes) -> None:
        if self._stream:
            self._stream.write(content)

    def between(self, content: bytes) -> None:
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
        elif self.aside_path:
            self._aside = self._aside or self._stack.enter_context(replacing(self.aside_path))
            self._aside.write(record.raw)
            self.has_set_aside = True
        elif self._stream:
            raise InputError(
                f"record {record.number} cannot be converted; write to a file, or keep the format"
            )

    def finish(self) -> None:
        if self._carrier:
            self._write(self._carrier.tail)
        if self._stream:
            self._stream.flush()


class _Run:
    def __init__(
        self,
        enricher: Enricher,
        output: _Output,
        write_row: Callable[[Sequence[object]], None] | None,
        warn: Callable[[str], None],
    ) -> None:
        self._enricher, self._output, self._write_row, self._warn = enricher, output, write_row, warn
        self.summary = Summary()

    def take(self, record: Stored) -> None:
        self.summary.records += 1
        if record.damage:
            self.summary.damaged += 1
            self._trouble(record, DAMAGED, record.damage)
            self._output.keep(record)
            return
        findings = self._enricher.findings(record)
        fields = [each for finding in findings if finding.outcome == ADDED for each in finding.fields]
        try:
            self._output.add(record, fields)
        except UnfitError as error:
            self.summary.unfit += 1
            self._trouble(record, UNFIT, str(error))
            findings = [f._replace(outcome=UNFIT) if f.outcome == ADDED else f for f in findings]
            try:
                self._output.add(record, ())
            except UnfitError:
                self._output.keep(record)
        else:
            self.summary.enriched += bool(fields)
            self.summary.fields.update(each.tag for each in fields)
        for finding in findings:
            self.summary.probable += finding.outcome == PROBABLE
            self._note(record, finding)

    def _trouble(self, record: Stored, outcome: str, reason: str) -> None:
        self._warn(f"record {record.number} is kept as it came: {reason}")
        if self._write_row:
            self._write_row([*_identity(record), outcome, "", "", reason, ""])

    def _note(self, record: Stored, finding: Finding) -> None:
        if self._write_row:
            fields = " | ".join(line(each, blank="#") for each in finding.fields)
            outcome, heading, concept, reason, _ = finding
            self._write_row([*_identity(record), outcome, heading, concept.label, reason, fields])


def _identity(record: Stored) -> tuple[int, str, str]:
    found = {} if record.damage else {each.tag: each for each in record.fields(("001", "245"))}
    number = (found["001"].data or "").strip() if "001" in found else ""
    return record.number, number, found["245"].get("a", "").rstrip(" /:;=") if "245" in found else ""
