"""Dewey Table 5, by the rules of its Manual note."""

import re
from collections.abc import Iterator
from dataclasses import replace

from demonyms.catalog.classes.number import ClassNumber, Mark, Step, Subject, names
from demonyms.catalog.classes.schedules import Schedules, tidy
from demonyms.errors import InputError, NotFoundError

FACETS = ("group", "place", "former_place", "origin", "citizen", "base")
GROUPS, AREAS = "ddc-t5", "ddc-t2"

_NUMBER = re.compile(r"\d{3}(\.\d+)?", re.ASCII)
#: A history number with its subdivision for groups. Its area is what follows the 9.
_HISTORY = re.compile(r"9(?:(73)04|([3-9]\d+?)004)")
#: The other numbers that end where Table 5 begins.
_HOST = re.compile(r"3058|90904|15584|\d{2,}?089")
#: The nations whose citizens are commonly named by descent, as Italian Americans are.
_NATIONS = {"americans": "United States", "canadians": "Canada", "australians": "Australia"}


def build(subject: Subject, schedules: Schedules) -> ClassNumber:
    if not (subject.group or subject.origin):
        raise InputError("give a --group")
    if subject.citizen and not (subject.place or subject.former_place or subject.base):
        raise InputError("--citizen needs the country, given by --in")
    try:
        group = schedules.find(subject.group or subject.origin, GROUPS, group=True)
    except NotFoundError:
        if parts := _by_descent(subject, schedules):
            return build(parts, schedules)
        raise
    place = schedules.find(subject.place, AREAS) if subject.place else None
    steps, warnings, base_area = _base(subject.base)
    if subject.group and subject.origin:
        steps.append(Step("", "rule", f"{subject.origin} is not expressed: the group stands for the origin"))
    history = bool(base_area) and (place is None or _lies_in(base_area, place.notation, schedules))
    if base_area and place and not history and not _lies_in(place.notation, base_area, schedules):
        warnings.append(f"{subject.base} is not the history of {place.name}")

    # The former place need not have a notation unless it is going to be written.
    former = _former(subject.former_place, schedules, needed=history)
    nation = former.notation if former else (place.notation if place else base_area) * subject.citizen
    step = _group(group, _country_of(nation, schedules), schedules)
    steps.append(step)

    area, role = (former, "former-place") if history else (place, "place")
    if history and place:
        steps.append(Step("", "rule", f"{place.name} is not added: the base number already says where"))
    elif subject.former_place and not history and step.notation == group.notation:
        steps.append(Step("", "rule", f"{subject.former_place} is not expressed: ethnic group comes first"))
    if area and _is_home(step.notation, area, schedules):
        steps.append(Step("", "rule", f"{area.name} is not added: it is redundant for its own people"))
    elif area:
        when = "former" if history else "present"
        steps.append(
            Step(f"0{area.notation}", role, f"0 and the {when} area from Table 2: {area.name}", (area,))
        )
    digits = "".join(step.notation for step in steps).replace(".", "")
    notation = _with_point(digits) if subject.base else digits
    return ClassNumber("ddc", notation, tuple(steps), tuple(warnings))


def _by_descent(subject: Subject, schedules: Schedules) -> Subject | None:
    """Restate a name such as Italian Americans as an ethnic group and a nationality."""
    descent, _, citizens = " ".join(subject.group.replace("-", " ").split()).rpartition(" ")
    nation = _NATIONS.get(citizens.lower())
    # Latin Americans are a place's people.
    has_place = any(concept.place for concept in schedules.vocabulary.lookup(subject.group))
    if not (descent and nation) or subject.former_place or has_place:
        return None
    try:
        schedules.find(descent, GROUPS, group=True)
    except NotFoundError:
        return None
    area = schedules.find(subject.place, AREAS).notation if subject.place else _base(subject.base)[2]
    if area and not _lies_in(area, schedules.find(nation, AREAS).notation, schedules):
        return replace(subject, group=descent, former_place=nation)
    return replace(subject, group=descent, place=subject.place or ("" if area else nation), citizen=True)


def _base(base: str) -> tuple[list[Step], list[str], str]:
    """Return the base number's step and warnings, and its area if it is a history number."""
    if not base:
        return [], [], ""
    if not _NUMBER.fullmatch(base := re.sub(r"[\s/'′]", "", base)):
        raise InputError(f"{base!r} is not a Dewey number such as 305.8 or 973.04")
    digits = base.replace(".", "")
    if history := _HISTORY.fullmatch(digits):
        return [Step(base, "base", "base number: groups in an area's history")], [], history[1] or history[2]
    warnings = [f"check that the schedules say to add Table 5 to {base}; usually 089 or 004 comes first"]
    return [Step(base, "base", "base number")], [] if _HOST.fullmatch(digits) else warnings, ""


def _former(name: str, schedules: Schedules, *, needed: bool) -> Mark | None:
    if not name:
        return None
    found = [] if needed else schedules.vocabulary.lookup(name)
    if found and not any(schedules.of(concept, AREAS) for concept in found):
        return None
    return schedules.find(name, AREAS)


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


def _with_point(digits: str) -> str:
    return f"{digits[:3]}.{digits[3:]}".rstrip(".")


def parse(notation: str, base: str, schedules: Schedules) -> ClassNumber:
    text = re.sub(r"[/'′]", "", tidy(GROUPS, notation))
    if not re.fullmatch(r"\d+|\d{3}\.\d+", text, re.ASCII):
        raise InputError(f"{notation!r} is not a Dewey number such as 39704897 or 305.851042")
    digits = text.replace(".", "")
    if not base and "." in text:
        found = _HISTORY.match(digits) or _HOST.match(digits)
        if found is None:
            raise InputError(f"cannot tell where Table 5 begins in {text}; give --base")
        base = _with_point(found[0])
    steps, _, base_area = _base(base)
    head = "".join(step.notation for step in steps).replace(".", "")
    if not digits.startswith(head) or digits == head:
        raise InputError(f"{text} is not {base} with a group added")
    readings = list(_readings(digits.removeprefix(head), base_area, schedules))
    if not readings:
        group, _, area = digits.removeprefix(head).partition("0")
        if not group:
            raise InputError(f"{text} names no group: no notation of Table 5 begins with 0")
        raise schedules.unknown(
            *((area, AREAS) if area and schedules.marks(GROUPS, group) else (group, GROUPS))
        )
    others = [f"it can also be read as {', '.join(names(s.marks) for s in steps)}" for steps in readings[1:]]
    return ClassNumber("ddc", text, (*steps, *readings[0]), tuple(others))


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
