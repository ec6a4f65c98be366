"""Subject headings with a national or ethnic qualifier: from topic and group to heading, and back."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from demonyms.arguments import ConceptOrName
from demonyms.catalog import h351, typed
from demonyms.catalog.descent import descent_and_nation
from demonyms.catalog.everyday import EverydayWords
from demonyms.catalog.fields import is_outdated
from demonyms.catalog.h351 import ETHNIC, NATIONAL, US_ETHNIC, Qualifier
from demonyms.catalog.heading import Heading
from demonyms.catalog.places import is_of_type
from demonyms.catalog.qualifiers import Qualified, Qualifiers
from demonyms.catalog.subdividing import Subdividing
from demonyms.catalog.wording import WordedHeading, Wording
from demonyms.errors import InputError, NotFoundError
from demonyms.model import Concept
from demonyms.text import fold, search_key
from demonyms.vocabulary import Vocabulary

__all__ = ["Heading", "Headings"]

_AUTHORS = re.compile(r"(.+) authors", re.IGNORECASE)
_NAMESAKES_SHOWN = 5


class _HeadingParts(NamedTuple):
    """One way to take a heading apart."""

    #: As much of the heading as names the topic and the group.
    text: str
    topic: str
    group: Concept
    language: str
    subdivisions: list[str]


class Headings:
    """Builds and parses headings against one vocabulary."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._qualifiers = Qualifiers(vocabulary)
        self._wording = Wording(vocabulary, self._qualifiers)
        self._subdividing = Subdividing(vocabulary, self._qualifiers)
        self._everyday = EverydayWords(vocabulary)

    def __reduce__(self) -> tuple[type["Headings"], tuple[Vocabulary]]:
        return Headings, (self._vocabulary,)

    def build(self, topic: str, group: ConceptOrName, *, language: str = "", look_up: bool = True) -> Heading:
        """Return the heading for a topic and a group: LC's if it has one, or else the one that rules give."""
        topic, language = self._topic(topic, language)
        try:
            groups = self._groups(group)
        except NotFoundError:
            if heading := self._by_descent(topic, str(group), language, look_up):
                return heading
            self._explain_unknown(topic, str(group))
            raise
        if look_up:
            concept = self._likeliest(groups, topic, language)
            best, notes = self._worded(concept, topic, language)
        else:
            concept = groups[0]
            best, notes = self._ruled(concept, topic, language), []
        namesakes = [other for other in groups if other != concept]
        if namesakes:
            notes.append(f"{group} may also be {'; '.join(map(_described, namesakes[:_NAMESAKES_SHOWN]))}")
        usual = self._qualifiers_for(concept, topic)[:1]
        if usual and not concept.place and is_outdated(concept, usual[0].adjective):
            notes.append(f"LC's word is outdated or offensive; the name in use is {concept.label}")
        return _heading(best, topic, concept, language, look_up, notes)

    def _explain_unknown(self, topic: str, group: str) -> None:
        if h351.is_text(topic) and (name := self._qualifiers.language(group)):
            text = h351.literature_of(name, topic)
            raise NotFoundError(f"{name} is a language and no group; the heading would be {text}")
        if self._known_topic(group) and self._called(topic):
            raise NotFoundError(f"{group!r} is a topic and no group; give the topic first")

    def _by_descent(self, topic: str, name: str, language: str, look_up: bool) -> Heading | None:
        """LC has no heading for Chinese Canadians: they are Chinese authors, or Chinese in Canada."""
        descent, country = descent_and_nation(name, self._vocabulary) or ("", "")
        if not descent or not self._called(descent):
            return None
        nation = self._groups(country)[0]
        if h351.is_literary(topic):
            literature = self._ruled(nation, topic, language).formed.heading
            return self.build(literature, descent, look_up=look_up)
        concept = self._groups(descent)[0]
        main = self._ruled(concept, topic, language).formed.heading
        if not self._qualifiers.nationalities(topic) and concept.lcsh:
            main = concept.lcsh[0].label
        best = self._subdividing.by_place(main, nation)
        best = best._replace(uri=self._qualifiers.uri_of(best.formed.heading) if look_up else "")
        notes = [] if topic in main else [f"add a heading or a subdivision for {topic}"]
        return _heading(best, topic, concept, language, look_up, notes)

    def _ruled(self, concept: Concept, topic: str, language: str) -> WordedHeading:
        qualifiers = self._qualifiers_for(concept, topic)
        if not qualifiers:
            raise NotFoundError(f"the vocabulary has no English adjective for {_described(concept)}")
        return WordedHeading(self._wording.by_rule(topic, qualifiers[0], language))

    def _established(self, concept: Concept, topic: str, language: str) -> list[WordedHeading]:
        return self._wording.established(concept, topic, language, self._qualifiers_for(concept, topic))

    def _likeliest(self, groups: list[Concept], topic: str, language: str) -> Concept:
        """A namesake's established heading beats one that we would construct for the first group."""
        if self._subdividing.established(topic, groups[0]):
            return groups[0]
        return next((each for each in groups if self._established(each, topic, language)), groups[0])

    def _worded(self, concept: Concept, topic: str, language: str) -> tuple[WordedHeading, list[str]]:
        """Return LC's heading, or else the one in LC's pattern, with notes on the others."""
        qualified = self._established(concept, topic, language)
        subdivided = [] if language else self._subdividing.established(topic, concept)
        if found := qualified + subdivided:
            best = _in_place_of(self._ruled(concept, topic, language), qualified) if qualified else found[0]
            return best, [f"LCSH also has {other}" for other in found if other.uri != best.uri]
        notes = list(self._alternatives(concept, topic, language))
        is_plain = not (language or self._wording.literature(topic))
        patterned = self._subdividing.by_pattern(topic, concept) if is_plain else None
        return patterned or self._ruled(concept, topic, language), notes

    def _topic(self, text: str, language: str) -> tuple[str, str]:
        """Return the topic in LC's spelling, and the language, which the topic may have in parentheses."""
        topic = typed.phrase(text, "topic")
        if "--" in topic:
            raise InputError(f"give the topic without subdivisions: {topic.partition('--')[0].strip()!r}")
        bare, note = h351.unqualified(topic)
        if not language and self._qualifiers.language(note) and not self._wording.literature(topic):
            topic, language = bare, note
        if language:
            language = self._language(typed.phrase(language, "language"))
        return self._known_topic(topic) or h351.capitalised(topic), language

    def _known_topic(self, text: str) -> str:
        """Return LC's spelling of a topic that it joins to groups or places, or of LC's word for it."""
        for word in (self._everyday.topic(text), text):
            if known := self._qualifiers.topic(word) or self._subdividing.usage(word).topic:
                return known
        return ""

    def _language(self, text: str) -> str:
        if name := self._qualifiers.language(text):
            return name
        if re.fullmatch("[a-z]{2,3}", text):
            raise InputError(f"{text!r} looks like a code; give the language's English name, such as French")
        return h351.capitalised(text)

    def _groups(self, group: ConceptOrName) -> list[Concept]:
        """Return the groups that may be meant, the likeliest first."""
        if isinstance(group, Concept):
            return [group]
        word = typed.phrase(group, "group")
        if everyday := self._everyday.group(word):
            return [everyday]
        found = self._called(word)
        if not found:
            message = f"no group is called {word!r}"
            if near := self._vocabulary.suggest(word, "en"):
                message += f"; did you mean {', '.join(near)}?"
            raise NotFoundError(message)
        best, *others = sorted(found, key=lambda concept: self._rank(concept, word))
        return [best, *(other for other in others if other.id not in best.related)]

    def _called(self, word: str) -> list[Concept]:
        lookup = self._vocabulary.lookup
        found = lookup(word, "en", peoples=True) or lookup(word, peoples=True)
        if word.endswith("s") and not any(map(self._qualifiers.has_headings, found)):
            # LC writes Zulu and Navajo where others write Zulus and Navajos.
            found += [each for each in lookup(word[:-1], "en", peoples=True) if each.place is None]
        if any(each.place and each.place.name == word for each in found):
            # Paris is no plural of Päri.
            found = [each for each in found if each.place or any(form.text == word for form in each.forms)]
        if not found and (owner := self._qualifiers.owner(*h351.unqualified(word))):
            return [owner[0]]
        return found

    def _rank(self, concept: Concept, word: str) -> tuple[bool, ...]:
        """Countries come first, and then the groups that LCSH has headings for."""
        is_country = is_of_type(concept, "country")
        is_heading = any(search_key(link.label) == search_key(word) for link in concept.lcsh)
        is_set_off = all(qualifier.area for qualifier in self._qualifiers.of(concept, ""))
        has_headings = self._qualifiers.has_headings(concept)
        return not is_country, not has_headings, not is_heading, is_set_off and not is_country

    def _qualifiers_for(self, concept: Concept, topic: str) -> list[Qualifier]:
        # In English fiction--Welsh authors, the adjective qualifies the authors.
        qualified = "Authors" if self._wording.literature(topic) else topic
        if adjective := self._everyday.adjective(concept, qualified):
            return [Qualifier(adjective, practice=NATIONAL if concept.place else ETHNIC)]
        return self._qualifiers.of(concept, qualified)

    def _alternatives(self, concept: Concept, topic: str, language: str) -> Iterator[str]:
        if not (self._known_topic(topic) or self._wording.literature(topic)):
            yield f"the topic {topic} is unknown: LCSH is not known to join it to a group or a place"
            return
        for qualifier in self._qualifiers_for(concept, topic)[:1]:
            if advice := self._wording.advice(concept, topic, qualifier, language):
                yield advice
        if language and not h351.is_text(topic):
            yield f"LCSH gives a language only to kinds of text, and {topic} is not known as one"
        if language and (plain := self.build(topic, concept)).uri:
            yield f"without a language, LCSH has {plain.text} <{plain.uri}>"

    def parse(self, heading: str) -> Heading:
        """Return the topic and group of a heading, which may have subdivisions or be a pasted field."""
        text = typed.heading(heading)
        main, *subdivisions = typed.parts(text)
        for reading in self._qualifiers.readings(h351.capitalised(main), any_place=True):
            parts = self._parts(main, subdivisions, reading)
            if parts and (parsed := self._checked(parts)):
                return parsed
        if established := self._referred_to(main):
            raise NotFoundError(f"{main!r} is a reference; the heading is {established}")
        raise NotFoundError(f"{text!r} is not a topic with a national or ethnic qualifier")

    def _parts(self, main: str, subdivisions: list[str], reading: Qualified) -> _HeadingParts | None:
        """Take the group from a literature's "authors" subdivision, or else from the adjective."""
        if subdivisions and h351.is_literary(reading.topic):
            authors = _AUTHORS.fullmatch(subdivisions[0])
            if authors and (owner := self._qualifiers.owner(authors[1])):
                group, qualifier = owner
                is_american = main == h351.literature_of("American", reading.topic)
                topic = reading.topic if is_american and qualifier.practice == US_ETHNIC else main
                return _HeadingParts(f"{main}--{authors[0]}", topic, group, "", subdivisions[1:])
        if reading.concept is None:
            return None
        return _HeadingParts(main, reading.topic, reading.concept, reading.language, subdivisions)

    def _checked(self, parts: _HeadingParts) -> Heading | None:
        """Accept a reading only if it leads back to the heading: Spanish moss would be Moss, Spanish."""
        topic = self._qualifiers.topic(parts.topic) or parts.topic
        group, language = parts.group, parts.language
        qualifiers = self._qualifiers.of(group, topic)
        candidates = self._wording.established(group, topic, language, qualifiers)
        candidates += [WordedHeading(self._wording.by_rule(topic, each, language)) for each in qualifiers]
        for candidate in candidates:
            text, see_from, broader, rule = candidate.formed
            if fold(text) == fold(parts.text) and self._is_credible(candidate, topic, group):
                rest = tuple(parts.subdivisions)
                return Heading(
                    text, topic, group, language, see_from, broader, rule, candidate.uri, subdivisions=rest
                )
        return None

    def _is_credible(self, candidate: WordedHeading, topic: str, group: Concept) -> bool:
        """Whether a heading's shape, its topic or a link shows that its adjective names a group."""
        text = candidate.formed.heading
        if "--" in text or text.startswith(f"{topic}, "):
            return True
        if self._qualifiers.topic(topic) or self._qualifiers.is_class_of_persons(topic):
            return True
        return any(link.uri == candidate.uri for link in self._vocabulary.topics(group))

    def _referred_to(self, text: str) -> str:
        """Return the established heading of which this is the other order."""
        for reading in self._qualifiers.readings(h351.capitalised(text)):
            if reading.concept and self._qualifiers.topic(reading.topic):
                heading = self.build(reading.topic, reading.concept, language=reading.language)
                if heading.uri and fold(text) in map(fold, heading.see_from):
                    return heading.text
        return ""


def _heading(
    worded: WordedHeading, topic: str, group: Concept, language: str, looked_up: bool, notes: list[str]
) -> Heading:
    text, see_from, broader, rule = worded.formed
    parts = text, topic, group, language, see_from, broader, rule
    return Heading(*parts, worded.uri, looked_up, tuple(notes), code=worded.code)


def _in_place_of(by_rule: WordedHeading, established: list[WordedHeading]) -> WordedHeading:
    """Return LC's heading for what the rules' heading means, or failing that the rules'."""
    for candidate in established:
        # Latvian American poetry is in Latvian: it is not the group's part in American poetry.
        if "--" in candidate.formed.heading or "--" not in by_rule.formed.heading:
            return candidate
    return by_rule


def _described(concept: Concept) -> str:
    if concept.place:
        return f"the people of {concept.place.label}"
    return next((link.label for link in concept.lcsh if not is_outdated(concept, link.label)), concept.label)
