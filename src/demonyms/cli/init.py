from pathlib import Path
from typing import Annotated

import typer


def command(
    vocab: Annotated[Path, typer.Option(metavar="DIR", envvar="DEMONYMS_VOCAB", help="The folder to make.")],
) -> None:
    """Start a vocabulary folder of your own, with empty editorial tables."""
    from demonyms.curation.building import init_folder

    print("\n".join(f"wrote {path}" for path in init_folder(vocab)) or f"{vocab} already has its tables")
