from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, open_vocabulary, print_json
from demonyms.model import DEFAULT_BASE_URI
from demonyms.text import checked_base_uri

if TYPE_CHECKING:
    from demonyms.rdf.validation import ValidationReport


def command(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE]...", help="Any RDF files, as one graph; by default, the vocabulary."),
    ] = None,
    profile: Annotated[str, typer.Option(help="The vocabulary's profile: simple or full.")] = "simple",
    notes: Annotated[bool, typer.Option("--notes", help="List the notes, and not only count them.")] = False,
    print_shapes: Annotated[bool, typer.Option("--print-shapes", help="Print every rule as SHACL.")] = False,
    as_json: Json = False,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Check RDF against the model's rules and the integrity conditions of SKOS and SKOS-XL."""
    from demonyms.rdf import validation

    if print_shapes:
        print(validation.all_shapes(checked_base_uri(base_uri or DEFAULT_BASE_URI)).serialize())
        return
    report = validation.validate(files or open_vocabulary(vocab, base_uri, no_model), profile=profile)
    if as_json:
        print_json({"valid": report.valid, "findings": [finding._asdict() for finding in report]})
    else:
        _print(report, list_notes=notes)
    raise typer.Exit(0 if report.valid else 1)


def _print(report: "ValidationReport", *, list_notes: bool) -> None:
    from demonyms.rdf.validation import NOTE

    unlisted: Counter[tuple[str, str]] = Counter()
    for finding in report:
        if list_notes or finding.severity != NOTE:
            print(finding)
        else:
            unlisted[finding.rule, finding.message] += 1
    for (rule, message), count in unlisted.items():
        print(f"{NOTE} [{rule}] {count:,} × {message}")
    print(report.summary)
