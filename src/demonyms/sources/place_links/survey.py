"""The places that are to be linked, among all the namesakes that a link might mean instead."""

from collections.abc import Iterator
from typing import NamedTuple

from demonyms.compiler.editorial import source_of
from demonyms.compiler.places import gather_places
from demonyms.places.gazetteer import Gazetteer, KnownPlace, scheme_of
from demonyms.sources import Request
from demonyms.sources.atlas import load_atlas
from demonyms.storage.folder import Layers
from demonyms.storage.tables import Row

NAME = "place-links"
_ADD, _REJECT = _ACTIONS = ("add", "reject")
#: Only from this size do GeoNames' many other names count, and may a town stand for its namesakes.
_WELL_KNOWN_POPULATION = 100_000


class PlaceLink(NamedTuple):
    place: KnownPlace
    key: str
    #: What it rests on, for a reviewer.
    basis: str


def is_well_known(place: KnownPlace) -> bool:
    return not place.is_town or (place.population or 0) >= _WELL_KNOWN_POPULATION


class Survey:
    """Our gazetteer, to which the atlas's namesakes of our places are added."""

    def __init__(self, gazetteer: Gazetteer, atlas: Gazetteer, editorial: list[Row]) -> None:
        self.gazetteer, self._atlas = gazetteer, atlas
        self.places = [place for place in gazetteer if not place.is_people]
        self.rejected: set[tuple[KnownPlace, str]] = set()
        self._proposed: list[PlaceLink] = []
        for row in editorial:
            self._read(row)
        for place in self.places:
            self._index(place)

    @classmethod
    def of(cls, request: Request) -> "Survey":
        layers = Layers.open(request.vocab)
        gazetteer, _ = gather_places(layers, with_links=False)
        return cls(gazetteer, load_atlas(request), layers.editorial(NAME, ["action", "place", "key"]))

    def proposed(self, scheme: str) -> Iterator[PlaceLink]:
        """Yield the editorial links in one scheme, which no package has confirmed yet."""
        return (link for link in self._proposed if scheme_of(link.key) == scheme)

    def packaged(self, place: KnownPlace) -> KnownPlace:
        """Return the place as the atlas has it, if it does."""
        return next(iter(self._atlas.identified(place.keys)), place)

    def _read(self, row: Row) -> None:
        action, place = row.choice("action", _ACTIONS), self.gazetteer.get(row["place"])
        if place and action == _REJECT:
            self.rejected.add((place, row["key"]))
        elif place:
            self._proposed.append(PlaceLink(place, row["key"], source_of(row)))

    def _index(self, place: KnownPlace) -> None:
        packaged = self.packaged(place)
        names = {*place.names_in("en"), packaged.name}
        if "fr" in packaged.clues and place.is_town:
            names.add(packaged.clues["fr"])
        alternates = {*packaged.alternates} - names if is_well_known(place) else set()
        for name in sorted(names | alternates):
            self.gazetteer.index_name(place, name, alternate=name in alternates)
            for namesake in self._atlas.named(name):
                self._add_namesake(namesake)

    def _add_namesake(self, namesake: KnownPlace) -> None:
        if namesake.obsolete or self.gazetteer.get(namesake.key):
            return
        for place in self._atlas.with_ancestors([namesake]):
            if self.gazetteer.get(place.key) is None:
                self.gazetteer.index_key(place, place.key)
                self.gazetteer.index_name(place, place.name)
