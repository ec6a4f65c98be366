"""The topical headings that are built on each group's adjective, and what they show of LC's wording.

A heading is linked only if LCSH qualifies its topic by several groups. That keeps out look-alikes:
there is Spanish moss, and no Finnish or Peruvian moss.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.h351 import NATIONAL, PRACTICES, TEXTS, US_ETHNIC, Qualifier
from demonyms.sources.lcsh.groups import Group, likeliest
from demonyms.sources.lcsh.subjects import Subjects
from demonyms.storage.records import ACCEPTED, CORROBORATING, FormRecord, Harvest, Table
from demonyms.vocabulary import Vocabulary

#: In editorial/qualifiers.tsv, the place of an adjective that in LCSH is no group's of ours.
_NOBODY = "none"
_LEAST_GROUPS = 3
_CREOLES = ("English Creole", "French Creole", "Portuguese Creole")
_LANGUAGE = re.compile(r"(.+?) (?:language|dialect)(?: \(.*\))?")
_AUTHORS = re.compile(r"(.+)--([^-].*?) authors")
_WOMEN = re.compile(r"(?:African American w|W)omen (?!(?:in|and|with|as|on|of) )(?:[a-z-]+ )?([a-z-]+s)")


class _Claim(NamedTuple):
    group: Group
    qualifier: Qualifier


class _Use(NamedTuple):
    heading: str
    cut: h351.Cut
    claim: _Claim


def gather(subjects: Subjects, vocabulary: Vocabulary, groups: list[Group], result: Harvest) -> None:
    languages = {match[1] for heading in subjects.main if (match := _LANGUAGE.fullmatch(heading))}
    languages.update(_CREOLES)
    owners = _Owners(vocabulary, groups, languages)
    uses = [use for heading in subjects.main if (use := owners.use(heading))]
    users: defaultdict[tuple[str, bool], set[Group]] = defaultdict(set)
    for _, cut, claim in uses:
        if not cut.is_direct or claim.qualifier.goes_first:
            users[cut.topic, cut.is_direct].add(claim.group)

    def is_topical(use: _Use) -> bool:
        topic = use.cut.topic
        if h351.is_always_direct(topic) or len(users[topic, False]) >= _LEAST_GROUPS:
            return True
        if not use.cut.is_direct or not use.claim.qualifier.goes_first:
            return False
        # Nothing but the people is called African American.
        return use.claim.qualifier.practice == US_ETHNIC or (
            topic in subjects and len(users[topic, True]) > 1
        )

    linked = [use for use in uses if is_topical(use)]
    counts = Counter(use.claim for use in linked)
    links = [subjects.link(use.claim.group.key, "related", use.heading) for use in linked]
    for heading, claim in _by_authors(subjects, owners):
        links.append(subjects.link(claim.group.key, "related", heading))
        counts[claim] += 1
    result.links += links
    result.forms += [
        FormRecord(
            group.key, "en", q.adjective, "adjective", verdict=CORROBORATING if group.concept else ACCEPTED
        )
        for group, q in counts
        if not group.concept or q.adjective in group.adjectives
        if (group.key, q.adjective) not in owners.unoffered
    ]
    result.extras["qualifiers"] = Table(
        ("place", "adjective", "area", "practice", "scope", "language", "headings"), list(owners.rows(counts))
    )
    national = Counter(use.cut.topic for use in linked if use.claim.qualifier.practice == NATIONAL)
    result.extras["topics"] = Table(
        ("topic", "nationalities"), [(topic, national[topic]) for topic in {use.cut.topic for use in linked}]
    )
    nouns = {match[1] for heading in subjects.main if (match := _WOMEN.fullmatch(heading))}
    result.extras["persons"] = Table(("noun",), [(noun,) for noun in nouns])
    literary = {
        name for name in languages if f"{name} literature" in subjects or f"{name} poetry" in subjects
    }
    result.extras["languages"] = Table(("language",), [(name,) for name in literary | set(_CREOLES)])
    # Too rare a topic to link by, yet `heading` must not call these unestablished.
    unlinked = {use.heading for use in uses if not use.cut.is_direct or use.claim.qualifier.goes_first}
    unlinked.update(
        heading
        for heading in subjects.main
        for cut in h351.cuts(heading)
        if cut.adjective in owners.shared
        and (h351.is_always_direct(cut.topic) or len(users[cut.topic, cut.is_direct]) > 1)
    )
    unlinked -= {link.label for link in links}
    result.extras["headings"] = Table(("heading", "number"), [(h, subjects.numbers[h]) for h in unlinked])


def _by_authors(subjects: Subjects, owners: "_Owners") -> Iterator[tuple[str, _Claim]]:
    for heading in subjects.numbers:
        match = heading.endswith(" authors") and _AUTHORS.fullmatch(heading)
        if match and "--" not in match[1] and (claim := owners.claims.get(h351.unqualified(match[2]))):
            # Under early Christian literature, the authors' adjective is their language.
            literatures = (cut for cut in h351.cuts(match[1]) if h351.is_literary(cut.topic))
            if any(cut.adjective != "Early" for cut in literatures):
                yield heading, claim


class _Owners:
    """Whose each adjective is. The editorial table decides first, then `likeliest`."""

    def __init__(self, vocabulary: Vocabulary, groups: list[Group], languages: set[str]) -> None:
        self._groups, self._languages = groups, languages
        #: By adjective and area.
        self.claims: dict[tuple[str, str], _Claim] = {}
        #: Adjectives that LCSH gives a group and that are no word for it, by its key.
        self.unoffered: set[tuple[str, str]] = set()
        self._editorial: list[_Claim] = []
        reserved = self._read_editorial(vocabulary)
        claimants: defaultdict[str, list[Group]] = defaultdict(list)
        for group in groups:
            for adjective in group.adjectives:
                claimants[adjective].append(group)
        #: Adjectives that several groups have, or that LCSH uses for something else.
        self.shared = reserved | {adjective for adjective, found in claimants.items() if len(found) > 1}
        for adjective, found in claimants.items():
            owner = None if adjective in reserved else likeliest(found)
            settled = {c.group for c in self._editorial if c.qualifier.adjective == adjective}
            for group in found:
                if group not in settled and (group is owner or group.concept is None):
                    claim = self._claim(group, adjective, "" if group is owner else group.area)
                    self.claims.setdefault(claim.qualifier[:2], claim)

    def _read_editorial(self, vocabulary: Vocabulary) -> set[str]:
        by_id = {group.concept.id if group.concept else group.key: group for group in self._groups}
        reserved = set()
        rows = vocabulary.layers.editorial("qualifiers", ["place"])
        # A group's practice must be known before its adjectives are claimed.
        for row in sorted(rows, key=lambda row: not row["practice"]):
            adjective = row["adjective"]
            if adjective and not row["area"]:
                reserved.add(adjective)
            names = [] if row["place"] == _NOBODY else [row["place"], *vocabulary.index.coded(row["place"])]
            if group := next((by_id[name] for name in names if name in by_id), None):
                group.practice = row.choice("practice", PRACTICES) or group.practice
                if adjective:
                    if row["language"]:
                        self._languages.add(adjective)
                    claim = self._claim(group, adjective, row["area"], row.choice("scope", [TEXTS]))
                    self.claims.setdefault((adjective, row["area"]), claim)
                    self._editorial.append(claim)
                    if row["offer"] == "no":
                        self.unoffered.add((group.key, adjective))
        return reserved

    def _claim(self, group: Group, adjective: str, area: str, scope: str = "") -> _Claim:
        return _Claim(group, Qualifier(adjective, area, group.practice, scope, adjective in self._languages))

    def use(self, heading: str) -> _Use | None:
        """Read a heading as a topic with one group's adjective, if it is that."""
        for cut in h351.cuts(heading):
            area = cut.notes[0] if cut.notes and (cut.adjective, cut.notes[0]) in self.claims else ""
            claim = self.claims.get((cut.adjective, area))
            rest = cut.notes[bool(area) :]
            is_language = all(note in self._languages for note in rest)
            if claim and is_language and claim.qualifier.suits(cut.topic):
                return _Use(heading, cut, claim) if not rest or h351.is_text(cut.topic) else None
        return None

    def rows(self, counts: Counter[_Claim]) -> Iterator[tuple[object, ...]]:
        """Yield the qualifiers that LCSH uses or an editor gave, and one for each people that has none."""
        kept = [*counts, *self._editorial]
        seen = {claim.group for claim in kept if not claim.qualifier.scope}
        for group in self._groups:
            if group.concept is None and group.adjectives and group not in seen:
                own = self.claims.get((group.adjectives[0], ""))
                area = "" if own and own.group is group else group.area
                kept.append(self._claim(group, group.adjectives[0], area))
        for claim in dict.fromkeys(kept):
            *parts, is_language = claim.qualifier
            yield claim.group.key, *parts, "yes" * is_language, counts[claim]
