from pathlib import Path
from typing import Annotated

import typer

from demonyms.cli.options import BaseUri, NoModel, Vocab, open_vocabulary


def command(
    host: Annotated[str, typer.Option(metavar="H", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free port.")] = 8000,
    suggestions: Annotated[
        bool, typer.Option("--suggestions", help="Let visitors suggest words, which are kept in --vocab.")
    ] = False,
    store: Annotated[
        str | None,
        typer.Option(metavar="URL", help="Answer /sparql from this triple store's query endpoint."),
    ] = None,
    graph: Annotated[
        str | None, typer.Option(metavar="URI", help="The graph in --store; by default the base URI.")
    ] = None,
    public_url: Annotated[
        str | None, typer.Option(metavar="URL", help="The address at which a proxy shows this server.")
    ] = None,
    tables: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", envvar="DEMONYMS_TABLES", help="Your own notations, for /classify."),
    ] = None,
    log: Annotated[
        bool, typer.Option("--log", help="Print each request, with its time and duration.")
    ] = False,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Serve the pages, linked data, SPARQL, reconciliation and the other APIs."""
    from demonyms.web.app import create_app
    from demonyms.web.server import listen, serve

    with listen(host, port) as listener:
        app = create_app(
            open_vocabulary(vocab, base_uri, no_model),
            suggestions=suggestions,
            store=store,
            graph=graph,
            public_url=public_url,
            tables=tables or (),
        )
        serve(
            app,
            listener,
            lambda address: print(f"Serving at {address} (Ctrl-C stops it)", flush=True),
            log=log,
        )
