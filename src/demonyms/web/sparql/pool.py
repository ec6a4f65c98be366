"""The workers, and the two lanes that keep slow queries from holding up quick ones."""

import asyncio
import json
import os
from asyncio.subprocess import Process
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial
from typing import NamedTuple

from demonyms.errors import ServiceError
from demonyms.limits import limit
from demonyms.web import children
from demonyms.web.artifacts import FAILED, READY, STORE, ArtifactCache
from demonyms.web.sparql.formats import DAMAGED

_LOW_PRIORITY = 10
#: A damaged store is made anew, and the query is tried once more.
_ATTEMPTS = 2
#: A worker that has sent this many bytes has grown, and is not used again.
_LARGE_REPLY = 1 << 22
#: How long a triple store may take to show that it is there.
_PROBE_SECONDS = 5


class Reply(NamedTuple):
    status: int
    media_type: str
    body: bytes


_DAMAGED_REPLY = Reply(DAMAGED, "", b"")


class Pool:
    """Every query starts in the quick lane. One that runs on moves to the slow lane, or if that is full is
    stopped, waits there, and starts again. With an `endpoint`, the workers pass queries on to it."""

    def __init__(self, artifacts: ArtifactCache, base_uri: str, endpoint: str | None, graph: str) -> None:
        self._artifacts = artifacts
        self._orders = {"base_uri": base_uri, "endpoint": endpoint, "graph": graph}
        self._quick_lane = asyncio.Semaphore(max(limit("max_quick_queries"), 1))
        self._slow_lane = asyncio.Semaphore(max(limit("max_slow_queries"), 1))
        self._seconds, self._patience = limit("max_sparql_seconds"), limit("sparql_wait_seconds")
        self._quick_seconds = min(limit("quick_query_milliseconds") / 1000, self._seconds)
        self._idle: list[Process] = []
        self._workers: set[Process] = set()

    def open(self) -> None:
        if not self._orders["endpoint"]:
            self._artifacts.prepare(STORE)

    async def close(self) -> None:
        workers = list(self._workers)
        for worker in workers:
            self._dismiss(worker)
        await asyncio.gather(*(worker.wait() for worker in workers))

    async def state(self) -> str:
        """Say whether a query would be answered now."""
        if not self._orders["endpoint"]:
            return self._artifacts.state(STORE)
        with suppress(ServiceError):
            reply = await self.ask("ASK {}", "json", None, partial(asyncio.sleep, _PROBE_SECONDS))
            if reply.status == 200:
                return READY
        return FAILED

    async def ask(
        self, query: str, table: str | None, graph: str | None, gone: Callable[[], Awaitable[object]]
    ) -> Reply:
        """Answer in the format `table` or `graph`, as fits the query. `gone` returns if the client leaves."""
        job = json.dumps({"query": query, "table": table, "graph": graph}).encode() + b"\n"
        for _ in range(_ATTEMPTS):
            store = "" if self._orders["endpoint"] else str(await self._artifacts.get(STORE))
            reply = await self._run(job, store, gone)
            if reply.status != DAMAGED:
                return reply
            self._artifacts.recheck(STORE)
            while self._idle:
                self._dismiss(self._idle.pop())
        raise ServiceError("the server cannot read its SPARQL store")

    async def _run(self, job: bytes, store: str, gone: Callable[[], Awaitable[object]]) -> Reply:
        async with self._turn(self._quick_lane):
            worker = await self._hire(store)
            if worker is None:
                return _DAMAGED_REPLY
            try:
                head = await _begin(worker, job, self._quick_seconds)
                if head is not None:
                    return await self._finish(worker, head, reuse=True)
            except BaseException:
                self._dismiss(worker)
                raise
        if self._slow_lane.locked():
            self._dismiss(worker)
            return await self._start_again(job, store, gone)
        async with self._turn(self._slow_lane):
            return await self._run_slowly(worker, b"", self._seconds - self._quick_seconds, gone)

    async def _start_again(self, job: bytes, store: str, gone: Callable[[], Awaitable[object]]) -> Reply:
        async with self._turn(self._slow_lane):
            worker = await self._hire(store)
            if worker is None:
                return _DAMAGED_REPLY
            return await self._run_slowly(worker, job, self._seconds, gone)

    async def _run_slowly(
        self, worker: Process, job: bytes, seconds: float, gone: Callable[[], Awaitable[object]]
    ) -> Reply:
        """See a query to its end. With no job, the worker goes on with the one that it has."""
        try:
            with suppress(AttributeError, OSError):
                os.setpriority(os.PRIO_PROCESS, worker.pid, _LOW_PRIORITY)
            head = await _unless(gone(), _begin(worker, job, seconds))
            if head is None:
                return _refusal(504, f"the query ran past the limit max_sparql_seconds ({self._seconds})")
            return await self._finish(worker, head, reuse=False)
        finally:
            self._dismiss(worker)  # It has lost its priority, and may have grown.

    @asynccontextmanager
    async def _turn(self, lane: asyncio.Semaphore) -> AsyncIterator[None]:
        try:
            async with asyncio.timeout(self._patience if lane.locked() else None):
                await lane.acquire()
        except TimeoutError:
            raise ServiceError(
                "too many queries are running (limit sparql_wait_seconds); try again soon"
            ) from None
        try:
            yield
        finally:
            lane.release()

    async def _hire(self, store: str) -> Process | None:
        """Return an idle worker or a new one, or None if the store does not open."""
        while self._idle:
            if (worker := self._idle.pop()).returncode is None:
                return worker
            self._dismiss(worker)
        worker = await children.start("demonyms.web.sparql.worker", store=store, **self._orders)
        self._workers.add(worker)
        assert worker.stdout
        if (await worker.stdout.readline()).startswith(b"200 "):
            return worker
        self._dismiss(worker)
        return None

    async def _finish(self, worker: Process, head: bytes, *, reuse: bool) -> Reply:
        assert worker.stdout
        try:
            status, media_type, length = head.decode().split()
            reply = Reply(int(status), media_type, await worker.stdout.readexactly(int(length)))
        except (ValueError, EOFError):
            most = limit("max_sparql_megabytes")
            self._dismiss(worker)
            return _refusal(
                422, f"the query needs more memory than the limit max_sparql_megabytes ({most:,})"
            )
        if reuse and reply.status != DAMAGED and len(reply.body) < _LARGE_REPLY:
            self._idle.append(worker)
        else:
            self._dismiss(worker)
        return reply

    def _dismiss(self, worker: Process) -> None:
        children.stop(worker)
        self._workers.discard(worker)


async def _begin(worker: Process, job: bytes, seconds: float) -> bytes | None:
    """Send a job, and return the first line of its answer: empty if the worker died, None if it is late."""
    assert worker.stdin and worker.stdout
    if job:
        worker.stdin.write(job)
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            return await worker.stdout.readline()
    return None


async def _unless(interruption: Awaitable[object], work: Awaitable[bytes | None]) -> bytes | None:
    watch, task = asyncio.ensure_future(interruption), asyncio.ensure_future(work)
    try:
        await asyncio.wait((watch, task), return_when=asyncio.FIRST_COMPLETED)
        return task.result() if task.done() else None
    finally:
        watch.cancel()
        task.cancel()


def _refusal(status: int, message: str) -> Reply:
    return Reply(status, "text/plain", message.encode())
