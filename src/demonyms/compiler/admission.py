"""Admitting harvested places to the gazetteer.

The resolver says which places are one. It is asked in the order of the tables, which does not depend on when
each was harvested. The registry only protects what has been published: a place that has an identifier stays
in, and is not merged with another that has one.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from demonyms.compiler.harvested_words import HarvestedWords
from demonyms.compiler.identify import Registration
from demonyms.compiler.registered import RegisteredKeys
from demonyms.model import Name
from demonyms.places.gazetteer import Gazetteer, KnownPlace, keys_in, point_of, scheme_of
from demonyms.places.position import departments
from demonyms.places.query import PlaceQuery, Resolution, listed
from demonyms.places.resolver import RECORD, resolve
from demonyms.storage.records import PlaceRecord
from demonyms.text import search_key


class Admission:
    """The harvested places of one build. `barred` has a doubt for each that must wait, whatever it seems."""

    def __init__(
        self, gazetteer: Gazetteer, registered: RegisteredKeys, barred: Mapping[str, str] | None = None
    ) -> None:
        self.gazetteer = gazetteer
        self._registered = registered
        self._barred = barred or {}
        #: Newcomers that were let in before a registered namesake that they may be, and should wait.
        self._intruders: dict[str, str] = {}
        #: For a record that is kept out, its name and the doubt.
        self._doubts: dict[str, tuple[str, str]] = {}
        #: For a record that would merge two registered concepts, its name and a key of the other.
        self._mergers: dict[str, tuple[str, str]] = {}
        self._words = HarvestedWords()
        self._records_of_new: dict[KnownPlace, list[str]] = {}
        self._names_by_identifier: defaultdict[str, set[str]] = defaultdict(set)

    def admit_all(
        self, records: Sequence[tuple[str, PlaceRecord]], misgivings: Mapping[str, str], words: HarvestedWords
    ) -> None:
        """Admit records, each given with its source."""
        self._words = words
        miscoded = _miscoded(record for _, record in records)
        records = [(source, _uncoded(r) if r.place in miscoded else r) for source, r in records]
        self._note_registered(record for _, record in records)
        for source, record in records:
            if doubt := self.admit(record, source, misgivings.get(record.place, "")).doubt:
                self._doubts[record.place] = record.name, doubt

    def _note_registered(self, records: Iterable[PlaceRecord]) -> None:
        """Learn each concept's present names, and free the INSEE codes that its records have given up."""
        by_row: defaultdict[Registration, list[PlaceRecord]] = defaultdict(list)
        for record in records:
            for row in self._registered.rows(record.place):
                by_row[row].append(record)
        for row, own in by_row.items():
            self._names_by_identifier[row.id].update(search_key(record.name) for record in own)
            for code in set(keys_in("insee", row.ids)).difference(*(record.ids for record in own)):
                self._registered.forget(code, row)

    def admit(self, record: PlaceRecord, source: str, misgiving: str = "") -> Resolution:
        """Join a place to ours, or add it, or return the doubt that keeps it out.

        `misgiving` is the source's reason not to add it.
        """
        is_settled = self.gazetteer.get(record.place) is not None
        found = resolve(self.gazetteer, PlaceQuery.of(record, self.gazetteer), RECORD)
        found = self._words.weigh(record, source, found, self.gazetteer)
        if not is_settled and self._registered.rows(record.place):
            found = Resolution(self._place_of_registered(record, found))
        elif not is_settled and record.place in self._barred:
            found = Resolution(doubt=self._barred[record.place])
        elif found.place is None and misgiving:
            found = found._replace(doubt=misgiving)
        if found.doubt:
            return found
        place = found.place or KnownPlace()
        if found.place is None or place in self._records_of_new:
            self._records_of_new.setdefault(place, []).append(record.place)
        ids, withheld = self._free_keys(record, place)
        if withheld and not is_settled:
            self._mergers.setdefault(record.place, (record.name, withheld[0]))
        absorb(place, record._replace(ids=ids), source, self.gazetteer)
        self._words.add(record, source, place)
        return Resolution(place)

    def doubts(self) -> dict[str, str]:
        """Return the doubt about each key that is kept out, or kept apart from a place that it may be."""
        doubts = {
            key: f"{name or key}: {doubt}"
            for key, (name, doubt) in self._doubts.items()
            if self.gazetteer.get(key) is None
        }
        for key, (name, other_key) in self._mergers.items():
            others = self.gazetteer.identified([other_key, *self._registered.companions(other_key)])[:1]
            if others and others[0] is not self.gazetteer[key]:
                doubts[key] = f"{name or key}: it may be {listed(others)}, but each has its own identifier"
        return doubts

    def to_bar(self) -> dict[str, str]:
        """Return what must be barred when starting again without the newcomers that got in too early, if any.

        What waited goes on waiting, so that the next build finds the same newcomers.
        """
        if not self._intruders:
            return {}
        return {key: doubt for key, (_, doubt) in self._doubts.items()} | self._intruders

    def _place_of_registered(self, record: PlaceRecord, found: Resolution) -> KnownPlace | None:
        """Return the place to which a record with an identifier belongs, if that is there yet."""
        if found.place:
            if not self._would_merge(record, found.place):
                return found.place
            self._mergers[record.place] = record.name, found.place.key
        if earlier := self.gazetteer.identified(self._registered.companions(record.place)):
            return earlier[0]
        for namesake in found.candidates:
            if not self._registered.concepts(namesake.keys):
                doubt = f"it may be {record.name} ({record.place})"
                self._intruders.update(dict.fromkeys(self._records_of_new.get(namesake, ()), doubt))
        return None

    def _would_merge(self, record: PlaceRecord, place: KnownPlace) -> bool:
        ours, theirs = self._registered.concepts([record.place]), self._registered.concepts(place.keys)
        if not theirs or not ours.isdisjoint(theirs):
            return False
        # A record may leave a concept that lives on without it.
        return not all(self.gazetteer.get(row.place) for row in self._registered.rows(record.place))

    def _free_keys(self, record: PlaceRecord, place: KnownPlace) -> tuple[tuple[str, ...], list[str]]:
        """Return the record's further keys that the place may have, and those that are another concept's."""
        ours = self._registered.concepts([record.place, *place.keys])
        free, withheld = [], []
        for key in record.ids:
            if scheme_of(key) == "insee" and not self._may_have_code(record, key):
                continue
            theirs = self._registered.concepts([key])
            if ours and theirs and ours.isdisjoint(theirs):
                withheld.append(key)
            else:
                free.append(key)
                ours |= theirs
        return tuple(free), withheld

    def _may_have_code(self, record: PlaceRecord, code: str) -> bool:
        """A registered INSEE code brings its identifier with it, so it needs the name, as in the resolver."""
        rows, name = self._registered.rows(code), search_key(record.name)
        return not rows or any(
            name in self._names_by_identifier.get(row.id, [search_key(row.label)]) for row in rows
        )


