"""Reviewing held words and visitors' suggestions. Each decision becomes a row of the editorial tables."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from demonyms.arguments import ConceptOrName, OneOrMore, PathLike, several
from demonyms.compiler.editorial import ADD, COLUMNS, REJECT
from demonyms.compiler.pipeline import Build, build
from demonyms.compiler.places import gather_places
from demonyms.curation.review.questions import (
    SUGGESTIONS,
    ProposedWord,
    Question,
    first_keys,
    held_questions,
    suggested_questions,
)
from demonyms.curation.review.recording import append_rows
from demonyms.errors import InputError, NotFoundError
from demonyms.memory import collector_paused
from demonyms.model import GENDERS, NUMBERS, PARTS_OF_SPEECH, PLACE_TYPES, USAGES, Concept
from demonyms.sources.lists.mapping import WAITING_LINKS
from demonyms.storage.folder import Layers
from demonyms.storage.tables import Row
from demonyms.text import language_tag
from demonyms.vocabulary import Vocabulary

__all__ = ["Question", "Review"]

#: A question or its id, or several.
Questions = Question | str | Iterable[Question | str]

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

    def __init__(self, vocab: PathLike | None = None) -> None:
        self._layers = Layers.open(None if vocab is None else Path(vocab))
        self._is_writable = vocab is not None
        with collector_paused():
            self._built: Build = build(self._layers)
        self._places = {row["place"]: row for _, rows in self._layers.harvested("places") for row in rows}
        #: Suggestions first, then the folder's own sources, then the bundled ones.
        self.questions = suggested_questions(self._layers, self._built)
        own = self._layers.top.sources() if self._is_writable else {}
        self.questions += held_questions(self._layers, self._built, own)

    def find(self, identifiers: OneOrMore) -> list[Question]:
        """Return the questions that have these ids."""
        by_id = {question.id: question for question in self.questions}
        wanted = list(dict.fromkeys(identifier.lower() for identifier in several(identifiers)))
        if unknown := [identifier for identifier in wanted if identifier not in by_id]:
            raise NotFoundError(f"nothing waits under the id {', '.join(unknown)}; it may be decided already")
        return [by_id[identifier] for identifier in wanted]

    def accept(
        self, questions: Questions, reason: str = "", changes: Mapping[str, ConceptOrName] | None = None
    ) -> list[Path]:
        """Add words to their places, and doubtful places as new ones.

        `changes` respell a word (`form`), set its `lang`, `pos`, `number`, `gender` or `usage`, or give a new
        place its `name`, `type` or `parent`.
        """
        chosen, checked = self._chosen(questions), self._checked(changes or {})
        reason = reason or "accepted in review"
        places, forms = [], []
        for question in chosen:
            if question.kind == "place":
                places.append(
                    self._new_place(question, checked) | {"source": question.source, "reason": reason}
                )
            else:
                forms += _acceptances(question, checked, reason)
        return self._write(places=places, forms=forms, links=self._waiting_links(chosen))

    def reject(self, questions: Questions, reason: str = "") -> list[Path]:
        """Keep these words out, whichever source gives them for that place later."""
        reason = reason or "rejected in review"
        forms = []
        for question in self._chosen(questions):
            forms += [_rejection(question, word, reason) for word in question.words]
        return self._write(forms=forms)

    def join(self, questions: Questions, to: ConceptOrName = "", reason: str = "") -> list[Path]:
        """Say that doubtful places are the place `to`, or else their one candidate.

        `to` is a concept, or a key, identifier, URI or name that only one has.
        """
        chosen = self._chosen(questions)
        target = self._key(to) if to else ""
        places = []
        for question in chosen:
            if question.kind != "place":
                raise InputError(f"{question.id} is a word, whose place is known; accept or reject it")
            if not target and len(question.candidates) != 1:
                raise InputError(
                    f"{question.id} has {len(question.candidates)} candidates; name the place with --to"
                )
            key = target or question.candidates[0]
            places.append({"place": key, "ids": question.place, "reason": reason or "joined in review"})
        return self._write(places=places)

    def _chosen(self, questions: Questions) -> list[Question]:
        given = [questions] if isinstance(questions, Question | str) else list(questions)
        by_id = {found.id: found for found in self.find(each for each in given if isinstance(each, str))}
        return [by_id[each.lower()] if isinstance(each, str) else each for each in given]

    def _key(self, place: ConceptOrName) -> str:
        text = place.id if isinstance(place, Concept) else place
        if text in self._built.keys:
            return text
        keys = first_keys(self._built)
        if key := keys.get(text.rpartition("/")[2]):
            return key
        # A place that has no words yet has no concept either.
        gazetteer, _ = gather_places(self._layers)
        if gazetteer.get(text):
            return text
        return keys[self._only_concept(text).id]

    def _only_concept(self, name: str) -> Concept:
        """A decision lasts, so it does not take the likeliest of several."""
        found = Vocabulary(self._layers.top.path).lookup(name)
        found = [concept for concept in found if concept.place]
        if not found:
            raise InputError(f"no place has the key, identifier or name {name!r}")
        if len(found) > 1:
            choices = " or ".join(f"{each.place.label} ({each.id})" for each in found if each.place)
            raise InputError(f"{name!r} may be {choices}; give the identifier")
        return found[0]

    def _checked(self, changes: Mapping[str, ConceptOrName]) -> dict[str, str]:
        checked = {}
        for part, value in changes.items():
            if part == "parent" and value:
                checked[part] = self._key(value)
            elif part not in _CHANGES or not isinstance(value, str) or not value.strip():
                raise InputError(f"cannot set {part!r}; give a value to one of {', '.join(_CHANGES)}")
            elif _CHANGES[part] and value not in _CHANGES[part]:
                raise InputError(f"{part} must be one of {', '.join(_CHANGES[part])}")
            else:
                checked[part] = language_tag(value) if part == "lang" else value
        return checked

    def _new_place(self, question: Question, changes: dict[str, str]) -> dict[str, str]:
        given = self._places.get(question.place, Row())
        name = changes.get("name") or given["name"]
        if not name:
            raise InputError(
                f"{question.id} names no place; give one with --set name=NAME, or join it to one"
            )
        # The source's own row brings its name, in its own language, and all else that it knows.
        return {
            "place": question.place,
            "name": changes.get("name", ""),
            "type": changes.get("type", ""),
            "parents": changes.get("parent", ""),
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
        names = [name for name in ("links", "places", "forms") if tables.get(name)]
        return [append_rows(self._layers.top, name, columns[name], tables[name]) for name in names]


def _acceptances(question: Question, changes: dict[str, str], reason: str) -> list[dict[str, str]]:
    """Return the rows that add a question's words. A respelled word is no longer what the source gave."""
    of_words = {part: value for part, value in changes.items() if part in ProposedWord._fields}
    source = "" if question.source == SUGGESTIONS else question.source
    rows = []
    for word in question.words:
        changed = word._replace(**of_words)
        if (changed.form, changed.lang) == (word.form, word.lang):
            rows.append(_decision(ADD, question, changed, source, reason))
        else:
            rows += [_rejection(question, word, reason), _decision(ADD, question, changed, "", reason)]
    return rows


def _rejection(question: Question, word: ProposedWord, reason: str) -> dict[str, str]:
    """A word is rejected whatever its grammar."""
    return _decision(REJECT, question, ProposedWord(word.form, word.lang), "", reason)


def _decision(
    action: str, question: Question, word: ProposedWord, source: str, reason: str
) -> dict[str, str]:
    return {"action": action, "place": question.place, **word._asdict(), "source": source, "reason": reason}
