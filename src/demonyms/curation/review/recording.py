"""Adding rows to a folder's editorial tables, without rewriting a byte that a person wrote."""

from collections.abc import Mapping, Sequence
from itertools import count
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
    home = folder.path / "editorial" / table
    try:
        home.mkdir(parents=True, exist_ok=True)
        with FileLock(home.with_name(".lock"), timeout=limit("lock_wait_seconds")):
            for number in count(1):
                path = home / ("review.tsv" if number == 1 else f"review-{number}.tsv")
                content = path.read_bytes() if path.exists() else header
                if content.startswith(header) and content.decode(errors="ignore").encode() == content:
                    break
            with replacing(path) as stream:
                stream.write(
                    content.removesuffix(b"\n") + "".join(f"\n{line}" for line in lines).encode() + b"\n"
                )
    except Timeout as error:
        raise OutputError(f"cannot write {home}: another review keeps it locked") from error
    except OSError as error:
        raise OutputError(f"cannot write {home}: {error.strerror}") from error
    return path
