import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO

import typer

from demonyms.cli.options import BaseUri, NoModel, Output, Vocab, open_vocabulary, warn
from demonyms.cli.progress import reading_progress
from demonyms.errors import InputError

if TYPE_CHECKING:
    from demonyms.catalog.enrich import Summary

#: Exit statuses.
_TEXT_IN_DOUBT, _RECORDS_MISSING = 1, 2
_FOR_REVIEW = {
    "not marked": "certain but not marked",
    "conflict": "in conflict with the record",
    "suggested": "suggested by name authorities",
}


def command(
    source: Annotated[
        Path, typer.Argument(metavar="IN", help="MARC 21 records, perhaps gzip; - for standard input.")
    ],
    output: Output = None,
    format: Annotated[
        str | None,
        typer.Option(
            "--format",
            "-f",
            metavar="F",
            help="marc, marcxml, mrk, marcjson, marcjsonl or marctext; by default as FILE or IN is.",
        ),
    ] = None,
    place_field: Annotated[str, typer.Option(metavar="TAG", help="370, 751, both or none.")] = "370",
    probable: Annotated[bool, typer.Option("--probable", help="Also write what is only probable.")] = False,
    authorities: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Name authorities, from whose 370 the report suggests places."),
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Write no records.")] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="SHEET", help="List each finding with its reason, in CSV or XLSX.")
    ] = None,
    apply: Annotated[
        Path | None, typer.Option(metavar="SHEET", help="Add just the rows that are marked in this report.")
    ] = None,
    changed_only: Annotated[
        bool, typer.Option("--changed-only", help="Write only the records that change, for overlay.")
    ] = False,
    mark: Annotated[bool, typer.Option("--mark", help="Link the added fields to an 883.")] = False,
    remove_marked: Annotated[
        bool, typer.Option("--remove-marked", help="Add nothing, and take out what --mark added.")
    ] = False,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="That of records in neither Unicode nor MARC-8.")
    ] = None,
    source_code: Annotated[
        str, typer.Option(metavar="CODE", help="The $2 of terms that come from this vocabulary.")
    ] = "local",
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Add fields 386 and 370 to MARC records, from the origin that their headings express."""
    from demonyms.catalog import enrich as passes
    from demonyms.catalog.enricher import Enricher

    if output is None and not dry_run:
        raise InputError("name the output with -o FILE (- for standard output), or give --dry-run")
    if not remove_marked:
        vocabulary = open_vocabulary(vocab, base_uri, no_model)
        enricher = Enricher(
            vocabulary,
            place_field=place_field,
            probable=probable,
            source_code=source_code,
            authorities=authorities,
        )
        run = partial(passes.enrich, enricher, report=report, apply=apply, mark=mark)
    elif report or apply or mark or probable:
        raise InputError("--remove-marked does not go with --report, --apply, --mark or --probable")
    else:
        run = partial(passes.remove_marked)
    target = None if dry_run else _target(output)
    with reading_progress(source) as progress:
        summary = run(
            source,
            target,
            format=format,
            changed_only=changed_only,
            encoding=encoding,
            warn=warn,
            progress=progress,
        )
    lines = [_counts(summary, dry_run, remove_marked), *_unwritten(summary, report), *_troubles(summary)]
    print(*lines, sep="\n", file=sys.stdout if dry_run else sys.stderr)
    if not dry_run and (summary.missing or summary.doubtful):
        raise typer.Exit(_RECORDS_MISSING if summary.missing else _TEXT_IN_DOUBT)


def _target(output: Path | None) -> Path | BinaryIO | None:
    return sys.stdout.buffer if str(output) == "-" else output


def _counts(summary: "Summary", dry_run: bool, is_undoing: bool) -> str:
    fields = ", ".join(f"{count:,} × {tag}" for tag, count in sorted(summary.fields.items()))
    changed, verb = (summary.restored, "restored") if is_undoing else (summary.enriched, "enriched")
    counts = f"{summary.records:,} read, {changed:,} {'would be ' if dry_run else ''}{verb}"
    return f"{counts} ({fields}{' removed' if is_undoing else ''})" if fields else counts


def _unwritten(summary: "Summary", report: Path | None) -> Iterator[str]:
    where = f"see {report}" if report else "--report lists them"
    if summary.probable:
        yield f"{summary.probable:,} probable and not written: {where}, and --probable writes them"
    for outcome, wording in _FOR_REVIEW.items():
        if count := summary.outcomes[outcome]:
            yield f"{count:,} {wording} and not written: {where}"
    if summary.flawed:
        yield f"{summary.flawed:,} read in spite of small damage: {where}"


def _troubles(summary: "Summary") -> Iterator[str]:
    if summary.damaged or summary.unfit:
        yield f"not changed: {summary.damaged:,} damaged, {summary.unfit:,} that would not fit"
    if summary.doubtful:
        yield f"{summary.doubtful:,} converted with text in doubt"
    if summary.missing:
        kept = f", and kept in {summary.set_aside}" if summary.set_aside else ""
        yield f"{summary.missing:,} missing from the output{kept}"
