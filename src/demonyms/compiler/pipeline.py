"""The build: tables in, concepts out. It is offline, and the same tables give the same result."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from demonyms.compiler.evidence import Tables
from demonyms.compiler.identify import Registration, identify, read_registry
from demonyms.compiler.merge import merge
from demonyms.compiler.places import gather_places
from demonyms.model import (
    DEMONYMS,
    MODEL,
    MODEL_LABELLED,
    PEOPLES,
    Concept,
    Form,
    Link,
    Place,
    Source,
    preferred_forms,
)
from demonyms.places.gazetteer import Entry, Gazetteer
from demonyms.places.hierarchy import broader_places
from demonyms.storage.folder import Layers

#: Stands in for the population where none is known, as a power of ten.
_USUAL_SIZE = {"continent": 8.5, "supranational": 7.5, "subdivision": 6.0, "historic": 5.5, "region": 5.5}


class Held(NamedTuple):
    """A harvested word that waits for review."""

    source: str
    #: The place's key and name.
    place: str
    name: str
    lang: str
    form: str
    pos: str
    number: str
    gender: str
    reason: str
    raw: str


@dataclass(frozen=True)
class Build:
    #: Sorted by identifier, deprecated ones among them. Their URIs are relative to the base.
    concepts: list[Concept]
    #: Each concept's related matches, by identifier.
    topics: dict[str, list[Link]]
    #: Every key of every place and people that has a concept, with that concept's identifier.
    keys: dict[str, str]
    sources: dict[str, Source]
    registry: dict[str, Registration]
    held: list[Held]
    warnings: list[str]


def build(layers: Layers, *, model_labelled: bool = True) -> Build:
    gazetteer, doubts = gather_places(layers)
    tables = Tables(layers, gazetteer)
    rings, held = _rings(tables, doubts)
    # Identifiers are settled before anything is left out, so that they do not depend on the option.
    ids, registry = identify(rings, gazetteer, read_registry(layers))
    retired = registry.keys() - ids.values()
    links, notations = tables.links(), tables.notations()
    if not model_labelled:
        rings = {entry: [f for f in forms if f.status != MODEL_LABELLED] for entry, forms in rings.items()}
        notations = {entry: [n for n in found if n.source != MODEL] for entry, found in notations.items()}
    ids = {entry: ids[entry] for entry, forms in rings.items() if preferred_forms(tuple(forms))}

    broader = broader_places(ids.keys(), gazetteer, tables.warnings)
    narrower: defaultdict[Entry, set[str]] = defaultdict(set)
    related: defaultdict[Entry, set[str]] = defaultdict(set)
    for entry, identifier in ids.items():
        for parent in broader[entry]:
            narrower[parent].add(identifier)
        for other in gazetteer.identified(entry.related):
            if other in ids and other is not entry:
                related[entry].add(ids[other])
                related[other].add(identifier)

    labels = _place_labels([entry for entry in ids if not entry.is_people], gazetteer)
    concepts = [
        Concept(
            id=identifier,
            uri=f"concept/{identifier}",
            scheme=PEOPLES if entry.is_people else DEMONYMS,
            label=_label(entry, rings[entry]),
            place=None
            if entry.is_people
            else _place(entry, identifier, labels[entry], gazetteer, model_labelled),
            forms=tuple(rings[entry]),
            broader=tuple(sorted(ids[parent] for parent in broader[entry])),
            narrower=tuple(sorted(narrower[entry])),
            related=tuple(sorted(related[entry])),
            links=tuple(link for link in links.get(entry, ()) if link.relation != "related"),
            notations=tuple(notations.get(entry, ())),
            prominence=_prominence(entry, rings[entry]),
        )
        for entry, identifier in ids.items()
    ]
    live = set(ids.values())
    concepts += [_retired(registry[identifier], live) for identifier in retired]
    sources = tables.sources()
    cited = {source for forms in rings.values() for form in forms for source in form.sources}
    return Build(
        concepts=sorted(concepts, key=lambda concept: concept.id),
        topics={ids[e]: [link for link in links.get(e, ()) if link.relation == "related"] for e in ids},
        keys={key: ids[entry] for entry in ids for key in entry.keys if gazetteer.get(key) is entry},
        sources={name: sources.get(name, Source(name, name)) for name in sorted(cited | sources.keys())},
        registry=registry,
        held=sorted(set(held)),
        warnings=tables.warnings,
    )


def _rings(tables: Tables, doubts: dict[str, str]) -> tuple[dict[Entry, list[Form]], list[Held]]:
    rings: defaultdict[Entry, list[Form]] = defaultdict(list)
    held = []
    for (subject, lang), evidence in sorted(tables.words().items(), key=lambda item: item[0][1]):
        forms, waiting = merge(lang, evidence)
        if isinstance(subject, Entry):
            key, name, doubt = subject.keys[0], subject.name, ""
            rings[subject] += forms
        else:
            key, name, doubt = subject, "", doubts.get(subject, "the place is unknown")
            texts = {form.text for form in forms}
            waiting += [a for a in evidence.attestations if a.word.text in texts]
        held += [
            Held(a.source, key, name, lang, *a.word, doubt or a.reason or "no other source gives it", a.raw)
            for a in waiting
        ]
    # A place with nothing but hidden or combining forms would be a concept without a name.
    return {entry: forms for entry, forms in rings.items() if preferred_forms(tuple(forms))}, held


def _label(entry: Entry, forms: list[Form]) -> str:
    if entry.is_people:
        return entry.name
    preferred = preferred_forms(tuple(forms))
    # Without English, the language with the most forms is likely the place's own.
    counts = Counter(form.lang for form in forms)
    return preferred["en" if "en" in preferred else max(preferred, key=lambda lang: counts[lang])].text


def _place(entry: Entry, identifier: str, label: str, gazetteer: Gazetteer, model_labelled: bool) -> Place:
    names = [n for n in entry.names if model_labelled or n.source != MODEL or n[:2] == (entry.name, "en")]
    return Place(
        uri=f"place/{identifier}",
        name=entry.name,
        label=label,
        type=entry.type,
        names=tuple(sorted(names, key=lambda name: name.lang)),
        keys=tuple(sorted(entry.keys)),
        country=gazetteer.country(entry),
        lat=entry.lat,
        lon=entry.lon,
        population=entry.population,
    )


def _place_labels(entries: list[Entry], gazetteer: Gazetteer) -> dict[Entry, str]:
    """Tell namesakes apart by where they lie, or failing that by their type."""

    def qualified(entry: Entry, with_type: bool) -> str:
        if entry.type in ("country", "territory"):
            return f"{entry.name} ({entry.type})"
        holder = next((p.name for p in gazetteer.ancestors(entry) if p.name != entry.name), "")
        parts = [entry.type if with_type or not holder else "", holder]
        return f"{entry.name} ({', '.join(filter(None, parts))})" if any(parts) else entry.name

    labels = {entry: entry.name for entry in entries}
    for with_type in (False, True):
        counts = Counter(labels.values())
        labels = {e: qualified(e, with_type) if counts[label] > 1 else label for e, label in labels.items()}
    return labels


def _prominence(entry: Entry, forms: list[Form]) -> float:
    """A place is likelier meant the larger it is, and a sovereign state most of all."""
    size = math.log10(abs(entry.population)) if entry.population else _USUAL_SIZE.get(entry.type, 4.0)
    if entry.type == "country":
        return round(size + 7, 3)
    # For the rest, having a word in many languages is the best sign of fame that the tables hold.
    return round(size + min(len({form.lang for form in forms}), 20) / 10, 3)


def _retired(registration: Registration, live: set[str]) -> Concept:
    return Concept(
        id=registration.id,
        uri=f"concept/{registration.id}",
        scheme=PEOPLES if registration.place.startswith("people:") else DEMONYMS,
        label=registration.label or registration.id,
        deprecated=True,
        replaced_by=registration.replaced_by if registration.replaced_by in live else "",
    )
