"""What changed between two builds, each a vocabulary folder or an RDF dump."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pyoxigraph import Literal, NamedNode, Triple

from demonyms.arguments import PathLike
from demonyms.curation.opening import opened
from demonyms.errors import InputError
from demonyms.memory import collector_paused
from demonyms.rdf.graph import describe_all
from demonyms.rdf.reading import read_triples
from demonyms.rdf.terms import PROPERTIES, prefixes
from demonyms.rdf.triples import triples
from demonyms.storage.folder import Layers
from demonyms.text import language_tag
from demonyms.vocabulary import Vocabulary

_CONCEPT = re.compile(r"(.*/)concept/([A-Za-z0-9-]+)")
#: These follow from other statements, or are in the full profile only.
_IMPLIED = {
    *("type", "place", "demonym", "inScheme", "topConceptOf", "narrower"),
    *("form", "xlPrefLabel", "xlAltLabel", "xlHiddenLabel"),
}
_LABELS = ("prefLabel", "altLabel", "hiddenLabel")
_usual_case = cache(language_tag)


class Statement(NamedTuple):
    """Something said of a concept or its place. Our own URIs are cut down to identifiers."""

    property: str
    value: str
    lang: str = ""


class Change(NamedTuple):
    id: str
    label: str
    place: str
    added: list[Statement]
    removed: list[Statement]

    def __repr__(self) -> str:
        return f"<Change to {self.id} ({self.label}): {len(self.added)} added, {len(self.removed)} removed>"

    def words(self) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
        """Return the words, with their languages, that it gained and that it lost altogether."""
        new, old = _labels(self.added), _labels(self.removed)
        return _by_language(new - old), _by_language(old - new)

    def as_json(self) -> dict[str, Any]:
        gained, lost = self.words()
        return {
            "id": self.id,
            "label": self.label,
            "place": self.place or None,
            "forms_added": [{"text": text, "lang": lang} for text, lang in gained],
            "forms_removed": [{"text": text, "lang": lang} for text, lang in lost],
            "added": [statement._asdict() for statement in self.added],
            "removed": [statement._asdict() for statement in self.removed],
        }


@dataclass(frozen=True, repr=False)
class Diff:
    """Concepts, by what happened to them. `removed` ones broke their identifier, which no build does."""

    added: list[Change]
    changed: list[Change]
    deprecated: list[Change]
    removed: list[Change]

    def __repr__(self) -> str:
        counts = ", ".join(f"{len(changes):,} {kind}" for kind, changes in vars(self).items())
        return f"<Diff of concepts: {counts}>"

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def summary(self) -> dict[str, int]:
        counts = {kind: len(changes) for kind, changes in vars(self).items()}
        counts["forms_added"] = counts["forms_removed"] = 0
        for change in (*self.added, *self.changed, *self.deprecated, *self.removed):
            gained, lost = change.words()
            counts["forms_added"] += len(gained)
            counts["forms_removed"] += len(lost)
        return counts

    def as_json(self) -> dict[str, Any]:
        lists = {name: [change.as_json() for change in changes] for name, changes in vars(self).items()}
        return {"summary": self.summary(), **lists}


def diff(
    old: Vocabulary | PathLike,
    new: Vocabulary | PathLike,
    *,
    model_labelled: bool = True,
) -> Diff:
    """Compare two builds. The base URI and the RDF syntax make no difference."""
    with collector_paused():
        before, after = _statements(old, model_labelled), _statements(new, model_labelled)
    result = Diff([], [], [], [])
    for identifier in sorted(before.keys() | after.keys()):
        was, now = before.get(identifier, set()), after.get(identifier, set())
        if was == now:
            continue
        if Statement("deprecated", "true") in now - was:
            result.deprecated.append(_change(identifier, was, now, named_by=was))
        elif not now:
            result.removed.append(_change(identifier, was, now, named_by=was))
        elif not was:
            result.added.append(_change(identifier, was, now, named_by=now))
        else:
            result.changed.append(_change(identifier, was, now, named_by=now))
    return result


def last_build(vocab: PathLike | None) -> Path | Vocabulary:
    """Return the dump that `build` last wrote in a folder; before the first, the bundled vocabulary."""
    dump = Layers.open(None if vocab is None else Path(vocab)).top.path / "demonyms.ttl"
    return dump if dump.exists() else Vocabulary()


def _change(identifier: str, was: set[Statement], now: set[Statement], named_by: set[Statement]) -> Change:
    label, place = _name(named_by, "prefLabel"), _name(named_by, "label")
    return Change(identifier, label, place, sorted(now - was), sorted(was - now))


def _labels(statements: list[Statement]) -> set[tuple[str, str]]:
    return {(text, lang) for name, text, lang in statements if name in _LABELS}


def _by_language(words: set[tuple[str, str]]) -> list[tuple[str, str]]:
    return sorted(words, key=lambda word: (word[1], word[0]))


def _statements(side: Vocabulary | PathLike, model_labelled: bool) -> dict[str, set[Statement]]:
    if isinstance(side, Vocabulary) or Path(side).is_dir():
        vocabulary = opened(side, model_labelled=model_labelled)
        return _by_concept(triples(describe_all(vocabulary), vocabulary.base_uri), vocabulary.base_uri)
    found = read_triples(Path(side))
    for subject, _, _ in found:
        if isinstance(subject, NamedNode) and (concept := _CONCEPT.fullmatch(subject.value)):
            return _by_concept(found, base=concept[1])
    raise InputError(f"{side} is not a dump of this vocabulary: it has no concept")


def _by_concept(found: Iterable[Triple], base: str) -> dict[str, set[Statement]]:
    namespaces = prefixes(base)
    names = _property_names(namespaces)
    own = re.compile(rf"{re.escape(base)}(?:concept|place)/([A-Za-z0-9-]+)")
    statements: defaultdict[str, set[Statement]] = defaultdict(set)
    for subject, predicate, value in found:
        name = names.get(predicate.value, predicate.value)
        if name in _IMPLIED or not isinstance(subject, NamedNode):
            continue
        about = own.fullmatch(subject.value)
        if about and isinstance(value, Literal):
            statements[about[1]].add(_literal_statement(name, value, namespaces["dem"]))
        elif about and isinstance(value, NamedNode):
            statements[about[1]].add(Statement(name, _shortened(value.value, base)))
    return dict(statements)


def _property_names(namespaces: dict[str, str]) -> dict[str, str]:
    """Return our name for each property, by its URI."""
    names = {}
    for name, spec in PROPERTIES.items():
        prefix, _, local_name = spec.curie.partition(":")
        names[namespaces[prefix] + local_name] = name
    return names


def _literal_statement(name: str, literal: Literal, ontology: str) -> Statement:
    text = literal.value
    if name in ("notation", "modelLabelledNotation"):
        # A notation's datatype names its scheme.
        text = f"{literal.datatype.value.removeprefix(ontology)} {text}"
    return Statement(name, text, _usual_case(literal.language) if literal.language else "")


def _shortened(uri: str, base: str) -> str:
    return uri.rpartition("/")[2] if uri.startswith(base) else uri


def _name(statements: set[Statement], name: str) -> str:
    given = [statement for statement in statements if statement.property == name]
    return min(given, key=lambda statement: (statement.lang != "en", statement.lang)).value if given else ""
