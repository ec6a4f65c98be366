"""Taking apart a Dewey number that has a group from Table 5."""

import re
from collections.abc import Iterator

from demonyms.catalog.classes.ddc_bases import (
    AREAS,
    EDITION,
    GROUPS,
    base_for,
    base_within,
    digits_of,
    lies_in,
)
from demonyms.catalog.classes.number import ClassNumber, Mark, Step, names
from demonyms.catalog.classes.schedules import Schedules, tidy
from demonyms.errors import InputError

UNKNOWN = "unknown"
_STANDARD_SUBDIVISION = re.compile(r"0+([1-9]\d*)")
_BIOGRAPHY = "92"


def parse(notation: str, base: str, schedules: Schedules) -> ClassNumber:
    text = re.sub(r"[/'′]", "", tidy(GROUPS, notation))
    if not re.fullmatch(r"\d+|\d{3}\.\d+", text, re.ASCII):
        raise InputError(f"{notation!r} is not a Dewey number such as 39704897 or 305.851042")
    base = base or base_within(text, schedules)
    number = base_for(base, schedules)
    digits, head = text.replace(".", ""), digits_of(number.steps)
    if not digits.startswith(head) or digits == head:
        raise InputError(f"{text} is not {base} with a group added")
    added = digits.removeprefix(head)
    if added.startswith("0") and not schedules.marks(GROUPS, added[:2]):
        raise InputError(f"{text} names no group: what follows the base is a standard subdivision")
    readings = list(_readings(added, number.area, schedules))
    if not readings:
        raise schedules.unknown(added.partition("0")[0], GROUPS)
    best, *others = readings
    warnings = [_other_reading(steps) for steps in others if not _unknown_digits(steps)]
    if _unknown_digits(best):
        warnings = [f"only a broader part of {text} is known; --tables can give the rest"]
    return ClassNumber("ddc", text, (*number.steps, *best), tuple(warnings), EDITION)


def _unknown_digits(steps: list[Step]) -> bool:
    return any(step.role == UNKNOWN for step in steps)


def _other_reading(steps: list[Step]) -> str:
    return f"it can also be read as {', '.join(names(step.marks) or step.explanation for step in steps)}"


def _readings(digits: str, base_area: str, schedules: Schedules) -> Iterator[list[Step]]:
    """Yield each way to split a group from what follows it, the longest group first."""
    for cut in range(len(digits), 0, -1):
        group = digits[:cut]
        if groups := schedules.marks(GROUPS, group) or _citizens(group, schedules):
            narrower, zero, rest = digits[cut:].partition("0")
            steps = [Step(group, "group", f"Table 5: {names(groups)}", groups)]
            if narrower:
                steps.append(Step(narrower, UNKNOWN, "a narrower group, which is not in our tables"))
            yield steps + _after_group(zero + rest, base_area, schedules)


def _after_group(digits: str, base_area: str, schedules: Schedules) -> list[Step]:
    """One 0 leads to an area, and two to a standard subdivision. After an area, one is enough."""
    area, zero, rest = digits[1:].partition("0")
    if not area:
        return _standard_subdivision(digits)
    return _area(area, base_area, schedules) + _standard_subdivision(zero + rest)


def _area(digits: str, base_area: str, schedules: Schedules) -> list[Step]:
    for cut in range(len(digits), 0, -1):
        area, narrower = digits[:cut], digits[cut:]
        if areas := schedules.marks(AREAS, area):
            role = "former-place" if base_area and not lies_in(area, base_area, schedules) else "place"
            steps = [Step(f"0{area}", role, f"0 and the area from Table 2: {names(areas)}", areas)]
            if narrower:
                steps.append(Step(narrower, UNKNOWN, "a part of that area, which is not in our tables"))
            return steps
    return [Step(f"0{digits}", UNKNOWN, "0 and an area of Table 2 that is not in our tables")]


def _standard_subdivision(digits: str) -> list[Step]:
    if not digits:
        return []
    found = _STANDARD_SUBDIVISION.fullmatch(digits)
    if found is None:
        return [Step(digits, UNKNOWN, "no Dewey number ends in 0")]
    meaning = ": biography" if found[1].startswith(_BIOGRAPHY) else ""
    return [Step(digits, "standard-subdivision", f"standard subdivision 0{found[1]} from Table 1{meaning}")]


def _citizens(notation: str, schedules: Schedules) -> tuple[Mark, ...]:
    """Return the groups whose special development this is."""
    return tuple(
        mark._replace(name=f"{mark.name} (citizens of {names(schedules.marks(AREAS, row['area']))})")
        for row in schedules.provisions("ddc-citizens")
        if row["result"] == notation
        for mark in schedules.marks(GROUPS, row["notation"])
    )
