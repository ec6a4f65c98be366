"""The build: tables in, concepts out. It is offline, and the same tables give the same result."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from demonyms.compiler.evidence import Tables
from demonyms.compiler.harvested_words import is_service
from demonyms.compiler.identify import Registration, identify, read_registry
from demonyms.compiler.inflect import grammar_of
from demonyms.compiler.labels import definition, english_label
from demonyms.compiler.merge import Attestation, Evidence, merge
from demonyms.compiler.peoples import Relations
from demonyms.compiler.places import gather_places, withdraw_model_facts
from demonyms.compiler.spellings import Sightings
from demonyms.model import (
    DEMONYMS,
    MODEL,
    MODEL_LABELLED,
    PEOPLES,
    Concept,
    Form,
    Link,
    Notation,
    Place,
    Source,
)
from demonyms.places.gazetteer import Gazetteer, KnownPlace
from demonyms.places.hierarchy import broader_places, model_labelled_broader
from demonyms.storage.folder import Layers

#: Stands in for the population where none is known, as a power of ten.
_USUAL_SIZE = {"continent": 8.5, "supranational": 7.5, "subdivision": 6.0, "historic": 5.5, "region": 5.5}
_OTHER_SIZE = 4.0
#: What prominence a state gains, and another place for each language with a word for it, up to so many.
_STATE_BONUS = 7
_LANGUAGES_PER_POINT, _MOST_LANGUAGES = 10, 20

FormsByPlace = dict[KnownPlace, list[Form]]
_Fact = TypeVar("_Fact", Link, Notation)


_MOST_PASSES = 5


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
    #: By identifier, what is matched but is no form: a name with a particle (芬兰的), or a former name.
    matched: dict[str, list[Form]]
    #: Every key of every place and people that has a concept, with that concept's identifier.
    keys: dict[str, str]
    sources: dict[str, Source]
    registry: dict[str, Registration]
    held: list[Held]
    warnings: list[str]


class _Identified(NamedTuple):
    gazetteer: Gazetteer
    tables: Tables
    rings: FormsByPlace
    held: list[Held]
    ids: dict[KnownPlace, str]
    registry: dict[str, Registration]


def _identified(layers: Layers) -> _Identified:
    """Gather the places and words, and give out identifiers.

    A new identifier can settle a harvested namesake. That is done now, so the next build changes nothing.
    """
    registry = read_registry(layers)
    gazetteer, doubts = gather_places(layers, registry=registry)
    is_harvested = any(is_service(name) for folder in layers.folders for name in folder.sources())
    for _ in range(_MOST_PASSES):
        gathered, tables = _outline(gazetteer) if is_harvested else [], Tables(layers, gazetteer)
        rings, held = _rings(tables, doubts, Sightings(layers))
        rings |= {place: [] for place in gazetteer if place.is_selected and place not in rings}
        found = _Identified(gazetteer, tables, rings, held, *identify(rings, gazetteer, registry))
        if not is_harvested or found.registry == registry:
            break
        registry, earlier_doubts = found.registry, doubts
        gazetteer, doubts = gather_places(layers, registry=registry)
        if (_outline(gazetteer), doubts) == (gathered, earlier_doubts):
            break
    return found


def _outline(gazetteer: Gazetteer) -> list[tuple[str, ...]]:
    return [tuple(place.keys) for place in gazetteer]


def build(layers: Layers, *, model_labelled: bool = True) -> Build:
    # Identifiers are settled before anything is left out, so that they do not depend on the option.
    gazetteer, tables, rings, held, ids, registry = _identified(layers)
    retired = registry.keys() - ids.values()
    links, notations = tables.links(), tables.notations()
    if not model_labelled:
        rings, links, notations = _published_forms(rings), _published(links), _published(notations)
        withdraw_model_facts(gazetteer)
    ids = {place: ids[place] for place in rings}

    broader = broader_places(ids.keys(), gazetteer, tables.warnings)
    narrower = _inverse(broader)
    relations = Relations(layers, gazetteer, ids.keys(), tables.warnings, model_labelled=model_labelled)
    places = _places(ids, gazetteer, model_labelled)

    def identifiers(others: Iterable[KnownPlace]) -> tuple[str, ...]:
        return tuple(sorted(ids[other] for other in others))

    concepts, topics, matched = [], {}, {}
    for place, identifier in ids.items():
        matches, topics[identifier] = _matches_and_topics(links.get(place, []))
        forms, phrases = _words_and_phrases(rings[place])
        matched[identifier] = phrases + tables.former_names.get(place, [])
        label, is_descriptive = english_label(place, places[place].label if place in places else "", forms)
        concept = Concept(
            id=identifier,
            uri=f"concept/{identifier}",
            scheme=PEOPLES if place.is_people else DEMONYMS,
            label=label,
            place=places.get(place),
            forms=tuple(forms),
            broader=identifiers(broader[place]),
            model_labelled_broader=identifiers(model_labelled_broader(place, broader[place], gazetteer)),
            narrower=identifiers(narrower[place]),
            related=identifiers(relations.related[place]),
            model_labelled_related=identifiers(relations.model_labelled[place]),
            links=tuple(matches),
            notations=tuple(notations.get(place, ())),
            prominence=_prominence(place, rings[place]),
            has_descriptive_label=is_descriptive,
            definition=definition(
                place, gazetteer, relations.related[place] - relations.model_labelled[place]
            ),
        )
        concepts.append(concept)
    live = set(ids.values())
    concepts += [_retired(registry[identifier], live) for identifier in retired]
    return Build(
        concepts=sorted(concepts, key=lambda concept: concept.id),
        topics=topics,
        matched=matched,
        keys=_identifiers_by_key(ids, gazetteer),
        sources=_sources(tables, rings),
        registry=registry,
        held=sorted(set(held)),
        warnings=tables.warnings,
    )


def _published_forms(rings: FormsByPlace) -> FormsByPlace:
    """Leave out what a model wrote, and the places that then have no word, unless selected and named."""
    published = {}
    for place, forms in rings.items():
        kept = [form for form in forms if form.status != MODEL_LABELLED]
        is_named = any(name.source != MODEL for name in place.names)
        if _has_word(kept) or (place.is_selected and is_named):
            published[place] = kept
    return published


def _published(facts: dict[KnownPlace, list[_Fact]]) -> dict[KnownPlace, list[_Fact]]:
    published = {}
    for place, found in facts.items():
        published[place] = [fact for fact in found if fact.source != MODEL]
    return published


def _inverse(broader: dict[KnownPlace, list[KnownPlace]]) -> defaultdict[KnownPlace, set[KnownPlace]]:
    narrower: defaultdict[KnownPlace, set[KnownPlace]] = defaultdict(set)
    for place, parents in broader.items():
        for parent in parents:
            narrower[parent].add(place)
    return narrower


def _matches_and_topics(links: list[Link]) -> tuple[list[Link], list[Link]]:
    matches = [link for link in links if link.relation != "related"]
    topics = [link for link in links if link.relation == "related"]
    return matches, topics


def _identifiers_by_key(ids: dict[KnownPlace, str], gazetteer: Gazetteer) -> dict[str, str]:
    by_key: dict[str, str] = {}
    for place, identifier in ids.items():
        keys = (*place.keys, *place.hidden_keys)
        by_key.update((key, identifier) for key in keys if gazetteer.get(key) is place)
    return by_key


def _sources(tables: Tables, rings: FormsByPlace) -> dict[str, Source]:
    """Return the sources that the tables describe, and a bare one for any other that a form cites."""
    described = tables.sources()
    names = set(described)
    for forms in rings.values():
        for form in forms:
            names.update(form.sources)
    return {name: described.get(name, Source(name, name)) for name in sorted(names)}


def _places(
    ids: dict[KnownPlace, str], gazetteer: Gazetteer, model_labelled: bool
) -> dict[KnownPlace, Place]:
    labels = _place_labels([place for place in ids if not place.is_people], gazetteer)
    return {
        place: _place(place, ids[place], label, gazetteer, model_labelled) for place, label in labels.items()
    }


def _rings(tables: Tables, doubts: dict[str, str], sightings: Sightings) -> tuple[FormsByPlace, list[Held]]:
    rings: defaultdict[KnownPlace, list[Form]] = defaultdict(list)
    held = []
    for (subject, lang), evidence in sorted(tables.words().items(), key=lambda item: item[0][1]):
        forms, waiting = merge(lang, evidence)
        if isinstance(subject, KnownPlace):
            key, name, doubt = subject.key, subject.name, ""
            rings[subject] += sightings.marked(forms, lang)
            held += _unmerged(subject, lang, _given(evidence, forms), doubts)
        else:
            key, name, doubt = subject, "", doubts.get(subject, "the place is unknown")
            waiting += _given(evidence, forms)
        held += [
            Held(a.source, key, name, lang, *a.word, doubt or a.reason or "no other source gives it", a.raw)
            for a in waiting
        ]
    return {place: forms for place, forms in rings.items() if _has_word(forms)}, held


def _given(evidence: Evidence, forms: list[Form]) -> list[Attestation]:
    texts = {form.text for form in forms}
    return [a for a in evidence.attestations if a.word.text in texts]


def _unmerged(place: KnownPlace, lang: str, words: list[Attestation], doubts: dict[str, str]) -> list[Held]:
    """A concept that may be another waits for review as a doubtful place does, and keeps its words."""
    keys = [key for key in place.keys if key in doubts]
    return [Held(a.source, key, "", lang, *a.word, doubts[key], a.raw) for key in keys[:1] for a in words]


def _has_word(forms: list[Form]) -> bool:
    """A hidden word counts, so that marking a place's only word does not withdraw its concept."""
    return any(form.pos != "combining" for form in forms)


