"""Part of a vocabulary that still hangs together."""

from collections import defaultdict
from dataclasses import replace

from demonyms.model import Concept, Place, Scope, preferred_forms
from demonyms.vocabulary import Vocabulary


def select(vocabulary: Vocabulary, scope: Scope) -> list[Concept]:
    """Return the concepts in the wanted languages and place types, linked past those left out."""
    if not scope.langs and not scope.place_types:
        return list(vocabulary.concepts(deprecated=True))
    kept = {}
    for concept in filter(scope.wants_concept, vocabulary):
        trimmed = _in_wanted_languages(concept, scope)
        if preferred_forms(trimmed.forms):
            kept[concept.id] = trimmed
    return _relinked(vocabulary, kept)


def _in_wanted_languages(concept: Concept, scope: Scope) -> Concept:
    forms = tuple(form for form in concept.forms if scope.wants_language(form.lang))
    place = _with_wanted_names(concept.place, scope) if concept.place else None
    return replace(concept, forms=forms, place=place)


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
        )
        for identifier, concept in kept.items()
    ]


def _nearest_kept_ancestors(vocabulary: Vocabulary, kept: dict[str, Concept]) -> dict[str, list[str]]:
    above = {}
    for identifier, concept in kept.items():
        above[identifier] = {ancestor.id for ancestor in vocabulary.ancestors(concept) if ancestor.id in kept}
    nearest = {}
    for identifier, ancestors in above.items():
        further_up = [above[ancestor] for ancestor in ancestors]
        nearest[identifier] = sorted(ancestors.difference(*further_up))
    return nearest
