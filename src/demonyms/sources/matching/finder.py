"""From a name, its kind and its surroundings to one place. A shared name settles nothing."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from demonyms.sources.atlas import Site
from demonyms.sources.matching.lexicon import Lexicon
from demonyms.text import search_key

TOWN, COUNTRY, AREA = "town", "country", "area"
NAME_ALONE = "the place is matched by its name alone"
#: A town is worth a concept from about this size.
NOTABLE_POPULATION = 10_000
#: GeoNames' other names are many and unsorted, so they count only for towns of this size.
_WELL_KNOWN_POPULATION = 100_000
#: A town this many times the size of its namesakes is the one that a bare name means.
_DOMINANCE = 10
_TYPES = {
    TOWN: ("city", "district"),
    COUNTRY: ("country", "territory", "historic"),
    AREA: (
        "continent",
        "supranational",
        "country",
        "territory",
        "subdivision",
        "region",
        "island",
        "historic",
    ),
}


class Mention(NamedTuple):
    """A place as a definition gives it."""

    #: Readings of the name, the likeliest first.
    names: Sequence[str]
    kind: str = ""
    #: For each larger place that the definition names, the places that this could be.
    within: Sequence[Sequence[Site]] = ()


class Found(NamedTuple):
    site: Site
    doubt: str = ""


def is_notable(site: Site) -> bool:
    return site.type != "city" or (site.population or 0) >= NOTABLE_POPULATION


class Finder:
    def __init__(self, lexicon: Lexicon, lang: str) -> None:
        self.lexicon, self.lang = lexicon, lang
        self._by_name: defaultdict[str, dict[Site, None]] = defaultdict(dict)
        self._by_alternate: defaultdict[str, dict[Site, None]] = defaultdict(dict)
        self._usual: dict[Site, str] = {}
        #: The places that have words in this language already.
        self.worded = {site for sites in lexicon.words(lang).values() for site in sites}
        self._familiar = self.worded.union(*lexicon.words("en").values())
        for name, site in lexicon.names(lang):
            self._add(name, site)
        for site in dict.fromkeys([*lexicon.atlas, *lexicon.local.values()]):
            if site.obsolete and site not in self._familiar:
                continue
            local = [*site.names.get(lang, ()), site.clues.get(lang, "")]
            for name in [site.name, *local] if lang == "en" else local:
                self._add(name, site)
            # Countries have names in every language, and their English ones would only mislead.
            if not site.names:
                self._by_name[search_key(site.name)][site] = None
            if site.type != "city" or (site.population or 0) >= _WELL_KNOWN_POPULATION:
                for name in site.alternates:
                    self._by_alternate[search_key(name)][site] = None

    def _add(self, name: str, site: Site) -> None:
        if name:
            self._usual.setdefault(site, name)
            self._by_name[search_key(name)][site] = None

    def usual_name(self, site: Site) -> str:
        return self._usual.get(site, site.name)

    def areas(self, name: str) -> list[Site]:
        """Return the places of this name that may hold others."""
        return [site for site in self._by_name.get(search_key(name), ()) if site.type != "city"]

    def find(self, mention: Mention, word: str) -> Found | None:
        """Return the place that `word` is said to belong to, or None if no known place fits."""
        for name in mention.names:
            key = search_key(name)
            if candidates := list({**self._by_name.get(key, {}), **self._by_alternate.get(key, {})}):
                return self._choose(candidates, mention, word, key)
        return None

    def _choose(self, candidates: list[Site], mention: Mention, word: str, key: str) -> Found | None:
        agreeing = self.lexicon.places_of(word, self.lang)
        if mention.kind:
            fitting = [site for site in candidates if site.type in _TYPES[mention.kind]]
            # Singapore is called a town and Scotland a country.
            candidates = fitting or [site for site in candidates if site in agreeing and site.type != "city"]
        placed = self._placed(candidates, mention.within)
        if mention.within:
            # The hierarchy has no place for "in the Caucasus", so only smaller places must be found within.
            candidates = placed or [
                s for s in candidates if s in agreeing and not self._contradicts(s, mention.within)
            ]
        if not candidates:
            return None
        known = [site for site in candidates if site in agreeing]
        named = [site for site in candidates if site in self._by_name.get(key, ())]
        best = self._foremost(known or named or candidates)
        if len(best) > 1:
            listed = " or ".join(f"{site.name} ({site.key})" for site in best[:3])
            return Found(best[0], f"the place may be {listed}")
        site = best[0]
        if known or placed or site.type in ("country", "territory", "continent"):
            return Found(site)
        if named and site in self._familiar and key[:4] in search_key(word):
            return Found(site)
        return Found(site, NAME_ALONE)

    def _placed(self, candidates: list[Site], within: Sequence[Sequence[Site]]) -> list[Site]:
        """Return the candidates that lie within the most of the larger places, and outside none."""
        scores = {
            site: sum(not self.lexicon.holders(site).isdisjoint(group) for group in within)
            for site in candidates
            if within and not self._contradicts(site, within)
        }
        best = max(scores.values(), default=0)
        return [site for site, score in scores.items() if score == best > 0]

    def _contradicts(self, site: Site, within: Sequence[Sequence[Site]]) -> bool:
        """Whether the definition puts the place in another country, or in a neighbouring subdivision."""
        holders = self.lexicon.holders(site) | {site}
        levels = {tuple(holder.parents) for holder in holders if holder.type == "subdivision"}
        for group in within:
            if holders.isdisjoint(group) and site.type not in ("country", "territory") and site.country:
                abroad = all(other.country and other.country != site.country for other in group)
                beside = any(
                    other.type == "subdivision" and (tuple(other.parents) in levels or other.country == "FR")
                    for other in group
                )
                # An overseas territory's towns are said to be its sovereign's.
                overseas = any(holder.type == "territory" for holder in holders)
                if beside or (abroad and not (overseas and any(o.type == "country" for o in group))):
                    return True
        return False

    def _foremost(self, sites: list[Site]) -> list[Site]:
        """Narrow namesakes down to the one that a reader would think of, if one stands out."""
        if countries := [site for site in sites if site.type in ("country", "territory", "continent")]:
            return countries
        areas = [site for site in sites if site.type != "city"]
        towns = [site for site in sites if site.type == "city" and (is_notable(site) or not areas)]
        if not towns:
            return areas
        largest = max(towns, key=lambda town: town.population or 0)
        rivals = [town for town in towns if (town.population or 0) * _DOMINANCE >= (largest.population or 0)]
        # A province that is named after its town is called a province when it is meant.
        around = {holder.key for holder in self.lexicon.holders(largest)}
        return rivals + [
            area
            for area in areas
            if area.type != "subdivision"
            or around.isdisjoint({area.key, *area.parents} - {f"iso:{area.country}"})
        ]
