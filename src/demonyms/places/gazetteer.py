"""The places known to a build, each reachable by any of its keys."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from demonyms.model import Name
from demonyms.text import search_key

#: Several places may share one of these, so they join nothing.
CODE_SCHEMES = ("iso3", "isonum", "marcarea", "marccountry")


def scheme_of(key: str) -> str:
    return key.partition(":")[0]


@dataclass(eq=False)
class Entry:
    """What the tables say of one place, or of one people."""

    keys: list[str] = field(default_factory=list)
    names: list[Name] = field(default_factory=list)
    type: str = ""
    parents: list[str] = field(default_factory=list)
    #: Keys of the places to which a people is related.
    related: list[str] = field(default_factory=list)
    lat: float | None = None
    lon: float | None = None
    population: int | None = None

    @property
    def is_people(self) -> bool:
        return scheme_of(self.keys[0]) == "people"

    @property
    def name(self) -> str:
        """The English name, or failing that any."""
        english = (name.text for name in self.names if name.lang == "en")
        return next(english, self.names[0].text if self.names else self.keys[0].partition(":")[2])

    @property
    def country_code(self) -> str:
        return next((key[4:] for key in self.keys if key.startswith("iso:") and len(key) == 6), "")


class Gazetteer:
    def __init__(self) -> None:
        self._by_key: dict[str, Entry] = {}
        self._by_name: defaultdict[str, list[Entry]] = defaultdict(list)

    def __iter__(self) -> Iterator[Entry]:
        return iter(dict.fromkeys(self._by_key.values()))

    def get(self, key: str) -> Entry | None:
        return self._by_key.get(key)

    def identified(self, keys: Iterable[str]) -> list[Entry]:
        """Return the distinct places that these keys name."""
        return list(dict.fromkeys(self._by_key[key] for key in keys if key in self._by_key))

    def named(self, name: str) -> list[Entry]:
        """Return the places that have this name in any language."""
        return self.identified(entry.keys[0] for entry in self._by_name.get(search_key(name), ()))

    def add_keys(self, entry: Entry, keys: Iterable[str]) -> None:
        """Give a place more keys. One that another place holds stays there."""
        for key in keys:
            if key in entry.keys:
                continue
            if scheme_of(key) in CODE_SCHEMES or self._by_key.setdefault(key, entry) is entry:
                entry.keys.append(key)

    def add_name(self, entry: Entry, name: Name, *, first: bool = False) -> None:
        known = next((n for n in entry.names if n.text == name.text and n.lang == name.lang), None)
        if known is None:
            self._by_name[search_key(name.text)].append(entry)
            entry.names.insert(0 if first else len(entry.names), name)
        elif first:
            entry.names.remove(known)
            entry.names.insert(0, known)

    def merge(self, entry: Entry, other: Entry) -> None:
        """Make `other` one with `entry`, whose facts win."""
        for key in other.keys:
            self._by_key.pop(key, None)
        self.add_keys(entry, other.keys)
        for name in other.names:
            self.add_name(entry, name)
        entry.type = entry.type or other.type
        entry.parents = entry.parents or other.parents
        entry.population = entry.population or other.population
        if entry.lat is None:
            entry.lat, entry.lon = other.lat, other.lon

    def parents(self, entry: Entry) -> list[Entry]:
        return [parent for parent in self.identified(entry.parents) if parent is not entry]

    def ancestors(self, entry: Entry) -> list[Entry]:
        """Return every place in which this one lies, nearest first."""
        found = self.parents(entry)
        for place in found:
            found.extend(p for p in self.parents(place) if p not in found and p is not entry)
        return found

    def country(self, entry: Entry) -> str:
        """Return the ISO code of the one country or territory that is this place or holds it."""
        if entry.country_code:
            return entry.country_code
        holders = [place for place in self.ancestors(entry) if place.country_code]
        inner = [place for place in holders if not any(place in self.ancestors(h) for h in holders)]
        return inner[0].country_code if len(inner) == 1 else ""
