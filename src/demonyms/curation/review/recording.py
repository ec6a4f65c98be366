"""Adding rows to a folder's editorial tables, without rewriting a byte that a person wrote."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from filelock import FileLock, Timeout

from demonyms.errors import OutputError
from demonyms.limits import limit
from demonyms.storage.files import replacing
from demonyms.storage.folder import Folder
from demonyms.storage.tables import cell, inert


def append_rows(
    folder: Folder, table: str, columns: Sequence[str], rows: Sequence[Mapping[str, str]]
) -> Path:
    """Append to `editorial/TABLE/review.tsv`, or to `review-2.tsv` if that was saved in another shape."""
    header = "\t".join(columns).encode() + b"\n"
    lines = dict.fromkeys("\t".join(inert(cell(row.get(column))) for column in columns) for row in rows)
    added = "".join(f"{line}\n" for line in lines).encode()
    home = folder.path / "editorial" / table
    try:
        home.mkdir(parents=True, exist_ok=True)
        with FileLock(home.with_name(".lock"), timeout=limit("lock_wait_seconds")):
            path, content = _open_table(home, header)
            with replacing(path) as stream:
                stream.write(content.removesuffix(b"\n") + b"\n" + added)
    except Timeout as error:
        raise OutputError(f"cannot write {home}: another review keeps it locked") from error
    except OSError as error:
        raise OutputError(f"cannot write {home}: {error.strerror}") from error
    return path


def _open_table(home: Path, header: bytes) -> tuple[Path, bytes]:
    """Return the first review table that is still as we write it, or else a new one, with its content."""
    path, number = home / "review.tsv", 1
    while path.exists():
        content = path.read_bytes()
        is_utf8 = content.decode(errors="ignore").encode() == content
        if is_utf8 and content.startswith(header):
            return path, content
        number += 1
        path = home / f"review-{number}.tsv"
    return path, header
