"""Dewey Table 5, by the rules of its Manual note."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from demonyms.catalog.classes.number import ClassNumber, Mark, Step, Subject, group_name, names, place_name
from demonyms.catalog.classes.schedules import Schedules, tidy
from demonyms.errors import InputError, NotFoundError

FACETS = ("group", "place", "former_place", "origin", "citizen", "base")
GROUPS, AREAS = "ddc-t5", "ddc-t2"

_NUMBER = re.compile(r"\d{3}(\.\d+)?", re.ASCII)
#: A history number with its subdivision for groups. Its area is what follows the 9.
_HISTORY = re.compile(r"9(?:(73)04|([3-9]\d+?)004)")
#: The other numbers that end where Table 5 begins.
_HOST = re.compile(r"3058|90904|15584|\d{2,}?089")
_DIGITS_BEFORE_POINT = 3


class _BaseNumber(NamedTuple):
    """The number that Table 5 is added to. It may be empty."""

    steps: tuple[Step, ...] = ()
    warnings: tuple[str, ...] = ()
    #: The area, if this is a history number.
    area: str = ""


def build(subject: Subject, schedules: Schedules) -> ClassNumber:
    if not (subject.group or subject.origin):
        raise InputError("give a --group")
    if subject.citizen and not (subject.place or subject.former_place or subject.base):
        raise InputError("--citizen needs the country, given by --in")
    try:
        group = schedules.find(subject.group or subject.origin, GROUPS, group=True)
    except NotFoundError:
        if restated := _by_descent(subject, schedules):
            return build(restated, schedules)
        raise
    return _number(subject, group, schedules)


def _number(subject: Subject, group: Mark, schedules: Schedules) -> ClassNumber:
    place = schedules.find(subject.place, AREAS) if subject.place else None
    base = _base(subject.base)
    steps, warnings = list(base.steps), list(base.warnings)
    if subject.group and subject.origin:
        steps.append(_rule(f"{place_name(subject.origin)} is not expressed: the group stands for the origin"))
    if _is_history_of(base, place, schedules):
        steps += _in_history(subject, group, place, base, schedules)
    else:
        steps += _in_general(subject, group, place, schedules)
        if base.area and place and not _lies_in(place.notation, base.area, schedules):
            warnings.append(f"{subject.base} is not the history of {place.name}")
    digits = _digits(steps)
    return ClassNumber("ddc", _with_point(digits) if subject.base else digits, tuple(steps), tuple(warnings))


def _is_history_of(base: _BaseNumber, place: Mark | None, schedules: Schedules) -> bool:
    """Whether the base is a history number that says where the group is now."""
    if not base.area:
        return False
    return place is None or _lies_in(base.area, place.notation, schedules)


def _in_history(
    subject: Subject, group: Mark, place: Mark | None, base: _BaseNumber, schedules: Schedules
) -> Iterator[Step]:
    """Under a history number, the area that follows the group is its former one."""
    former = schedules.find(subject.former_place, AREAS) if subject.former_place else None
    present_area = place.notation if place else base.area
    step = _group(group, _nation(subject, former, present_area, schedules), schedules)
    yield step
    if place:
        yield _rule(f"{place.name} is not added: the base number already says where")
    if former:
        yield _area(step.notation, former, "former-place", schedules)


def _in_general(subject: Subject, group: Mark, place: Mark | None, schedules: Schedules) -> Iterator[Step]:
    """Elsewhere the present area follows the group, and a former place only gives the nationality."""
    former = _unwritten_area(subject, schedules)
    present_area = place.notation if place else ""
    step = _group(group, _nation(subject, former, present_area, schedules), schedules)
    yield step
    if subject.former_place and step.notation == group.notation:
        yield _rule(f"{place_name(subject.former_place)} is not expressed: ethnic group comes first")
    if place:
        yield _area(step.notation, place, "place", schedules)


def _unwritten_area(subject: Subject, schedules: Schedules) -> Mark | None:
    """Return the former place's entry. A known place need have none, since it will not be written."""
    if not subject.former_place:
        return None
    found = schedules.concepts(subject.former_place)
    if found and not any(schedules.of(concept, AREAS) for concept in found):
        return None
    return schedules.find(subject.former_place, AREAS)


