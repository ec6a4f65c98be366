from pathlib import Path
from typing import Annotated

import typer

from demonyms.cli.options import BaseUri, NoModel, Vocab, listed, open_vocabulary, warn


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new folder, or an earlier release's.")],
    lang: Annotated[
        list[str] | None, typer.Option("--lang", "-l", metavar="L", help="Synonym files for only these.")
    ] = None,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Write the files of a release: compressed dumps, synonym files, shapes and checksums."""
    from demonyms.curation.release import write_release

    vocabulary = open_vocabulary(vocab, base_uri, no_model)
    print(*write_release(vocabulary, folder, langs=listed(lang), progress=warn), sep="\n")
