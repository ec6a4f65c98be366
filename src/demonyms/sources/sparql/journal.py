"""The answers of an unfinished harvest, kept so that it can resume. Losing them only costs time."""

import hashlib
import json
import time
from contextlib import suppress
from pathlib import Path

from demonyms.limits import limit
from demonyms.sources.sparql.client import Row

_SECONDS_PER_HOUR = 3600


class Journal:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._answers: dict[str, list[Row]] = {}
        oldest = time.time() - limit("max_resume_hours") * _SECONDS_PER_HOUR
        with suppress(OSError):
            for line in path.read_bytes().splitlines():
                # The last line may have been cut short.
                with suppress(ValueError, TypeError):
                    written, key, rows = json.loads(line)
                    if written > oldest:
                        self._answers[key] = [dict(row) for row in rows]
        if not self._answers:
            self.discard()

    def __len__(self) -> int:
        return len(self._answers)

    def get(self, question: str) -> list[Row] | None:
        return self._answers.get(_key(question))

    def put(self, question: str, rows: list[Row]) -> None:
        with suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with self._path.open("a", encoding="ascii") as stream:
                stream.write("\n" + json.dumps([time.time(), _key(question), rows]))

    def discard(self) -> None:
        self._answers.clear()
        with suppress(OSError):
            self._path.unlink()


def _key(question: str) -> str:
    return hashlib.sha256(question.encode(errors="replace")).hexdigest()
