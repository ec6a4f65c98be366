"""Putting a harvest into a vocabulary folder, whole or not at all."""

import re
import shutil
from pathlib import Path

from filelock import FileLock

from demonyms.errors import InputError, OutputError, ServiceError
from demonyms.limits import limit
from demonyms.storage.folder import SET_ASIDE, Folder
from demonyms.storage.records import Harvest
from demonyms.storage.swap import replacing_folder
from demonyms.storage.tables import read_tsv, write_tsv

#: A source of words lists only the places that the editorial tables lack, so these dwindle as those grow.
_INCIDENTAL_TABLES = ("places.tsv", "names.tsv")


def store(harvest: Harvest, folder: Folder, *, allow_shrink: bool = False) -> Path:
    """Replace a source's tables, and return their folder."""
    name = harvest.source.name
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]{0,63}", name):
        raise InputError(f"{name!r} cannot name a source: use small letters, digits and hyphens")
    target = folder.path / "sources" / name
    aside = target.with_name(name + SET_ASIDE)
    try:
        target.parent.mkdir(exist_ok=True)
        with FileLock(target.with_name(".lock")), replacing_folder(target, aside=aside) as draft:
            # Earlier releases made their draft here.
            shutil.rmtree(target.with_name(f".{name}.part"), ignore_errors=True)
            for table, (columns, rows) in harvest.tables().items():
                write_tsv(draft / f"{table}.tsv", columns, rows)
            if not allow_shrink:
                _refuse_shrunken(name, target, draft)
    except OSError as error:
        raise OutputError(f"cannot write {target}: {error.strerror}") from error
    return target


def _measured_tables(source: Path) -> list[Path]:
    # Where raw values are kept they are the measure, since the other tables also change with each review.
    if (source / "values.tsv").exists():
        return [source / "values.tsv"]
    tables = sorted(source.glob("*.tsv"))
    if (source / "forms.tsv").exists():
        return [path for path in tables if path.name not in _INCIDENTAL_TABLES]
    return tables


def _refuse_shrunken(name: str, current: Path, draft: Path) -> None:
    for path in _measured_tables(current):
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
