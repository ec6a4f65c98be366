"""Bliss Auxiliary Schedule 3A. The numbers in comments are those of its notes."""

import re
from collections.abc import Iterator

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
    if group and group.table == GROUPS and schedules.vocabulary.lookup(subject.place)[:1] == [group.concept]:
        places["place"] = "home"
    facets: Facets = {role: (_place(name, schedules),) for role, name in places.items() if name}
    if subject.physical:
        facets["physical"] = (_physical(subject.physical, schedules),)
    if group:
        _add_group(group, facets, schedules)
    if not facets:
        raise InputError("give a --group or an --origin")
    base = tidy(GROUPS, subject.base)
    if base and not _CLASSMARK.fullmatch(base):
        raise InputError(f"{subject.base!r} is not a Bliss classmark such as QJP")
    if base and not (subject.provision or base.endswith(_QUALIFIER) or base in _provided(schedules)):
        base += _QUALIFIER
    return _number(base, facets, schedules)


def _place(name: str, schedules: Schedules) -> Mark:
    situations = (mark for mark in _situations(schedules) if search_key(mark.name) == search_key(name))
    return next(situations, None) or schedules.find(name, PLACES)


def _situations(schedules: Schedules) -> list[Mark]:
    """Return what Schedule 2 has in place of a place: home, abroad and the like (4.3)."""
    rows = schedules.provisions("bliss-situation")
    return [Mark(PLACES, row["notation"], row["result"], None, ATTESTED, row["source"]) for row in rows]


def _physical(given: str, schedules: Schedules) -> Mark:
    literal = re.fullmatch(r"B[A-Z]{1,4}", given)
    mark = (
        Mark(GROUPS, given, given, None, ATTESTED, "")
        if literal
        else schedules.find(given, GROUPS, group=True)
    )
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
    place = facets.get("place", (None,))[0]
    # A classmark such as HAC Y already holds a place, which becomes an earlier one when the group moves.
    built = (r for r in _readings(group.notation, 0, False, schedules) if list(r) == ["group", "place"])
    if len(facets) > 1 and (reading := next(built, None)):
        facets["group"] = reading["group"][:1]
        if not (place and place.notation == reading["place"][0].notation):
            _add_homeland(reading["place"][0], facets)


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
    return (_STAND_INS.get(letter, letter) if crowded else letter) + notation.removeprefix(
        "B" * (role == "physical")
    )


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
    qualified = [text[: found.end()] for found in re.finditer(_QUALIFIER, text)]
    bases = [base + _QUALIFIER, base] if base else [*qualified, *sorted(_provided(schedules)), ""]
    readings = [
        (head, facets)
        for head in bases
        if text.startswith(head)
        for facets in _readings(text.removeprefix(head), 0, False, schedules)
        if facets
    ]
    if not readings:
        raise NotFoundError(
            f"{notation} is not made of known classmarks; give its class as --base, or give --tables a CSV "
            f"file with the columns scheme,name,notation and the scheme {GROUPS} or {PLACES}"
        )
    others = [
        f"it can also be read as {', '.join(map(names, facets.values()))}" for _, facets in readings[1:]
    ]
    return _number(*readings[0], schedules, tuple(others))


def _readings(text: str, first: int, crowded: bool, schedules: Schedules) -> Iterator[Facets]:
    """Yield each way to read `text` as the facets from the `first` onward, the longest classmark first."""
    if not text:
        yield {}
    for position, role in list(enumerate(_FACETS))[first:]:
        letter = _written(role, "", crowded)
        for cut in range(len(text), len(letter), -1) if text.startswith(letter) else ():
            if marks := _marks(role, text[len(letter) : cut], schedules):
                for rest in _readings(text[cut:], position + 1, _is_crowded(marks, schedules), schedules):
                    yield {role: marks, **rest}


def _marks(role: str, letters: str, schedules: Schedules) -> tuple[Mark, ...]:
    """Return the entries that these letters stand for in a facet."""
    if role == "physical":
        return schedules.marks(GROUPS, f"B{letters}")
    if role == "group":
        return () if letters.startswith("B") else schedules.marks(GROUPS, letters)
    situations = tuple(mark for mark in _situations(schedules) if mark.notation == letters)
    return schedules.marks(PLACES, letters) or situations[:1]
