from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, open_vocabulary, print_json
from demonyms.model import DEFAULT_BASE_URI
from demonyms.text import checked_base_uri

if TYPE_CHECKING:
    from demonyms.rdf.validation import Finding


def command(
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="Any RDF file; by default, the vocabulary.")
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
    if file:
        findings = validation.validate(file)
    else:
        findings = validation.validate(open_vocabulary(vocab, base_uri, no_model), profile=profile)
    valid = all(finding.severity != validation.VIOLATION for finding in findings)
    if as_json:
        print_json({"valid": valid, "findings": [finding._asdict() for finding in findings]})
    else:
        _print(findings, valid, notes)
    raise typer.Exit(0 if valid else 1)


def _print(findings: "list[Finding]", valid: bool, notes: bool) -> None:
    from demonyms.rdf.validation import NOTE, SEVERITIES

    for finding in findings:
        if notes or finding.severity != NOTE:
            print(finding)
    if not notes:
        for (rule, message), count in Counter(
            (f.rule, f.message) for f in findings if f.severity == NOTE
        ).items():
            print(f"{NOTE} [{rule}] {count:,} × {message}")
    counts = Counter(finding.severity for finding in findings)
    print(
        "Valid:" if valid else "Not valid:",
        ", ".join(f"{counts[s]:,} {s}{'s' * (counts[s] != 1)}" for s in SEVERITIES),
    )
