"""Reviewing held words and visitors' suggestions. Each decision becomes a row of the editorial tables."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from demonyms.compiler.editorial import ADD, COLUMNS, REJECT
from demonyms.compiler.pipeline import Build, build
from demonyms.compiler.places import gather_places
from demonyms.curation.review.questions import (
    SUGGESTIONS,
    Question,
    Word,
    held_questions,
    suggested_questions,
)
from demonyms.curation.review.recording import append_rows
from demonyms.errors import InputError, NotFoundError
from demonyms.memory import collector_paused
from demonyms.model import GENDERS, NUMBERS, PARTS_OF_SPEECH, PLACE_TYPES, USAGES
from demonyms.sources.lists.mapping import WAITING_LINKS
from demonyms.storage.folder import Layers
from demonyms.storage.tables import Row
from demonyms.text import language_tag

__all__ = ["Question", "Review"]

_LINK_COLUMNS = ("place", "relation", "uri", "label", "source")
#: What may be set on accepting, with the values allowed, if they are few.
_CHANGES = {
    **dict.fromkeys(("form", "lang", "name", "parent"), ()),
    "pos": PARTS_OF_SPEECH,
    "number": NUMBERS,
    "gender": GENDERS,
    "usage": USAGES,
    "type": PLACE_TYPES,
}


class Review:
    """What waits in a vocabulary folder. Decisions count at once, and outlive any later harvest."""

    def __init__(self, vocab: str | os.PathLike[str] | None = None) -> None:
        self._layers = Layers.open(None if vocab is None else Path(vocab))
        self._is_writable = vocab is not None
        with collector_paused():
            self._built: Build = build(self._layers)
        self._places = {row["place"]: row for _, rows in self._layers.harvested("places") for row in rows}
        #: Suggestions first, then the folder's own sources, then the bundled ones.
        self.questions = suggested_questions(self._layers, self._built)
        own = self._layers.top.sources() if self._is_writable else {}
        self.questions += held_questions(self._layers, self._built, own)

    def find(self, identifiers: Iterable[str]) -> list[Question]:
        by_id = {question.id: question for question in self.questions}
        wanted = list(dict.fromkeys(identifier.lower() for identifier in identifiers))
        if unknown := [identifier for identifier in wanted if identifier not in by_id]:
            raise NotFoundError(f"nothing waits under the id {', '.join(unknown)}; it may be decided already")
        return [by_id[identifier] for identifier in wanted]

    def accept(
        self, questions: Sequence[Question], reason: str = "", changes: Mapping[str, str] | None = None
    ) -> list[Path]:
        """Add words to their places, and doubtful places as new ones.

        `changes` respell a word (`form`), set its `lang`, `pos`, `number`, `gender` or `usage`, or give a new
        place its `name`, `type` or `parent`.
        """
        changes = _checked(changes or {})
        reason = reason or "accepted in review"
        of_words = {part: value for part, value in changes.items() if value and part in Word._fields}
        places, forms = [], []
        for question in questions:
            if question.kind == "place":
                places.append(
                    self._new_place(question, changes) | {"source": question.source, "reason": reason}
                )
                continue
            for word in question.words:
                changed = word._replace(**of_words)
                # A respelled word is no longer what the source gave.
                source = question.source if changed[:2] == word[:2] and question.source != SUGGESTIONS else ""
                forms += [_decision(REJECT, question, Word(*word[:2]), "", reason)] * (
                    changed[:2] != word[:2]
                )
                forms.append(_decision(ADD, question, changed, source, reason))
        return self._write(places=places, forms=forms, links=self._waiting_links(questions))

    def reject(self, questions: Sequence[Question], reason: str = "") -> list[Path]:
        """Keep these words out, whichever source gives them for that place later."""
        reason = reason or "rejected in review"
        return self._write(
            forms=[_decision(REJECT, q, Word(*word[:2]), "", reason) for q in questions for word in q.words]
        )

    def join(self, questions: Sequence[Question], to: str = "", reason: str = "") -> list[Path]:
        """Say that doubtful places are the place `to` (a key or identifier), or else their one candidate."""
        places = []
        for question in questions:
            if question.kind != "place":
                raise InputError(f"{question.id} is a word, whose place is known; accept or reject it")
            if not to and len(question.candidates) != 1:
                raise InputError(
                    f"{question.id} has {len(question.candidates)} candidates; name the place with --to"
                )
            key = self._key(to) if to else question.candidates[0]
            places.append({"place": key, "ids": question.place, "reason": reason or "joined in review"})
        return self._write(places=places)

    def _key(self, text: str) -> str:
        identifier = text.rpartition("/")[2]
        if key := next(
            (key for key, own in self._built.keys.items() if key == text or own == identifier), None
        ):
            return key
        if gather_places(self._layers)[0].get(text) is None:
            raise InputError(
                f"no place has the key or identifier {text!r}; demonyms lookup shows identifiers"
            )
        return text

    def _new_place(self, question: Question, changes: dict[str, str]) -> dict[str, str]:
        given = self._places.get(question.place, Row())
        name = changes.get("name") or given["name"]
        if not name:
            raise InputError(
                f"{question.id} names no place; give one with --set name=NAME, or join it to one"
            )
        parents = self._key(changes["parent"]) if changes.get("parent") else ""
        # The source's own row brings its name, in its own language, and all else that it knows.
        return {
            "place": question.place,
            "name": changes.get("name", ""),
            "type": changes.get("type", ""),
            "parents": parents,
        }

    def _waiting_links(self, questions: Sequence[Question]) -> list[dict[str, str]]:
        accepted = {(q.source, q.place, word.form) for q in questions for word in q.words}
        return [
            {column: row[column] for column in _LINK_COLUMNS} | {"source": source}
            for source, rows in self._layers.harvested(WAITING_LINKS)
            for row in rows
            if (source, row["place"], row["form"]) in accepted
        ]

    def _write(self, **tables: list[dict[str, str]]) -> list[Path]:
        if not self._is_writable:
            raise InputError("decisions are kept in your own vocabulary folder; name it with --vocab")
        columns = {**COLUMNS, "links": _LINK_COLUMNS}
        # Links go first: should the rest fail, the word still waits and can be accepted again.
        return [
            append_rows(self._layers.top, t, columns[t], tables[t])
            for t in sorted(tables, key="links".__ne__)
            if tables[t]
        ]


def _checked(changes: Mapping[str, str]) -> dict[str, str]:
    for part, value in changes.items():
        if part not in _CHANGES or not value.strip():
            raise InputError(f"cannot set {part!r}; give a value to one of {', '.join(_CHANGES)}")
        if _CHANGES[part] and value not in _CHANGES[part]:
            raise InputError(f"{part} must be one of {', '.join(_CHANGES[part])}")
    return {part: language_tag(value) if part == "lang" else value for part, value in changes.items()}


def _decision(action: str, question: Question, word: Word, source: str, reason: str) -> dict[str, str]:
    return {"action": action, "place": question.place, **word._asdict(), "source": source, "reason": reason}
