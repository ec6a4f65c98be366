"""Whose each adjective in LCSH is. The editorial table decides first, then `likeliest`."""

from collections import Counter, defaultdict
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.h351 import PRACTICES, TEXTS, Qualifier
from demonyms.sources.lcsh.groups import Group, likeliest
from demonyms.storage.records import Table
from demonyms.storage.tables import Row
from demonyms.vocabulary import Vocabulary

#: In editorial/qualifiers.tsv, the place of an adjective that in LCSH is no group's of ours.
_NOBODY = "none"


class AdjectiveClaim(NamedTuple):
    group: Group
    qualifier: Qualifier


class QualifiedHeading(NamedTuple):
    """A heading that reads as a topic with one group's adjective."""

    heading: str
    cut: h351.Cut
    claim: AdjectiveClaim

    @property
    def is_in_usual_order(self) -> bool:
        """Whether the adjective follows the topic, or is one that may go first."""
        return not self.cut.is_direct or self.claim.qualifier.goes_first


class AdjectiveOwners:
    def __init__(self, vocabulary: Vocabulary, groups: list[Group], languages: set[str]) -> None:
        """The set of `languages` gains those that the editorial table names."""
        self._groups, self._languages = groups, languages
        #: By adjective and area.
        self.claims: dict[tuple[str, str], AdjectiveClaim] = {}
        #: Adjectives that LCSH gives a group and that are no word for it, by its key.
        self.unoffered: set[tuple[str, str]] = set()
        #: Adjectives that several groups have, or that LCSH uses for something else.
        self.shared: set[str] = set()
        self._reserved: set[str] = set()
        self._editorial: list[AdjectiveClaim] = []
        self._read_editorial(vocabulary)
        claimants: defaultdict[str, list[Group]] = defaultdict(list)
        for group in groups:
            for adjective in group.adjectives:
                claimants[adjective].append(group)
        for adjective, found in claimants.items():
            self._award(adjective, found)
        self.shared |= self._reserved

    def _read_editorial(self, vocabulary: Vocabulary) -> None:
        by_id = {group.id: group for group in self._groups}
        rows = vocabulary.layers.editorial("qualifiers", ["place"])
        # A group's practice must be known before its adjectives are claimed.
        for row in sorted(rows, key=lambda row: not row["practice"]):
            if row["adjective"] and not row["area"]:
                self._reserved.add(row["adjective"])
            if row["place"] == _NOBODY:
                continue
            for name in (row["place"], *vocabulary.index.coded(row["place"])):
                if name in by_id:
                    self._apply(row, by_id[name])
                    break

    def _apply(self, row: Row, group: Group) -> None:
        group.practice = row.choice("practice", PRACTICES) or group.practice
        adjective = row["adjective"]
        if not adjective:
            return
        if row["language"]:
            self._languages.add(adjective)
        claim = self._claim(group, adjective, row["area"], row.choice("scope", [TEXTS]))
        self.claims.setdefault((adjective, row["area"]), claim)
        self._editorial.append(claim)
        if row["offer"] == "no":
            self.unoffered.add((group.key, adjective))

    def _award(self, adjective: str, claimants: list[Group]) -> None:
        """Give the bare adjective to one group. A people that loses it has it with its area."""
        if len(claimants) > 1:
            self.shared.add(adjective)
        owner = None if adjective in self._reserved else likeliest(claimants)
        settled = {claim.group for claim in self._editorial if claim.qualifier.adjective == adjective}
        for group in claimants:
            if group not in settled and (group is owner or group.is_people):
                area = "" if group is owner else group.area
                self.claims.setdefault((adjective, area), self._claim(group, adjective, area))

    def _claim(self, group: Group, adjective: str, area: str, scope: str = "") -> AdjectiveClaim:
        qualifier = Qualifier(adjective, area, group.practice, scope, adjective in self._languages)
        return AdjectiveClaim(group, qualifier)

    def read(self, heading: str) -> QualifiedHeading | None:
        """Read a heading as a topic with one group's adjective, if it is that."""
        for cut in h351.cuts(heading):
            area, notes = "", cut.notes
            if notes and (cut.adjective, notes[0]) in self.claims:
                area, notes = notes[0], notes[1:]
            claim = self.claims.get((cut.adjective, area))
            if claim and self._languages.issuperset(notes) and claim.qualifier.suits(cut.topic):
                # Only a text is in a language.
                if notes and not h351.is_text(cut.topic):
                    return None
                return QualifiedHeading(heading, cut, claim)
        return None

    def table(self, counts: Counter[AdjectiveClaim]) -> Table:
        """Return the qualifiers that LCSH uses or an editor gave, and one for each people that has none."""
        claims = [*counts, *self._editorial]
        served = {claim.group for claim in claims if not claim.qualifier.scope}
        for group in self._groups:
            if group.is_people and group.adjectives and group not in served:
                claims.append(self._first_adjective(group))
        rows = []
        for claim in dict.fromkeys(claims):
            *parts, is_language = claim.qualifier
            rows.append((claim.group.key, *parts, "yes" if is_language else "", counts[claim]))
        return Table(("place", "adjective", "area", "practice", "scope", "language", "headings"), rows)

    def _first_adjective(self, group: Group) -> AdjectiveClaim:
        adjective = group.adjectives[0]
        bare = self.claims.get((adjective, ""))
        area = "" if bare and bare.group is group else group.area
        return self._claim(group, adjective, area)
