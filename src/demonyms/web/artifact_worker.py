"""The process that checks one artifact of an `ArtifactCache`, and makes it if it is missing or damaged."""

import gc
import gzip
import shutil
import sys
from functools import partial
from pathlib import Path
from typing import Any

from demonyms.errors import DemonymsError, InputError
from demonyms.exports.formats import export
from demonyms.rdf.sparql import write_store
from demonyms.storage.kept import ensure_folder
from demonyms.vocabulary import Vocabulary
from demonyms.web.artifacts import STORE
from demonyms.web.children import enlist

#: A dump's two files.
DUMP, PACKED_DUMP = "dump", "dump.gz"
_GZIP_LEVEL = 4


def ensure_artifact(target: Path, orders: dict[str, Any]) -> None:
    ensure_folder(target, partial(_write_artifact, target.name, orders))


def _write_artifact(name: str, orders: dict[str, Any], folder: Path) -> None:
    vocabulary = Vocabulary(
        orders["vocab"], base_uri=orders["base_uri"], model_labelled=orders["model_labelled"]
    )
    if vocabulary.version != orders["version"]:
        raise InputError("the vocabulary has changed since the server started, so restart it")
    if name == STORE:
        write_store(vocabulary, "full", folder)
        return
    profile, _, syntax = name.partition("-")
    with (folder / DUMP).open("w+b") as plain:
        export(vocabulary, syntax, plain, profile=profile)
        plain.seek(0)
        with gzip.GzipFile(folder / PACKED_DUMP, "wb", _GZIP_LEVEL, mtime=0) as packed:
            shutil.copyfileobj(plain, packed)


def _public_reason(error: Exception) -> str:
    """Visitors read this, so it names no path."""
    if type(error) is InputError:
        return str(error)
    for cause in (error, error.__cause__):
        if isinstance(cause, OSError):
            return cause.strerror or ""
    return ""


def main() -> None:
    orders = enlist()
    gc.disable()
    try:
        ensure_artifact(Path(orders["target"]), orders)
    except (DemonymsError, OSError) as error:
        print(f"demonyms: {error}", file=sys.stderr)
        print(_public_reason(error))
        sys.exit(1)


if __name__ == "__main__":
    main()
