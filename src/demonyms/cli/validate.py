from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, open_vocabulary, print_json
from demonyms.model import DEFAULT_BASE_URI
from demonyms.text import checked_base_uri

if TYPE_CHECKING:
    from demonyms.rdf.validation import Finding, ValidationReport

#: How many findings of one rule are shown, unless all are asked for.
_EXAMPLES = 5


def command(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE]...", help="Any RDF files, as one graph; by default, the vocabulary."),
    ] = None,
    profile: Annotated[str, typer.Option(help="The vocabulary's profile: simple or full.")] = "simple",
    list_all: Annotated[bool, typer.Option("--all", help="List every violation and warning.")] = False,
    notes: Annotated[bool, typer.Option("--notes", help="List those, and the notes too.")] = False,
    print_shapes: Annotated[
        bool,
        typer.Option("--print-shapes", help="Print the rules as SHACL; with --notes, the advisory ones too."),
    ] = False,
    as_json: Json = False,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Check RDF against the model's rules and the integrity conditions of SKOS and SKOS-XL."""
    from demonyms.rdf import shapes, validation

    if print_shapes:
        base = checked_base_uri(base_uri or DEFAULT_BASE_URI)
        print(
            shapes.shapes_text(base), shapes.shapes_text(base, notes=True) if notes else "", sep="\n", end=""
        )
        return
    report = validation.validate(files or open_vocabulary(vocab, base_uri, no_model), profile=profile)
    if as_json:
        print_json({"valid": report.valid, "findings": [finding._asdict() for finding in report]})
    else:
        _print(report, list_all=list_all or notes, list_notes=notes)
    raise typer.Exit(0 if report.valid else 1)


def _print(report: "ValidationReport", *, list_all: bool, list_notes: bool) -> None:
    from demonyms.rdf.shapes import NOTE

    for (severity, rule), group in groupby(report, key=lambda finding: (finding.severity, finding.rule)):
        findings = list(group)
        if severity == NOTE and not list_notes:
            print(f"{NOTE} [{rule}] {len(findings):,} × {findings[0].message}")
        elif list_all or len(findings) <= _EXAMPLES:
            print(*findings, sep="\n")
        else:
            _print_examples(findings)
    print(report.summary)


def _print_examples(findings: list["Finding"]) -> None:
    """Give the count and the advice once, then the first few."""
    for message in dict.fromkeys(finding.message for finding in findings):
        alike = [finding for finding in findings if finding.message == message]
        print(f"{alike[0].severity} [{alike[0].rule}] {len(alike):,} × {message}")
        for finding in alike[:_EXAMPLES]:
            print("   ", finding.subject + (f" ({finding.value})" if finding.value else ""))
        if len(alike) > _EXAMPLES:
            print(f"    and {len(alike) - _EXAMPLES:,} more, which --all lists")