def absorb(place: KnownPlace, record: PlaceRecord, source: str, gazetteer: Gazetteer) -> None:
    """Add to a place what it does not know yet."""
    gazetteer.add_keys(place, [record.place, *record.ids])
    if record.name:
        gazetteer.add_name(place, Name(record.name, record.lang or "en", source))
    place.type = place.type or record.type
    place.parents = place.parents or list(record.parents)
    place.population = place.population or record.population
    place.point = place.point or point_of(record)
    place.published_parents = place.published_parents or list(record.parents)
    place.published_point = place.published_point or point_of(record)


def _miscoded(records: Iterable[PlaceRecord]) -> set[str]:
    """Return the records that carry a neighbour's INSEE code.

    Another source gives that code to another name, and this name another code in the same department.
    """
    coded = [(r.place, search_key(r.name), code) for r in records for code in keys_in("insee", r.ids)]
    names: defaultdict[str, set[str]] = defaultdict(set)
    codes: defaultdict[tuple[str, ...], set[str]] = defaultdict(set)
    for _, name, code in coded:
        names[code].add(name)
        codes[name, *departments([code])].add(code)
    contested = [(key, name, code) for key, name, code in coded if len(names[code]) > 1]
    return {key for key, name, code in contested if len(codes[name, *departments([code])]) > 1}


def _uncoded(record: PlaceRecord) -> PlaceRecord:
    return record._replace(ids=tuple(key for key in record.ids if scheme_of(key) != "insee"))
