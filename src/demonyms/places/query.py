"""What the resolver is asked, and what it answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from demonyms.places.gazetteer import Gazetteer, KnownPlace, Point, point_of
from demonyms.storage.records import PlaceRecord


@dataclass(frozen=True)
class PlaceQuery:
    """All that a source says of a place. What it does not say stays empty."""

    #: The source's own key for it. Such a source holds each place once.
    own_key: str = ""
    #: Keys that it shares with others.
    keys: Sequence[str] = ()
    #: Readings of its name, the likeliest first.
    names: Sequence[str] = ()
    #: One of our types of place, or one of the wider kinds in `kinds`.
    type: str = ""
    #: For each larger place that is said to hold it, the known places that this could be. A holder that
    #: we do not know is an empty group.
    holders: Sequence[Sequence[KnownPlace]] = ()
    point: Point | None = None
    #: The population that it has at least.
    size: int = 0
    #: The places that have the source's words for its people, with how many of them each has.
    worded: Mapping[KnownPlace, int] = field(default_factory=dict)
    #: Whether the name stands in for a word, as in "Cook Islands residents".
    name_is_word: bool = False
    #: The place in which the whole source is said to lie.
    area: KnownPlace | None = None
    #: Whether the source gives this name to another place too.
    has_namesake: bool = False

    @classmethod
    def of(cls, record: PlaceRecord, gazetteer: Gazetteer) -> "PlaceQuery":
        """Return the query for a row of a source's table of places."""
        return cls(
            own_key=record.place,
            keys=record.ids,
            names=[record.name] if record.name else [],
            type=record.type,
            holders=[gazetteer.identified([parent]) for parent in record.parents],
            point=point_of(record),
        )

    @property
    def name(self) -> str:
        return self.names[0] if self.names else ""

    @property
    def names_a_place(self) -> bool:
        return bool(self.names) and not self.name_is_word

    @property
    def known_holders(self) -> list[KnownPlace]:
        return list(dict.fromkeys(holder for group in self.holders for holder in group))


class Resolution(NamedTuple):
    """The place that is surely meant; or the candidates and a doubt; or nothing, if no known place fits."""

    place: KnownPlace | None = None
    #: The likeliest first.
    candidates: tuple[KnownPlace, ...] = ()
    doubt: str = ""

    @property
    def likeliest(self) -> KnownPlace | None:
        return self.candidates[0] if self.candidates else self.place


def listed(places: Sequence[KnownPlace]) -> str:
    return " or ".join(f"{place.name} ({place.key})" for place in places)
