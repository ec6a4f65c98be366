"""The big things that a server makes once and keeps in the cache: the SPARQL store and the dumps."""

import asyncio
import logging
import tempfile
import time
from contextlib import ExitStack, suppress
from pathlib import Path

from demonyms.errors import ServiceError
from demonyms.limits import limit
from demonyms.rdf.sparql import STORES, rdf_shelf
from demonyms.storage import kept
from demonyms.vocabulary import Vocabulary
from demonyms.web import children

STORE = STORES["full"]
READY, LOADING, FAILED = "ready", "loading", "failed"
_WORKERS_AT_ONCE = 2
_log = logging.getLogger(__name__)


class ArtifactCache:
    """One vocabulary's folder in the cache, or a temporary folder if the cache cannot be written."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.folder = rdf_shelf(vocabulary)
        #: Changes whenever the RDF does.
        self.key = self.folder.name
        self._tasks: dict[str, asyncio.Task[Path]] = {}
        self._cleanup = ExitStack()
        self._worker_slots = asyncio.Semaphore(_WORKERS_AT_ONCE)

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

    def state(self, name: str) -> str:
        task = self._tasks.get(name)
        if task is None or not task.done():
            return LOADING
        return FAILED if task.cancelled() or task.exception() else READY

    def recheck(self, name: str) -> None:
        """Have an artifact checked, and if need be made anew, before its next use."""
        if name in self._tasks and self._tasks[name].done():
            del self._tasks[name]

    def open(self) -> None:
        try:
            self._cleanup.enter_context(kept.using(self.folder))
        except OSError:
            self._use_temporary_folder()

    async def close(self) -> None:
        for task in self._tasks.values():
            task.cancel()
        await asyncio.gather(*self._tasks.values(), return_exceptions=True)
        with suppress(OSError):
            self._cleanup.close()

    def _use_temporary_folder(self) -> None:
        self.folder = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory(prefix="demonyms-")))

    async def _make(self, name: str) -> Path:
        vocabulary, target, started = self._vocabulary, self.folder / name, time.perf_counter()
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
            cause = reason.decode().strip() or "see its log"
            failure = ServiceError(f"the server could not prepare its {name}: {cause}")
            _log.error("%s", failure)
            raise failure
        _log.info("%s is ready after %.1f s", name, time.perf_counter() - started)
        return target
