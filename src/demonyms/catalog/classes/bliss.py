"""Bliss Auxiliary Schedule 3A. The numbers in comments are those of its notes."""

import re
from collections.abc import Iterator

from demonyms.arguments import ConceptOrName
from demonyms.catalog.classes.number import ClassNumber, Mark, Step, Subject, names
from demonyms.catalog.classes.schedules import Schedules, tidy
from demonyms.errors import InputError, NotFoundError
from demonyms.model import ATTESTED
from demonyms.text import search_key

FACETS = ("group", "place", "former_place", "origin", "base", "physical", "provision")
GROUPS, PLACES = "bliss-3a", "bliss-2"

#: The facets in citation order (5), each with the letter that introduces it and its meaning.
_FACETS = {
    "group": ("", "culture group"),
    "origin": ("E", "original place"),
    "former-place": ("D", "earlier place"),
    "place": ("C", "present place"),
    "physical": ("B", "physical characteristics"),
}
#: After a place that does not keep B to D free, these stand in for them (6).
_STAND_INS = {"B": "9R", "C": "9S", "D": "9T"}
#: Qualifies a class that has no provision of its own (3).
_QUALIFIER = "4L"
_CLASSMARK = re.compile(r"[A-Z0-9]+")

Facets = dict[str, tuple[Mark, ...]]


def build(subject: Subject, schedules: Schedules) -> ClassNumber:
    group = schedules.find(subject.group, GROUPS, PLACES, group=True) if subject.group else None
    places = {"origin": subject.origin, "former-place": subject.former_place, "place": subject.place}
    if group and _is_at_home(group, subject.place, schedules):
        places["place"] = "home"
    facets: Facets = {role: (_place(name, schedules),) for role, name in places.items() if name}
    if subject.physical:
        facets["physical"] = (_physical(subject.physical, schedules),)
    if group:
        _add_group(group, facets, schedules)
    if not facets:
        raise InputError("give a --group or an --origin")
    return _number(_base(subject, schedules), facets, schedules)


def _is_at_home(group: Mark, place: ConceptOrName, schedules: Schedules) -> bool:
    return group.table == GROUPS and schedules.concepts(place)[:1] == [group.concept]


def _base(subject: Subject, schedules: Schedules) -> str:
    """Return the class, qualified if it has no provision for groups."""
    base = tidy(GROUPS, subject.base)
    if not base:
        return ""
    if not _CLASSMARK.fullmatch(base):
        raise InputError(f"{subject.base!r} is not a Bliss classmark such as QJP")
    if subject.provision or base.endswith(_QUALIFIER) or base in _provided(schedules):
        return base
    return base + _QUALIFIER


def _place(name: ConceptOrName, schedules: Schedules) -> Mark:
    if isinstance(name, str):
        for situation in _situations(schedules):
            if search_key(situation.name) == search_key(name):
                return situation
    return schedules.find(name, PLACES)


def _situations(schedules: Schedules) -> list[Mark]:
    """Return what Schedule 2 has in place of a place: home, abroad and the like (4.3)."""
    rows = schedules.provisions("bliss-situation")
    return [Mark(PLACES, row["notation"], row["result"], None, ATTESTED, row["source"]) for row in rows]


def _physical(given: ConceptOrName, schedules: Schedules) -> Mark:
    if isinstance(given, str) and re.fullmatch(r"B[A-Z]{1,4}", given):
        return Mark(GROUPS, given, given, None, ATTESTED, "")
    mark = schedules.find(given, GROUPS, group=True)
    if not mark.notation.startswith("B"):
        raise InputError(f"{mark.name} is a culture group, which the schedule prefers: give it as --group")
    return mark


def _add_group(group: Mark, facets: Facets, schedules: Schedules) -> None:
    if group.table == PLACES:
        # A group with no one language is specified by its locality (4.2).
        _add_homeland(group, facets)
        return
    if group.notation.startswith("B"):
        facets["physical"] = (group,)
        return
    facets["group"] = (group,)
    # A classmark such as HAC Y already holds a place, which becomes an earlier one when the group moves.
    if len(facets) > 1 and (reading := _with_place(group, schedules)):
        facets["group"] = reading["group"][:1]
        homeland = reading["place"][0]
        if "place" not in facets or facets["place"][0].notation != homeland.notation:
            _add_homeland(homeland, facets)


def _with_place(group: Mark, schedules: Schedules) -> Facets | None:
    """Read a group's classmark as a wider group and a place, if it was built so."""
    readings = _readings(group.notation, schedules)
    return next((facets for facets in readings if list(facets) == ["group", "place"]), None)


