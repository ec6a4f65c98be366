"""The Dewey numbers that Table 5 is added to, and the areas of Table 2."""

import re
from typing import NamedTuple

from demonyms.catalog.classes.number import Step
from demonyms.catalog.classes.schedules import Schedules
from demonyms.errors import InputError

GROUPS, AREAS = "ddc-t5", "ddc-t2"
#: Our rules and model-labelled notations follow it.
EDITION = "DDC 23"

_NUMBER = re.compile(r"\d{3}(\.\d+)?", re.ASCII)
#: A history number with its subdivision for groups. Its area is what follows the 9.
_HISTORY = re.compile(r"9(?:(73)04|([3-9]\d*?)004)")
#: A number with the standard subdivision for groups.
_STANDARD = re.compile(r"\d{2,}?089")
_UNITED_STATES = "973"
_DIGITS_BEFORE_POINT = 3


class Base(NamedTuple):
    """The number that Table 5 is added to. It may be empty."""

    steps: tuple[Step, ...] = ()
    warnings: tuple[str, ...] = ()
    #: The area, if this is a history number.
    area: str = ""


def base_for(given: str, schedules: Schedules) -> Base:
    """Return a class number with whatever its schedule puts before Table 5: 973 becomes 973.04."""
    if not given:
        return Base()
    typed = re.sub(r"[\s/'′]", "", given)
    if not _NUMBER.fullmatch(typed):
        raise InputError(f"{typed!r} is not a Dewey number such as 305.8 or 973.04")
    digits = _leading_to_groups(typed.replace(".", ""), schedules)
    base = with_point(digits)
    if history := _HISTORY.fullmatch(digits):
        step = Step(base, "base", "base number: groups in an area's history")
        return Base((step,), area=history[1] or history[2].rstrip("0"))
    step = Step(base, "base", "base number" if base == typed else f"base number: groups under {typed}")
    if digits in _listed(schedules).values() or _STANDARD.fullmatch(digits):
        return Base((step,))
    warning = f"check that the schedules say to add Table 5 to {base}; usually 089 or 004 comes first"
    return Base((step,), (warning,))


def _leading_to_groups(digits: str, schedules: Schedules) -> str:
    if listed := _listed(schedules).get(digits):
        return listed
    # 940 is Europe, and 960 Africa.
    area = digits[1:].removesuffix("0") if len(digits) == _DIGITS_BEFORE_POINT else digits[1:]
    if digits.startswith("9") and area[0] > "3" and schedules.marks(AREAS, area):
        return digits + ("04" if digits == _UNITED_STATES or area != digits[1:] else "004")
    return digits


def _listed(schedules: Schedules) -> dict[str, str]:
    """Return the digits that Table 5 follows, by those of the class and by their own."""
    rows = schedules.provisions("ddc-base")
    pairs = ((row[column], row["result"]) for row in rows for column in ("notation", "result"))
    return {number.replace(".", ""): result.replace(".", "") for number, result in pairs}


def base_within(number: str, schedules: Schedules) -> str:
    """Return the base of a class number. A notation of Table 5 alone has no point, and no base."""
    if "." not in number:
        return ""
    digits = number.replace(".", "")
    found = [base for base in _listed(schedules).values() if digits.startswith(base)]
    found += [match[0] for pattern in (_HISTORY, _STANDARD) if (match := pattern.match(digits))]
    if not found:
        raise InputError(f"cannot tell where Table 5 begins in {number}; give --base")
    return with_point(min(found, key=len))


def digits_of(steps: list[Step] | tuple[Step, ...]) -> str:
    return "".join(step.notation for step in steps).replace(".", "")


def with_point(digits: str) -> str:
    return f"{digits[:_DIGITS_BEFORE_POINT]}.{digits[_DIGITS_BEFORE_POINT:]}".rstrip(".")


def country_of(area: str, schedules: Schedules) -> str:
    """Return the area of the country that holds this one. Digits do not always tell: 747 is in 73."""
    for mark in schedules.marks(AREAS, area):
        place = mark.concept and mark.concept.place
        country = place and schedules.vocabulary.by_key(f"iso:{place.country}")
        if country and (holder := schedules.of(country, AREAS)):
            return holder.notation
    return area


def lies_in(area: str, other: str, schedules: Schedules) -> bool:
    return area.startswith(other) or country_of(area, schedules) == other
