"""LC's headings for peoples: those of a place's population, and those that make the scheme of peoples."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from demonyms.catalog.h351 import ETHNIC, INDIAN, NATIONAL, US_ETHNIC, unqualified
from demonyms.catalog.places import PlaceHeadings
from demonyms.model import DEMONYMS, LCSH_NAMESPACE, Concept
from demonyms.sources.lcsh.subjects import Subjects, key_of
from demonyms.storage.records import CORROBORATING, FormRecord, Harvest, PeopleRecord
from demonyms.vocabulary import Vocabulary

_MARKED = re.compile(r"([^(),]+) \(([^()]+) (?:people|tribe)\)")
_INDIANS = re.compile(r"([^(),]+) Indians(?: \(([^()]+)\))?")
_AMERICANS = re.compile(r"(?:[A-Z][\w-]+ ){1,3}Americans")
#: Headings that have the shape of a people's, and are a part of one or something else.
_NO_PEOPLE = re.compile(
    r"(?:Older|Urban|Suburban|Rural|Poor|Free|Enslaved|Federal aid to|(?:Off-r|R)eservation|Cigar-store"
    r"|Mardi Gras|Welsh Indians|(?:East|West) Indians|(?:Latin|Central|South|North) Americans)\b"
    r"|.*\((?:Groups of|Book of Mormon) people\)"
)


@dataclass(eq=False)
class Group:
    """A place's population or a people, with the adjectives under which LCSH may have it."""

    key: str
    practice: str
    adjectives: list[str]
    #: A place's concept, or None for a people.
    concept: Concept | None = None
    #: Where it lives, should its adjective need telling from another's.
    area: str = ""
    #: Keys of the places whose demonym a people is related to.
    related: list[str] = field(default_factory=list)


def gather(subjects: Subjects, vocabulary: Vocabulary, places: PlaceHeadings, result: Harvest) -> list[Group]:
    nations = [
        Group(key_of(concept), NATIONAL, _words(concept, "adjective"), concept, places.as_area(concept))
        for concept in vocabulary.concepts(DEMONYMS)
    ]
    peoples = _Peoples(subjects, vocabulary, nations, result)
    _link_nations(subjects, vocabulary, nations, peoples.headings, result)
    return nations + peoples.groups


def _words(concept: Concept, pos: str, number: str = "") -> list[str]:
    forms = [form for form in concept.offered("en") if form.usage != "informal"]
    return list(dict.fromkeys(f.text for f in forms if f.pos == pos and (not number or f.number == number)))


def _link_nations(
    subjects: Subjects, vocabulary: Vocabulary, nations: list[Group], taken: set[str], result: Harvest
) -> None:
    """Link a plural to the heading that is spelled like it, where only one place can be meant."""
    decided, refused = set(), set()
    for row in vocabulary.layers.editorial("links", ["place", "relation", "uri"]):
        heading = subjects.labels.get(row["uri"].removeprefix(LCSH_NAMESPACE), "")
        for identifier in vocabulary.index.coded(row["place"]):
            if row["relation"] == "none":
                refused.add((identifier, heading))
            elif heading and row["relation"] != "related":
                decided |= {identifier, heading}
    claims: defaultdict[str, list[Group]] = defaultdict(list)
    for nation in nations:
        assert nation.concept is not None
        for plural in _words(nation.concept, "noun", "plural"):
            for heading in (plural, f"{plural} (People)"):
                if (
                    heading in subjects
                    and heading not in taken
                    and (nation.concept.id, heading) not in refused
                ):
                    claims[heading].append(nation)
    for heading, claimants in claims.items():
        owner = likeliest(claimants)
        # Soviets (People) exists because Soviets alone is something else.
        if f"{heading} (People)" in subjects or not (owner and owner.concept):
            continue
        if not decided & {heading, owner.concept.id}:
            result.links.append(subjects.link(owner.key, "close", heading))
            plural = unqualified(heading)[0]
            result.forms.append(FormRecord(owner.key, "en", plural, "noun", "plural", verdict=CORROBORATING))
            decided.add(owner.concept.id)


def likeliest(claimants: list[Group]) -> Group | None:
    """Return the one group that LC means by a word, if that is plain. LCSH has no headings for townsfolk."""
    for kinds in (("country",), ("territory", "continent", "supranational"), ("people",), _LESSER):
        found = [group for group in claimants if _kind(group) in kinds]
        if found:
            return found[0] if len(found) == 1 else None
    return None


