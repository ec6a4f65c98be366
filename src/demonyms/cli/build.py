from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import BaseUri, NoModel, Vocab, warn
from demonyms.model import DEFAULT_BASE_URI

if TYPE_CHECKING:
    from demonyms.curation.building import BuildReport


def command(
    check: Annotated[bool, typer.Option("--check", help="Write nothing; exit 1 if a file is stale.")] = False,
    skip_validation: Annotated[
        bool, typer.Option("--no-validate", help="Write the dump without validating it first.")
    ] = False,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Register new identifiers and write demonyms.ttl, offline and repeatably."""
    from demonyms.curation.building import build_folder

    report = build_folder(
        vocab,
        base_uri=base_uri or DEFAULT_BASE_URI,
        model_labelled=not no_model,
        check=check,
        validated=not skip_validation,
    )
    print_build(report, check=check)


def print_build(report: "BuildReport", *, check: bool = False) -> None:
    for warning in report.warnings:
        warn(f"warning: {warning}")
    for violation in report.violations:
        warn(str(violation))
    if report.violations:
        warn("The vocabulary is not valid, so nothing was written.")
        raise typer.Exit(1)
    print(f"{report.concepts:,} concepts, {report.forms:,} forms; {report.held:,} words held for review")
    for path in report.changed:
        print(f"{path} is stale: run demonyms build" if check else f"wrote {path}")
    if not report.changed:
        print("up to date")
    elif check:
        raise typer.Exit(1)
