"""Subject headings with a national or ethnic qualifier: from topic and group to heading, and back."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Any

from pymarc import Field, Record

from demonyms.catalog import h351
from demonyms.catalog.fields import field, is_outdated
from demonyms.catalog.h351 import NATIONAL, US_ETHNIC, Formed, Qualifier
from demonyms.catalog.qualifiers import Qualified, Qualifiers
from demonyms.errors import InputError, NotFoundError
from demonyms.limits import enforce
from demonyms.marc.authority import authority_record
from demonyms.model import Concept
from demonyms.text import fold, search_key
from demonyms.vocabulary import Vocabulary

_DASH = re.compile(r"\s*(?:--|—| – |[$|‡ǂ][vxyz])\s*")
#: The tag, indicators and first code of a pasted field. Some editors show no code for the first subfield.
_FIELD_START = re.compile(r"(?:=?[0-9]{3}[ #\\_0-9]{0,5})?[$|‡ǂ]a ?|[0-9]{3} [#\\_0-9]{1,2} ")
#: A pasted field's source, links and relator terms, which are no part of the heading.
_FIELD_END = re.compile(r"\s*[$|‡ǂ][0-9e].*")
_AUTHORS = re.compile(r"(.+) authors", re.IGNORECASE)


@dataclass(frozen=True)
class Heading:
    """A heading with its parts and references. Subdivisions follow two hyphens."""

    text: str
    topic: str
    group: Concept
    #: The language of the texts, where the heading names one: Zambian poetry (English).
    language: str
    see_from: tuple[str, ...]
    broader: tuple[str, ...]
    rule: str
    #: LC's URI, if it has established the heading.
    uri: str = ""
    #: Whether LCSH was searched for it.
    looked_up: bool = True
    notes: tuple[str, ...] = ()
    #: What a parsed heading has after the part that names the group.
    subdivisions: tuple[str, ...] = ()

    def fields(self) -> list[Field]:
        """Return the 150, 450 and 550 fields."""
        return [
            field("150", *_subfields(self.text, "x")),
            *(field("450", *_subfields(text, "x")) for text in self.see_from),
            *(field("550", ("w", "g"), *_subfields(text, "z")) for text in self.broader),
        ]

    def as_record(self) -> Record:
        if self.uri:
            origin = field("750", *_subfields(self.text, "x"), ("0", self.uri), indicators=" 0")
        else:
            state = "not established in LCSH" if self.looked_up else "LCSH was not searched"
            origin = field("667", ("a", f"Formed by rule; {state}."))
        return authority_record("", [*self.fields(), origin])

    def as_json(self) -> dict[str, Any]:
        return {
            "heading": self.text,
            "topic": self.topic,
            "group": {
                "uri": self.group.uri,
                "label": self.group.label,
                "scheme": self.group.scheme,
                "place": self.group.place and self.group.place.as_json(),
            },
            "language": self.language or None,
            "subdivisions": list(self.subdivisions),
            "see_from": list(self.see_from),
            "broader": list(self.broader),
            "established": bool(self.uri) if self.looked_up else None,
            "uri": self.uri or None,
            "rule": self.rule,
            "notes": list(self.notes),
        }


def _subfields(heading: str, code: str) -> list[tuple[str, str]]:
    main, *subdivisions = heading.split("--")
    return [("a", main), *((code, text) for text in subdivisions)]


def _typed(text: str, what: str) -> str:
    enforce("max_term_length", len(text), f"the {what}")
    cleaned = unicodedata.normalize("NFC", " ".join(text.split()))
    if any(unicodedata.category(char) in ("Cc", "Cs") for char in cleaned) or not fold(cleaned):
        raise InputError(f"the {what} {text!r} is not a word or phrase")
    return cleaned if cleaned.endswith("etc.") else cleaned.removesuffix(".")


class Headings:
    """Builds and parses headings against one vocabulary."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._qualifiers = Qualifiers(vocabulary)

    def build(self, topic: str, group: str | Concept, *, language: str = "", look_up: bool = True) -> Heading:
        """Return the heading for a topic and a group: LC's if it has one, or else the one that rules give."""
        topic, language = self._topic(topic, language)
        concept, *others = self._groups(group) if isinstance(group, str) else [group]
        qualifiers = self._qualifiers.of(concept, "Authors" if self._literature(topic) else topic)
        if not qualifiers:
            raise NotFoundError(f"the vocabulary has no English adjective for {_described(concept)}")
        formed = [self._form(topic, qualifier, language) for qualifier in qualifiers]
        found = self._established(concept, topic, language, qualifiers, formed) if look_up else []
        # Latvian American poetry is in Latvian: it is not the group's part in American poetry.
        usable = [pair for pair in found if "--" in pair[0].heading or "--" not in formed[0].heading]
        best, uri = usable[0] if usable else (formed[0], "")
        notes = [f"LCSH also has {other.heading} <{link}>" for other, link in found if link != uri]
        if look_up and not found:
            notes += self._advice(concept, topic, qualifiers[0], language)
        if look_up and language and not found and (plain := self.build(topic, concept)).uri:
            notes.append(f"without a language, LCSH has {plain.text} <{plain.uri}>")
        if others:
            notes.append(f"{group} may also be {'; '.join(map(_described, others[:5]))}")
        if is_outdated(concept, qualifiers[0].adjective) and not concept.place:
            notes.append(f"LC's word is outdated or offensive; the name in use is {concept.label}")
        return Heading(best.heading, topic, concept, language, *best[1:], uri, look_up, tuple(notes))

    def _topic(self, text: str, language: str) -> tuple[str, str]:
        topic = _typed(text, "topic")
        if "--" in topic:
            raise InputError(f"give the topic without subdivisions: {topic.partition('--')[0].strip()!r}")
        bare, note = h351.unqualified(topic)
        if not language and self._qualifiers.language(note) and not self._literature(topic):
            topic, language = bare, note
        if language:
            language = self._language(_typed(language, "language"))
        return self._qualifiers.topic(topic) or h351.capitalised(topic), language

    def _language(self, text: str) -> str:
        if name := self._qualifiers.language(text):
            return name
        if re.fullmatch("[a-z]{2,3}", text):
            raise InputError(f"{text!r} looks like a code; give the language's English name, such as French")
        return h351.capitalised(text)

    def _groups(self, text: str) -> list[Concept]:
        """Return the groups that a word may name. Those that LCSH has headings for come first."""
        word = _typed(text, "group")
        found = self._vocabulary.lookup(word, "en", peoples=True) or self._vocabulary.lookup(
            word, peoples=True
        )
        if word.endswith("s") and not any(map(self._qualifiers.has_headings, found)):
            # LC writes Zulu and Navajo where others write Zulus and Navajos.
            found += [c for c in self._vocabulary.lookup(word[:-1], "en", peoples=True) if c.place is None]
        if not found and (owner := self._qualifiers.owner(*h351.unqualified(word))):
            found = [owner[0]]
        if not found:
            near = self._vocabulary.suggest(word, "en")
            raise NotFoundError(
                f"no group is called {word!r}" + f"; did you mean {', '.join(near)}?" * bool(near)
            )

        def rank(concept: Concept) -> tuple[bool, ...]:
            is_country = concept.place is not None and concept.place.type == "country"
            is_heading = any(search_key(link.label) == search_key(word) for link in concept.lcsh)
            is_set_off = not any(not q.area for q in self._qualifiers.of(concept, ""))
            has_headings = self._qualifiers.has_headings(concept)
            return not is_country, not has_headings, not is_heading, is_set_off and not is_country

        best, *others = sorted(found, key=rank)
        return [best, *(other for other in others if other.id not in best.related)]

    def _form(self, topic: str, qualifier: Qualifier, language: str) -> Formed:
        if literature := self._literature(topic):
            return h351.collection(topic, literature.topic, _language_of(literature), qualifier)
        return h351.form(topic, qualifier, language, of_persons=self._qualifiers.is_class_of_persons(topic))

    def _literature(self, topic: str) -> Qualified | None:
        """Read a topic that is itself a literature, such as English fiction."""
        if self._qualifiers.takes_nationalities(topic):
            return None
        readings = self._qualifiers.readings(topic)
        return next(
            (r for r in readings if h351.is_literary(r.topic) and self._qualifiers.topic(r.topic)), None
        )

    def _established(
        self, concept: Concept, topic: str, language: str, qualifiers: list[Qualifier], formed: list[Formed]
    ) -> list[tuple[Formed, str]]:
        """Return LC's headings for this topic and group with their URIs, in the rules' form first."""
        owners = filter(None, (self._qualifiers.owner(q.adjective, q.area) for q in qualifiers))
        kin = {concept, *(owner for owner, _ in owners)}
        linked = {
            fold(link.label): (link.label, link.uri) for c in kin for link in self._vocabulary.topics(c)
        }
        found: dict[str, Formed] = {}
        for candidate in formed:
            key = fold(candidate.heading)
            if match := linked.get(key) or self._qualifiers.unlinked.get(key):
                found.setdefault(match[1], candidate._replace(heading=match[0]))
        for qualifier, by_rule in zip(qualifiers, formed, strict=True):
            orders = [h351.inverted(topic, qualifier, language), h351.direct(topic, qualifier, language)]
            part = h351.by_authors(h351.literature_of(language, topic), qualifier)
            for text in orders + [part] * bool(language):
                if match := linked.get(fold(text)):
                    references = orders[1:] if text == part else [other for other in orders if other != text]
                    rule = f"LC's own form; the rules would give {by_rule.heading}"
                    found.setdefault(match[1], Formed(match[0], tuple(references), by_rule.broader, rule))
        return [(heading, uri) for uri, heading in found.items()]

    def _advice(self, concept: Concept, topic: str, qualifier: Qualifier, language: str) -> list[str]:
        if qualifier.area:
            plain = self._form(topic, qualifier._replace(area=""), language).heading
            if match := self._qualifiers.unlinked.get(fold(plain)):
                return [f"LCSH has {match[0]} <{match[1]}>, which may mean something else"]
        is_national = qualifier.practice == NATIONAL and not self._literature(topic)
        if is_national and not self._qualifiers.takes_nationalities(topic):
            subdivided = "--".join([topic, *self._qualifiers.places.as_subdivision(concept)])
            return [f"LCSH does not qualify this topic by nationality; consider {subdivided}"]
        for wider in self._vocabulary.ancestors(concept):
            qualifiers = self._qualifiers.of(wider, topic)
            formed = [self._form(topic, each, language) for each in qualifiers]
            for heading, uri in self._established(wider, topic, language, qualifiers, formed):
                return [f"the nearest heading that LCSH has is {heading.heading} <{uri}>"]
        return []

    def parse(self, heading: str) -> Heading:
        """Return the topic and group of a heading, which may have subdivisions or be a pasted field."""
        text = _typed(heading, "heading")
        if start := _FIELD_START.match(text):
            text = text[start.end() :]
        if end := _FIELD_END.search(text, 1):
            text = _typed(text[: end.start()], "heading")
        main, *rest = _DASH.split(text)
        for reading in self._qualifiers.readings(h351.capitalised(main), any_place=True):
            topic, concept, language, tail = reading.topic, reading.concept, reading.language, rest
            authors = _AUTHORS.fullmatch(rest[0]) if rest and h351.is_literary(topic) else None
            if owner := authors and self._qualifiers.owner(authors[1]):
                is_american = main == h351.literature_of("American", topic) and owner[1].practice == US_ETHNIC
                topic, concept, language, tail = topic if is_american else main, owner[0], "", rest[1:]
                if parsed := self._checked(f"{main}--{rest[0]}", topic, concept, language, tail):
                    return parsed
            elif concept and (parsed := self._checked(main, topic, concept, language, tail)):
                return parsed
        if established := self._referred_to(main):
            raise NotFoundError(f"{main!r} is a reference; the heading is {established}")
        raise NotFoundError(f"{text!r} is not a topic with a national or ethnic qualifier")

    def _referred_to(self, text: str) -> str:
        """Return the established heading of which this is the other order."""
        for reading in self._qualifiers.readings(h351.capitalised(text)):
            if reading.concept and self._qualifiers.topic(reading.topic):
                heading = self.build(reading.topic, reading.concept, language=reading.language)
                if heading.uri and fold(text) in map(fold, heading.see_from):
                    return heading.text
        return ""

    def _checked(
        self, text: str, topic: str, group: Concept, language: str, rest: list[str]
    ) -> Heading | None:
        """Accept a reading only if it leads back to the heading: Spanish moss would be Moss, Spanish."""
        topic = self._qualifiers.topic(topic) or topic
        qualifiers = self._qualifiers.of(group, topic)
        formed = [self._form(topic, qualifier, language) for qualifier in qualifiers]
        found = self._established(group, topic, language, qualifiers, formed)
        is_topic = (
            self._qualifiers.topic(topic) or self._qualifiers.is_class_of_persons(topic) or "--" in text
        )
        for candidate, uri in found + [(candidate, "") for candidate in formed]:
            is_linked = any(link.uri == uri for link in self._vocabulary.topics(group))
            is_inverted = candidate.heading.startswith(f"{topic}, ")
            if fold(candidate.heading) == fold(text) and (is_topic or is_linked or is_inverted):
                return Heading(
                    candidate.heading, topic, group, language, *candidate[1:], uri, subdivisions=tuple(rest)
                )
        return None


def _language_of(literature: Qualified) -> str:
    adjective = literature.qualifier.adjective
    return literature.language or ("English" if adjective == "American" else adjective)


def _described(concept: Concept) -> str:
    if concept.place:
        return f"the people of {concept.place.label}"
    return next((link.label for link in concept.lcsh if not is_outdated(concept, link.label)), concept.label)
