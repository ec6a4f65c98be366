"""Keeping indexes between runs. A missing, damaged or unwritable cache only costs time."""

import hashlib
import sqlite3
import time
import zlib
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from demonyms.errors import OutputError
from demonyms.index.reader import Index
from demonyms.memory import collector_paused
from demonyms.storage.files import bundled, cache_folder, replacing
from demonyms.storage.folder import Layers
from demonyms.storage.tables.rules import rules_folder

if TYPE_CHECKING:
    from demonyms.compiler.pipeline import Build

_PACKAGE = Path(__file__).parent.parent
#: The code whose change makes an index stale.
_CODE = ("model.py", "text.py", "storage/**/*.py", "places/*.py", "compiler/**/*.py", "index/*.py")
_KEPT_INDEXES = 8
_ABANDONED_SECONDS = 3600


def content_key(layers: Layers, model_labelled: bool) -> str:
    """Return a name for all that an index is made from."""
    digest = hashlib.sha256(f"{layers.digest()} {model_labelled}".encode())
    for pattern in _CODE:
        for path in sorted(_PACKAGE.glob(pattern)):
            if path.is_file():
                digest.update(path.read_bytes())
    for path in sorted(rules_folder().rglob("*.tsv")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:32]


def open_index(layers: Layers, key: str, model_labelled: bool, base_uri: str) -> Index:
    # Like the rest of an installed package, its index is trusted without a checksum.
    if (packed := bundled("index") / f"{key}.sqlite").is_file():
        return _opened(packed, base_uri)
    for path in cache_folder().glob(f"{key}-*.sqlite"):
        with suppress(OSError, sqlite3.Error):
            if path.stem == f"{key}-{_checksum_of(path)}":
                return _opened(path, base_uri)
            path.unlink()
    connection = _compiled(layers, model_labelled)
    keep_index(connection, key)
    return Index(connection, base_uri)


def pack_index(folder: Path) -> None:
    """Write the bundled vocabulary's index into `folder`, which a wheel carries as `data/index`."""
    layers = Layers.open()
    content = _compiled(layers, model_labelled=True).serialize()
    (folder / f"{content_key(layers, model_labelled=True)}.sqlite").write_bytes(content)


def _opened(path: Path, base_uri: str) -> Index:
    uri = f"{path.resolve().as_uri()}?immutable=1"
    return Index(sqlite3.connect(uri, uri=True, check_same_thread=False), base_uri, path)


def _compiled(layers: Layers, model_labelled: bool) -> sqlite3.Connection:
    from demonyms.compiler.pipeline import build

    with collector_paused():
        return make_index(build(layers, model_labelled=model_labelled), layers, model_labelled)


def _checksum_of(path: Path) -> str:
    """SQLite does not notice every damaged byte, so a file's name carries its checksum."""
    checksum = 0
    with path.open("rb") as stream:
        while block := stream.read(1 << 18):
            checksum = zlib.crc32(block, checksum)
    return f"{checksum:08x}"


def make_index(build: "Build", layers: Layers, model_labelled: bool = True) -> sqlite3.Connection:
    from demonyms.index import reference, writer

    connection = sqlite3.connect(":memory:", check_same_thread=False)
    writer.fill(connection, build, layers, model_labelled)
    reference.fill(connection, layers, model_labelled)
    return connection


def keep_index(connection: sqlite3.Connection, key: str) -> None:
    with suppress(OSError, OutputError):
        content = connection.serialize()
        folder = cache_folder()
        folder.mkdir(parents=True, exist_ok=True)
        with replacing(folder / f"{key}-{zlib.crc32(content):08x}.sqlite") as stream:
            stream.write(content)
        _prune(folder)


def _prune(folder: Path) -> None:
    indexes = sorted(folder.glob(f"{'[0-9a-f]' * 32}-*.sqlite"), key=lambda path: path.stat().st_mtime)
    drafts = [
        p for p in folder.glob(".*.sqlite.*.part") if time.time() - p.stat().st_mtime > _ABANDONED_SECONDS
    ]
    for path in indexes[:-_KEPT_INDEXES] + drafts:
        path.unlink()
