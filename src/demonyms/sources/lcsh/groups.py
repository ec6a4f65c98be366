"""The groups that LCSH may have headings for: each place's population, and the peoples."""

from dataclasses import dataclass

from demonyms.catalog.h351 import NATIONAL
from demonyms.catalog.places import PlaceHeadings
from demonyms.model import DEMONYMS, Concept
from demonyms.sources.lcsh.subjects import key_of
from demonyms.vocabulary import Vocabulary

_PEOPLE = "people"
#: Of the groups that share a word, LC means the one whose kind comes first. It has no headings for townsfolk.
_PRECEDENCE = (
    ("country",),
    ("territory", "continent", "supranational"),
    (_PEOPLE,),
    ("subdivision", "region", "island", "historic"),
)


@dataclass(eq=False)
class Group:
    """A place's population or a people, with the adjectives under which LCSH may have it."""

    key: str
    practice: str
    adjectives: list[str]
    #: A place's concept, or None for a people.
    concept: Concept | None = None
    #: Where it lives, should its adjective need telling from another's.
    area: str = ""

    @property
    def id(self) -> str:
        """Its concept's identifier, or a people's key."""
        return self.concept.id if self.concept else self.key

    @property
    def is_people(self) -> bool:
        return self.concept is None

    @property
    def kind(self) -> str:
        """The type of its place, or `people`."""
        return self.concept.place.type if self.concept and self.concept.place else _PEOPLE

    def nouns(self, number: str = "") -> list[str]:
        return _english_words(self.concept, "noun", number) if self.concept else []


def populations(vocabulary: Vocabulary, places: PlaceHeadings) -> list[Group]:
    groups = []
    for concept in vocabulary.concepts(DEMONYMS):
        adjectives = _english_words(concept, "adjective")
        groups.append(Group(key_of(concept), NATIONAL, adjectives, concept, places.as_area(concept)))
    return groups


def likeliest(claimants: list[Group]) -> Group | None:
    """Return the one group that LC means by a word, if that is plain."""
    for kinds in _PRECEDENCE:
        found = [group for group in claimants if group.kind in kinds]
        if found:
            return found[0] if len(found) == 1 else None
    return None


def _english_words(concept: Concept, pos: str, number: str = "") -> list[str]:
    forms = [form for form in concept.offered("en") if form.pos == pos and form.usage != "informal"]
    if number:
        forms = [form for form in forms if form.number == number]
    return list(dict.fromkeys(form.text for form in forms))
