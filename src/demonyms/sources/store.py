"""Putting a harvest into a vocabulary folder, whole or not at all."""

import re
import shutil
from pathlib import Path

from filelock import FileLock

from demonyms.errors import InputError, OutputError, ServiceError
from demonyms.limits import limit
from demonyms.storage.folder import SET_ASIDE, Folder
from demonyms.storage.records import Harvest
from demonyms.storage.tables import read_tsv, write_tsv


def store(harvest: Harvest, folder: Folder, *, allow_shrink: bool = False) -> Path:
    """Replace a source's tables, and return their folder."""
    name = harvest.source.name
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]{0,63}", name):
        raise InputError(f"{name!r} cannot name a source: use small letters, digits and hyphens")
    target = folder.path / "sources" / name
    draft, earlier = target.with_name(f".{name}.part"), target.with_name(name + SET_ASIDE)
    try:
        target.parent.mkdir(exist_ok=True)
        with FileLock(target.with_name(".lock")):
            shutil.rmtree(draft, ignore_errors=True)
            draft.mkdir()
            try:
                for table, (columns, rows) in harvest.tables().items():
                    write_tsv(draft / f"{table}.tsv", columns, rows)
                if not allow_shrink and (current := folder.sources().get(name)):
                    _refuse_shrunken(name, current, draft)
                if target.exists():
                    shutil.rmtree(earlier, ignore_errors=True)
                    target.rename(earlier)
                draft.rename(target)
            finally:
                shutil.rmtree(draft, ignore_errors=True)
            shutil.rmtree(earlier, ignore_errors=True)
    except OSError as error:
        raise OutputError(f"cannot write {target}: {error.strerror}") from error
    return target


def _refuse_shrunken(name: str, current: Path, draft: Path) -> None:
    # Where raw values are kept they are the measure, since the other tables also change with each review.
    for path in list(current.glob("values.tsv")) or sorted(current.glob("*.tsv")):
        try:
            before = len(read_tsv(path))
        except InputError:
            continue  # A new harvest is how a damaged table is mended.
        after = len(read_tsv(draft / path.name)) if (draft / path.name).exists() else 0
        if (before - after) * 100 > before * limit("max_shrink_percent"):
            raise ServiceError(
                f"{name} shrank from {before:,} to {after:,} rows of {path.stem}, so the earlier tables "
                "are kept; if the loss is real, repeat with --allow-shrink"
            )
