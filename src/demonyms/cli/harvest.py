from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from demonyms.cli.options import warn
from demonyms.errors import InputError
from demonyms.sources.harvesting import ALL_PACKAGES, SOURCES, harvest_source
from demonyms.sources.refresh import RefreshReport, harvest_packages
from demonyms.storage.records import ACCEPTED, HELD, REJECTED, VERDICTS, Harvest

_WORKING_TABLES = ("source", "values", "doubts", "waiting-links")
_SOURCE_HELP = f"{ALL_PACKAGES} for all the packaged sources, or one of {', '.join(SOURCES)}."
Contact = Annotated[
    str | None,
    typer.Option(metavar="TEXT", envvar="DEMONYMS_CONTACT", help="Your e-mail address, for the User-Agent."),
]


def command(
    source: Annotated[str, typer.Argument(metavar="SOURCE", help=_SOURCE_HELP)],
    vocab: Annotated[
        Path, typer.Option(metavar="DIR", envvar="DEMONYMS_VOCAB", help="The folder to harvest into.")
    ],
    endpoint: Annotated[
        str | None, typer.Option(metavar="URL", help="A SPARQL endpoint, in place of the public one.")
    ] = None,
    edition: Annotated[
        str, typer.Option(metavar="L", help="The edition of DBpedia: en, fr, es, pt, it, nl or ca.")
    ] = "en",
    contact: Contact = None,
    packages: Annotated[
        Path | None,
        typer.Option(metavar="DIR", envvar="DEMONYMS_PACKAGES", help="Where downloaded packages are kept."),
    ] = None,
    all_communes: Annotated[
        bool, typer.Option("--all-communes", help="Take French communes of every size.")
    ] = False,
    allow_shrink: Annotated[
        bool, typer.Option("--allow-shrink", help="Keep a harvest that is much smaller than the last.")
    ] = False,
) -> None:
    """Read a source into a vocabulary folder."""
    if source == ALL_PACKAGES:
        if endpoint:
            raise InputError("--endpoint goes with a SPARQL service, not with the packaged sources")
        report = harvest_packages(
            vocab, packages=packages, all_communes=all_communes, allow_shrink=allow_shrink, progress=warn
        )
        _print_refresh(report)
        return
    path, result = harvest_source(
        source,
        vocab,
        allow_shrink=allow_shrink,
        endpoint=endpoint,
        edition=edition,
        contact=contact,
        packages=packages,
        all_communes=all_communes,
        progress=warn,
    )
    print_summary(result, path)


def _print_refresh(report: RefreshReport) -> None:
    print("changed:", ", ".join(report.changed) or "nothing")
    if report.unchanged:
        print("up to date:", ", ".join(report.unchanged))
    if report.changed:
        warn("Next: demonyms diff, review and build.")


def print_summary(result: Harvest, path: Path) -> None:
    tables = result.tables()
    sizes = [f"{len(table.rows):,} {name}" for name, table in tables.items() if name not in _WORKING_TABLES]
    print(f"{path}:", ", ".join(sizes) or "nothing new")
    if values := tables.get("values"):
        counts = Counter(row[values.columns.index("verdict")] for row in values.rows)
        print(
            f"{len(values.rows):,} raw values: {counts[ACCEPTED]:,} accepted, "
            f"{counts[HELD]:,} held for review, {counts[REJECTED]:,} rejected"
        )
        warn(f"The reasons are in {path / 'values.tsv'}. Next: demonyms diff, review and build.")
    elif verdicts := Counter(form.verdict for form in result.forms):
        print("forms:", ", ".join(f"{verdicts[name]:,} {name}" for name in VERDICTS if verdicts[name]))
