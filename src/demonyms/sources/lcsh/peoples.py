"""The scheme of peoples: headings that LC marks as a people's, and those that editorial/peoples.tsv names."""

import re
from collections import Counter, defaultdict
from functools import cache

from demonyms.catalog.h351 import ETHNIC, INDIAN, US_ETHNIC, unqualified
from demonyms.sources.lcsh.groups import Group, likeliest
from demonyms.sources.lcsh.subjects import Subjects
from demonyms.storage.records import FormRecord, Harvest, PeopleRecord, Table
from demonyms.storage.tables.rules import rule_mapping, rule_values
from demonyms.vocabulary import Vocabulary

_MARKED = re.compile(r"([^(),]+) \(([^()]+) (?:people|tribe)\)")
_INDIANS = re.compile(r"([^(),]+) Indians(?: \(([^()]+)\))?")
_AMERICANS = re.compile(r"(?:[A-Z][\w-]+ ){1,3}Americans")
_UNITED_STATES = "iso:US"


class PeopleHeadings:
    def __init__(self, subjects: Subjects, vocabulary: Vocabulary, populations: list[Group]) -> None:
        self._subjects, self._vocabulary = subjects, vocabulary
        self._populations_by_word = _by_word(populations)
        #: The headings of the peoples that an editor has named.
        self._editorial: set[str] = set()
        self._without_heading: list[str] = []
        rows = vocabulary.layers.editorial("peoples", ["people", "name"])
        for key in dict.fromkeys(row["people"] for row in rows):
            if heading := subjects.labels.get(key.removeprefix("people:")):
                self._editorial.add(heading)
            else:
                self._without_heading.append(key)
        marked = set(filter(_is_marked, subjects.main)) - self._headings_of_places()
        self.headings = marked | self._editorial
        self._namesakes = Counter(map(_name, self.headings))

    def gather(self, result: Harvest) -> list[Group]:
        """Add each people, with its link and its words, and return them as groups."""
        groups = [self._add(heading, result) for heading in sorted(self.headings)]
        result.extras["homelands"] = self._homelands()
        return groups + [Group(key, ETHNIC, []) for key in self._without_heading]

    def _headings_of_places(self) -> set[str]:
        return {
            self._subjects.heading_at(row["uri"])
            for row in self._vocabulary.layers.editorial("links", ["place", "relation", "uri"])
            if row["relation"] == "close" and not row["place"].startswith("people:")
        }

    def _add(self, heading: str, result: Harvest) -> Group:
        key, name, practice = self._key(heading), _name(heading), _practice(heading)
        if heading not in self._editorial:
            result.peoples.append(PeopleRecord(key, self._label(heading)))
        result.links.append(self._subjects.link(key, "close", heading))
        result.forms += _forms(key, name, practice)
        return Group(key, practice, _adjectives(name, practice), None, _area(heading, self._home(heading)))

    def _key(self, heading: str) -> str:
        return f"people:{self._subjects.numbers[heading]}"

    def _homelands(self) -> Table:
        """List the places where each heading says that its people lives."""
        rows = []
        for heading in self.headings:
            places = {*_named_places(heading), *self._namesake_places(_name(heading), self._home(heading))}
            if places:
                rows.append((self._key(heading), heading, "|".join(sorted(places))))
        return Table(("people", "name", "related"), rows)

    def _label(self, heading: str) -> str:
        name = _name(heading)
        if self._namesakes[name] == 1:
            return name
        return f"{name} ({unqualified(heading)[1] or 'Indigenous American people'})"

    def _home(self, heading: str) -> Group | None:
        """Return the population among which a heading's qualifier says that a people lives."""
        word = re.sub(r" (?:people|tribe)$", "", unqualified(heading)[1])
        word = rule_mapping("lcsh-homelands", "qualifier", "word").get(word, word)
        return likeliest(self._populations_by_word.get(word, []))

    def _namesake_places(self, name: str, home: Group | None) -> list[str]:
        """Return the places that share a people's word, and lie where its heading says that it lives."""
        if home is None:
            return []
        related = []
        for group in self._populations_by_word.get(name, []):
            has_word = name in group.nouns() or name in group.adjectives
            if has_word and group.kind not in ("city", "district") and self._lies_in(group, home):
                related.append(group.key)
        return related

    def _lies_in(self, group: Group, home: Group) -> bool:
        return any(above.id == home.id for above in self._vocabulary.ancestors(self._vocabulary[group.id]))


def _by_word(populations: list[Group]) -> dict[str, list[Group]]:
    found = defaultdict(list)
    for group in populations:
        assert group.concept is not None and group.concept.place is not None
        for word in {*group.adjectives, *group.nouns(), group.concept.place.name}:
            found[word].append(group)
    return found


def _named_places(heading: str) -> list[str]:
    """Return the keys of the places that a heading names: Fali (Nigerian people), Finnish Americans."""
    if _practice(heading) == US_ETHNIC:
        return [_UNITED_STATES]
    places = rule_mapping("lcsh-people-places", "qualifier", "places").get(unqualified(heading)[1])
    return places.split("|") if places else []


def _is_marked(heading: str) -> bool:
    has_shape = any(shape.fullmatch(heading) for shape in (_MARKED, _INDIANS, _AMERICANS))
    return has_shape and not _not_a_people().match(heading)


@cache
def _not_a_people() -> re.Pattern[str]:
    """Match the headings that have the shape of a people's, and are a part of one or something else."""
    starts = "|".join(map(re.escape, rule_values("lcsh-not-peoples", "text", part="start")))
    qualifiers = "|".join(map(re.escape, rule_values("lcsh-not-peoples", "text", part="qualifier")))
    return re.compile(rf"(?:{starts})\b|.*\((?:{qualifiers})\)")


def _name(heading: str) -> str:
    if indians := _INDIANS.fullmatch(heading):
        return indians[1]
    return " ".join(reversed(unqualified(heading)[0].split(", ")))


def _practice(heading: str) -> str:
    if _INDIANS.fullmatch(heading):
        return INDIAN
    if _AMERICANS.fullmatch(_name(heading)):
        return US_ETHNIC
    return ETHNIC


def _area(heading: str, home: Group | None) -> str:
    area = home.area if home else unqualified(heading)[1]
    if area:
        return area
    return "America" if _practice(heading) == INDIAN else "People"


def _adjectives(name: str, practice: str) -> list[str]:
    word = re.sub(r"(?:-speaking)? peoples?$", "", name)
    # Indian groups' names are adjectives already; of the others, a plural in -s loses it.
    if practice != INDIAN and word.endswith("s"):
        return [word.removesuffix("s"), word]
    return [word]


def _forms(key: str, name: str, practice: str) -> list[FormRecord]:
    if practice == INDIAN:
        return [
            FormRecord(key, "en", name, "noun"),
            FormRecord(key, "en", f"{name} Indians", "noun", "plural", usage="dated"),
        ]
    return [FormRecord(key, "en", name, "noun", "plural")]
