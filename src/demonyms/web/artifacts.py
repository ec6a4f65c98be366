"""The big things that a server makes once and keeps in the cache: the SPARQL store and the dumps."""

import asyncio
import hashlib
import os
import shutil
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path

import pyoxigraph
from filelock import FileLock

from demonyms import rdf
from demonyms.errors import ServiceError
from demonyms.limits import limit
from demonyms.storage.files import bundled, cache_folder
from demonyms.vocabulary import Vocabulary
from demonyms.web import children

STORE = "store"
_KEPT_SHELVES = 3


class Shelf:
    """One vocabulary's folder in the cache, or a temporary folder if the cache cannot be written."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        #: Changes whenever the RDF does.
        self.key = _key(vocabulary)
        self._items: dict[str, asyncio.Task[Path]] = {}
        self._held = ExitStack()
        self._turn = asyncio.Semaphore(2)
        self.folder = cache_folder().absolute() / "served" / self.key

    def prepare(self, name: str) -> "asyncio.Task[Path]":
        """Start making `STORE` or the dump `PROFILE-SYNTAX`, unless it is made or under way."""
        task = self._items.get(name)
        if task is None or (task.done() and task.exception()):
            task = self._items[name] = asyncio.create_task(self._make(name))
            task.add_done_callback(lambda done: done.cancelled() or done.exception())
        return task

    async def get(self, name: str) -> Path:
        """Wait for an item, and return its folder."""
        task = self.prepare(name)
        return task.result() if task.done() else await asyncio.shield(task)

    def is_under_way(self, name: str) -> bool:
        return (task := self._items.get(name)) is not None and not task.done()

    def doubt(self, name: str) -> None:
        """Have an item checked, and if need be made anew, before its next use."""
        if name in self._items and self._items[name].done():
            del self._items[name]

    def open(self) -> None:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            mark = self.folder / f"server-{os.urandom(6).hex()}.lock"
            self._held.callback(mark.unlink, missing_ok=True)
            self._held.enter_context(FileLock(mark))
        except OSError:
            self._move_out()
        else:
            _prune(self.folder.parent)

    async def close(self) -> None:
        for task in self._items.values():
            task.cancel()
        await asyncio.gather(*self._items.values(), return_exceptions=True)
        with suppress(OSError):
            self._held.close()

    def _move_out(self) -> None:
        self.folder = Path(self._held.enter_context(tempfile.TemporaryDirectory(prefix="demonyms-")))

    async def _make(self, name: str) -> Path:
        vocabulary, target = self._vocabulary, self.folder / name
        async with self._turn:
            maker = await children.start(
                "demonyms.web.artifact_worker",
                target=str(target),
                vocab=str(vocabulary.layers.top.path),
                base_uri=vocabulary.base_uri,
                model_labelled=vocabulary.model_labelled,
                version=vocabulary.version,
            )
            try:
                complaint, _ = await asyncio.wait_for(maker.communicate(), limit("max_preparation_seconds"))
            except TimeoutError:
                complaint = b"that took longer than the limit max_preparation_seconds"
            finally:
                children.stop(maker)
                await maker.wait()
        if maker.returncode:
            raise ServiceError(
                f"the server could not prepare its {name}: {complaint.decode().strip() or 'see its log'}"
            )
        return target


def _key(vocabulary: Vocabulary) -> str:
    digest = hashlib.sha256(f"{vocabulary.version} {vocabulary.base_uri} {pyoxigraph.__version__}".encode())
    for path in [*sorted(Path(rdf.__file__).parent.glob("*.py")), bundled("vocab") / "ontology.ttl"]:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:32]


def _prune(folder: Path) -> None:
    """Remove the oldest shelves, but none that a running server holds."""
    with suppress(OSError):
        shelves = sorted(folder.glob("[0-9a-f]" * 32), key=lambda path: path.stat().st_mtime)
        for shelf in shelves[:-_KEPT_SHELVES]:
            with suppress(OSError), ExitStack() as marks:  # A lock's timeout is an OSError.
                for mark in shelf.glob("*.lock"):
                    marks.enter_context(FileLock(mark, timeout=0))
                shutil.rmtree(shelf)
