"""The process that checks one item of a `Shelf`, and makes it if it is missing or damaged."""

import gc
import gzip
import io
import shutil
import sys
import zlib
from pathlib import Path
from typing import Any

from filelock import FileLock

from demonyms.errors import DemonymsError, InputError
from demonyms.exports.formats import export
from demonyms.rdf.sparql import load_store
from demonyms.vocabulary import Vocabulary
from demonyms.web.artifacts import STORE
from demonyms.web.children import enlist

#: A dump's one file.
DUMP = "dump.gz"
_SEAL = "CHECKSUM"


def provide(target: Path, orders: dict[str, Any]) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(target.with_suffix(".lock")):
        if _is_whole(target):
            return
        vocabulary = Vocabulary(
            orders["vocab"], base_uri=orders["base_uri"], model_labelled=orders["model_labelled"]
        )
        if vocabulary.version != orders["version"]:
            raise InputError("the vocabulary has changed since the server started, so restart it")
        draft = target.with_suffix(".part")
        shutil.rmtree(draft, ignore_errors=True)
        try:
            draft.mkdir()
            _fill(draft, target.name, vocabulary)
            (draft / _SEAL).write_bytes(_checksum(draft))
            shutil.rmtree(target, ignore_errors=True)
            draft.rename(target)
        finally:
            shutil.rmtree(draft, ignore_errors=True)


def _fill(folder: Path, name: str, vocabulary: Vocabulary) -> None:
    if name == STORE:
        load_store(vocabulary, "full", folder).optimize()
        return
    profile, _, syntax = name.partition("-")
    with (
        gzip.GzipFile(folder / DUMP, "wb", 4, mtime=0) as packed,
        io.BufferedWriter(packed, 1 << 20) as stream,
    ):
        export(vocabulary, syntax, stream, profile=profile)


def _is_whole(folder: Path) -> bool:
    try:
        return (folder / _SEAL).read_bytes() == _checksum(folder)
    except OSError:
        return False


def _checksum(folder: Path) -> bytes:
    checksum = 0
    for path in sorted(folder.iterdir()):
        if path.name != _SEAL:
            checksum = zlib.crc32(path.name.encode(), checksum)
            with path.open("rb") as stream:
                while block := stream.read(1 << 20):
                    checksum = zlib.crc32(block, checksum)
    return b"%08x\n" % checksum


def main() -> None:
    orders = enlist()
    gc.disable()
    try:
        provide(Path(orders["target"]), orders)
    except (DemonymsError, OSError) as error:
        print(f"demonyms: {error}", file=sys.stderr)
        # Visitors read standard output, so it names no path.
        print(error if type(error) is InputError else getattr(error, "strerror", None) or "")
        sys.exit(1)


if __name__ == "__main__":
    main()
