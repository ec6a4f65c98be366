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
#: How many vocabularies keep their artifacts in the cache.
_KEPT_VOCABULARIES = 3
_WORKERS_AT_ONCE = 2
_KEY_DIGITS = 32


class ArtifactCache:
    """One vocabulary's folder in the cache, or a temporary folder if the cache cannot be written."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        #: Changes whenever the RDF does.
        self.key = _key(vocabulary)
        self._tasks: dict[str, asyncio.Task[Path]] = {}
        self._cleanup = ExitStack()
        self._worker_slots = asyncio.Semaphore(_WORKERS_AT_ONCE)
        self.folder = cache_folder().absolute() / "served" / self.key

    def prepare(self, name: str) -> "asyncio.Task[Path]":
        """Start making `STORE` or the dump `PROFILE-SYNTAX`, unless it is made or under way."""
        task = self._tasks.get(name)
        if task is None or (task.done() and task.exception()):
            task = self._tasks[name] = asyncio.create_task(self._make(name))
            task.add_done_callback(lambda done: done.cancelled() or done.exception())
        return task

    async def get(self, name: str) -> Path:
        """Wait for an artifact, and return its folder."""
        task = self.prepare(name)
        return task.result() if task.done() else await asyncio.shield(task)

    def is_under_way(self, name: str) -> bool:
        return (task := self._tasks.get(name)) is not None and not task.done()

    def recheck(self, name: str) -> None:
        """Have an artifact checked, and if need be made anew, before its next use."""
        if name in self._tasks and self._tasks[name].done():
            del self._tasks[name]

    def open(self) -> None:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            in_use = self.folder / f"server-{os.urandom(6).hex()}.lock"
            self._cleanup.callback(in_use.unlink, missing_ok=True)
            self._cleanup.enter_context(FileLock(in_use))
        except OSError:
            self._use_temporary_folder()
        else:
            _prune(self.folder.parent)

    async def close(self) -> None:
        for task in self._tasks.values():
            task.cancel()
        await asyncio.gather(*self._tasks.values(), return_exceptions=True)
        with suppress(OSError):
            self._cleanup.close()

    def _use_temporary_folder(self) -> None:
        self.folder = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory(prefix="demonyms-")))

    async def _make(self, name: str) -> Path:
        vocabulary, target = self._vocabulary, self.folder / name
        async with self._worker_slots:
            worker = await children.start(
                "demonyms.web.artifact_worker",
                target=str(target),
                vocab=str(vocabulary.layers.top.path),
                base_uri=vocabulary.base_uri,
                model_labelled=vocabulary.model_labelled,
                version=vocabulary.version,
            )
            try:
                reason, _ = await asyncio.wait_for(worker.communicate(), limit("max_preparation_seconds"))
            except TimeoutError:
                reason = b"that took longer than the limit max_preparation_seconds"
            finally:
                children.stop(worker)
                await worker.wait()
        if worker.returncode:
            raise ServiceError(
                f"the server could not prepare its {name}: {reason.decode().strip() or 'see its log'}"
            )
        return target


def _key(vocabulary: Vocabulary) -> str:
    digest = hashlib.sha256(f"{vocabulary.version} {vocabulary.base_uri} {pyoxigraph.__version__}".encode())
    for path in [*sorted(Path(rdf.__file__).parent.glob("*.py")), bundled("vocab") / "ontology.ttl"]:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:_KEY_DIGITS]


def _prune(served: Path) -> None:
    """Remove the artifacts of the oldest vocabularies, but none that a running server uses."""
    with suppress(OSError):
        folders = sorted(served.glob("[0-9a-f]" * _KEY_DIGITS), key=lambda path: path.stat().st_mtime)
        for folder in folders[:-_KEPT_VOCABULARIES]:
            with suppress(OSError), ExitStack() as locks:  # A lock's timeout is an OSError.
                for path in folder.glob("*.lock"):
                    locks.enter_context(FileLock(path, timeout=0))
                shutil.rmtree(folder)
