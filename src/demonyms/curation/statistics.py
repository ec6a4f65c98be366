"""Counts of what a vocabulary holds."""

from collections import Counter, defaultdict
from typing import Any

from demonyms.model import DEMONYMS, PEOPLES, STATUSES
from demonyms.vocabulary import Vocabulary


def stats(vocabulary: Vocabulary) -> dict[str, Any]:
    """Count places, peoples and links, and the places' forms by language, place type, status and source."""
    concepts = list(vocabulary.concepts(DEMONYMS))
    languages: defaultdict[str, Counter[str]] = defaultdict(Counter)
    types: defaultdict[str, Counter[str]] = defaultdict(Counter)
    statuses: Counter[str] = Counter()
    sources: Counter[str] = Counter()
    for concept in concepts:
        kind = (concept.place and concept.place.type) or "unknown"
        types[kind]["places"] += 1
        for lang in {form.lang for form in concept.forms}:
            languages[lang]["places"] += 1
        for form in concept.forms:
            for counts in (languages[form.lang], types[kind], statuses):
                counts[form.status] += 1
            sources.update(form.sources)
    return {
        "places": len(concepts),
        "peoples": sum(1 for _ in vocabulary.concepts(PEOPLES)),
        "forms": statuses.total(),
        "places_with_lcsh": sum(bool(concept.lcsh) for concept in concepts),
        "topical_headings": sum(len(vocabulary.topics(concept)) for concept in concepts),
        "by_status": {status: statuses[status] for status in STATUSES},
        "by_language": _largest_first(languages),
        "by_place_type": _largest_first(types),
        "by_source": dict(sorted(sources.items())),
    }


def _largest_first(groups: dict[str, Counter[str]]) -> dict[str, dict[str, int]]:
    ordered = sorted(groups.items(), key=lambda item: (-item[1]["places"], item[0]))
    return {name: {column: counts[column] for column in ("places", *STATUSES)} for name, counts in ordered}
