"""LC's headings for the people of a place, such as Finns."""

from collections import defaultdict

from demonyms.catalog.h351 import unqualified
from demonyms.sources.lcsh.groups import Group, likeliest
from demonyms.sources.lcsh.subjects import Subjects
from demonyms.storage.records import CORROBORATING, FormRecord, Harvest
from demonyms.vocabulary import Vocabulary


def gather(
    subjects: Subjects, vocabulary: Vocabulary, groups: list[Group], taken: set[str], result: Harvest
) -> None:
    """Link a plural to the heading that is spelled like it, where only one place can be meant."""
    linked, refused = _editorial_links(subjects, vocabulary)
    claims: defaultdict[str, list[Group]] = defaultdict(list)
    for group in groups:
        for heading in _headings_like(group, subjects):
            if heading not in taken and (group.id, heading) not in refused:
                claims[heading].append(group)
    for heading, claimants in claims.items():
        owner = likeliest(claimants)
        if owner is None or heading in linked or owner.id in linked:
            continue
        linked.add(owner.id)
        plural = unqualified(heading)[0]
        result.links.append(subjects.link(owner.key, "close", heading))
        result.forms.append(FormRecord(owner.key, "en", plural, "noun", "plural", verdict=CORROBORATING))


def _headings_like(group: Group, subjects: Subjects) -> list[str]:
    headings = []
    for plural in group.nouns("plural"):
        # Soviets (People) exists because Soviets alone is something else.
        if f"{plural} (People)" in subjects:
            headings.append(f"{plural} (People)")
        elif plural in subjects:
            headings.append(plural)
    return headings


def _editorial_links(subjects: Subjects, vocabulary: Vocabulary) -> tuple[set[str], set[tuple[str, str]]]:
    """Return the concepts and headings that an editor has linked, and the pairs that one has refused."""
    linked, refused = set(), set()
    for row in vocabulary.layers.editorial("links", ["place", "relation", "uri"]):
        heading = subjects.heading_at(row["uri"])
        for identifier in vocabulary.index.coded(row["place"]):
            if row["relation"] == "none":
                refused.add((identifier, heading))
            elif heading and row["relation"] != "related":
                linked |= {identifier, heading}
    return linked, refused
