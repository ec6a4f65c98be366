"""What changed between two builds, each a vocabulary folder or an RDF dump."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pyoxigraph import Literal, NamedNode, Triple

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

    def words(self) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
        """Return the words, with their languages, that it gained and that it lost altogether."""
        new, old = ({s[1:] for s in side if s.property in _LABELS} for side in (self.added, self.removed))
        return sorted(new - old, key=lambda word: word[::-1]), sorted(old - new, key=lambda word: word[::-1])

    def as_json(self) -> dict[str, Any]:
        gained, lost = ([{"text": text, "lang": lang} for text, lang in side] for side in self.words())
        return {
            "id": self.id,
            "label": self.label,
            "place": self.place or None,
            "forms_added": gained,
            "forms_removed": lost,
            "added": [statement._asdict() for statement in self.added],
            "removed": [statement._asdict() for statement in self.removed],
        }


@dataclass(frozen=True)
class Diff:
    """Concepts, by what happened to them. `removed` ones broke their identifier, which no build does."""

    added: list[Change]
    changed: list[Change]
    deprecated: list[Change]
    removed: list[Change]

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def summary(self) -> dict[str, int]:
        words = [change.words() for changes in vars(self).values() for change in changes]
        return {name: len(changes) for name, changes in vars(self).items()} | {
            "forms_added": sum(len(gained) for gained, _ in words),
            "forms_removed": sum(len(lost) for _, lost in words),
        }

    def as_json(self) -> dict[str, Any]:
        lists = {name: [change.as_json() for change in changes] for name, changes in vars(self).items()}
        return {"summary": self.summary(), **lists}


def diff(
    old: str | os.PathLike[str] | Vocabulary,
    new: str | os.PathLike[str] | Vocabulary,
    *,
    model_labelled: bool = True,
) -> Diff:
    """Compare two builds. The base URI and the RDF syntax make no difference."""
    with collector_paused():
        before, after = (_statements(side, model_labelled) for side in (old, new))
    result = Diff([], [], [], [])
    for identifier in sorted(before.keys() | after.keys()):
        was, now = before.get(identifier, set()), after.get(identifier, set())
        if was == now:
            continue
        is_withdrawn = Statement("deprecated", "true") in now - was
        names = was if is_withdrawn or not now else now
        change = Change(
            identifier, _name(names, "prefLabel"), _name(names, "label"), sorted(now - was), sorted(was - now)
        )
        kind = (
            result.deprecated
            if is_withdrawn
            else result.removed
            if not now
            else result.changed
            if was
            else result.added
        )
        kind.append(change)
    return result


def last_build(vocab: str | os.PathLike[str] | None) -> Path | Vocabulary:
    """Return the dump that `build` last wrote in a folder; before the first, the bundled vocabulary."""
    dump = Layers.open(None if vocab is None else Path(vocab)).top.path / "demonyms.ttl"
    return dump if dump.exists() else Vocabulary()


def _statements(side: str | os.PathLike[str] | Vocabulary, model_labelled: bool) -> dict[str, set[Statement]]:
    if not isinstance(side, Vocabulary) and Path(side).is_dir():
        if not any((Path(side) / name).exists() for name in ("FORMAT", "editorial", "sources")):
            raise InputError(f"{side} is not a vocabulary folder")
        side = Vocabulary(side, model_labelled=model_labelled)
    if isinstance(side, Vocabulary):
        return _by_concept(triples(describe_all(side), side.base_uri), side.base_uri)
    found = read_triples(Path(side))
    subjects = (subject.value for subject, _, _ in found if isinstance(subject, NamedNode))
    base = next((concept[1] for uri in subjects if (concept := _CONCEPT.fullmatch(uri))), None)
    if base is None:
        raise InputError(f"{side} is not a dump of this vocabulary: it has no concept")
    return _by_concept(found, base)


def _by_concept(found: Iterable[Triple], base: str) -> dict[str, set[Statement]]:
    namespaces = prefixes(base)
    names = {
        namespaces[spec.curie.partition(":")[0]] + spec.curie.partition(":")[2]: name
        for name, spec in PROPERTIES.items()
    }
    own = re.compile(rf"{re.escape(base)}(?:concept|place)/([A-Za-z0-9-]+)")
    statements: defaultdict[str, set[Statement]] = defaultdict(set)
    for subject, predicate, value in found:
        name = names.get(predicate.value, predicate.value)
        if (
            name in _IMPLIED
            or not isinstance(subject, NamedNode)
            or not (about := own.fullmatch(subject.value))
        ):
            continue
        if isinstance(value, Literal):
            scheme = value.datatype.value.removeprefix(namespaces["dem"]) if "otation" in name else ""
            lang = _usual_case(value.language) if value.language else ""
            statements[about[1]].add(
                Statement(name, f"{scheme} {value.value}" if scheme else value.value, lang)
            )
        elif isinstance(value, NamedNode):
            uri = value.value
            statements[about[1]].add(Statement(name, uri.rpartition("/")[2] if uri.startswith(base) else uri))
    return dict(statements)


def _name(statements: set[Statement], name: str) -> str:
    given = [statement for statement in statements if statement.property == name]
    return min(given, key=lambda statement: (statement.lang != "en", statement.lang)).value if given else ""
