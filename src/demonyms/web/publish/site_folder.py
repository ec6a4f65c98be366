"""Replacing a published folder, whole or not at all. Only files that we wrote are ever deleted."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from demonyms.errors import InputError, OutputError
from demonyms.storage.swap import replacing_folder

#: Lists every file that we wrote, as `sha256sum` does.
CHECKSUMS = "SHA256SUMS"
#: Marks a folder as a site of ours.
MARK = ".demonyms-site"


@contextmanager
def replacing_site(path: Path) -> Iterator[Path]:
    """Yield an empty folder that takes the place of `path` once the block ends well."""
    try:
        target = path.resolve()
        _refuse_unmovable(target)
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}") from error
    with replacing_folder(target) as draft:
        _refuse_foreign(target)
        yield draft
        # Writing a site takes long enough for the folder to have changed.
        _refuse_foreign(target)
        if target.exists():
            _carry_over(target, draft)
        if hasattr(os, "sync"):
            os.sync()


def added_by_user(site: Path, names: Iterable[str]) -> set[str]:
    """Return those of these files that the user has put in a site."""
    present = {name for name in names if os.path.lexists(site / name)}
    return present - {file.as_posix() for file in _published_files(site)}


def _refuse_unmovable(target: Path) -> None:
    if Path.cwd().is_relative_to(target) or os.path.ismount(target):
        raise InputError(f"{target} is in use and cannot be replaced; name a new folder inside it")


def _refuse_foreign(target: Path) -> None:
    if not target.exists():
        return
    if not target.is_dir():
        raise InputError(f"{target} is a file, and the site needs a folder")
    is_ours = (target / MARK).is_file() and (target / CHECKSUMS).is_file()
    if any(target.iterdir()) and not is_ours:
        raise InputError(f"{target} is not empty, and is not a site that publish made; name a new folder")


def _carry_over(earlier: Path, draft: Path) -> None:
    """Keep what the user added to the earlier site, such as a CNAME file or a .git folder."""
    our_files = _published_files(earlier)
    our_folders = {parent for file in our_files for parent in file.parents}
    for path in _everything_in(earlier):
        relative = path.relative_to(earlier)
        if path.is_dir() and not path.is_symlink():
            if relative not in our_folders:
                _copy_empty_folder(path, draft / relative)
        elif relative not in our_files:
            _copy_file(path, draft / relative)


def _published_files(site: Path) -> set[Path]:
    if not (site / CHECKSUMS).exists():
        return set()
    lines = (site / CHECKSUMS).read_text(encoding="utf-8", errors="replace").splitlines()
    return {Path(CHECKSUMS)} | {Path(line.partition("  ")[2]) for line in lines}


def _everything_in(top: Path) -> Iterator[Path]:
    """Unlike `rglob`, this fails on a folder that cannot be read, whose files would be lost."""
    for path in top.iterdir():
        yield path
        if path.is_dir() and not path.is_symlink():
            yield from _everything_in(path)


def _copy_empty_folder(folder: Path, copy: Path) -> None:
    if not copy.exists():
        copy.mkdir(parents=True)
        shutil.copymode(folder, copy)


def _copy_file(file: Path, copy: Path) -> None:
    if copy.exists():
        raise InputError(f"{file} is yours, and the site needs that name; move it away")
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy2(file, copy, follow_symlinks=False)
