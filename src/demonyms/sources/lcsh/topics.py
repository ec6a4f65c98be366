"""The topical headings that are built on each group's adjective, and what they show of LC's wording.

A heading is linked only if LCSH qualifies its topic by several groups. That keeps out look-alikes:
there is Spanish moss, and no Finnish or Peruvian moss.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from demonyms.catalog import h351
from demonyms.catalog.h351 import NATIONAL, US_ETHNIC
from demonyms.sources.lcsh.adjectives import AdjectiveClaim, AdjectiveOwners, QualifiedHeading
from demonyms.sources.lcsh.groups import Group
from demonyms.sources.lcsh.subjects import Subjects
from demonyms.storage.records import ACCEPTED, CORROBORATING, FormRecord, Harvest, Table
from demonyms.storage.tables.rules import rule_values
from demonyms.vocabulary import Vocabulary

#: A topic is linked if this many groups' adjectives follow it, as in "Art, Finnish".
_LEAST_GROUPS = 3
_LANGUAGE = re.compile(r"(.+?) (?:language|dialect)(?: \(.*\))?")
_AUTHORS = re.compile(r"(.+)--([^-].*?) authors")


def gather(subjects: Subjects, vocabulary: Vocabulary, groups: list[Group], result: Harvest) -> None:
    languages = _languages(subjects)
    owners = AdjectiveOwners(vocabulary, groups, languages)
    usage = _TopicUsage(subjects, owners)
    topical = [found for found in usage.qualified if usage.is_topical(found)]
    linked = [(found.heading, found.claim) for found in topical]
    linked += _by_authors(subjects, owners)
    counts = Counter(claim for _, claim in linked)
    unlinked = usage.established() - {heading for heading, _ in linked}

    result.links += [subjects.link(claim.group.key, "related", heading) for heading, claim in linked]
    result.forms += _adjectives(counts, owners)
    result.extras |= {
        "qualifiers": owners.table(counts),
        "topics": _topics_table(topical),
        "persons": _persons_table(subjects),
        "languages": _languages_table(subjects, languages),
        # Too rare a topic to link by, yet `heading` must not call these unestablished.
        "headings": Table(("heading", "number"), [(text, subjects.numbers[text]) for text in unlinked]),
    }


class _TopicUsage:
    """Which groups LCSH qualifies each topic by."""

    def __init__(self, subjects: Subjects, owners: AdjectiveOwners) -> None:
        self._subjects, self._owners = subjects, owners
        self.qualified = [found for heading in subjects.main if (found := owners.read(heading))]
        self._groups: defaultdict[tuple[str, bool], set[Group]] = defaultdict(set)
        for found in self.qualified:
            if found.is_in_usual_order:
                self._groups[found.cut.topic, found.cut.is_direct].add(found.claim.group)

    def _count(self, topic: str, *, is_direct: bool) -> int:
        return len(self._groups[topic, is_direct])

    def is_topical(self, found: QualifiedHeading) -> bool:
        topic, qualifier = found.cut.topic, found.claim.qualifier
        if h351.is_always_direct(topic) or self._count(topic, is_direct=False) >= _LEAST_GROUPS:
            return True
        if not found.cut.is_direct or not qualifier.goes_first:
            return False
        # Nothing but the people is called African American.
        if qualifier.practice == US_ETHNIC:
            return True
        return topic in self._subjects and self._count(topic, is_direct=True) > 1

    def established(self) -> set[str]:
        """Return the headings that a cataloguer might build from a topic and a group."""
        headings = {found.heading for found in self.qualified if found.is_in_usual_order}
        for heading in self._subjects.main:
            if any(map(self._has_shared_adjective, h351.cuts(heading))):
                headings.add(heading)
        return headings

    def _has_shared_adjective(self, cut: h351.Cut) -> bool:
        if cut.adjective not in self._owners.shared:
            return False
        return h351.is_always_direct(cut.topic) or self._count(cut.topic, is_direct=cut.is_direct) > 1


def _languages(subjects: Subjects) -> set[str]:
    named = {match[1] for heading in subjects.main if (match := _LANGUAGE.fullmatch(heading))}
    return named | rule_values("lcsh-creoles", "language")


def _by_authors(subjects: Subjects, owners: AdjectiveOwners) -> Iterator[tuple[str, AdjectiveClaim]]:
    """Yield headings such as "American literature--Finnish American authors"."""
    for heading in subjects.numbers:
        match = heading.endswith(" authors") and _AUTHORS.fullmatch(heading)
        if not match or "--" in match[1]:
            continue
        claim = owners.claims.get(h351.unqualified(match[2]))
        if claim and _is_literature(match[1]):
            yield heading, claim


def _is_literature(heading: str) -> bool:
    # Under early Christian literature, the authors' adjective is their language.
    return any(h351.is_literary(cut.topic) and cut.adjective != "Early" for cut in h351.cuts(heading))


def _adjectives(claims: Iterable[AdjectiveClaim], owners: AdjectiveOwners) -> Iterator[FormRecord]:
    """A people gets its adjectives from LCSH. Those of a place are only confirmed."""
    for group, qualifier in claims:
        if (group.key, qualifier.adjective) in owners.unoffered:
            continue
        if group.is_people:
            yield FormRecord(group.key, "en", qualifier.adjective, "adjective", verdict=ACCEPTED)
        elif qualifier.adjective in group.adjectives:
            yield FormRecord(group.key, "en", qualifier.adjective, "adjective", verdict=CORROBORATING)


def _topics_table(topical: list[QualifiedHeading]) -> Table:
    national = Counter(found.cut.topic for found in topical if found.claim.qualifier.practice == NATIONAL)
    topics = {found.cut.topic for found in topical}
    return Table(("topic", "nationalities"), [(topic, national[topic]) for topic in topics])


def _persons_table(subjects: Subjects) -> Table:
    """List the nouns for classes of persons, which headings such as "Women poets" show."""
    linking = "|".join(rule_values("lcsh-linking-words", "word"))
    women = re.compile(rf"(?:African American w|W)omen (?!(?:{linking}) )(?:[a-z-]+ )?([a-z-]+s)")
    nouns = {match[1] for heading in subjects.main if (match := women.fullmatch(heading))}
    return Table(("noun",), [(noun,) for noun in nouns])


def _languages_table(subjects: Subjects, languages: set[str]) -> Table:
    literary = set(rule_values("lcsh-creoles", "language"))
    for name in languages:
        if f"{name} literature" in subjects or f"{name} poetry" in subjects:
            literary.add(name)
    return Table(("language",), [(name,) for name in literary])
