from pathlib import Path
from typing import Annotated

import typer

from demonyms.cli.options import BaseUri, NoModel, Vocab, listed, open_vocabulary, warn
from demonyms.errors import InputError


def command(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="Where to write the static site.")
    ] = None,
    syntax: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="For each resource's own files; by default turtle and jsonld."),
    ] = None,
    compact: Annotated[
        bool, typer.Option("--compact", help="Fit GitHub Pages: gzip the dumps, and default to turtle alone.")
    ] = False,
    public_url: Annotated[
        str | None, typer.Option(metavar="URL", help="Where the site will be, if not at the base URI.")
    ] = None,
    store: Annotated[
        str | None, typer.Option(metavar="URL", help="A triple store's Graph Store Protocol endpoint.")
    ] = None,
    graph: Annotated[
        str | None, typer.Option(metavar="URI", help="The graph to replace; by default the base URI.")
    ] = None,
    profile: Annotated[
        str | None, typer.Option(metavar="full|simple", help="What the store gets; by default full.")
    ] = None,
    batch: Annotated[
        int | None,
        typer.Option(metavar="N", min=0, help="Triples to a request: by default 100,000; 0 for all."),
    ] = None,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Write a static site, or load the vocabulary into a triple store."""
    from demonyms.web.publish.graph_store import USUAL_BATCH, publish_graph
    from demonyms.web.publish.static import publish_site

    has_store_options = bool(graph or profile) or batch is not None
    has_site_options = bool(syntax or compact or public_url)
    _check_options(folder, store, has_site_options=has_site_options, has_store_options=has_store_options)
    vocabulary = open_vocabulary(vocab, base_uri, no_model)
    if store:
        batch = USUAL_BATCH if batch is None else batch
        sent = publish_graph(
            vocabulary, store, graph=graph, profile=profile or "full", batch=batch, progress=warn
        )
        print(f"{graph or vocabulary.base_uri}: {sent:,} triples")
    if folder is not None:
        files = publish_site(
            vocabulary,
            folder,
            syntaxes=listed(syntax) or None,
            compact=compact,
            public_url=public_url,
            progress=warn,
        )
        print(f"{folder}: {files:,} files")


def _check_options(
    folder: Path | None, store: str | None, *, has_site_options: bool, has_store_options: bool
) -> None:
    if folder is None and not store:
        raise InputError("name a folder for the site, or a triple store with --store")
    if has_store_options and not store:
        raise InputError("--graph, --profile and --batch go with --store")
    if has_site_options and folder is None:
        raise InputError("--syntax, --compact and --public-url go with a folder")
