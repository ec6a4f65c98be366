"""What the harvest of LCSH learned of LC's wording: each group's adjective, and the topics that take one."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.h351 import ETHNIC, NATIONAL, Qualifier
from demonyms.catalog.places import PlaceHeadings
from demonyms.index.reader import FORM
from demonyms.model import LCSH_NAMESPACE, Concept
from demonyms.text import fold, search_key
from demonyms.vocabulary import Vocabulary

#: Classes of persons that LCSH does not show by a heading such as Women pilots.
_PERSONS = frozenset(
    {
        *("women", "men", "children", "boys", "girls", "youth", "teenagers", "adults", "infants", "people"),
        *("persons", "mothers", "fathers", "parents", "grandparents", "grandmothers", "daughters", "sons"),
        *("widows", "families", "couples", "clergy", "police", "personnel", "actors", "actresses", "nuns"),
        *("businesspeople", "businesswomen", "businessmen", "cowboys", "lesbians", "poor", "troops"),
    }
)


class Qualified(NamedTuple):
    """A main heading, read as a topic and an adjective."""

    topic: str
    #: None where the adjective names only a language, as in Arabic poetry.
    concept: Concept | None
    qualifier: Qualifier
    language: str
    is_direct: bool


class Qualifiers:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.places = PlaceHeadings(vocabulary)
        self._by_concept: defaultdict[str, list[Qualifier]] = defaultdict(list)
        self._owners: dict[tuple[str, str], tuple[str, Qualifier]] = {}
        for row in sorted(
            self._vocabulary.index.rows("qualifiers"), key=lambda row: -int(row["headings"] or 0)
        ):
            qualifier = Qualifier(
                row["adjective"], row["area"], row["practice"], row["scope"], bool(row["language"])
            )
            for identifier in vocabulary.index.coded(row["place"]):
                self._by_concept[identifier].append(qualifier)
                self._owners.setdefault(
                    (fold(qualifier.adjective), fold(qualifier.area)), (identifier, qualifier)
                )
        self._reserved = {fold(row["adjective"]) for row in vocabulary.index.rows("reserved-qualifiers")}
        self._topics = {fold(row["topic"]): row for row in self._vocabulary.index.rows("topics")}
        self._languages = {
            fold(row["language"]): row["language"] for row in self._vocabulary.index.rows("languages")
        }

    def has_headings(self, concept: Concept) -> bool:
        return concept.id in self._by_concept

    def of(self, concept: Concept, topic: str) -> list[Qualifier]:
        """Return the qualifiers that a group may have on a topic, the likeliest first."""
        own = [q for q in self._by_concept.get(concept.id, ()) if q.suits(topic)]
        if own:
            # On texts, LC prefers the language's name: Persian poetry, but Art, Iranian.
            return sorted(own, key=lambda q: not q.scope) if h351.is_text(topic) and concept.place else own
        adjectives = [f for f in concept.offered("en") if f.pos == "adjective" and f.usage != "informal"]
        return [self._borrowed(concept, form.text) for form in adjectives[:1]]

    def _borrowed(self, concept: Concept, adjective: str) -> Qualifier:
        """Return a qualifier for a group that LCSH has none for, set off from any namesake's."""
        identifier, qualifier = self._owners.get((fold(adjective), ""), ("", None))
        if qualifier and (identifier in concept.related or identifier in concept.narrower):
            return qualifier
        is_taken = qualifier is not None or fold(adjective) in self._reserved
        area = self.places.as_area(concept) if is_taken and concept.place else ""
        return Qualifier(adjective, area, NATIONAL if concept.place else ETHNIC)

    def owner(self, adjective: str, area: str = "") -> tuple[Concept, Qualifier] | None:
        """Return the group that LCSH means by an adjective."""
        found = self._owners.get((fold(adjective), fold(area)))
        return found and (self._vocabulary[found[0]], found[1])

    def _likely_owner(self, adjective: str, area: str, any_place: bool) -> tuple[Concept, Qualifier] | None:
        """Return the one place whose adjective this would be, were LC to use it."""
        found = []
        for term in self._vocabulary.index.terms(search_key(adjective)):
            if (term.kind, term.lang, term.pos) == (FORM, "en", "adjective") and term.usage in (
                "",
                "standard",
            ):
                concept = self._vocabulary[term.concept]
                qualifier = self._borrowed(concept, term.text)
                is_state = concept.place is not None and concept.place.type in ("country", "territory")
                if fold(qualifier.area) == fold(area) and (any_place or is_state):
                    found.append((concept, qualifier))
        return found[0] if len(found) == 1 else None

    def topic(self, text: str) -> str | None:
        """Return LC's spelling of a topic that it qualifies by groups."""
        row = self._topics.get(fold(text))
        return (row and row["topic"]) or None

    def takes_nationalities(self, topic: str) -> bool:
        row = self._topics.get(fold(topic))
        return row is not None and int(row["nationalities"]) > 0

    def language(self, text: str) -> str | None:
        """Return LC's spelling of a language that has a literature."""
        return self._languages.get(fold(text))

    def is_class_of_persons(self, topic: str) -> bool:
        phrase = h351.unqualified(topic)[0].lower()
        for preposition in (" in ", " with ", " of ", ", "):
            phrase = phrase.partition(preposition)[0]
        noun = phrase.rpartition(" ")[2]
        return noun in self._persons or noun.endswith(("ologists", "icians"))

    @cached_property
    def _persons(self) -> frozenset[str]:
        return _PERSONS | {row["noun"] for row in self._vocabulary.index.rows("persons")}

    @cached_property
    def unlinked(self) -> dict[str, tuple[str, str]]:
        """Established headings of this kind that are linked to no group: each label and URI, by `fold`."""
        return {
            fold(r["heading"]): (r["heading"], LCSH_NAMESPACE + r["number"])
            for r in self._vocabulary.index.rows("headings")
        }

    def readings(self, heading: str, *, any_place: bool = False) -> Iterator[Qualified]:
        """Yield the ways in which a main heading has a group's or a language's adjective.

        The adjectives are LCSH's and those of countries, or with `any_place` all that the vocabulary has.
        """
        for topic, adjective, notes, is_direct in h351.cuts(heading):
            for area, rest in [(notes[0], notes[1:]), ("", notes)] if notes else [("", notes)]:
                language = self.language(rest[0]) if len(rest) == 1 else None
                if rest and not language:
                    continue
                found = self.owner(adjective, area) or self._likely_owner(adjective, area, any_place)
                if found and found[1].suits(topic):
                    yield Qualified(topic, *found, language or "", is_direct)
                elif not notes and (name := self.language(adjective)):
                    yield Qualified(topic, None, Qualifier(name, is_language=True), "", is_direct)
