"""Part of a vocabulary that still hangs together."""

from collections import defaultdict
from dataclasses import replace

from demonyms.model import Concept, Scope, preferred_forms
from demonyms.vocabulary import Vocabulary


def select(vocabulary: Vocabulary, scope: Scope) -> list[Concept]:
    """Return the concepts in the wanted languages and place types, linked past those left out."""
    if not scope.langs and not scope.place_types:
        return list(vocabulary.concepts(deprecated=True))
    kept = {}
    for concept in filter(scope.wants_concept, vocabulary):
        forms = tuple(form for form in concept.forms if scope.wants_language(form.lang))
        if not preferred_forms(forms):
            continue
        if place := concept.place:
            names = tuple(name for name in place.names if scope.wants_language(name.lang))
            place = replace(place, names=names or tuple(n for n in place.names if n.text == place.name)[:1])
        kept[concept.id] = replace(concept, forms=forms, place=place)
    above = {i: {a.id for a in vocabulary.ancestors(concept) if a.id in kept} for i, concept in kept.items()}
    broader = {i: sorted(ids.difference(*(above[other] for other in ids))) for i, ids in above.items()}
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
