from pathlib import Path
from typing import Annotated

import typer


def command(
    vocab: Annotated[Path, typer.Option(metavar="DIR", envvar="DEMONYMS_VOCAB", help="The folder to make.")],
) -> None:
    """Start a vocabulary folder of your own, with empty editorial tables."""
    from demonyms.curation.building import init_folder

    made = init_folder(vocab)
    for path in made:
        print(f"wrote {path}")
    if not made:
        print(f"{vocab} already has its tables")
