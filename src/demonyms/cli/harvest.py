import re
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from demonyms.cli.options import listed, warn
from demonyms.errors import InputError
from demonyms.sources.harvesting import ALL_PACKAGES, SOURCES, harvest_source
from demonyms.sources.refresh import RefreshReport, harvest_packages
from demonyms.sources.vetting import value_verdicts
from demonyms.storage.records import ACCEPTED, HELD, REJECTED, VERDICTS, Harvest

_WORKING_TABLES = ("source", "values", "doubts", "waiting-links")
_ALL_SERVICES = "all"
_SOURCE_HELP = (
    f"{_ALL_SERVICES} to harvest DBpedia's editions and Wikidata, build and show the diff; "
    f"{ALL_PACKAGES} for the packaged sources; or one of {', '.join(SOURCES)}."
)
_SHOWN_CHANGES = 20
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
        list[str] | None,
        typer.Option(
            metavar="URL",
            help="A SPARQL endpoint, in place of the public one. With all, {source} in it stands for "
            "dbpedia-en, wikidata and so on, and NAME=URL gives one source its own.",
        ),
    ] = None,
    edition: Annotated[
        str | None,
        typer.Option(
            metavar="L",
            help="The edition of DBpedia: en, fr, es, pt, it, nl or ca. With all, a list of them.",
        ),
    ] = None,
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
    if source == _ALL_SERVICES:
        _seed(vocab, endpoint or [], edition, contact, allow_shrink)
        return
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
        endpoint=endpoint[-1] if endpoint else None,
        edition="en" if edition is None else edition,
        contact=contact,
        packages=packages,
        all_communes=all_communes,
        progress=warn,
    )
    print_summary(result, path)


def _seed(
    vocab: Path, given: list[str], editions: str | None, contact: str | None, allow_shrink: bool
) -> None:
    from demonyms.cli.build import print_build
    from demonyms.cli.diff import print_diff
    from demonyms.curation.seeding import EVERY_SOURCE, seed_folder

    endpoints = {}
    for text in given:
        named = re.fullmatch(r"([\w-]+)=(.*)", text)
        endpoints[named[1] if named else EVERY_SOURCE] = named[2] if named else text
    report = seed_folder(
        vocab,
        editions=listed([editions]) if editions else None,
        endpoints=endpoints,
        contact=contact,
        allow_shrink=allow_shrink,
        progress=warn,
    )
    for name, counts in report.verdicts.items():
        print(f"{name}: {_verdicts(counts)}")
    for name, cause in report.failures.items():
        print(f"{name}: not harvested: {cause}")
    print_build(report.build)
    print()
    print_diff(report.diff, _SHOWN_CHANGES, rest="")
    warn("Next: demonyms review.")


def _verdicts(counts: Counter[str]) -> str:
    return (
        f"{counts.total():,} raw values: {counts[ACCEPTED]:,} accepted, "
        f"{counts[HELD]:,} held for review, {counts[REJECTED]:,} rejected"
    )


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
    if counts := value_verdicts(result):
        print(_verdicts(counts))
        warn(f"The reasons are in {path / 'values.tsv'}. Next: demonyms diff, review and build.")
    elif verdicts := Counter(form.verdict for form in result.forms):
        print("forms:", ", ".join(f"{verdicts[name]:,} {name}" for name in VERDICTS if verdicts[name]))
