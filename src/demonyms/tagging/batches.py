"""Tagging records a batch at a time, in this process or in several, and always in order."""

import os
import pickle
import signal
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from threading import Thread

from demonyms.errors import InputError, OutputError
from demonyms.exports.updates import UPDATE_FORMATS
from demonyms.tagging.documents import fields_read
from demonyms.tagging.inputs import Unparsed, parse
from demonyms.tagging.tagger import Tagger

BATCH_RECORDS = 500
#: So that no process waits for its next batch, and memory stays flat.
_BATCHES_PER_JOB = 2


@dataclass
class TaggedBatch:
    #: Each good record, in the format that was asked for.
    written: list[str] = field(default_factory=list)
    #: How many of those have a concept.
    tagged: int = 0
    #: Each bad record's position and fault.
    faults: list[tuple[str, str]] = field(default_factory=list)
    #: Whether any record had a field to read.
    has_text: bool = False


def tag_batch(tagger: Tagger, format: str, records: Iterable[Unparsed]) -> TaggedBatch:
    batch, write = TaggedBatch(), UPDATE_FORMATS[format].record
    for unparsed in records:
        try:
            record = parse(unparsed, tagger)
            tagged = tagger.record(record)
        except InputError as error:
            batch.faults.append((unparsed.position, str(error)))
            continue
        except RecursionError:
            batch.faults.append((unparsed.position, "it is nested too deeply"))
            continue
        batch.written.append(write(tagged))
        if tagged.tags:
            batch.tagged += 1
        if not batch.has_text:
            batch.has_text = not isinstance(record, Mapping) or bool(fields_read(record, tagger.fields))
    return batch


def tag_batches(tagger: Tagger, format: str, records: Iterator[Unparsed], jobs: int) -> Iterator[TaggedBatch]:
    batches = iter(lambda: list(islice(records, BATCH_RECORDS)), [])
    if jobs == 1:
        return (tag_batch(tagger, format, batch) for batch in batches)
    return _in_workers(tagger, format, batches, jobs)


def _in_workers(
    tagger: Tagger, format: str, batches: Iterable[list[Unparsed]], jobs: int
) -> Iterator[TaggedBatch]:
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    pending: deque[Future[TaggedBatch]] = deque()
    # Pickled even where processes fork, so that each opens the index for itself.
    with ProcessPoolExecutor(jobs, initializer=_Worker.start, initargs=(pickle.dumps(tagger),)) as pool:
        try:
            for batch in batches:
                pending.append(pool.submit(_Worker.tag, format, batch))
                if len(pending) > jobs * _BATCHES_PER_JOB:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenExecutor as error:
            raise OutputError("a tagging process was stopped, perhaps for want of memory") from error


class _Worker:
    """The state of a worker process."""

    tagger: Tagger

    @classmethod
    def start(cls, pickled: bytes) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        Thread(target=_exit_with_parent, daemon=True).start()
        cls.tagger = pickle.loads(pickled)

    @classmethod
    def tag(cls, format: str, records: list[Unparsed]) -> TaggedBatch:
        return tag_batch(cls.tagger, format, records)


def _exit_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