def _add_homeland(homeland: Mark, facets: Facets) -> None:
    if "origin" in facets:
        raise InputError(
            f"the group is specified by its place, {homeland.name}, so it cannot take --origin too"
        )
    if "former-place" in facets:
        facets["origin"] = (homeland,)
    elif facets.setdefault("place", (homeland,))[0].notation != homeland.notation:
        facets["former-place"] = (homeland,)


def _provided(schedules: Schedules) -> set[str]:
    """Return the classes that have an instruction to add from this schedule (2)."""
    return {row["notation"] for row in schedules.provisions("bliss-class")}


def _is_crowded(marks: tuple[Mark, ...], schedules: Schedules) -> bool:
    unreserved = {row["notation"] for row in schedules.provisions("bliss-unreserved")}
    return marks[0].table == PLACES and marks[0].notation in unreserved


def _written(role: str, notation: str, crowded: bool) -> str:
    letter = _FACETS[role][0]
    if role == "physical":
        # These classmarks are listed with their facet's letter.
        notation = notation.removeprefix(letter)
    if crowded:
        letter = _STAND_INS.get(letter, letter)
    return letter + notation


def _number(base: str, facets: Facets, schedules: Schedules, warnings: tuple[str, ...] = ()) -> ClassNumber:
    steps = []
    if head := base.removesuffix(_QUALIFIER):
        steps.append(Step(head, "base", "the class"))
    if base != head:
        steps.append(Step(_QUALIFIER, "rule", "from Schedule 1, for a class with no provision for groups"))
    crowded = False
    for role, (letter, meaning) in _FACETS.items():
        if marks := facets.get(role):
            why = f"{meaning}: {names(marks)}"
            if crowded and letter in _STAND_INS:
                why += f", with {_STAND_INS[letter]} for {letter}, which the place before does not keep free"
            steps.append(Step(_written(role, marks[0].notation, crowded), role, why, marks))
            crowded = _is_crowded(marks, schedules)
    in_threes = " ".join(re.findall(".{1,3}", "".join(step.notation for step in steps)))
    return ClassNumber("bliss", in_threes, tuple(steps), warnings)


def parse(notation: str, base: str, schedules: Schedules) -> ClassNumber:
    text, base = tidy(GROUPS, notation), tidy(GROUPS, base)
    if not _CLASSMARK.fullmatch(text):
        raise InputError(f"{notation!r} is not a Bliss classmark such as WSC MU")
    if not text.startswith(base):
        raise InputError(f"{notation} is not {base} with a group added")
    readings = list(_readings_with_class(text, base, schedules))
    if not readings:
        raise NotFoundError(
            f"{notation} is not made of known classmarks; give its class as --base, or give --tables a CSV "
            f"file with the columns scheme,name,notation and the scheme {GROUPS} or {PLACES}"
        )
    others = [
        f"it can also be read as {', '.join(map(names, facets.values()))}" for _, facets in readings[1:]
    ]
    return _number(*readings[0], schedules, tuple(others))


def _readings_with_class(text: str, base: str, schedules: Schedules) -> Iterator[tuple[str, Facets]]:
    if base:
        classes = [base + _QUALIFIER, base]
    else:
        qualified = [text[: found.end()] for found in re.finditer(_QUALIFIER, text)]
        classes = [*qualified, *sorted(_provided(schedules)), ""]
    for head in filter(text.startswith, classes):
        for facets in _readings(text.removeprefix(head), schedules):
            if facets:
                yield head, facets


def _readings(
    text: str, schedules: Schedules, roles: tuple[str, ...] = tuple(_FACETS), crowded: bool = False
) -> Iterator[Facets]:
    """Yield each way to read `text` as some of these facets in order, the longest classmark first."""
    if not text:
        yield {}
    for position, role in enumerate(roles, 1):
        letter = _written(role, "", crowded)
        if not text.startswith(letter):
            continue
        for cut in range(len(text), len(letter), -1):
            if marks := _marks(role, text[len(letter) : cut], schedules):
                for rest in _readings(text[cut:], schedules, roles[position:], _is_crowded(marks, schedules)):
                    yield {role: marks, **rest}


def _marks(role: str, letters: str, schedules: Schedules) -> tuple[Mark, ...]:
    """Return the entries that these letters stand for in a facet."""
    if role == "physical":
        return schedules.marks(GROUPS, f"B{letters}")
    if role == "group":
        return () if letters.startswith("B") else schedules.marks(GROUPS, letters)
    situations = tuple(mark for mark in _situations(schedules) if mark.notation == letters)
    return schedules.marks(PLACES, letters) or situations[:1]
