"""The wording of a topic with a group: what the rules give, and what LC has established."""

from collections.abc import Iterator
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.h351 import NATIONAL, Formed, Qualifier
from demonyms.catalog.qualifiers import Qualified, Qualifiers
from demonyms.model import Concept
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

#: LC's label and URI, by the label's `fold`.
_Labels = dict[str, tuple[str, str]]


class WordedHeading(NamedTuple):
    formed: Formed
    #: LC's URI, if it has established the heading.
    uri: str = ""
    #: The subfield code of its subdivisions.
    code: str = "x"

    def __str__(self) -> str:
        return f"{self.formed.heading} <{self.uri}>"


class Wording:
    def __init__(self, vocabulary: Vocabulary, qualifiers: Qualifiers) -> None:
        self._vocabulary = vocabulary
        self._qualifiers = qualifiers

    def by_rule(self, topic: str, qualifier: Qualifier, language: str) -> Formed:
        if literature := self.literature(topic):
            return h351.collection(topic, literature.topic, _language_of(literature), qualifier)
        return h351.form(topic, qualifier, language, of_persons=self._qualifiers.is_class_of_persons(topic))

    def literature(self, topic: str) -> Qualified | None:
        """Read a topic that is itself a literature, such as English fiction."""
        if self._qualifiers.nationalities(topic):
            return None
        for reading in self._qualifiers.readings(topic):
            if h351.is_literary(reading.topic) and self._qualifiers.topic(reading.topic):
                return reading
        return None

    def established(
        self, concept: Concept, topic: str, language: str, qualifiers: list[Qualifier]
    ) -> list[WordedHeading]:
        """Return LC's headings for this topic and group, in the rules' form first."""
        linked = self._linked(concept, qualifiers)
        by_rule = [self.by_rule(topic, qualifier, language) for qualifier in qualifiers]
        found: dict[str, Formed] = {}
        for formed in by_rule:
            key = fold(formed.heading)
            if match := linked.get(key) or self._qualifiers.unlinked.get(key):
                label, uri = match
                found.setdefault(uri, formed._replace(heading=label))
            elif uri := self._qualifiers.uri_of(formed.heading):
                found.setdefault(uri, formed)
        for qualifier, formed in zip(qualifiers, by_rule, strict=True):
            rule = f"LC's own form; the rules would give {formed.heading}"
            for text, references in _possible_forms(topic, qualifier, language):
                label, uri = linked.get(fold(text)) or (text, self._qualifiers.uri_of(text))
                if uri:
                    found.setdefault(uri, Formed(label, references, formed.broader, rule))
            collection = h351.by_authors(topic, qualifier)
            if not found and (uri := self._qualifiers.uri_of(collection)):
                found[uri] = Formed(collection, (formed.heading,), (), rule)
        return [WordedHeading(formed, uri) for uri, formed in found.items()]

    def _linked(self, concept: Concept, qualifiers: list[Qualifier]) -> _Labels:
        """Return the topical headings of a group, and of those whose adjective it borrows."""
        kin = {concept}
        for qualifier in qualifiers:
            if owner := self._qualifiers.owner(qualifier.adjective, qualifier.area):
                kin.add(owner[0])
        links = (link for each in kin for link in self._vocabulary.topics(each))
        return {fold(link.label): (link.label, link.uri) for link in links}

    def advice(self, concept: Concept, topic: str, qualifier: Qualifier, language: str) -> str:
        """Say what to use, or to beware of, where LC has not established a heading."""
        if qualifier.area:
            plain = self.by_rule(topic, qualifier._replace(area=""), language).heading
            if match := self._qualifiers.unlinked.get(fold(plain)):
                label, uri = match
                return f"LCSH has {label} <{uri}>, which may mean something else"
        is_national = qualifier.practice == NATIONAL and not self.literature(topic)
        if is_national and not self._qualifiers.nationalities(topic):
            subdivided = "--".join([topic, *self._qualifiers.places.as_subdivision(concept)])
            return f"LCSH does not qualify this topic by nationality, and would have {subdivided}"
        for wider in self._vocabulary.ancestors(concept):
            if found := self.established(wider, topic, language, self._qualifiers.of(wider, topic)):
                return f"the nearest heading that LCSH has is {found[0]}"
        return ""


def _possible_forms(topic: str, qualifier: Qualifier, language: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Yield each form that LC may have chosen, with the references that it would then have."""
    inverted = h351.inverted(topic, qualifier, language)
    direct = h351.direct(topic, qualifier, language)
    yield inverted, (direct,)
    yield direct, (inverted,)
    if language:
        yield h351.by_authors(h351.literature_of(language, topic), qualifier), (direct,)


def _language_of(literature: Qualified) -> str:
    if literature.language:
        return literature.language
    adjective = literature.qualifier.adjective
    if adjective == "American":
        return "English"
    # Canadian literature is in no one language.
    return adjective if literature.qualifier.is_language else ""
