"""The 150 and 151 of our authority records. No two records may share a heading."""

from collections import Counter, defaultdict
from collections.abc import Container

from demonyms.catalog.h351 import capitalised, qualified, unqualified
from demonyms.catalog.places import PlaceHeadings, is_of_type
from demonyms.model import Concept
from demonyms.text import fold


class DistinctHeadings:
    """Sets namesakes apart. Concepts, languages and headings all go by concept identifier."""

    def __init__(self, concepts: dict[str, Concept], langs: dict[str, str], places: PlaceHeadings) -> None:
        self._concepts = concepts
        self._places = places
        self.of_groups = self._group_headings(langs)
        self.of_places = self._place_headings()
        self._taken = set(map(fold, self.of_groups.values()))

    def reference(self, concept: Concept, word: str) -> str:
        """Return a 450, which may not read like another record's heading."""
        return qualified(word, self._qualifier(concept)) if fold(word) in self._taken else word

    def _qualifier(self, concept: Concept) -> str:
        if concept.place:
            return self._places.as_area(concept)
        # LC's heading has one even where we name the people otherwise: Kapauku (New Guinean people).
        labels = [concept.label, *(link.label for link in concept.lcsh)]
        return next(filter(None, (unqualified(label)[1] for label in labels)), "People")

    def _group_headings(self, langs: dict[str, str]) -> dict[str, str]:
        headings = {}
        namesakes = defaultdict(list)
        for concept in self._concepts.values():
            headings[concept.id] = _word(concept, langs[concept.id])
            namesakes[fold(headings[concept.id])].append(concept)
        peoples = {fold(link.label) for c in self._concepts.values() if not c.place for link in c.lcsh}
        for word, concepts in namesakes.items():
            for concept in _needing_qualifiers(concepts, is_a_peoples=word in peoples):
                headings[concept.id] = qualified(headings[concept.id], self._qualifier(concept))
        return self._set_apart(headings)

    def _place_headings(self) -> dict[str, str]:
        found = {concept.id: self._places.of(concept) for concept in self._concepts.values() if concept.place}
        headings = {identifier: heading.text for identifier, heading in found.items()}
        established = {identifier for identifier, heading in found.items() if heading.source}
        return self._set_apart(headings, keep=established)

    def _set_apart(self, headings: dict[str, str], keep: Container[str] = ()) -> dict[str, str]:
        """Add the type of place to headings that still clash, and in the last resort the identifier."""
        for identifier in _clashing(headings, keep):
            headings[identifier] = _adding(headings[identifier], _type(self._concepts[identifier]))
        for identifier in _clashing(headings, keep):
            headings[identifier] = _adding(headings[identifier], identifier)
        return headings


def _word(concept: Concept, lang: str) -> str:
    if concept.place:
        word = concept.preferred().get(lang)
        return capitalised(word.text if word else concept.label)
    return unqualified(concept.label)[0]


def _needing_qualifiers(namesakes: list[Concept], *, is_a_peoples: bool) -> list[Concept]:
    """The plain word goes to the one group that has it, or to the one country among several.

    A people has it too if LCSH calls them so, as with Hawaiians.
    """
    if len(namesakes) == 1 and not (is_a_peoples and namesakes[0].place):
        return []
    countries = [concept for concept in namesakes if is_of_type(concept, "country")]
    return [concept for concept in namesakes if countries != [concept]]


def _clashing(headings: dict[str, str], keep: Container[str]) -> list[str]:
    counts = Counter(map(fold, headings.values()))
    return [key for key, heading in headings.items() if counts[fold(heading)] > 1 and key not in keep]


def _type(concept: Concept) -> str:
    return concept.place.type.capitalize() if concept.place and concept.place.type else "People"


def _adding(heading: str, addition: str) -> str:
    name, qualifier = unqualified(heading)
    return qualified(name, f"{qualifier} : {addition}" if qualifier else addition)
