"""Where our own files are, and how to read and replace a user's safely."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from glob import escape
from pathlib import Path
from typing import BinaryIO

from demonyms.errors import InputError, OutputError
from demonyms.limits import enforce

if sys.platform != "win32":
    import fcntl

_PACKAGE = Path(__file__).parent.parent
#: A draft's name has this much of its target's, which leaves room for the rest, and random hex digits.
_NAME_CHARACTERS, _RANDOM_BYTES = 100, 6


def bundled(name: str) -> Path:
    """Return a folder of data, such as `vocab` or `shapes`: inside the wheel, or at the top of a checkout."""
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


def hidden_prefix(target: Path) -> str:
    """Return how the names of the drafts beside a file or folder start."""
    return f".{target.name[:_NAME_CHARACTERS]}."


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Open a file that takes the place of `path` only once it is whole."""
    try:
        if path.exists() and not path.is_file():
            # A device or pipe, such as /dev/stdout, must be written and not renamed over.
            with path.open("wb") as stream:
                yield stream
            return
        target = path.resolve()
        _remove_abandoned_drafts(target)
        with _new_draft(target) as draft:
            with draft.open("wb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}") from error


@contextmanager
def _new_draft(target: Path) -> Iterator[Path]:
    """Yield an empty file beside `target`, locked so that no other run takes it for abandoned."""
    while True:
        draft = target.with_name(f"{hidden_prefix(target)}{os.urandom(_RANDOM_BYTES).hex()}.part")
        draft.touch(exist_ok=False)
        try:
            with ExitStack() as held:
                with suppress(OSError):  # Not every file system has locks.
                    held.enter_context(_locked(draft, wait=True))
                # Another run may have removed it just before it was locked.
                if draft.exists():
                    yield draft
                    return
        finally:
            with suppress(OSError):
                draft.unlink()


def _remove_abandoned_drafts(target: Path) -> None:
    """Remove what killed runs left. Their locks died with them."""
    random_part = "[0-9a-f][0-9a-f]" * _RANDOM_BYTES
    for draft in target.parent.glob(f"{escape(hidden_prefix(target))}{random_part}.part"):
        with suppress(OSError):
            if draft.is_file():
                with _locked(draft, wait=False):
                    draft.unlink()


@contextmanager
def _locked(path: Path, *, wait: bool) -> Iterator[None]:
    if sys.platform == "win32":
        yield  # There, a file that is being written cannot be removed.
        return
    with path.open("r+b") as stream:
        fcntl.flock(stream, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)
        yield


def replace_text(path: Path, text: str) -> None:
    with replacing(path) as stream:
        stream.write(text.encode())
