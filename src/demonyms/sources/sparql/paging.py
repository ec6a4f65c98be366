"""Every row of a query, whatever the service's caps.

A query's rows are counted, then fetched in the order of an ASCII key that is unique to each. Each page
starts after the last key, so a page that is cut anywhere loses nothing, and no deep OFFSET is needed.
"""

import hashlib
import re
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from string import Template

from demonyms.errors import ServiceError
from demonyms.limits import limit
from demonyms.sources import Request
from demonyms.sources.retrying import TransientError, retried
from demonyms.sources.sparql.client import Client, SortCapError, TooSlowError
from demonyms.sources.sparql.client import Row as Row
from demonyms.sources.sparql.journal import Journal
from demonyms.storage.files import bundled, cache_folder

_SUBJECTS_AT_ONCE = 200
#: How full to aim for one page to be.
_PAGE_SHARE = 0.9
_FIRST_GUESS_ROWS_PER_SUBJECT = 10.0
#: After a query was too much for the service, each next one may be this much larger.
_RECOVERY = 1.05
_PROGRESS_SECONDS = 2
_UNWRITABLE_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\]')


@cache
def _template(name: str) -> Template:
    text = (bundled("queries") / "harvest" / f"{name}.rq").read_text(encoding="utf-8")
    return Template(re.sub(r"(?m)^\s*#.*\n", "", text))


class _Query:
    """One of our queries, which has the form PREFIX... SELECT DISTINCT ?a ?b WHERE {...}."""

    def __init__(self, name: str, **parameters: str) -> None:
        self.text = _template(name).substitute(parameters)
        prologue, select, rest = self.text.partition("SELECT DISTINCT")
        variables = rest.partition("WHERE")[0].split()
        self.variables = [variable.removeprefix("?") for variable in variables]
        # Virtuoso compares and hashes non-Latin text wrongly, so each part is made ASCII first.
        parts = ', " ", '.join(f"ENCODE_FOR_URI(STR({variable}))" for variable in variables)
        self._parts = {"prologue": prologue, "query": select + rest, "variables": " ".join(variables)}
        self._parts["key"] = f"MD5(CONCAT({parts}))"

    def count(self) -> str:
        return _template("count").substitute(self._parts)

    def page(self, after: str, rows: int) -> str:
        return _template("page").substitute(self._parts, after=after, rows=rows)


