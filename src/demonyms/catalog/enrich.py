"""Enriching a file of records, and undoing that: one pass, in constant memory, with a report."""

from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from demonyms.arguments import PathLike
from demonyms.catalog.approvals import Approvals, check_unmarked
from demonyms.catalog.enricher import ADDED, PROBABLE, Enricher, OriginFinding
from demonyms.catalog.rewriting import UNFIT, Rewriting, Summary, check_apart, quiet, rewriting
from demonyms.marc import provenance
from demonyms.marc.stored import Stored

__all__ = ["Summary", "enrich", "remove_marked"]


def enrich(
    enricher: Enricher,
    source: PathLike,
    target: PathLike | BinaryIO | None,
    *,
    format: str | None = None,
    report: PathLike | None = None,
    apply: PathLike | None = None,
    changed_only: bool = False,
    mark: bool = False,
    encoding: str | None = None,
    warn: Callable[[str], None] = quiet,
    progress: Callable[[int, int], None] = quiet,
) -> Summary:
    """Copy records to `target`, adding origin fields; with no target, only report what would be added.

    The format is the one that the target's name asks for, or else the source's. `apply` is an earlier report,
    whose marked rows alone are added. `mark` links the new fields to an 883. `encoding` is that of records
    that are not in Unicode, if not MARC-8. `progress` is given the records and bytes read so far.
    """
    approvals = None
    if apply:
        check_apart(apply, "the output would overwrite the marks", target, report)
        approvals = Approvals(Path(apply), warn)
    if report:
        check_unmarked(Path(report))
    with rewriting(source, target, format, report, changed_only, encoding, warn) as run:
        for record in run.records(progress):
            findings = enricher.findings(record)
            if approvals:
                findings = approvals.decide(record, findings)
            _add(run, record, findings, mark=mark, is_reviewed=approvals is not None)
        if approvals:
            approvals.finish()
    return run.summary


def _add(
    run: Rewriting, record: Stored, findings: list[OriginFinding], *, mark: bool, is_reviewed: bool
) -> None:
    fields = [each for finding in findings if finding.outcome == ADDED for each in finding.fields]
    if fields and mark:
        fields = provenance.marked(fields, record, is_reviewed=is_reviewed)
    if not run.write(record, added=fields):
        findings = list(map(_not_added, findings))
    elif fields:
        run.summary.enriched += 1
        run.summary.fields.update(each.tag for each in fields)
    for finding in findings:
        run.summary.outcomes[finding.outcome] += 1
        if finding.outcome == PROBABLE:
            run.summary.probable += 1
        if run.report:
            run.report.add_finding(record, finding)


def _not_added(finding: OriginFinding) -> OriginFinding:
    return finding._replace(outcome=UNFIT) if finding.outcome == ADDED else finding


def remove_marked(
    source: PathLike,
    target: PathLike | BinaryIO | None,
    *,
    format: str | None = None,
    changed_only: bool = False,
    encoding: str | None = None,
    warn: Callable[[str], None] = quiet,
    progress: Callable[[int, int], None] = quiet,
) -> Summary:
    """Copy records to `target` without the fields that `enrich` has marked, and without those marks."""
    with rewriting(source, target, format, None, changed_only, encoding, warn) as run:
        for record in run.records(progress):
            marked = provenance.marked_fields(record)
            if run.write(record, removed=marked) and marked:
                run.summary.restored += 1
                run.summary.fields.update(field.tag for field in marked.values())
    return run.summary
