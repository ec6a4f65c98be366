import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO

import typer

from demonyms.cli.options import BaseUri, NoModel, Output, Vocab, open_vocabulary, warn
from demonyms.cli.progress import reading_progress
from demonyms.errors import InputError

if TYPE_CHECKING:
    from demonyms.catalog.enrich import Summary


def command(
    source: Annotated[Path, typer.Argument(metavar="IN", help="ISO 2709 or MARCXML; - for standard input.")],
    output: Output = None,
    format: Annotated[
        str | None,
        typer.Option(
            "--format", "-f", metavar="F", help="marc, marcxml or marctext; by default as FILE or IN is."
        ),
    ] = None,
    place_field: Annotated[str, typer.Option(metavar="TAG", help="370, 751, both or none.")] = "370",
    probable: Annotated[bool, typer.Option("--probable", help="Also write what is only probable.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Write no records.")] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="CSV", help="List each finding with its reason.")
    ] = None,
    source_code: Annotated[
        str, typer.Option(metavar="CODE", help="The $2 of terms that come from this vocabulary.")
    ] = "local",
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Add fields 386 and 370 to MARC records, from the origin that their LCSH headings express."""
    from demonyms.catalog.enrich import enrich
    from demonyms.catalog.enricher import Enricher

    if output is None and not dry_run:
        raise InputError("name the output with -o FILE (- for standard output), or give --dry-run")
    vocabulary = open_vocabulary(vocab, base_uri, no_model)
    enricher = Enricher(vocabulary, place_field=place_field, probable=probable, source_code=source_code)
    target = None if dry_run else _target(output)
    with reading_progress(source) as progress:
        summary = enrich(enricher, source, target, format=format, report=report, warn=warn, progress=progress)
    print(*_describe(summary, dry_run, report), sep="\n", file=sys.stdout if dry_run else sys.stderr)


def _target(output: Path | None) -> Path | BinaryIO | None:
    return sys.stdout.buffer if str(output) == "-" else output


def _describe(summary: "Summary", dry_run: bool, report: Path | None) -> Iterator[str]:
    fields = ", ".join(f"{count:,} × {tag}" for tag, count in sorted(summary.fields.items()))
    verb = "would be enriched" if dry_run else "enriched"
    counts = f"{summary.records:,} read, {summary.enriched:,} {verb}"
    yield f"{counts} ({fields})" if fields else counts
    if summary.probable:
        where = f"see {report}" if report else "--report lists them"
        yield f"{summary.probable:,} probable and not written: {where}, and --probable writes them"
    if summary.damaged or summary.unfit:
        yield f"kept as they came: {summary.damaged:,} damaged, {summary.unfit:,} that would not fit"
    if summary.set_aside:
        yield f"what could not be converted is in {summary.set_aside}"