class Service:
    def __init__(self, client: Client, journal: Journal, progress: Callable[[str], None]) -> None:
        self._client = client
        self._journal = journal
        self._progress = progress
        self._page_rows = max(limit("harvest_page_rows"), 1)
        #: These are learned from the answers.
        self._most_subjects: float = _SUBJECTS_AT_ONCE
        self._row_cap = self._page_rows
        self._rows_per_subject = _FIRST_GUESS_ROWS_PER_SUBJECT
        self._reported = time.monotonic()

    def subjects(self, name: str, **parameters: str) -> list[str]:
        """Return the ?subject of every row of a query over the whole service."""
        query = _Query(name, **parameters)
        rows = retried(lambda: self._whole(query, "listing places"), self._progress)
        if not rows:
            raise ServiceError("it has no demonyms; check the endpoint and the edition")
        subjects = sorted(row["subject"] for row in rows)
        for subject in filter(_UNWRITABLE_IRI.search, subjects):
            self._progress(f"left out {subject!r}, which is not a valid IRI")
        return subjects

    def about(self, subjects: Sequence[str], name: str, task: str, **parameters: str) -> list[Row]:
        """Return every row of a query about `subjects`, which it takes as $subjects."""
        subjects = [subject for subject in subjects if not _UNWRITABLE_IRI.search(subject)]
        rows: list[Row] = []
        for start in range(0, len(subjects), _SUBJECTS_AT_ONCE):
            batch = subjects[start : start + _SUBJECTS_AT_ONCE]
            question = _Query(name, subjects=iris(batch), **parameters).text
            if (found := self._journal.get(question)) is None:
                found = self._in_portions(batch, name, parameters)
                self._journal.put(question, found)
            rows += found
            self._report(task, start + len(batch), len(subjects))
        return rows

    def _in_portions(self, subjects: Sequence[str], name: str, parameters: dict[str, str]) -> list[Row]:
        """The service works out a whole query for each page, so under a low cap small queries are quicker."""
        rows: list[Row] = []
        while subjects:
            size = max(int(min(_PAGE_SHARE * self._row_cap / self._rows_per_subject, self._most_subjects)), 1)
            self._most_subjects = min(self._most_subjects * _RECOVERY, _SUBJECTS_AT_ONCE)
            portion, subjects = subjects[:size], subjects[size:]
            found = self._about(portion, name, parameters)
            self._rows_per_subject = (self._rows_per_subject + max(len(found) / len(portion), 1)) / 2
            rows += found
        return rows

    def _about(self, subjects: Sequence[str], name: str, parameters: dict[str, str]) -> list[Row]:
        query = _Query(name, subjects=iris(subjects), **parameters)
        try:
            return retried(lambda: self._whole(query, divisible=len(subjects) > 1), self._progress)
        except _DivideError:
            half = len(subjects) // 2
            self._most_subjects = half
            self._progress(f"the service ran out of time or memory; asking about {half:,} places at once")
            return self._in_portions(subjects, name, parameters)

    def _whole(self, query: _Query, task: str = "", *, divisible: bool = False) -> list[Row]:
        """Fetch all pages, and prove them whole. Those of a long `task` go into the journal."""
        total = self._count(query, divisible)
        rows = self._pages(query, total, task, divisible)
        # A live service may be edited between the count and the pages.
        if len(rows) != total and len(rows) != self._count(query, divisible):
            if task:
                self._journal.discard()
            raise TransientError(f"it counts {total:,} rows but sent {len(rows):,}")
        return rows

    def _pages(self, query: _Query, total: int, task: str, divisible: bool) -> list[Row]:
        rows: list[Row] = []
        while len(rows) < total:
            after = rows[-1]["key"] if rows else ""
            question = f"{query.text} {total} {after}"
            kept = self._journal.get(question)
            page = kept or self._page(query, after, divisible)
            if not page:
                break
            rows += page
            if len(rows) < total:
                self._row_cap = len(page)
            if task and not kept:
                self._journal.put(question, page)
                self._report(task, len(rows), total)
        return rows

    def _count(self, query: _Query, divisible: bool) -> int:
        def attempt() -> int:
            rows = self._select(query.count(), divisible)
            if len(rows) != 1 or not re.fullmatch(r"[0-9]{1,15}", rows[0].get("rows", "")):
                raise TransientError("it did not answer a count with a number")
            return int(rows[0]["rows"])

        return retried(attempt, self._progress)

    def _page(self, query: _Query, after: str, divisible: bool) -> list[Row]:
        size = self._page_rows

        def attempt() -> list[Row]:
            nonlocal size
            try:
                rows = self._select(query.page(after, size), divisible)
            except SortCapError as error:
                if not 0 < error.rows < size:
                    raise
                self._page_rows = size = error.rows
                return attempt()
            except TooSlowError:
                size = max(size // 2, 1)
                raise
            keys = [after, *(row.get("key", "") for row in rows)]
            if keys != sorted(set(keys)) or not all(_is_complete(row, query) for row in rows):
                raise TransientError("its rows are out of order or incomplete")
            return rows

        return retried(attempt, self._progress)

    def _select(self, query: str, divisible: bool) -> list[Row]:
        try:
            return self._client.select(query)
        except TooSlowError as error:
            if divisible:
                raise _DivideError from error
            raise

    def _report(self, task: str, done: int, total: int) -> None:
        if done >= total or time.monotonic() - self._reported > _PROGRESS_SECONDS:
            self._reported = time.monotonic()
            self._progress(f"{task}: {done:,} of {total:,}")


class _DivideError(Exception):
    """Asking about fewer subjects is better than asking again."""


def _is_complete(row: Row, query: _Query) -> bool:
    return all(variable in row for variable in query.variables)


def iris(values: Iterable[str]) -> str:
    return " ".join(f"<{value}>" for value in values)


@contextmanager
def open_service(source: str, endpoint: str, request: Request) -> Iterator[Service]:
    """Open a service for one harvest, which resumes where an interrupted one stopped."""
    client = Client(endpoint, request.contact)
    name = hashlib.sha256(ascii((source, endpoint, str(request.vocab.resolve()))).encode()).hexdigest()[:32]
    journal = Journal(cache_folder() / "harvests" / f"{name}.jsonl")
    request.progress(f"resuming the harvest from {endpoint}" if journal else f"harvesting from {endpoint}")
    try:
        yield Service(client, journal, request.progress)
    except ServiceError as error:
        raise ServiceError(f"{endpoint}: {error}. No table was changed; the same command resumes.") from error
    journal.discard()
