"""Folders that are costly to make, and so are kept in the cache and checked before each use."""

import os
import shutil
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from demonyms.storage.files import cache_folder
from demonyms.storage.swap import replacing_folder

_KEY_DIGITS = 32
#: How many shelves stay in the cache.
_KEPT_SHELVES = 3
_CHECKSUM_FILE = "CHECKSUM"
_BLOCK_BYTES = 1 << 20


def shelf_for(digest: str) -> Path:
    """Return where to keep the folders that are made from whatever has this hexadecimal digest."""
    return cache_folder().absolute() / "served" / digest[:_KEY_DIGITS]


@contextmanager
def using(shelf: Path) -> Iterator[None]:
    """Make a shelf and keep others from removing it meanwhile. The oldest shelves are removed."""
    shelf.mkdir(parents=True, exist_ok=True)
    in_use = shelf / f"reader-{os.urandom(6).hex()}.lock"
    try:
        with FileLock(in_use):
            _prune(shelf.parent)
            yield
    finally:
        with suppress(OSError):
            in_use.unlink()


def ensure_folder(target: Path, fill: Callable[[Path], object]) -> None:
    """Check a folder, and if it is missing or damaged, have `fill` make it anew."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(target.with_suffix(".lock")):
        if _is_whole(target):
            return
        with replacing_folder(target) as draft:
            fill(draft)
            (draft / _CHECKSUM_FILE).write_bytes(_checksum(draft))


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


def _prune(cache: Path) -> None:
    with suppress(OSError):
        shelves = sorted(cache.glob("[0-9a-f]" * _KEY_DIGITS), key=lambda path: path.stat().st_mtime)
        for shelf in shelves[:-_KEPT_SHELVES]:
            with suppress(OSError), ExitStack() as locks:  # A lock's timeout is an OSError.
                for path in shelf.glob("*.lock"):
                    locks.enter_context(FileLock(path, timeout=0))
                shutil.rmtree(shelf)
