"""Enriching a file of records: one pass, in constant memory, with a report."""

import os
from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from demonyms.arguments import PathLike
from demonyms.catalog.enricher import ADDED, PROBABLE, Enricher, OriginFinding
from demonyms.catalog.report import FindingsReport
from demonyms.errors import InputError
from demonyms.marc.files import CARRIERS, SUFFIXES, open_marc
from demonyms.marc.stored import Stored, UnfitError
from demonyms.marc.writer import RecordWriter
from demonyms.storage.files import replacing

DAMAGED, UNFIT = "damaged", "does not fit"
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
    source: PathLike,
    target: PathLike | BinaryIO | None,
    *,
    format: str | None = None,
    report: PathLike | None = None,
    warn: Callable[[str], None] = _quiet,
    progress: Callable[[int, int], None] = _quiet,
) -> Summary:
    """Copy records to `target`, adding origin fields; with no target, only report what would be added.

    The format is the one that the target's name asks for, or else the source's. `progress` is given the
    records and bytes read so far.
    """
    source = Path(source)
    destination = Path(target) if isinstance(target, str | os.PathLike) else target
    format = _output_format(format, source, destination)
    if report:
        _check_apart(Path(report), source, destination)
    with open_marc(source) as file, ExitStack() as stack:
        writer = RecordWriter(stack, destination, given=file.format, wanted=format or file.format)
        # Opened last and so closed first: if the report fails, the earlier output stays.
        listing = FindingsReport(stack.enter_context(replacing(Path(report)))) if report else None
        run = _EnrichmentRun(enricher, writer, listing, warn)
        for piece in file.pieces():
            if isinstance(piece, bytes):
                writer.between(piece)
                continue
            run.take(piece)
            if piece.number % _PROGRESS_EVERY == 0:
                progress(piece.number, file.bytes_read)
        writer.finish()
    run.summary.set_aside = writer.set_aside
    return run.summary


def _output_format(format: str | None, source: Path, target: Path | BinaryIO | None) -> str | None:
    """Return the format that is asked for, outright or by the target's name. None keeps the source's."""
    formats = ", ".join(CARRIERS)
    if format is not None:
        if format not in CARRIERS:
            raise InputError(f"no MARC format is called {format!r}; the formats are {formats}")
        return format
    if not isinstance(target, Path):
        return None
    suffix = target.suffix.lower()
    if suffix == ".mrk":
        raise InputError(f"MarcEdit's .mrk is not written; give a --format, one of {formats}")
    return None if suffix == source.suffix.lower() else SUFFIXES.get(suffix)


def _check_apart(report: Path, *files: Path | BinaryIO | None) -> None:
    if any(isinstance(file, Path) and file.resolve() == report.resolve() for file in files):
        raise InputError(f"the report would overwrite the records in {report}")


class _EnrichmentRun:
    """Takes each record to the writer, the report and the counts."""

    def __init__(
        self,
        enricher: Enricher,
        writer: RecordWriter,
        report: FindingsReport | None,
        warn: Callable[[str], None],
    ) -> None:
        self._enricher = enricher
        self._writer = writer
        self._report = report
        self._warn = warn
        self.summary = Summary()

    def take(self, record: Stored) -> None:
        self.summary.records += 1
        if record.damage:
            self.summary.damaged += 1
            self._trouble(record, DAMAGED, record.damage)
            self._writer.keep(record)
            return
        findings = self._enricher.findings(record)
        try:
            self._write_enriched(record, findings)
        except UnfitError as error:
            self.summary.unfit += 1
            self._trouble(record, UNFIT, str(error))
            self._write_unchanged(record)
            findings = list(map(_not_added, findings))
        for finding in findings:
            self._note(record, finding)

    def _write_enriched(self, record: Stored, findings: list[OriginFinding]) -> None:
        fields = [each for finding in findings if finding.outcome == ADDED for each in finding.fields]
        self._writer.add(record, fields)
        if fields:
            self.summary.enriched += 1
            self.summary.fields.update(each.tag for each in fields)

    def _write_unchanged(self, record: Stored) -> None:
        try:
            self._writer.add(record, ())
        except UnfitError:
            self._writer.keep(record)

    def _trouble(self, record: Stored, outcome: str, reason: str) -> None:
        self._warn(f"record {record.number} is kept as it came: {reason}")
        if self._report:
            self._report.add_trouble(record, outcome, reason)

    def _note(self, record: Stored, finding: OriginFinding) -> None:
        if finding.outcome == PROBABLE:
            self.summary.probable += 1
        if self._report:
            self._report.add_finding(record, finding)


def _not_added(finding: OriginFinding) -> OriginFinding:
    return finding._replace(outcome=UNFIT) if finding.outcome == ADDED else finding
