"""Words that visitors suggest. They wait in the vocabulary folder until `demonyms review` settles them."""

import hashlib
import json
import os
import unicodedata
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from demonyms.arguments import PathLike
from demonyms.errors import InputError, LimitError, OutputError
from demonyms.limits import enforce, limit
from demonyms.model import GENDERS, NUMBERS, PARTS_OF_SPEECH
from demonyms.storage.folder import Folder
from demonyms.text import language_tag

#: One JSON object to a line. It lies outside `editorial/`, so a suggestion changes no build.
_FILE = "suggestions.jsonl"
_ID_DIGITS = 8
#: Persian and Indic spelling need these invisible characters.
_JOINERS = "\u200c\u200d"


class Suggestion(NamedTuple):
    #: The concept's identifier.
    concept: str
    lang: str
    text: str
    pos: str = ""
    number: str = ""
    gender: str = ""
    note: str = ""
    #: In UTC, as ISO 8601.
    received: str = ""

    @property
    def id(self) -> str:
        """The same for the same word, however often it is suggested."""
        word = (self.concept, self.lang, self.text, self.pos, self.number, self.gender)
        return hashlib.sha256("\t".join(word).encode()).hexdigest()[:_ID_DIGITS]


def add_suggestion(
    vocab: PathLike,
    concept: str,
    lang: str,
    text: str,
    *,
    pos: str = "",
    number: str = "",
    gender: str = "",
    note: str = "",
) -> Suggestion:
    """Store a word for review, durably. Threads and processes may call this at once.

    The caller checks that `concept` is the identifier of a concept.
    """
    enforce("max_suggestion_length", max(len(text), len(concept), len(lang)), "the word")
    enforce("max_suggestion_note_length", len(note), "the note")
    suggestion = Suggestion(
        _one_line(concept),
        language_tag(lang),
        _one_line(text),
        _choice("pos", pos, PARTS_OF_SPEECH),
        _choice("number", number, NUMBERS),
        _choice("gender", gender, GENDERS),
        _one_line(note),
        datetime.now(UTC).isoformat(timespec="seconds"),
    )
    if not any(char.isalpha() for char in suggestion.text):
        raise InputError("a suggestion needs a word")
    _append(Folder.create(Path(vocab)).path / _FILE, json.dumps(suggestion._asdict(), ensure_ascii=False))
    return suggestion


def read_suggestions(vocab: PathLike) -> list[Suggestion]:
    """Return every suggestion, oldest first, whether or not a decision has settled it since."""
    path = Path(vocab) / _FILE
    try:
        lines = path.read_bytes().splitlines()
    except FileNotFoundError:
        return []
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    return [suggestion for line in lines if (suggestion := _parsed(line))]


def _parsed(line: bytes) -> Suggestion | None:
    try:
        suggestion = Suggestion(**json.loads(line))
    except (ValueError, TypeError, RecursionError):
        return None  # A write that was cut short, and so never acknowledged.
    if not all(isinstance(value, str) for value in suggestion):
        return None
    return Suggestion(*map(_one_line, suggestion))


def _append(path: Path, line: str) -> None:
    try:
        lock = FileLock(path.with_name(f".{path.name}.lock"), timeout=limit("lock_wait_seconds"))
        with lock, path.open("a+b") as stream:
            size = stream.seek(0, os.SEEK_END)
            if size > limit("max_suggestions_bytes"):
                raise LimitError("no more suggestions can be taken (limit max_suggestions_bytes)")
            stream.seek(max(size - 1, 0))
            # After a crash the last line may be unfinished, and must not swallow this one.
            opening = b"" if stream.read(1) in (b"", b"\n") else b"\n"
            stream.write(opening + line.encode() + b"\n")
            stream.flush()
            os.fsync(stream.fileno())
    except Timeout as error:
        raise OutputError("cannot store the suggestion: its file stays locked") from error
    except OSError as error:
        raise OutputError(f"cannot store the suggestion: {error.strerror}") from error


def _one_line(text: str) -> str:
    """Drop what could drive a terminal or reorder a line when the suggestion is listed."""
    kept = (c for c in " ".join(text.split()) if c in _JOINERS or unicodedata.category(c)[0] != "C")
    return unicodedata.normalize("NFC", "".join(kept)).strip()


def _choice(name: str, value: str, allowed: tuple[str, ...]) -> str:
    if value and value not in allowed:
        raise InputError(f"{name} must be one of {', '.join(allowed)}")
    return value