def _nation(subject: Subject, former: Mark | None, present_area: str, schedules: Schedules) -> str:
    """Return the area of the country whose citizens the group are, if that is said."""
    if former:
        return _country_of(former.notation, schedules)
    return _country_of(present_area, schedules) if subject.citizen else ""


def _area(group: str, area: Mark, role: str, schedules: Schedules) -> Step:
    if _is_home(group, area, schedules):
        return _rule(f"{area.name} is not added: it is redundant for its own people")
    when = "present" if role == "place" else "former"
    return Step(f"0{area.notation}", role, f"0 and the {when} area from Table 2: {area.name}", (area,))


def _rule(explanation: str) -> Step:
    return Step("", "rule", explanation)


def _by_descent(subject: Subject, schedules: Schedules) -> Subject | None:
    """Restate a name such as Italian Americans as an ethnic group and a nationality."""
    parts = _descent_and_nation(subject, schedules)
    if parts is None or subject.former_place:
        return None
    descent, nation = parts
    area = schedules.find(subject.place, AREAS).notation if subject.place else _base(subject.base).area
    if not area:
        return replace(subject, group=descent, place=nation, citizen=True)
    if _lies_in(area, schedules.find(nation, AREAS).notation, schedules):
        return replace(subject, group=descent, citizen=True)
    return replace(subject, group=descent, former_place=nation)


def _descent_and_nation(subject: Subject, schedules: Schedules) -> tuple[str, str] | None:
    words = group_name(subject.group).replace("-", " ").split()
    descent, _, citizens = " ".join(words).rpartition(" ")
    nations = {row["citizens"].lower(): row["nation"] for row in schedules.vocabulary.index.rows("nations")}
    nation = nations.get(citizens.lower())
    # Latin Americans are a place's people.
    has_place = any(concept.place for concept in schedules.concepts(subject.group))
    if not descent or not nation or has_place:
        return None
    try:
        schedules.find(descent, GROUPS, group=True)
    except NotFoundError:
        return None
    return descent, nation


def _base(given: str) -> _BaseNumber:
    if not given:
        return _BaseNumber()
    base = re.sub(r"[\s/'′]", "", given)
    if not _NUMBER.fullmatch(base):
        raise InputError(f"{base!r} is not a Dewey number such as 305.8 or 973.04")
    digits = base.replace(".", "")
    if history := _HISTORY.fullmatch(digits):
        step = Step(base, "base", "base number: groups in an area's history")
        return _BaseNumber((step,), area=history[1] or history[2])
    step = Step(base, "base", "base number")
    if _HOST.fullmatch(digits):
        return _BaseNumber((step,))
    warning = f"check that the schedules say to add Table 5 to {base}; usually 089 or 004 comes first"
    return _BaseNumber((step,), (warning,))


def _country_of(area: str, schedules: Schedules) -> str:
    """Return the area of the country that holds this one. Digits do not always tell: 747 is in 73."""
    for mark in schedules.marks(AREAS, area):
        place = mark.concept and mark.concept.place
        country = place and schedules.vocabulary.by_key(f"iso:{place.country}")
        if country and (holder := schedules.of(country, AREAS)):
            return holder.notation
    return area


def _lies_in(area: str, other: str, schedules: Schedules) -> bool:
    return area.startswith(other) or _country_of(area, schedules) == other


