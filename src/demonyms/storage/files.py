"""Where our own files are, and how to read and replace a user's safely."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from demonyms.errors import InputError, OutputError
from demonyms.limits import enforce

_PACKAGE = Path(__file__).parent.parent


def bundled(name: str) -> Path:
    """Return the folder `vocab`, `queries` or `shapes`: inside the wheel, or at the top of a checkout."""
    packed = _PACKAGE / "data" / name
    return packed if packed.is_dir() else _PACKAGE.parent.parent / name


def cache_folder() -> Path:
    if given := os.environ.get("DEMONYMS_CACHE"):
        return Path(given)
    # Unlike Path.home, this does not raise for a user who has no home.
    home = os.path.expanduser("~")  # noqa: PTH111
    return Path(os.environ.get("XDG_CACHE_HOME") or f"{home}/.cache") / "demonyms"


def read_bytes(path: Path, setting: str) -> bytes:
    """Read a whole file that must have content, and no more than the limit `setting` allows."""
    try:
        enforce(setting, path.stat().st_size, str(path))
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if not content.strip():
        raise InputError(f"{path} is empty")
    return content


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Open a file that takes the place of `path` only once it is whole."""
    target = path.resolve()
    draft = target.with_name(f".{target.name[:100]}.{os.urandom(6).hex()}.part")
    try:
        if path.exists() and not path.is_file():
            # A device or pipe, such as /dev/stdout, must be written and not renamed over.
            with path.open("wb") as stream:
                yield stream
            return
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def replace_text(path: Path, text: str) -> None:
    with replacing(path) as stream:
        stream.write(text.encode())
