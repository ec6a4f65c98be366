import sys
from pathlib import Path
from typing import Annotated

import typer

from demonyms.cli.options import BaseUri, NoModel, Output, Vocab, listed, open_vocabulary, warn
from demonyms.cli.progress import reading_progress


def command(
    source: Annotated[
        Path, typer.Argument(metavar="FILE", help="MARC, JSON Lines or a table; - for standard input.")
    ],
    fields: Annotated[
        list[str] | None,
        typer.Option("--field", metavar="NAME", help="Read this field; by default, titles and subjects."),
    ] = None,
    output: Output = None,
    format: Annotated[
        str,
        typer.Option(
            "--format", "-f", metavar="F", help="jsonl, solr, solrmarc, opensearch, elasticsearch, postgres."
        ),
    ] = "jsonl",
    id_field: Annotated[
        str | None, typer.Option(metavar="NAME", help="The record's identifier, if not id or 001.")
    ] = None,
    lang: Annotated[
        str | None, typer.Option("--lang", "-l", metavar="L", help="The language of records that give none.")
    ] = None,
    peoples: Annotated[bool, typer.Option("--peoples", help="Also tag peoples that have no place.")] = False,
    jobs: Annotated[int, typer.Option("--jobs", "-j", metavar="N", help="Processes to share the work.")] = 1,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="Of a table or JSON Lines.")] = None,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Give each record the places that it names, and those above them, for a search index."""
    from demonyms.tagging.files import tag
    from demonyms.tagging.tagger import Tagger

    vocabulary = open_vocabulary(vocab, base_uri, no_model)
    tagger = Tagger(vocabulary, fields=listed(fields), lang=lang, id_field=id_field, peoples=peoples)
    target = sys.stdout.buffer if output is None or str(output) == "-" else output
    with reading_progress(source) as progress:
        summary = tag(
            tagger, source, target, format=format, jobs=jobs, encoding=encoding, warn=warn, progress=progress
        )
    warn(f"{summary.records:,} records written, {summary.tagged:,} of them with a concept")
    if summary.skipped:
        warn(f"{summary.skipped:,} could not be read, and are missing from the output")
        raise typer.Exit(1)