def _group(group: Mark, nation: str, schedules: Schedules) -> Step:
    """Ethnic group comes before nationality, except where Table 5 has a number for both at once."""
    for row in schedules.provisions("ddc-citizens"):
        if group.notation == row["notation"] and nation.startswith(row["area"]):
            why = f"Table 5: {group.name}, in the special development for citizens of area {row['area']}"
            return Step(row["result"], "group", why, (group,))
    for row in schedules.provisions("ddc-national"):
        # The nation's own number shows whether this group is its majority.
        applies = group.notation == row["notation"] and nation.startswith(row["area"])
        if applies and (national := schedules.marks(GROUPS, row["result"] + nation)):
            why = f"Table 5: {names(national)}, the national group that expresses {group.name}"
            return Step(national[0].notation, "group", why, national)
    return Step(group.notation, "group", f"Table 5: {group.name}", (group,))


def _is_home(group: str, area: Mark, schedules: Schedules) -> bool:
    own = area.concept and schedules.of(area.concept, GROUPS)
    developed = {(row["result"], row["area"]) for row in schedules.provisions("ddc-citizens")}
    return bool(own and own.notation == group) or (group, area.notation) in developed


def _digits(steps: Iterable[Step]) -> str:
    return "".join(step.notation for step in steps).replace(".", "")


def _with_point(digits: str) -> str:
    return f"{digits[:_DIGITS_BEFORE_POINT]}.{digits[_DIGITS_BEFORE_POINT:]}".rstrip(".")


def parse(notation: str, base: str, schedules: Schedules) -> ClassNumber:
    text = re.sub(r"[/'′]", "", tidy(GROUPS, notation))
    if not re.fullmatch(r"\d+|\d{3}\.\d+", text, re.ASCII):
        raise InputError(f"{notation!r} is not a Dewey number such as 39704897 or 305.851042")
    base = base or _base_within(text)
    number = _base(base)
    digits, head = text.replace(".", ""), _digits(number.steps)
    if not digits.startswith(head) or digits == head:
        raise InputError(f"{text} is not {base} with a group added")
    added = digits.removeprefix(head)
    if added.startswith("0"):
        raise InputError(f"{text} names no group: no notation of Table 5 begins with 0")
    readings = list(_readings(added, number.area, schedules))
    if not readings:
        raise _unknown(added, schedules)
    best, *others = readings
    return ClassNumber("ddc", text, (*number.steps, *best), tuple(map(_other_reading, others)))


def _base_within(text: str) -> str:
    """Return the base of a class number. A notation of Table 5 alone has no point, and no base."""
    if "." not in text:
        return ""
    digits = text.replace(".", "")
    found = _HISTORY.match(digits) or _HOST.match(digits)
    if found is None:
        raise InputError(f"cannot tell where Table 5 begins in {text}; give --base")
    return _with_point(found[0])


def _unknown(digits: str, schedules: Schedules) -> NotFoundError:
    group, _, area = digits.partition("0")
    if area and schedules.marks(GROUPS, group):
        return schedules.unknown(area, AREAS)
    return schedules.unknown(group, GROUPS)


def _other_reading(steps: list[Step]) -> str:
    return f"it can also be read as {', '.join(names(step.marks) for step in steps)}"


def _readings(digits: str, base_area: str, schedules: Schedules) -> Iterator[list[Step]]:
    """Yield each way to split a group from its area, the longest group first."""
    for cut in range(len(digits), 0, -1):
        group, area = digits[:cut], digits[cut + 1 :]
        groups = schedules.marks(GROUPS, group) or _citizens(group, schedules)
        if not groups:
            continue
        step = Step(group, "group", f"Table 5: {names(groups)}", groups)
        if cut == len(digits):
            yield [step]
        elif digits[cut] == "0" and (areas := schedules.marks(AREAS, area)):
            role = "former-place" if base_area and not _lies_in(area, base_area, schedules) else "place"
            yield [step, Step(f"0{area}", role, f"0 and the area from Table 2: {names(areas)}", areas)]


def _citizens(notation: str, schedules: Schedules) -> tuple[Mark, ...]:
    """Return the groups whose special development this is."""
    return tuple(
        mark._replace(name=f"{mark.name} (citizens of {names(schedules.marks(AREAS, row['area']))})")
        for row in schedules.provisions("ddc-citizens")
        if row["result"] == notation
        for mark in schedules.marks(GROUPS, row["notation"])
    )
