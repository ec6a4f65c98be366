"""Keeping indexes between runs. A missing, damaged or unwritable cache only costs time."""

import gc
import hashlib
import sqlite3
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from demonyms.errors import OutputError
from demonyms.files import cache_folder, replacing
from demonyms.folder import Layers
from demonyms.search.index import Index

if TYPE_CHECKING:
    from demonyms.build.pipeline import Build

_PACKAGE = Path(__file__).parent.parent
#: The code whose change makes an index stale.
_CODE = ("model.py", "text.py", "folder.py", "tables*", "tables/*.py", "build/**/*.py", "search/index*.py")
_KEPT_INDEXES = 8
_ABANDONED_SECONDS = 3600


def content_key(layers: Layers, model_labelled: bool) -> str:
    """Return a name for all that an index is made from."""
    digest = hashlib.sha256(f"{layers.digest()} {model_labelled}".encode())
    for pattern in _CODE:
        for path in sorted(_PACKAGE.glob(pattern)):
            if path.is_file():
                digest.update(path.read_bytes())
    return digest.hexdigest()[:32]


def open_index(layers: Layers, key: str, model_labelled: bool) -> Index:
    for path in cache_folder().glob(f"{key}-*.sqlite"):
        with suppress(OSError, sqlite3.Error):
            if path.stem == f"{key}-{_checksum_of(path)}":
                uri = f"{path.resolve().as_uri()}?immutable=1"
                return Index(sqlite3.connect(uri, uri=True, check_same_thread=False), path)
            path.unlink()
    from demonyms.build.pipeline import build

    with collector_paused():
        connection = make_index(build(layers, model_labelled=model_labelled))
    keep_index(connection, key)
    return Index(connection)


def _checksum_of(path: Path) -> str:
    """SQLite does not notice every damaged byte, so a file's name carries its checksum."""
    checksum = 0
    with path.open("rb") as stream:
        while block := stream.read(1 << 18):
            checksum = zlib.crc32(block, checksum)
    return f"{checksum:08x}"


@contextmanager
def collector_paused() -> Iterator[None]:
    """A build makes millions of lasting objects, which the garbage collector would scan over and over."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def make_index(build: "Build") -> sqlite3.Connection:
    from demonyms.search.indexer import fill

    connection = sqlite3.connect(":memory:", check_same_thread=False)
    fill(connection, build)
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
