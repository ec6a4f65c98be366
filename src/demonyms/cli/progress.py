"""Showing how far a long file of records has been read."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from demonyms.cli.options import warn

_RECORDS_PER_LOG_LINE = 50_000


@contextmanager
def reading_progress(source: Path) -> Iterator[Callable[[int, int], None]]:
    """Yield a function of the records and bytes read. It shows a bar on a terminal, and a line in a log."""
    if not sys.stderr.isatty():
        yield _log
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("reading", total=source.stat().st_size if source.is_file() else None)
        yield lambda records, size: bar.update(task, completed=size, description=f"{records:,} records")


def _log(records: int, _size: int) -> None:
    if records % _RECORDS_PER_LOG_LINE == 0:
        warn(f"{records:,} records read")
