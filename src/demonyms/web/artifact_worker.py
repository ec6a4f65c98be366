"""The process that checks one artifact of an `ArtifactCache`, and makes it if it is missing or damaged."""

import gc
import gzip
import io
import sys
import zlib
from pathlib import Path
from typing import Any

from filelock import FileLock

from demonyms.errors import DemonymsError, InputError
from demonyms.exports.formats import export
from demonyms.rdf.sparql import load_store
from demonyms.storage.swap import replacing_folder
from demonyms.vocabulary import Vocabulary
from demonyms.web.artifacts import STORE
from demonyms.web.children import enlist

#: A dump's one file.
DUMP = "dump.gz"
_CHECKSUM_FILE = "CHECKSUM"
_GZIP_LEVEL = 4
_BLOCK_BYTES = 1 << 20


def ensure_artifact(target: Path, orders: dict[str, Any]) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(target.with_suffix(".lock")):
        if _is_whole(target):
            return
        vocabulary = Vocabulary(
            orders["vocab"], base_uri=orders["base_uri"], model_labelled=orders["model_labelled"]
        )
        if vocabulary.version != orders["version"]:
            raise InputError("the vocabulary has changed since the server started, so restart it")
        with replacing_folder(target) as draft:
            _write_artifact(draft, target.name, vocabulary)
            (draft / _CHECKSUM_FILE).write_bytes(_checksum(draft))


def _write_artifact(folder: Path, name: str, vocabulary: Vocabulary) -> None:
    if name == STORE:
        load_store(vocabulary, "full", folder).optimize()
        return
    profile, _, syntax = name.partition("-")
    with (
        gzip.GzipFile(folder / DUMP, "wb", _GZIP_LEVEL, mtime=0) as packed,
        io.BufferedWriter(packed, _BLOCK_BYTES) as stream,
    ):
        export(vocabulary, syntax, stream, profile=profile)


def _is_whole(folder: Path) -> bool:
    try:
        return (folder / _CHECKSUM_FILE).read_bytes() == _checksum(folder)
    except OSError:
        return False


def _checksum(folder: Path) -> bytes:
    checksum = 0
    for path in sorted(folder.iterdir()):
        if path.name != _CHECKSUM_FILE:
            checksum = zlib.crc32(path.name.encode(), checksum)
            with path.open("rb") as stream:
                while block := stream.read(_BLOCK_BYTES):
                    checksum = zlib.crc32(block, checksum)
    return b"%08x\n" % checksum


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
