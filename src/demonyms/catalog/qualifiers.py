"""What the harvest of LCSH learned of LC's wording: each group's adjective, and the topics that take one."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.h351 import ETHNIC, NATIONAL, Qualifier
from demonyms.catalog.places import PlaceHeadings, is_of_type
from demonyms.index.reader import FORM, Term
from demonyms.model import LCSH_NAMESPACE, Concept
from demonyms.storage.tables import Row
from demonyms.text import fold, search_key
from demonyms.vocabulary import Vocabulary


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
        rows = vocabulary.index.rows
        for row in sorted(rows("qualifiers"), key=_headings_counted, reverse=True):
            self._learn(row)
        self._reserved = {fold(row["adjective"]) for row in rows("reserved-qualifiers")}
        self._topics = {fold(row["topic"]): row for row in rows("topics")}
        self._languages = {fold(row["language"]): row["language"] for row in rows("languages")}

    def _learn(self, row: Row) -> None:
        adjective, area = row["adjective"], row["area"]
        qualifier = Qualifier(adjective, area, row["practice"], row["scope"], bool(row["language"]))
        for identifier in self._vocabulary.index.coded(row["place"]):
            self._by_concept[identifier].append(qualifier)
            self._owners.setdefault((fold(adjective), fold(area)), (identifier, qualifier))

    def has_headings(self, concept: Concept) -> bool:
        return concept.id in self._by_concept

    def of(self, concept: Concept, topic: str) -> list[Qualifier]:
        """Return the qualifiers that a group may have on a topic, the likeliest first."""
        own = [each for each in self._by_concept.get(concept.id, ()) if each.suits(topic)]
        if not own:
            adjective = _english_adjective(concept)
            return [self._borrowed(concept, adjective)] if adjective else []
        if concept.place and h351.is_text(topic):
            # On texts, LC prefers the language's name: Persian poetry, but Art, Iranian.
            own.sort(key=lambda each: not each.scope)
        return own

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
        for term in filter(_is_usual_adjective, self._vocabulary.index.terms(search_key(adjective))):
            concept = self._vocabulary[term.concept]
            qualifier = self._borrowed(concept, term.text)
            is_wanted = any_place or is_of_type(concept, "country", "territory")
            if is_wanted and fold(qualifier.area) == fold(area):
                found.append((concept, qualifier))
        return found[0] if len(found) == 1 else None

    def topic(self, text: str) -> str | None:
        """Return LC's spelling of a topic that it qualifies by groups."""
        row = self._topics.get(fold(text))
        return row["topic"] if row else None

    def nationalities(self, topic: str) -> int:
        """Return by how many nationalities LCSH qualifies a topic."""
        row = self._topics.get(fold(topic))
        return int(row["nationalities"]) if row else 0

    def uri_of(self, heading: str) -> str:
        """Return the URI of a heading that is neither linked nor in `unlinked`, if LC has established it."""
        numbers = self._vocabulary.index.listed("established", heading)
        return LCSH_NAMESPACE + numbers[0] if numbers else ""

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
        return frozenset(row["noun"] for row in self._vocabulary.index.rows("persons"))

    @cached_property
    def unlinked(self) -> dict[str, tuple[str, str]]:
        """Established headings of this kind that are linked to no group: each label and URI, by `fold`."""
        rows = self._vocabulary.index.rows("headings")
        return {fold(row["heading"]): (row["heading"], LCSH_NAMESPACE + row["number"]) for row in rows}

    def readings(self, heading: str, *, any_place: bool = False) -> Iterator[Qualified]:
        """Yield the ways in which a main heading has a group's or a language's adjective.

        The adjectives are LCSH's and those of countries, or with `any_place` all that the vocabulary has.
        """
        for topic, adjective, notes, is_direct in h351.cuts(heading):
            for area, language in self._areas_and_languages(notes):
                found = self.owner(adjective, area) or self._likely_owner(adjective, area, any_place)
                if found and found[1].suits(topic):
                    yield Qualified(topic, *found, language, is_direct)
                elif not notes and (name := self.language(adjective)):
                    yield Qualified(topic, None, Qualifier(name, is_language=True), "", is_direct)

    def _areas_and_languages(self, notes: tuple[str, ...]) -> Iterator[tuple[str, str]]:
        """Yield the ways to read what a heading has in parentheses as an area and a language."""
        match notes:
            case ():
                yield "", ""
            case (note,):
                yield note, ""
                if language := self.language(note):
                    yield "", language
            case (area, note):
                if language := self.language(note):
                    yield area, language


def _headings_counted(row: Row) -> int:
    return int(row["headings"] or 0)


def _english_adjective(concept: Concept) -> str:
    for form in concept.offered("en"):
        if form.pos == "adjective" and form.usage != "informal":
            return form.text
    return ""


def _is_usual_adjective(term: Term) -> bool:
    return (term.kind, term.lang, term.pos) == (FORM, "en", "adjective") and term.usage in ("", "standard")
