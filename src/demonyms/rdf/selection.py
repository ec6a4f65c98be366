"""Part of a vocabulary that still hangs together."""

from collections import defaultdict
from dataclasses import replace

from demonyms.model import Concept, Place, Scope
from demonyms.places.containment import reachable
from demonyms.vocabulary import Vocabulary


def select(vocabulary: Vocabulary, scope: Scope) -> list[Concept]:
    """Return the concepts in the wanted languages and place types, linked past those left out."""
    if not scope.langs and not scope.place_types:
        return list(vocabulary.concepts(deprecated=True))
    kept = {}
    for concept in filter(scope.wants_concept, vocabulary):
        trimmed = _in_wanted_languages(concept, scope)
        if trimmed.preferred():
            kept[concept.id] = trimmed
    return _relinked(vocabulary, kept)


def _in_wanted_languages(concept: Concept, scope: Scope) -> Concept:
    forms = tuple(form for form in concept.forms if scope.wants_language(form.lang))
    place = _with_wanted_names(concept.place, scope) if concept.place else None
    is_described = concept.has_descriptive_label and scope.wants_language("en")
    return replace(concept, forms=forms, place=place, has_descriptive_label=is_described)


def _with_wanted_names(place: Place, scope: Scope) -> Place:
    """A place that has no name in the wanted languages keeps its usual one."""
    names = [name for name in place.names if scope.wants_language(name.lang)]
    if not names:
        names = [name for name in place.names if name.text == place.name][:1]
    return replace(place, names=tuple(names))


def _relinked(vocabulary: Vocabulary, kept: dict[str, Concept]) -> list[Concept]:
    broader = _nearest_kept_ancestors(vocabulary, kept)
    narrower = defaultdict(list)
    for identifier, parents in broader.items():
        for parent in parents:
            narrower[parent].append(identifier)
    return [
        replace(
            concept,
            broader=tuple(broader[identifier]),
            narrower=tuple(narrower[identifier]),
            related=tuple(other for other in concept.related if other in kept),
            model_labelled_broader=_model_labelled_among(broader[identifier], concept, vocabulary),
            model_labelled_related=tuple(other for other in concept.model_labelled_related if other in kept),
        )
        for identifier, concept in kept.items()
    ]


def _model_labelled_among(parents: list[str], concept: Concept, vocabulary: Vocabulary) -> tuple[str, ...]:
    """A link past concepts that are left out is a model's, unless published links lead there too."""

    def published_parents(identifier: str) -> list[str]:
        inner = vocabulary[identifier]
        return [parent for parent in inner.broader if parent not in inner.model_labelled_broader]

    published = reachable(concept.id, published_parents)
    return tuple(parent for parent in parents if parent not in published)


def _nearest_kept_ancestors(vocabulary: Vocabulary, kept: dict[str, Concept]) -> dict[str, list[str]]:
    above = {}
    for identifier, concept in kept.items():
        above[identifier] = {ancestor.id for ancestor in vocabulary.ancestors(concept) if ancestor.id in kept}
    nearest = {}
    for identifier, ancestors in above.items():
        further_up = [above[ancestor] for ancestor in ancestors]
        nearest[identifier] = sorted(ancestors.difference(*further_up))
    return nearest
