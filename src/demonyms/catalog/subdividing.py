"""Where LCSH joins a topic and a group by a subdivision: Music--Finland, Navajo Indians--Music."""

from collections.abc import Iterator
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.fields import is_outdated
from demonyms.catalog.h351 import Formed
from demonyms.catalog.places import is_of_type
from demonyms.catalog.qualifiers import Qualifiers
from demonyms.catalog.wording import WordedHeading
from demonyms.model import Concept
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

#: A topic is taken to follow any people's heading if it follows this many.
_LEAST_PEOPLES = 10
#: A topic goes by place if this many times as many countries subdivide it as qualify it.
_MOSTLY = 3


class TopicUsage(NamedTuple):
    """How many headings have a topic in each pattern."""

    topic: str = ""
    by_countries: int = 0
    of_countries: int = 0
    of_peoples: int = 0


def _is_form(topic: str) -> bool:
    """As a subdivision, such a topic means about the group: Finland--Poetry."""
    return h351.is_literary(topic) or h351.is_always_direct(topic)


class Subdividing:
    def __init__(self, vocabulary: Vocabulary, qualifiers: Qualifiers) -> None:
        self._vocabulary, self._qualifiers = vocabulary, qualifiers
        self._places = qualifiers.places

    def usage(self, topic: str) -> TopicUsage:
        cells = self._vocabulary.index.listed("topic-usage", fold(topic))[: len(TopicUsage._fields)]
        return TopicUsage(cells[0], *map(int, cells[1:])) if cells else TopicUsage()

    def established(self, topic: str, concept: Concept) -> list[WordedHeading]:
        if _is_form(topic):
            possible: Iterator[WordedHeading] = filter(None, [self._local_literature(topic, concept)])
        else:
            possible = self._of_place(topic, concept) if concept.place else self._of_people(topic, concept)
        looked_up = (each._replace(uri=self._qualifiers.uri_of(each.formed.heading)) for each in possible)
        return [each for each in looked_up if each.uri]

    def by_pattern(self, topic: str, concept: Concept) -> WordedHeading | None:
        """Return the subdivided heading, if that is how LC would put it and not by an adjective."""
        if _is_form(topic):
            return self._local_literature(topic, concept)
        usage = self.usage(topic)
        if concept.place is None:
            return next(self._of_people(topic, concept), None) if usage.of_peoples >= _LEAST_PEOPLES else None
        by_place, under_place = self._of_place(topic, concept)
        nationalities = self._qualifiers.nationalities(topic)
        if usage.of_countries > max(usage.by_countries, nationalities):
            return under_place
        if self._is_local(concept):
            return by_place
        is_known = bool(usage.topic or self._qualifiers.topic(topic))
        goes_by_place = not nationalities or usage.by_countries >= _MOSTLY * nationalities
        return by_place if is_known and goes_by_place else None

    def _is_local(self, concept: Concept) -> bool:
        """Whether it is a part of a country that LCSH has no adjective for, as it has none for Texas."""
        is_part = is_of_type(concept, "city", "district", "subdivision", "region", "island")
        return is_part and not self._qualifiers.has_headings(concept)

    def _local_literature(self, topic: str, concept: Concept) -> WordedHeading | None:
        if not self._is_local(concept):
            return None
        nation = next(filter(self._qualifiers.has_headings, self._vocabulary.ancestors(concept)), None)
        if nation is None:
            return None
        return self.by_place(h351.form(topic, self._qualifiers.of(nation, topic)[0]).heading, concept)

    def by_place(self, heading: str, concept: Concept) -> WordedHeading:
        text = "--".join([heading, *self._places.as_subdivision(concept)])
        return WordedHeading(
            Formed(text, (), (), "LC subdivides this topic by place, which says where and not whose"),
            code="z",
        )

    def _of_place(self, topic: str, concept: Concept) -> Iterator[WordedHeading]:
        yield self.by_place(topic, concept)
        text = f"{self._places.of(concept).text}--{topic}"
        yield WordedHeading(Formed(text, (), (), "LC has this topic as a subdivision of the place"))

    def _of_people(self, topic: str, concept: Concept) -> Iterator[WordedHeading]:
        for link in sorted(concept.lcsh, key=lambda link: is_outdated(concept, link.label)):
            text = f"{link.label}--{topic}"
            yield WordedHeading(Formed(text, (), (), "LC has this topic as a subdivision of the people"))