def _words_and_phrases(forms: list[Form]) -> tuple[list[Form], list[Form]]:
    """Set apart the adjectives that are only a name and a particle."""
    words, phrases = [], []
    for form in forms:
        particle = grammar_of(form.lang).particle
        if particle and form.pos == "adjective" and form.text.endswith(particle):
            phrases.append(form)
        else:
            words.append(form)
    return words, phrases


def _place(
    place: KnownPlace, identifier: str, label: str, gazetteer: Gazetteer, model_labelled: bool
) -> Place:
    names = [n for n in place.names if model_labelled or n.source != MODEL or n[:2] == (place.name, "en")]
    lat, lon = place.point or (None, None)
    return Place(
        uri=f"place/{identifier}",
        name=place.name,
        label=label,
        type=place.type,
        names=tuple(sorted(names, key=lambda name: name.lang)),
        keys=tuple(sorted(place.keys)),
        country=gazetteer.country(place),
        lat=lat,
        lon=lon,
        population=place.population,
        point_source=MODEL if place.point and model_labelled and place.has_model_point else "",
        is_disputed=place.is_disputed,
    )


def _place_labels(places: list[KnownPlace], gazetteer: Gazetteer) -> dict[KnownPlace, str]:
    """Tell namesakes apart by where they lie, or failing that by their type."""

    def qualified(place: KnownPlace, with_type: bool) -> str:
        if place.type in ("country", "territory"):
            return f"{place.name} ({place.type})"
        holder = next((p.name for p in gazetteer.ancestors(place) if p.name != place.name), "")
        parts = [place.type if with_type or not holder else "", holder]
        return f"{place.name} ({', '.join(filter(None, parts))})" if any(parts) else place.name

    labels = {place: place.name for place in places}
    for with_type in (False, True):
        counts = Counter(labels.values())
        labels = {e: qualified(e, with_type) if counts[label] > 1 else label for e, label in labels.items()}
    return labels


def _prominence(place: KnownPlace, forms: list[Form]) -> float:
    """A place is likelier meant the larger it is, and a sovereign state most of all."""
    size = math.log10(abs(place.population)) if place.population else _USUAL_SIZE.get(place.type, _OTHER_SIZE)
    if place.type == "country":
        return round(size + _STATE_BONUS, 3)
    # For the rest, having a word in many languages is the best sign of fame that the tables hold.
    languages = min(len({form.lang for form in forms}), _MOST_LANGUAGES)
    return round(size + languages / _LANGUAGES_PER_POINT, 3)


def _retired(registration: Registration, live: set[str]) -> Concept:
    return Concept(
        id=registration.id,
        uri=f"concept/{registration.id}",
        scheme=PEOPLES if registration.place.startswith("people:") else DEMONYMS,
        label=registration.label or registration.id,
        deprecated=True,
        replaced_by=registration.replaced_by if registration.replaced_by in live else "",
    )
