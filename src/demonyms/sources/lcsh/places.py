"""Which form of each place's name LC uses.

LCSH lacks jurisdictions, which are in LC's name authority file. But it subdivides them (Finland--History)
and qualifies by them (Finlandia-talo (Helsinki, Finland)), and so shows their authorized form.
"""

from collections import defaultdict
from collections.abc import Iterator

from demonyms.catalog.h351 import unqualified
from demonyms.catalog.places import LCSH, NAF, PlaceHeading, PlaceHeadings, authority_uri, is_state
from demonyms.model import DEMONYMS, Concept, Place
from demonyms.sources.lcsh.subjects import Subjects, key_of
from demonyms.storage.records import Harvest, Table
from demonyms.storage.tables.rules import rule_rows
from demonyms.vocabulary import Vocabulary


def gather(subjects: Subjects, vocabulary: Vocabulary, result: Harvest) -> PlaceHeadings:
    finder = _HeadingFinder(subjects, vocabulary)
    concepts = list(vocabulary.concepts(DEMONYMS))
    # Countries and states come first, since their names qualify the others.
    holders = [concept for concept in concepts if finder.headings.holder(concept) is None]
    finder.settle(holders)
    finder.settle([concept for concept in concepts if finder.headings.holder(concept)])
    result.extras["place-headings"] = Table(
        ("place", "heading", "authority", "number"),
        [
            (key_of(vocabulary[identifier]), text, source, uri.rpartition("/")[2])
            for identifier, (text, source, uri) in finder.known.items()
            if source
        ],
    )
    return finder.headings


class _HeadingFinder:
    def __init__(self, subjects: Subjects, vocabulary: Vocabulary) -> None:
        self._subjects = subjects
        strings = [label.split("--") for label in subjects.numbers if "--" in label]
        self._subdivided = {parts[0] for parts in strings if parts[0] not in subjects}
        self._subdivisions = {part for parts in strings for part in parts[1:]}
        self._qualifiers = {unqualified(label)[1].partition(" : ")[0] for label in subjects.main}
        self._proposed = {
            identifier: row["heading"]
            for row in vocabulary.layers.editorial("place-headings", ["place", "heading"])
            for identifier in vocabulary.index.coded(row["place"])
        }
        self.known = {identifier: PlaceHeading(text) for identifier, text in self._proposed.items()}
        self.headings = PlaceHeadings(vocabulary, self.known)

    def settle(self, concepts: list[Concept]) -> None:
        claims: defaultdict[PlaceHeading, list[Concept]] = defaultdict(list)
        for concept in concepts:
            if heading := next(self._attested(concept), None):
                claims[heading].append(concept)
        taken = {heading.text: identifier for identifier, heading in self.known.items()}
        for heading, claimants in claims.items():
            if heading.text in taken:
                claimants = [concept for concept in claimants if concept.id == taken[heading.text]]
            if owner := _foremost(claimants):
                self.known[owner.id] = heading

    def _attested(self, concept: Concept) -> Iterator[PlaceHeading]:
        """Yield the forms of a place's name that LCSH shows, the likeliest first."""
        place = concept.place
        assert place is not None
        if proposed := self._proposed.get(concept.id):
            yield from self._confirmed(proposed)
            return
        for number in place.codes(LCSH):
            if number in self._subjects.labels:
                yield self._subject(self._subjects.labels[number])
        plain = self.headings.patterned(concept, place.name)
        if place.type == "subdivision":
            yield from self._designated(plain)
        if place.type == "region":
            yield from self._inverted(plain)
        if plain in self._subjects:
            if self._is_subject_for(place, plain):
                yield self._subject(plain)
        elif self._is_jurisdiction(place, plain, is_state(concept)):
            yield PlaceHeading(plain, NAF)

    def _confirmed(self, proposed: str) -> Iterator[PlaceHeading]:
        if proposed in self._subjects:
            yield self._subject(proposed)
        elif proposed in self._subdivided or proposed in self._subdivisions:
            yield PlaceHeading(proposed, NAF)

    def _designated(self, plain: str) -> Iterator[PlaceHeading]:
        """Yield forms such as "Bern (Switzerland : Canton)"."""
        name, qualifier = unqualified(plain)
        if not qualifier:
            return
        for row in sorted(rule_rows("lcsh-designations"), key=lambda row: int(row["rank"])):
            text = f"{name} ({qualifier} : {row['designation']})"
            if text in self._subdivided:
                yield PlaceHeading(text, NAF)

    def _inverted(self, plain: str) -> Iterator[PlaceHeading]:
        """Yield a form such as "Europe, Eastern"."""
        part, _, whole = unqualified(plain)[0].partition(" ")
        if f"{whole}, {part}" in self._subjects:
            yield self._subject(f"{whole}, {part}")

    def _is_subject_for(self, place: Place, heading: str) -> bool:
        # A bare name may be any topic's, unless LCSH also subdivides topics by it.
        if heading in self._subdivisions:
            return True
        return bool(unqualified(heading)[1]) and place.type != "city"

    def _is_jurisdiction(self, place: Place, text: str, is_a_state: bool) -> bool:
        """Whether LCSH uses a name that it does not establish."""
        name, qualifier = unqualified(text)
        if is_a_state or place.type in ("country", "territory"):
            return text in self._subdivided or text in self._subdivisions
        if text in self._subdivided and (qualifier or text in self._subdivisions):
            return True
        return place.type == "city" and f"{name}, {qualifier}" in self._qualifiers

    def _subject(self, heading: str) -> PlaceHeading:
        return PlaceHeading(heading, LCSH, authority_uri(self._subjects.numbers[heading]))


def _foremost(claimants: list[Concept]) -> Concept | None:
    """Of the places that fit one heading, return the only country, else the only city, else the only one."""
    for kind in ("country", "city"):
        of_kind = [concept for concept in claimants if concept.place and concept.place.type == kind]
        claimants = of_kind or claimants
    return claimants[0] if len(claimants) == 1 else None
