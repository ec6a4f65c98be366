"""The one model of a place, and the gazetteer that finds places by key and by name."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from demonyms.model import Name
from demonyms.places.containment import reachable
from demonyms.storage.records import PlaceRecord
from demonyms.text import search_key

#: Several places may share one of these, so they join nothing.
CODE_SCHEMES = ("iso3", "isonum", "marcarea", "marccountry")
TOWN_TYPES = ("city", "district")
_COUNTRY_KEY_LENGTH = len("iso:FI")

Point = tuple[float, float]


def scheme_of(key: str) -> str:
    return key.partition(":")[0]


def value_of(key: str) -> str:
    return key.partition(":")[2]


def keys_in(scheme: str, keys: Iterable[str]) -> list[str]:
    return [key for key in keys if key.startswith(f"{scheme}:")]


def point_of(record: PlaceRecord) -> Point | None:
    if record.lat is None or record.lon is None:
        return None
    return record.lat, record.lon


@dataclass(eq=False, slots=True)
class KnownPlace:
    """What the tables or the packages say of one place, or of one people."""

    keys: list[str] = field(default_factory=list)
    #: The first in each language is the usual one.
    names: list[Name] = field(default_factory=list)
    type: str = ""
    parents: list[str] = field(default_factory=list)
    point: Point | None = None
    population: int | None = None
    #: Keys of the places to which a people is related.
    related: tuple[str, ...] = ()
    #: Those of them that only a language model gave.
    model_related: tuple[str, ...] = ()
    #: What `parents` and `point` would be without the rows that a language model wrote.
    published_parents: list[str] = field(default_factory=list)
    published_point: Point | None = None
    #: Whether it gets a concept even if it has no word.
    is_selected: bool = False
    is_disputed: bool = False
    #: Those of its keys that were found by matching. They may be corrected, so no identifier rests on one.
    matched_keys: tuple[str, ...] = ()

    # The rest helps to recognise a place, and is never published.
    #: Obsolete or contested keys.
    hidden_keys: tuple[str, ...] = ()
    #: Names in no stated language.
    alternates: list[str] = field(default_factory=list)
    #: Names by language, whose licence keeps them out of the tables.
    clues: dict[str, str] = field(default_factory=dict)
    #: The ISO 3166-1 code and the GeoNames region under which the packages file it.
    filed_under: str = ""
    filed_region: str = ""
    #: Whether ISO has withdrawn its code.
    obsolete: bool = False

    @property
    def key(self) -> str:
        return self.keys[0]

    @property
    def name(self) -> str:
        """The English name, or failing that any."""
        for name in self.names:
            if name.lang == "en":
                return name.text
        return self.names[0].text if self.names else value_of(self.key)

    @property
    def is_people(self) -> bool:
        return scheme_of(self.key) == "people"

    @property
    def is_town(self) -> bool:
        return self.type in TOWN_TYPES

    @property
    def has_model_point(self) -> bool:
        return self.point != self.published_point

    @property
    def country_code(self) -> str:
        """Its own ISO 3166-1 code, if it has one."""
        for key in keys_in("iso", self.keys):
            if len(key) == _COUNTRY_KEY_LENGTH:
                return value_of(key)
        return ""

    def names_in(self, lang: str) -> list[str]:
        return [name.text for name in self.names if name.lang == lang]

    def is_called(self, text: str, lang: str | None = None) -> bool:
        key = search_key(text)
        return any(search_key(name.text) == key for name in self.names if lang in (None, name.lang))

    def hide_key(self, key: str) -> None:
        """Stop publishing a key. It still finds the place."""
        if key in self.keys:
            self.keys.remove(key)
            self.hidden_keys += (key,)


class Gazetteer:
    """Places, each reachable by any of its keys and names."""

    def __init__(self) -> None:
        self._by_key: dict[str, KnownPlace] = {}
        self._by_code: defaultdict[str, list[KnownPlace]] = defaultdict(list)
        self._by_name: defaultdict[str, list[KnownPlace]] = defaultdict(list)
        self._by_alternate: defaultdict[str, list[KnownPlace]] = defaultdict(list)
        self._further_parents: dict[KnownPlace, list[str]] = {}

    def __iter__(self) -> Iterator[KnownPlace]:
        return iter(dict.fromkeys(self._by_key.values()))

    def __getitem__(self, key: str) -> KnownPlace:
        return self._by_key[key]

    def get(self, key: str) -> KnownPlace | None:
        return self._by_key.get(key)

    def identified(self, keys: Iterable[str]) -> list[KnownPlace]:
        """Return the distinct places that these keys name."""
        return list(dict.fromkeys(self._by_key[key] for key in keys if key in self._by_key))

    def with_code(self, code: str) -> list[KnownPlace]:
        """Return the places that share a code, such as `iso3:FIN`."""
        return self._current(self._by_code.get(code, ()))

    def named(self, name: str) -> list[KnownPlace]:
        """Return the places that have this name, whatever its case and accents."""
        return self._current(self._by_name.get(search_key(name), ()))

    def also_called(self, name: str) -> list[KnownPlace]:
        """Return the places that have this among their less trusted names."""
        return self._current(self._by_alternate.get(search_key(name), ()))

    def _current(self, places: Sequence[KnownPlace]) -> list[KnownPlace]:
        """A place may have been merged into another since it was indexed."""
        return self.identified([place.key for place in places]) if places else []

    def parents(self, place: KnownPlace) -> list[KnownPlace]:
        keys = [*place.parents, *self._further_parents.get(place, ())]
        return [parent for parent in self.identified(keys) if parent is not place]

    def ancestors(self, place: KnownPlace) -> list[KnownPlace]:
        """Return every place in which this one lies, nearest first."""
        return reachable(place, self.parents)

    def with_ancestors(self, places: Iterable[KnownPlace]) -> list[KnownPlace]:
        found = dict.fromkeys(places)
        for place in list(found):
            found.update(dict.fromkeys(self.ancestors(place)))
        return list(found)

    def holders(self, place: KnownPlace) -> set[KnownPlace]:
        """Return the places in which a source may say that this one lies: a claimant too, if disputed."""

        def above(inner: KnownPlace) -> list[KnownPlace]:
            keys = (*inner.parents, *self._further_parents.get(inner, ()), f"iso:{inner.filed_under}")
            return [self._by_key[key] for key in keys if key in self._by_key]

        return set(reachable(place, above))

    def country(self, place: KnownPlace) -> str:
        """Return the ISO code of the one country or territory that is this place or holds it."""
        if place.country_code:
            return place.country_code
        countries = [ancestor for ancestor in self.ancestors(place) if ancestor.country_code]
        outer = {ancestor for country in countries for ancestor in self.ancestors(country)}
        inner = [country for country in countries if country not in outer]
        return inner[0].country_code if len(inner) == 1 else ""

    def record(self, place: KnownPlace) -> PlaceRecord:
        """Return a place as a row of a source's table."""
        lat, lon = place.point or (None, None)
        parents = tuple(parent.key for parent in self.parents(place))
        ids = tuple(sorted(set(place.keys[1:])))
        return PlaceRecord(place.key, place.name, place.type, parents, ids, lat, lon, place.population)

    def add(self, key: str, name: str, place_type: str, parents: Iterable[str] = ()) -> KnownPlace:
        """Add a place with its English name, and return it."""
        place = self._by_key[key] = KnownPlace([key], type=place_type, parents=list(parents))
        if name:
            self.add_name(place, Name(name, "en", ""))
        return place

    def add_keys(self, place: KnownPlace, keys: Iterable[str]) -> None:
        """Give a place more keys. One that another place holds stays there."""
        for key in keys:
            if key in place.keys:
                continue
            if scheme_of(key) in CODE_SCHEMES:
                self._by_code[key].append(place)
                place.keys.append(key)
            elif self._by_key.setdefault(key, place) is place:
                place.keys.append(key)

    def add_hidden_key(self, place: KnownPlace, key: str) -> None:
        if self._by_key.setdefault(key, place) is place:
            place.hidden_keys += (key,)

    def add_name(self, place: KnownPlace, name: Name, *, first: bool = False) -> None:
        known = next((n for n in place.names if n.text == name.text and n.lang == name.lang), None)
        if known is None:
            self.index_name(place, name.text)
            place.names.insert(0 if first else len(place.names), name)
        elif first:
            place.names.remove(known)
            place.names.insert(0, known)

    def merge(self, place: KnownPlace, other: KnownPlace) -> None:
        """Make `other` one with `place`, whose facts win."""
        self.redirect(other, place)
        self.add_keys(place, other.keys)
        for name in other.names:
            self.add_name(place, name)
        place.type = place.type or other.type
        place.parents = place.parents or other.parents
        place.population = place.population or other.population
        place.point = place.point or other.point
        place.published_parents = place.published_parents or other.published_parents
        place.published_point = place.published_point or other.published_point
        place.is_selected |= other.is_selected
        place.is_disputed |= other.is_disputed
        place.matched_keys += other.matched_keys

    def redirect(self, old: KnownPlace, new: KnownPlace) -> None:
        """Let every key of one place find another."""
        for key in [*old.keys, *old.hidden_keys]:
            if scheme_of(key) not in CODE_SCHEMES:
                self._by_key[key] = new

    def view(self) -> "Gazetteer":
        """Return a gazetteer of the same places, in which no name is indexed yet.

        `add`, `index_key`, `index_name` and `index_parents` change the view alone.
        """
        view = Gazetteer()
        view._by_key = dict(self._by_key)
        view._further_parents = dict(self._further_parents)
        return view

    def index_key(self, place: KnownPlace, key: str) -> None:
        self._by_key[key] = place

    def index_name(self, place: KnownPlace, text: str, *, alternate: bool = False) -> None:
        index = self._by_alternate if alternate else self._by_name
        index[search_key(text)].append(place)

    def index_parents(self, place: KnownPlace, keys: list[str]) -> None:
        self._further_parents[place] = keys
