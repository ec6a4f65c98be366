from pathlib import Path
from typing import Annotated

import typer

from demonyms.cli.options import BaseUri, NoModel, Output, Vocab, destination, listed, open_vocabulary, warn
from demonyms.exports.formats import FORMATS, export
from demonyms.exports.report import ExportReport

_EXAMPLES = 8


def command(
    format: Annotated[str, typer.Argument(metavar="FORMAT", help=", ".join(FORMATS))],
    lang: Annotated[
        list[str] | None, typer.Option("--lang", "-l", metavar="L", help="Only these languages.")
    ] = None,
    place_type: Annotated[
        list[str] | None, typer.Option("--type", metavar="T", help="Only places of these types.")
    ] = None,
    # RDF
    profile: Annotated[str, typer.Option(help="RDF: simple, or full with grammar and sources.")] = "simple",
    # Word list
    hidden: Annotated[bool, typer.Option("--hidden", help="tsv: add dated and offensive words.")] = False,
    # Synonym files
    status: Annotated[
        list[str] | None, typer.Option(metavar="S", help="tsv, synonym files: only these statuses.")
    ] = None,
    synonyms_path: Annotated[
        str, typer.Option(metavar="PATH", help="elasticsearch: name this file in place of the rules.")
    ] = "",
    peoples: Annotated[
        bool, typer.Option("--peoples", help="Synonym files: add peoples such as the Inuit.")
    ] = False,
    tags: Annotated[
        bool, typer.Option("--tags", help="solr, sql: lead words to the tags that `tag` gives records.")
    ] = False,
    left_out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Synonym files: list the words held back in this file."),
    ] = None,
    # MARC
    layout: Annotated[
        str, typer.Option(help="MARC: concepts, or place records in a, b, c or d.")
    ] = "concepts",
    tag: Annotated[str, typer.Option(help="MARC: the local tag of the demonym field.")] = "399",
    org: Annotated[str, typer.Option(metavar="CODE", help="MARC: your organization code.")] = "",
    output: Output = None,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Write the vocabulary as RDF, a word list, a synonym file or authority records."""
    vocabulary = open_vocabulary(vocab, base_uri, no_model)
    with destination(output) as stream:
        report = export(
            vocabulary,
            format,
            stream,
            langs=listed(lang),
            place_types=listed(place_type),
            # RDF
            profile=profile,
            # Word list
            hidden=hidden,
            # Synonym files
            statuses=listed(status),
            synonyms_path=synonyms_path,
            peoples=peoples,
            tags=tags,
            # MARC
            layout=layout,
            tag=tag,
            org=org,
        )
    if left_out:
        with destination(left_out) as stream:
            stream.write(report.left_out_table().encode())
    _tell(report)


def _tell(report: ExportReport) -> None:
    absent = [word.text for word in report.left_out if not (word.expands or word.added)]
    if absent:
        examples = ", ".join(absent[:_EXAMPLES])
        warn(
            f"Left out {len(absent):,} words that mostly mean something else, such as {examples}. "
            "--left-out FILE lists them all, and those that go only one way."
        )
    for warning in report.warnings:
        warn(warning)
