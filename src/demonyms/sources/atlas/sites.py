"""The atlas: places, each reachable by any of its keys."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from demonyms.storage.records import PlaceRecord


@dataclass(eq=False, slots=True)
class Site:
    key: str
    name: str
    type: str
    parents: list[str] = field(default_factory=list)
    #: The ISO 3166-1 code under which the packages file it.
    country: str = ""
    ids: list[str] = field(default_factory=list)
    #: MARC and other codes, which several places may share.
    codes: list[str] = field(default_factory=list)
    point: tuple[float, float] | None = None
    population: int | None = None
    #: By language, the usual name first. In English these are the variants of `name`.
    names: dict[str, list[str]] = field(default_factory=dict)
    #: GeoNames' other names, in no stated language.
    alternates: list[str] = field(default_factory=list)
    #: Names by language that serve to recognise the place, and whose licence keeps them out of the tables.
    clues: dict[str, str] = field(default_factory=dict)
    #: The region that GeoNames files a town under.
    admin: str = ""
    #: Whether ISO has withdrawn a subdivision's code.
    obsolete: bool = False


class Atlas:
    def __init__(self) -> None:
        self._by_key: dict[str, Site] = {}

    def __iter__(self) -> Iterator[Site]:
        return iter(dict.fromkeys(self._by_key.values()))

    def __getitem__(self, key: str) -> Site:
        return self._by_key[key]

    def get(self, key: str) -> Site | None:
        return self._by_key.get(key)

    def add(self, site: Site) -> Site:
        self._by_key[site.key] = site
        return site

    def identify(self, site: Site, key: str) -> None:
        """Give a place one more identifier, unless another place has it."""
        if key not in self._by_key:
            self._by_key[key] = site
            site.ids.append(key)

    def alias(self, site: Site, key: str) -> None:
        """Let a key find a place without being published, as suits an obsolete or contested code."""
        self._by_key.setdefault(key, site)

    def join(self, site: Site, other: Site) -> None:
        """Make `other` one with `site`. Each scheme but ISO publishes one identifier for a place."""
        schemes = {key.partition(":")[0] for key in (site.key, *site.ids)} - {"iso"}
        for key in (other.key, *other.ids):
            self._by_key[key] = site
            if key.partition(":")[0] not in schemes:
                site.ids.append(key)
        self._by_key.update({key: site for key, found in self._by_key.items() if found is other})
        site.codes += other.codes
        site.clues = other.clues | site.clues
        site.alternates = [*site.alternates, other.name, *other.alternates]

    def parents(self, site: Site) -> list[Site]:
        return [parent for key in site.parents if (parent := self[key]) is not site]

    def with_ancestors(self, sites: Iterable[Site]) -> list[Site]:
        found = list(dict.fromkeys(sites))
        seen = set(found)
        for site in found:
            for parent in self.parents(site):
                if parent not in seen:
                    seen.add(parent)
                    found.append(parent)
        return found

    def record(self, site: Site) -> PlaceRecord:
        lat, lon = site.point or (None, None)
        parents = tuple(parent.key for parent in self.parents(site))
        ids = tuple(sorted({*site.ids, *site.codes}))
        return PlaceRecord(site.key, site.name, site.type, parents, ids, lat, lon, site.population)
