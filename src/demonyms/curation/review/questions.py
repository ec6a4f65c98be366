"""What waits for review."""

import hashlib
import re
from collections.abc import Collection
from typing import NamedTuple

from demonyms.compiler.editorial import REJECT
from demonyms.compiler.pipeline import Build, Held
from demonyms.curation.suggestions import Suggestion, read_suggestions
from demonyms.model import Concept
from demonyms.places.gazetteer import CODE_SCHEMES, scheme_of
from demonyms.storage.folder import Layers

#: The source under which visitors' suggestions are listed.
SUGGESTIONS = "suggestions"
_ID_LENGTH = 8
_CANDIDATE = re.compile(r"\(([a-z][a-z0-9-]*:\S+)\)(?= or |,|;|$)")


class ProposedWord(NamedTuple):
    form: str
    lang: str
    pos: str = ""
    number: str = ""
    gender: str = ""
    usage: str = ""


class Question(NamedTuple):
    """One thing to decide: a word of a known place, or a doubtful place with all its words."""

    #: It stays the same from one harvest to the next.
    id: str
    #: `word` or `place`.
    kind: str
    source: str
    #: The place's key and name.
    place: str
    name: str
    words: tuple[ProposedWord, ...]
    reason: str
    #: The value as the source gave it, or the visitor's note.
    raw: str = ""
    #: The keys of the places that a doubtful one may be.
    candidates: tuple[str, ...] = ()
    #: Whether it is left over from a bundled source.
    bundled: bool = False

    def as_json(self) -> dict[str, object]:
        return self._asdict() | {"words": [word._asdict() for word in self.words]}


def held_questions(layers: Layers, built: Build, own: Collection[str]) -> list[Question]:
    """Return the build's held words, those of the sources `own` first."""
    names = {row["place"]: row["name"] for _, rows in layers.harvested("places") for row in rows}
    usages = _usages(layers, built)
    questions: dict[str, Question] = {}
    for held in built.held:
        usage = usages.get((held.source, built.keys.get(held.place, held.place), held.form), "")
        question = _question(held, usage, names.get(held.place, ""))._replace(bundled=held.source not in own)
        if earlier := questions.get(question.id):
            question = earlier._replace(words=tuple(dict.fromkeys(earlier.words + question.words)))
        questions[question.id] = question
    return sorted(questions.values(), key=lambda q: (q.bundled, q.source, q.kind, q.name, q.id))


def _usages(layers: Layers, built: Build) -> dict[tuple[str, str, str], str]:
    """Return the usage that a source marks, by source, identifier (or key, without a concept) and form."""
    usages = {}
    for source, rows in layers.harvested("forms"):
        for row in rows:
            if row["usage"]:
                usages[source, built.keys.get(row["place"], row["place"]), row["form"]] = row["usage"]
    return usages


def _question(held: Held, usage: str, name: str) -> Question:
    words = (ProposedWord(held.form, held.lang, held.pos, held.number, held.gender, usage),)
    if held.name:
        identifier = _short_id(held.source, held.place, held.lang, held.form)
        return Question(identifier, "word", held.source, held.place, held.name, words, held.reason, held.raw)
    reason = held.reason.removeprefix(f"{name or held.place}: ")
    candidates = tuple(dict.fromkeys(_CANDIDATE.findall(reason)))
    identifier = _short_id(held.source, held.place)
    return Question(identifier, "place", held.source, held.place, name, words, reason, candidates=candidates)


def suggested_questions(layers: Layers, built: Build) -> list[Question]:
    """Return the suggestions that the vocabulary has neither taken up nor rejected."""
    concepts = {concept.id: concept for concept in built.concepts}
    keys = first_keys(built)
    rejected = {
        (built.keys.get(row["place"]), row["lang"].lower(), row["form"])
        for row in layers.editorial("forms")
        if row["action"].lower() == REJECT
    }
    questions: dict[str, Question] = {}
    for suggestion in read_suggestions(layers.top.path):
        concept = concepts.get(suggestion.concept)
        if concept and concept.deprecated:
            concept = concepts.get(concept.replaced_by)
        if concept is None or (concept.id, suggestion.lang.lower(), suggestion.text) in rejected:
            continue
        if not any((form.text, form.lang) == (suggestion.text, suggestion.lang) for form in concept.forms):
            earlier = questions.get(suggestion.id)
            questions[suggestion.id] = _suggested(suggestion, concept, keys[concept.id], earlier)
    return list(questions.values())


def _suggested(suggestion: Suggestion, concept: Concept, key: str, earlier: Question | None) -> Question:
    """A word that is suggested again is one question, with every visitor's note."""
    word = ProposedWord(
        suggestion.text, suggestion.lang, suggestion.pos, suggestion.number, suggestion.gender
    )
    name = concept.place.label if concept.place else concept.label
    day = suggestion.received[: len("YYYY-MM-DD")]
    notes = [earlier.raw, suggestion.note] if earlier else [suggestion.note]
    raw = " / ".join(dict.fromkeys(filter(None, notes)))
    return Question(suggestion.id, "word", SUGGESTIONS, key, name, (word,), f"suggested on {day}", raw)


def first_keys(built: Build) -> dict[str, str]:
    """Return the key under which a decision about each concept is recorded, by identifier."""
    keys: dict[str, str] = {}
    for key, identifier in built.keys.items():
        if scheme_of(key) not in CODE_SCHEMES:
            keys.setdefault(identifier, key)
    return keys


def _short_id(*parts: str) -> str:
    return hashlib.sha256("\t".join(parts).encode()).hexdigest()[:_ID_LENGTH]