_LESSER = ("subdivision", "region", "island", "historic")


def _kind(group: Group) -> str:
    return group.concept.place.type if group.concept and group.concept.place else "people"


class _Peoples:
    """Headings that LC marks as a people's, and the unmarked ones that editorial/peoples.tsv names."""

    def __init__(self, subjects: Subjects, vocabulary: Vocabulary, nations: list[Group], result: Harvest):
        self._subjects, self._vocabulary, self._result = subjects, vocabulary, result
        self._by_word: defaultdict[str, list[Group]] = defaultdict(list)
        for nation in nations:
            assert nation.concept is not None and nation.concept.place is not None
            for word in {*nation.adjectives, *_words(nation.concept, "noun"), nation.concept.place.name}:
                self._by_word[word].append(nation)
        rows = {row["people"]: row for row in vocabulary.layers.editorial("peoples", ["people", "name"])}
        listed = {
            subjects.labels[number]: rows.pop(key).items_of("related")
            for key in list(rows)
            if (number := key.removeprefix("people:")) in subjects.labels
        }
        of_places = {
            subjects.labels.get(row["uri"].removeprefix(LCSH_NAMESPACE))
            for row in vocabulary.layers.editorial("links", ["place", "relation", "uri"])
            if row["relation"] == "close" and not row["place"].startswith("people:")
        }
        marked = {heading for heading in subjects.main if _is_marked(heading) and heading not in of_places}
        self.headings = marked | listed.keys()
        self._namesakes = Counter(_name(heading) for heading in self.headings)
        self.groups = [self._add(heading, listed.get(heading)) for heading in sorted(self.headings)]
        self.groups += [Group(key, ETHNIC, []) for key in rows]

    def _add(self, heading: str, listed_related: list[str] | None) -> Group:
        key, name = f"people:{self._subjects.numbers[heading]}", _name(heading)
        where = re.sub(r" (?:people|tribe)$", "", unqualified(heading)[1])
        home = likeliest(self._by_word.get({"Indic": "India", "Taiwan": "Taiwanese"}.get(where, where), []))
        practice = (
            INDIAN if _INDIANS.fullmatch(heading) else US_ETHNIC if _AMERICANS.fullmatch(name) else ETHNIC
        )
        singular = re.sub(r"(?:-speaking)? peoples?$", "", name)
        # Indian groups' names are adjectives already; of the others, a plural in -s loses it.
        is_plural = practice != INDIAN and singular.endswith("s")
        adjectives = [singular[:-1], singular] if is_plural else [singular]
        area = (
            home.area if home else "America" if practice == INDIAN and not where else unqualified(heading)[1]
        )
        area = area or "People"
        related = self._related(name, home) if listed_related is None else listed_related
        if listed_related is None:
            qualifier = unqualified(heading)[1] or "Indigenous American people"
            label = name if self._namesakes[name] == 1 else f"{name} ({qualifier})"
            self._result.peoples.append(PeopleRecord(key, label, tuple(related)))
        self._result.links.append(self._subjects.link(key, "close", heading))
        if practice == INDIAN:
            self._result.forms += [
                FormRecord(key, "en", name, "noun"),
                FormRecord(key, "en", f"{name} Indians", "noun", "plural", usage="dated"),
            ]
        else:
            self._result.forms.append(FormRecord(key, "en", name, "noun", "plural"))
        return Group(key, practice, adjectives, None, area, related)

    def _related(self, name: str, home: Group | None) -> list[str]:
        """Return the places that share a people's word, and lie where its heading says that it lives."""
        if home is None or home.concept is None:
            return []
        return [
            nation.key
            for nation in self._by_word.get(name, [])
            if nation.concept
            and _kind(nation) not in ("city", "district")
            and name in _words(nation.concept, "noun") + nation.adjectives
            and home.concept.id in {c.id for c in self._vocabulary.ancestors(nation.concept)}
        ]


def _is_marked(heading: str) -> bool:
    shapes = (_MARKED, _INDIANS, _AMERICANS)
    return any(shape.fullmatch(heading) for shape in shapes) and not _NO_PEOPLE.match(heading)


def _name(heading: str) -> str:
    indians = _INDIANS.fullmatch(heading)
    return indians[1] if indians else " ".join(reversed(unqualified(heading)[0].split(", ")))
