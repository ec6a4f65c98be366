"""Getting a list onto the disk, whole and unpacked."""

import gzip
import re
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from http import HTTPStatus
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote, urlsplit

from demonyms.errors import InputError, OutputError, ServiceError
from demonyms.limits import enforce, limit
from demonyms.sources.retrying import TransientError, retried, user_agent

_BLOCK = 1 << 20
_NAME_LENGTH = 60
_TRY_AGAIN = (HTTPStatus.PARTIAL_CONTENT, HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)
_ACCEPT = "text/turtle, application/rdf+xml, application/marcxml+xml, application/marc, text/csv, */*;q=0.5"


@contextmanager
def local_copy(location: str, contact: str | None, progress: Callable[[str], None]) -> Iterator[Path]:
    """Yield the file at a path or an http(s) URL, or standard input for `-`, unpacked if it is compressed."""
    with TemporaryDirectory(prefix="demonyms-") as scratch:
        if re.match(r"https?://", location, re.IGNORECASE):
            path = _download(location, Path(scratch), contact, progress)
        elif re.match(r"[A-Za-z][A-Za-z0-9+.-]+://", location):
            raise InputError(f"cannot fetch {location}: only http and https are read")
        elif location == "-":
            path = _saved(iter(partial(sys.stdin.buffer.read, _BLOCK), b""), Path(scratch) / "list")
        else:
            path = Path(location)
        try:
            enforce("max_import_bytes", path.stat().st_size, str(path))
            if not path.is_file():
                # A pipe can be read only once, and the format has to be told first.
                with path.open("rb") as stream:
                    path = _saved(iter(partial(stream.read, _BLOCK), b""), Path(scratch) / "list")
            path = _unpacked(path, Path(scratch) / "unpacked")
        except (gzip.BadGzipFile, zipfile.BadZipFile, EOFError, zlib.error, RuntimeError) as error:
            raise InputError(f"{location} is a damaged or locked archive: {error}") from error
        except OSError as error:
            raise InputError(f"cannot read {location}: {error.strerror}") from error
        yield path


def _saved(blocks: Iterable[bytes], path: Path) -> Path:
    size = 0
    path.parent.mkdir(exist_ok=True)
    with path.open("wb", buffering=0) as stream:
        for block in blocks:
            size += len(block)
            enforce("max_import_bytes", size, path.name)
            try:
                while block:
                    block = block[stream.write(block) :]
            except OSError as error:
                raise OutputError(f"cannot write {path}: {error.strerror}") from error
    return path


def _file_name(path: str) -> str:
    return re.sub(r"[^\w.-]+", "-", path.rstrip("/").rpartition("/")[2])[-_NAME_LENGTH:].strip(".") or "list"


def _unpacked(path: Path, folder: Path) -> Path:
    with path.open("rb") as stream:
        magic = stream.read(4)
    if magic.startswith(b"\x1f\x8b"):
        with gzip.open(path) as packed:
            return _saved(iter(partial(packed.read, _BLOCK), b""), folder / path.name.removesuffix(".gz"))
    if magic != b"PK\x03\x04":
        return path
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if not re.search(r"/$|^__MACOSX/|(^|/)\.[^/]*$", name)]
        if "[Content_Types].xml" in names or "mimetype" in names:
            return path  # A workbook.
        if len(names) != 1:
            raise InputError(f"{path.name} holds {len(names)} files; unpack it, and import one")
        with archive.open(names[0]) as member:
            return _saved(iter(partial(member.read, _BLOCK), b""), folder / _file_name(names[0]))


def _download(url: str, folder: Path, contact: str | None, progress: Callable[[str], None]) -> Path:
    import requests

    headers = {"User-Agent": user_agent(contact), "Accept": _ACCEPT}

    def attempt() -> Path:
        timeout = max(limit("harvest_timeout_seconds"), 1)
        try:
            with requests.get(url, headers=headers, stream=True, timeout=timeout) as response:
                status = f"HTTP {response.status_code} {response.reason}"
                if (
                    response.status_code in _TRY_AGAIN
                    or response.status_code >= HTTPStatus.INTERNAL_SERVER_ERROR
                ):
                    raise TransientError(status, response.headers.get("Retry-After"))
                if response.status_code != HTTPStatus.OK:
                    raise ServiceError(status)
                return _saved(response.iter_content(_BLOCK), folder / _file_name(unquote(urlsplit(url).path)))
        except ValueError as error:
            raise InputError(f"{url} is not a valid URL") from error
        except requests.RequestException as error:
            if cause := re.search(
                r"Connection refused|Failed to resolve|CERTIFICATE_VERIFY_FAILED", str(error)
            ):
                raise ServiceError(f"it cannot be reached: {cause[0]}") from error
            raise TransientError(f"the download broke off ({type(error).__name__})") from error

    progress(f"downloading {url}")
    try:
        return retried(attempt, progress)
    except ServiceError as error:
        raise ServiceError(f"{url}: {error}") from error
