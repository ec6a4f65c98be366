from pathlib import Path
from typing import Annotated

import typer

from demonyms.cli.harvest import Contact, print_summary
from demonyms.cli.options import warn
from demonyms.errors import InputError


def command(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="A file, an http(s) URL, or - for standard input.")
    ],
    vocab: Annotated[
        Path, typer.Option(metavar="DIR", envvar="DEMONYMS_VOCAB", help="The folder to import into.")
    ],
    name: Annotated[
        str | None, typer.Option("--name", metavar="NAME", help="The source that its words will cite.")
    ] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="The list's title.")] = None,
    licence: Annotated[str | None, typer.Option(metavar="TEXT", help="The list's licence.")] = None,
    credit: Annotated[str | None, typer.Option(metavar="TEXT", help="Who made the list.")] = None,
    file_format: Annotated[
        str | None,
        typer.Option("--format", metavar="F", help="table, json, skos or marc, if the content misleads."),
    ] = None,
    lang: Annotated[
        str, typer.Option("--lang", "-l", metavar="L", help="The language of words that state none.")
    ] = "en",
    columns: Annotated[
        list[str] | None,
        typer.Option(
            "--column",
            metavar="OURS=THEIRS",
            help="The list's heading for one of our columns, or its number from 1; repeatable.",
        ),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="A table's encoding, such as cp1250.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")] = None,
    tag: Annotated[str, typer.Option(metavar="NNN", help="The MARC tag of the local demonym field.")] = "399",
    contact: Contact = None,
    allow_shrink: Annotated[
        bool,
        typer.Option("--allow-shrink", help="Keep a list that is much smaller than the last of its name."),
    ] = False,
    within: Annotated[
        str | None,
        typer.Option(metavar="PLACE", help="Where the list lies. Places that we lack are added there."),
    ] = None,
    header: Annotated[
        bool | None, typer.Option("--header/--no-header", help="Whether a table's first row is a header.")
    ] = None,
) -> None:
    """Map someone else's list to ours: CSV, TSV, XLSX, JSON, SKOS or MARC authority records."""
    from demonyms.sources.lists import ImportOptions, import_list

    if any("=" not in pair for pair in columns or ()):
        raise InputError("--column takes our column and the table's heading, as in form=Gentilé or form=2")
    options = ImportOptions(
        name=name,
        title=title,
        licence=licence,
        credit=credit,
        format=file_format,
        lang=lang,
        columns={ours.strip(): theirs for ours, _, theirs in (pair.partition("=") for pair in columns or ())},
        encoding=encoding,
        sheet=sheet,
        tag=tag,
        contact=contact,
        allow_shrink=allow_shrink,
        within=within,
        header=header,
    )
    path, harvest, entries = import_list(file, vocab, options, warn)
    print(
        f"{sum(entries):,} entries: {entries.mapped:,} mapped, {entries.held:,} sent to review, "
        f"{entries.skipped:,} skipped"
    )
    print_summary(harvest, path)
