"""Relating each people to the places where it lives."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from demonyms.compiler.editorial import source_of
from demonyms.model import MODEL
from demonyms.places.gazetteer import Gazetteer, KnownPlace
from demonyms.storage.folder import Layers
from demonyms.storage.tables import Row

#: The tables that have a column `related`.
_TABLES = ("peoples", "homelands")
#: A relation to a place of these types gives way to one to a place within it.
_WIDE_TYPES = ("continent", "supranational")

#: The sources of each of one people's relations, by place.
_Sourced = dict[KnownPlace, set[str]]


class Relations:
    """The `skos:related` pairs among the given places and peoples, each in both directions."""

    def __init__(
        self,
        layers: Layers,
        gazetteer: Gazetteer,
        kept: Collection[KnownPlace],
        warnings: list[str],
        *,
        model_labelled: bool = True,
    ) -> None:
        self._gazetteer, self._warnings = gazetteer, warnings
        self.related: defaultdict[KnownPlace, set[KnownPlace]] = defaultdict(set)
        #: Those of `related` for which a model is the only source.
        self.model_labelled: defaultdict[KnownPlace, set[KnownPlace]] = defaultdict(set)
        for people, sourced in self._read(layers).items():
            places = [place for place in sourced if place in kept and place is not people]
            if not model_labelled:
                places = [place for place in places if sourced[place] != {MODEL}]
            if people in kept:
                for place in self._without_wide(places):
                    self._relate(people, place, sourced[place])

    def _relate(self, people: KnownPlace, place: KnownPlace, sources: set[str]) -> None:
        for one, other in ((people, place), (place, people)):
            self.related[one].add(other)
            if sources == {MODEL}:
                self.model_labelled[one].add(other)

    def _without_wide(self, places: list[KnownPlace]) -> list[KnownPlace]:
        above = {ancestor for place in places for ancestor in self._gazetteer.ancestors(place)}
        return [place for place in places if place.type not in _WIDE_TYPES or place not in above]

    def _read(self, layers: Layers) -> dict[KnownPlace, _Sourced]:
        found: defaultdict[KnownPlace, _Sourced] = defaultdict(dict)
        for row, source in self._rows(layers):
            people = self._gazetteer.get(row["people"])
            if people is None:
                continue
            for place in self._gazetteer.identified(row.items_of("related")):
                found[people].setdefault(place, set()).add(source)
            for place in self._gazetteer.identified(row.items_of("unrelated")):
                found[people].pop(place, None)
        return found

    def _rows(self, layers: Layers) -> Iterator[tuple[Row, str]]:
        """Yield each row with its source. Editorial rows come last, so that they can withdraw a relation."""
        for table in _TABLES:
            for source, rows in layers.harvested(table, ["people"]):
                yield from ((row, source) for row in rows)
        for table in _TABLES:
            for row in layers.editorial(table, ["people"]):
                self._check_keys(row)
                yield row, source_of(row)

    def _check_keys(self, row: Row) -> None:
        for key in (row["people"], *row.items_of("related"), *row.items_of("unrelated")):
            if self._gazetteer.get(key) is None:
                self._warnings.append(f"{row.where}: no people or place has the key {key!r}")
