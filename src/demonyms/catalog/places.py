"""Places as LC writes them: Helsinki (Finland), Oakland (Calif.), Asia, Central."""

import re
from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from demonyms.catalog.h351 import qualified, unqualified
from demonyms.index.reader import NAME
from demonyms.model import DEMONYMS, LCSH_NAMESPACE, Concept, Place
from demonyms.storage.tables.rules import rule_mapping
from demonyms.text import search_key
from demonyms.vocabulary import Vocabulary

NAMES_NAMESPACE = "http://id.loc.gov/authorities/names/"
LCSH, NAF = "lcsh", "naf"
#: LC qualifies a place by its state, province or constituent country where that has such a code.
_FEDERAL = ("US-", "CA-", "AU-")
_HOME_NATIONS = ("GB-ENG", "GB-SCT", "GB-WLS", "GB-NIR")
#: RDA's abbreviations, by ISO 3166-2 code. Other states are written out.
ABBREVIATIONS = rule_mapping("place-abbreviations", "iso", "abbreviation")
_ABBREVIATED = {search_key(abbreviation): code for code, abbreviation in ABBREVIATIONS.items()}
#: What sets a state off from its town, where LC adds no country: Washington (State).
_DESIGNATIONS = ("State", "Province")
#: A part of a place, which LCSH writes after it.
_PART = re.compile(r", (?:(?:North|South)(?:east|west)?|East|West|Central|Upper|Lower)(?:ern)?$")


class PlaceHeading(NamedTuple):
    text: str
    #: `lcsh` or `naf` where LC is known to use this form; empty where it only follows LC's pattern.
    source: str = ""
    #: The authority record's URI, where it is known.
    uri: str = ""


def authority_uri(number: str) -> str:
    if not number:
        return ""
    namespace = LCSH_NAMESPACE if number.startswith("sh") else NAMES_NAMESPACE
    return namespace + number


def is_of_type(concept: Concept, *types: str) -> bool:
    """Whether a concept has a place, and of one of these types."""
    return concept.place is not None and concept.place.type in types


def _iso(concept: Concept) -> str:
    return (concept.place and concept.place.iso) or ""


def is_state(concept: Concept) -> bool:
    """Whether LC writes this subdivision without its country, and qualifies other places by it."""
    code = _iso(concept)
    return code.startswith(_FEDERAL) or code in _HOME_NATIONS


