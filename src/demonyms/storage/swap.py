"""Replacing a folder, whole or not at all.

The new folder is made in a hidden workplace beside the old. Linux then exchanges the two in one step.
Elsewhere the old one is first set aside, and if the run is killed just then, the next run puts it back.
"""

import ctypes
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from glob import escape
from pathlib import Path

from filelock import FileLock

from demonyms.errors import OutputError
from demonyms.storage.files import hidden_prefix

#: A workplace is `.NAME.replacing-RANDOM`. Earlier releases called that of a site `publishing`.
_WORKPLACE, _EARLIER_WORKPLACE = "replacing-", "publishing-"
#: In a workplace. Without the mark it is not ours, and while it is locked it is in use.
_MARK, _LOCK, _DRAFT, _ASIDE = ".demonyms-work", "lock", "draft", "earlier"
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


@contextmanager
def replacing_folder(target: Path, *, aside: Path | None = None) -> Iterator[Path]:
    """Yield an empty folder that takes the place of `target` once the block ends well.

    `aside` is where the old folder waits during a swap in two steps, if readers are to find it there.
    Whoever gives it must keep other writers out.
    """
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(target)
        if aside:
            _settle(aside, target)
        with _workplace(target) as workplace:
            draft = workplace / _DRAFT
            draft.mkdir()
            yield draft
            _swap(draft, target, aside or workplace / _ASIDE)
    except OSError as error:
        raise OutputError(f"cannot write {target}: {error.strerror or error}") from error


@contextmanager
def _workplace(target: Path) -> Iterator[Path]:
    workplace = Path(tempfile.mkdtemp(prefix=hidden_prefix(target) + _WORKPLACE, dir=target.parent))
    try:
        with FileLock(workplace / _LOCK):
            (workplace / _MARK).touch()
            yield workplace
    finally:
        _clear(workplace, target)


def _swap(draft: Path, target: Path, aside: Path) -> None:
    if not target.exists():
        draft.rename(target)
        return
    if target.is_dir():
        shutil.copymode(target, draft)
    if _exchange(draft, target):
        return
    target.rename(aside)
    try:
        draft.rename(target)
    finally:
        _settle(aside, target)


def _exchange(first: Path, second: Path) -> bool:
    """Let two folders change places in one step, and return whether the system could."""
    if sys.platform != "linux":
        return False
    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    if rename is None:
        return False
    return bool(rename(_AT_FDCWD, bytes(first), _AT_FDCWD, bytes(second), _RENAME_EXCHANGE) == 0)


def _settle(aside: Path, target: Path) -> None:
    """Remove a folder that was set aside, or put it back if nothing took its place."""
    if not aside.exists():
        return
    if not target.exists():
        aside.rename(target)
    elif aside.is_symlink():
        aside.unlink()
    else:
        shutil.rmtree(aside, ignore_errors=True)


def _clear_abandoned(target: Path) -> None:
    for kind in (_WORKPLACE, _EARLIER_WORKPLACE):
        for mark in target.parent.glob(f"{escape(hidden_prefix(target))}{kind}*/{_MARK}"):
            # A lock's timeout is an OSError.
            with suppress(OSError), FileLock(mark.with_name(_LOCK), timeout=0):
                _clear(mark.parent, target)


def _clear(workplace: Path, target: Path) -> None:
    """Remove a workplace. Its mark goes last, so that a later run can finish the job."""
    _settle(workplace / _ASIDE, target)
    for folder in [*workplace.glob("*/"), workplace]:
        shutil.rmtree(folder, ignore_errors=True)
