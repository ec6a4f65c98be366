"""Replacing a published folder, whole or not at all. Only files that we wrote are ever deleted."""

import ctypes
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from glob import escape
from pathlib import Path

from filelock import FileLock

from demonyms.errors import InputError, OutputError

#: Lists every file that we wrote, as `sha256sum` does.
CHECKSUMS = "SHA256SUMS"
#: Marks a folder as a site of ours, and as a workplace of ours.
MARK, _WORK_MARK = ".demonyms-site", ".demonyms-work"
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


@contextmanager
def replacing_site(path: Path) -> Iterator[Path]:
    """Yield an empty folder that takes the place of `path` once the block ends well."""
    try:
        target = path.resolve()
        _refuse_unmovable(target)
        target.parent.mkdir(parents=True, exist_ok=True)
        prefix = f".{target.name[:100]}.publishing-"
        for abandoned in target.parent.glob(f"{escape(prefix)}*/{_WORK_MARK}"):
            with suppress(OSError), FileLock(abandoned.with_name("lock"), timeout=0):
                _clear(abandoned.parent, target)
        _refuse_foreign(target)
        work = Path(tempfile.mkdtemp(prefix=prefix, dir=target.parent))
        try:
            with FileLock(work / "lock"):
                (work / _WORK_MARK).touch()
                draft = work / "site"
                draft.mkdir()
                yield draft
                _refuse_foreign(target)
                if target.exists():
                    _carry_over(target, draft)
                    shutil.copymode(target, draft)
                if hasattr(os, "sync"):
                    os.sync()
                _swap(draft, target)
        finally:
            _clear(work, target)
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}") from error


def _refuse_unmovable(target: Path) -> None:
    if Path.cwd().is_relative_to(target) or os.path.ismount(target):
        raise InputError(f"{target} is in use and cannot be replaced; name a new folder inside it")


def _refuse_foreign(target: Path) -> None:
    if target.exists() and not target.is_dir():
        raise InputError(f"{target} is a file, and the site needs a folder")
    if (
        target.exists()
        and any(target.iterdir())
        and not ((target / MARK).is_file() and (target / CHECKSUMS).is_file())
    ):
        raise InputError(f"{target} is not empty, and is not a site that publish made; name a new folder")


def _carry_over(earlier: Path, draft: Path) -> None:
    """Keep what the user added to the earlier site, such as a CNAME file or a .git folder."""
    sums = earlier / CHECKSUMS
    lines = sums.read_text(encoding="utf-8", errors="replace").splitlines() if sums.exists() else []
    ours = {CHECKSUMS, *(line.partition("  ")[2] for line in lines)}
    our_folders = {parent for name in ours for parent in Path(name).parents}
    for folder, folders, files in os.walk(earlier, onerror=_raise):
        for path in (Path(folder, name) for name in (*folders, *files)):
            relative = path.relative_to(earlier)
            copy = draft / relative
            if path.is_dir() and not path.is_symlink():
                if relative not in our_folders and not copy.exists():
                    copy.mkdir(parents=True)
                    shutil.copymode(path, copy)
            elif relative.as_posix() not in ours:
                if copy.exists():
                    raise InputError(f"{path} is yours, and the site needs that name; move it away")
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(path, copy, follow_symlinks=False)


def _raise(error: OSError) -> None:
    raise error


def _swap(draft: Path, target: Path) -> None:
    if target.exists():
        exchange = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
        if exchange and exchange(_AT_FDCWD, bytes(draft), _AT_FDCWD, bytes(target), _RENAME_EXCHANGE) == 0:
            return
        target.rename(draft.with_name("earlier"))
    draft.rename(target)


def _clear(work: Path, target: Path) -> None:
    """Remove a workplace, its mark last. A site that was set aside and not replaced is first put back."""
    if (work / "earlier").exists() and not target.exists():
        (work / "earlier").rename(target)
    for folder in (work / "site", work / "earlier", work):
        shutil.rmtree(folder, ignore_errors=True)