class PlaceHeadings:
    """From a concept to its place's heading, and from a heading or a geographic subdivision back."""

    def __init__(self, vocabulary: Vocabulary, known: dict[str, PlaceHeading] | None = None) -> None:
        self._vocabulary = vocabulary
        #: By concept identifier.
        self._known = _read(vocabulary) if known is None else known
        self._patterned: dict[str, PlaceHeading] = {}

    def of(self, concept: Concept) -> PlaceHeading:
        if concept.id in self._known:
            return self._known[concept.id]
        if concept.id not in self._patterned:
            self._patterned[concept.id] = self._by_pattern(concept)
        return self._patterned[concept.id]

    def _by_pattern(self, concept: Concept) -> PlaceHeading:
        place = concept.place
        text = self.patterned(concept, place.name if place else concept.label)
        if place and place.type == "subdivision" and text.endswith(")") and self._has_namesake_town(place):
            designation = self._designations.get(place.country, "Province")
            text = f"{text.removesuffix(')')} : {designation})"
        return PlaceHeading(text)

    @cached_property
    def _designations(self) -> dict[str, str]:
        """By country, the word that sets a subdivision off from the town of the same name."""
        return {row["country"]: row["designation"] for row in self._vocabulary.index.rows("designations")}

    def _has_namesake_town(self, place: Place) -> bool:
        terms = self._vocabulary.index.terms(search_key(place.name))
        others = (self._vocabulary[term.concept].place for term in terms if term.kind == NAME)
        return any(other and (other.type, other.country) == ("city", place.country) for other in others)

    def patterned(self, concept: Concept, name: str) -> str:
        """Qualify a place's name as LC would."""
        holder = self.holder(concept)
        name = unqualified(name)[0]
        return f"{name} ({self.as_qualifier(holder)})" if holder else name

    def holder(self, concept: Concept) -> Concept | None:
        """Return the country or state that qualifies a place's name, if one does."""
        place = concept.place
        if place is None or not place.country or place.iso == place.country or is_state(concept):
            return None
        states = [c for c in self._vocabulary.ancestors(concept) if is_state(c)]
        return states[0] if len(states) == 1 else self._vocabulary.by_key(f"iso:{place.country}")

    def as_qualifier(self, holder: Concept) -> str:
        return ABBREVIATIONS.get(_iso(holder)) or unqualified(self.of(holder).text)[0]

    def as_area(self, concept: Concept) -> str:
        """Write a place to stand in parentheses: Liverpool, England."""
        name, qualifier = unqualified(self.of(concept).text)
        if qualifier in _DESIGNATIONS:
            return f"{name} {qualifier}"
        holder = self.holder(concept)
        if holder is None and not qualifier and is_state(concept) and concept.place:
            holder = self._vocabulary.by_key(f"iso:{concept.place.country}")
        if holder and not (qualifier and self.of(concept).source and ":" not in qualifier):
            qualifier = self.as_qualifier(holder)
        return f"{name}, {qualifier}" if qualifier else name

    def as_subdivision(self, concept: Concept) -> list[str]:
        """Return a place as geographic subdivisions, through its country or state: Finland, Helsinki."""
        heading, holder = self.of(concept).text, self.holder(concept)
        name, qualifier = unqualified(heading)
        within, _, designation = qualifier.partition(" : ")
        if holder is None or within != self.as_qualifier(holder):
            return [heading]
        return [self.of(holder).text, qualified(name, designation)]

    @cached_property
    def _by_heading(self) -> dict[str, str]:
        """Concept identifiers by the `search_key` of their place's heading."""
        claims: defaultdict[str, list[tuple[tuple[bool, bool], str]]] = defaultdict(list)
        found = {}
        for concept in self._vocabulary.concepts(DEMONYMS):
            assert concept.place is not None
            # Where a town and another place share a name, LC gives the plain heading to the town.
            standing = concept.id in self._known, concept.place.type == "city"
            claims[search_key(self.of(concept).text)].append((standing, concept.id))
            if concept.place.type == "country":
                # Records also name countries as everyone else does: Myanmar, South Korea, Russia.
                found[search_key(concept.place.name)] = concept.id
        for key, claimants in claims.items():
            (standing, identifier), *others = sorted(claimants, reverse=True)
            if not others or others[0][0] < standing:
                found[key] = identifier
        return found

    def named(self, heading: str) -> Concept | None:
        """Return the concept whose place has exactly this heading. "Helsinki, Finland" is one too."""
        identifier = self._by_heading.get(search_key(heading))
        return self._vocabulary[identifier] if identifier else None

    def locate(self, heading: str) -> Concept | None:
        """Return the concept of this place or, failing that, of the nearest known one that holds it."""
        if found := self.named(heading):
            return found
        name, qualifier = unqualified(heading)
        if _PART.search(name):
            return self.locate(_PART.sub("", name) + heading[len(name) :])
        # Smyrna (Del.); Sīrjān (Kirmān, Iran); Yucatán (Mexico : State); Smyrna, Del.
        parts = qualifier.partition(" : ")[0].split(", ") if qualifier else name.split(", ")[1:]
        if len(parts) > 1 and (found := self.named(" ".join(parts[-2:]))):
            return found
        return self._holder_named(parts[-1]) if parts else None

    def _holder_named(self, qualifier: str) -> Concept | None:
        if code := _ABBREVIATED.get(search_key(qualifier)):
            return self._vocabulary.by_key(f"iso:{code}")
        # Georgia alone is the state; as a qualifier it is the republic, since the state would be Ga.
        for heading in (
            f"{qualifier} Republic",
            f"{qualifier} Federation",
            f"{qualifier} Province",
            qualifier,
        ):
            if found := self.named(heading):
                return found
        return None

    def subdivision(self, parts: list[str]) -> Concept | None:
        """Return the nearest known place for the $z subfields of one heading, the widest first."""
        wider = self.locate(parts[0])
        if wider is None or len(parts) == 1:
            return wider
        name, qualifier = unqualified(parts[1])
        holder = self.as_qualifier(wider)
        local = self.named(f"{name} {holder} {qualifier}") or self.named(f"{name} {qualifier} {holder}")
        return local or wider


def _read(vocabulary: Vocabulary) -> dict[str, PlaceHeading]:
    known: dict[str, PlaceHeading] = {}
    for row in vocabulary.index.rows("place-headings"):
        for identifier in vocabulary.index.coded(row["place"]):
            heading = PlaceHeading(row["heading"], row["authority"], authority_uri(row["number"]))
            # An editorial row that only proposes a form does not undo the harvest's proof of it.
            if heading.source or known.get(identifier, PlaceHeading("")).text != heading.text:
                known[identifier] = heading
    return known
