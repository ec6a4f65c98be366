"""Which form of each place's name LC uses.

LCSH lacks jurisdictions, which are in LC's name authority file. But it subdivides them (Finland--History)
and qualifies by them (Finlandia-talo (Helsinki, Finland)), and so shows their authorized form.
"""

from collections import defaultdict
from collections.abc import Iterator

from demonyms.catalog.h351 import unqualified
from demonyms.catalog.places import LCSH, NAF, PlaceHeading, PlaceHeadings, authority_uri, is_state
from demonyms.model import DEMONYMS, Concept
from demonyms.sources.lcsh.subjects import Subjects, key_of
from demonyms.storage.records import Harvest, Table
from demonyms.vocabulary import Vocabulary

_DESIGNATIONS = ("State", "Province", "Region", "Department", "Canton", "County", "Prefecture")


def gather(subjects: Subjects, vocabulary: Vocabulary, result: Harvest) -> PlaceHeadings:
    finder = _Finder(subjects, vocabulary)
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


class _Finder:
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
            for kind in ("country", "city"):
                claimants = [c for c in claimants if c.place and c.place.type == kind] or claimants
            if len(claimants) == 1:
                self.known[claimants[0].id] = heading

    def _attested(self, concept: Concept) -> Iterator[PlaceHeading]:
        """Yield the forms of a place's name that LCSH shows, the likeliest first."""
        place = concept.place
        assert place is not None
        if proposed := self._proposed.get(concept.id):
            if proposed in self._subjects:
                yield self._subject(proposed)
            elif proposed in self._subdivided or proposed in self._subdivisions:
                yield PlaceHeading(proposed, NAF)
            return
        yield from (
            self._subject(self._subjects.labels[n]) for n in place.codes(LCSH) if n in self._subjects.labels
        )
        plain = self.headings.patterned(concept, place.name)
        name, qualifier = unqualified(plain)
        is_sovereign = place.type in ("country", "territory") or is_state(concept)
        if place.type == "subdivision" and qualifier:
            designated = (f"{name} ({qualifier} : {designation})" for designation in _DESIGNATIONS)
            yield from (PlaceHeading(text, NAF) for text in designated if text in self._subdivided)
        part, _, whole = name.partition(" ")
        if place.type == "region" and (inverted := f"{whole}, {part}") in self._subjects:
            yield self._subject(inverted)
        if plain in self._subjects:
            # A bare name may be any topic's, unless LCSH also subdivides topics by it.
            if plain in self._subdivisions or (qualifier and place.type != "city"):
                yield self._subject(plain)
        elif (
            (plain in self._subdivided and (qualifier or plain in self._subdivisions or is_sovereign))
            or (is_sovereign and plain in self._subdivisions)
            or (place.type == "city" and f"{name}, {qualifier}" in self._qualifiers)
        ):
            yield PlaceHeading(plain, NAF)

    def _subject(self, heading: str) -> PlaceHeading:
        return PlaceHeading(heading, LCSH, authority_uri(self._subjects.numbers[heading]))
