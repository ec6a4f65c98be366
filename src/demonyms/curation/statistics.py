"""Counts of what a vocabulary holds."""

from collections import Counter, defaultdict
from typing import Any

from demonyms.curation.opening import VocabularyOrFolder, opened
from demonyms.model import DEMONYMS, PEOPLES, STATUSES, Concept


def stats(vocabulary: VocabularyOrFolder) -> dict[str, Any]:
    """Count places, peoples and links, and the places' forms by language, place type, status and source."""
    vocabulary = opened(vocabulary)
    concepts = list(vocabulary.concepts(DEMONYMS))
    statuses: Counter[str] = Counter()
    sources: Counter[str] = Counter()
    for concept in concepts:
        for form in concept.forms:
            statuses[form.status] += 1
            sources.update(form.sources)
    return {
        "places": len(concepts),
        "places_without_words": len([concept for concept in concepts if not concept.forms]),
        "peoples": len(list(vocabulary.concepts(PEOPLES))),
        "forms": statuses.total(),
        "places_with_lcsh": len([concept for concept in concepts if concept.lcsh]),
        "topical_headings": sum(len(vocabulary.topics(concept)) for concept in concepts),
        "by_status": {status: statuses[status] for status in STATUSES},
        "by_language": _largest_first(_by_language(concepts)),
        "by_place_type": _largest_first(_by_place_type(concepts)),
        "by_source": dict(sorted(sources.items())),
    }


def _by_language(concepts: list[Concept]) -> dict[str, Counter[str]]:
    languages: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for concept in concepts:
        for lang in {form.lang for form in concept.forms}:
            languages[lang]["places"] += 1
        for form in concept.forms:
            languages[form.lang][form.status] += 1
    return languages


def _by_place_type(concepts: list[Concept]) -> dict[str, Counter[str]]:
    types: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for concept in concepts:
        kind = concept.place.type if concept.place else ""
        counts = types[kind or "unknown"]
        counts["places"] += 1
        counts.update(form.status for form in concept.forms)
    return types


def _largest_first(groups: dict[str, Counter[str]]) -> dict[str, dict[str, int]]:
    ordered = sorted(groups.items(), key=lambda item: (-item[1]["places"], item[0]))
    return {name: {column: counts[column] for column in ("places", *STATUSES)} for name, counts in ordered}
