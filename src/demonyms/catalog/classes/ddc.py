"""Dewey Table 5, by the rules of its Manual note."""

from collections.abc import Iterator
from dataclasses import replace

from demonyms.arguments import ConceptOrName
from demonyms.catalog.classes.ddc_bases import (
    AREAS,
    EDITION,
    GROUPS,
    Base,
    base_for,
    country_of,
    digits_of,
    lies_in,
    with_point,
)
from demonyms.catalog.classes.ddc_parsing import parse
from demonyms.catalog.classes.number import ClassNumber, Mark, Step, Subject, group_name, names, place_name
from demonyms.catalog.classes.schedules import Schedules
from demonyms.catalog.descent import descent_and_nation
from demonyms.errors import InputError, NotFoundError
from demonyms.text import fold

__all__ = ["FACETS", "build", "parse"]

FACETS = ("group", "place", "former_place", "origin", "citizen", "base")


def build(subject: Subject, schedules: Schedules) -> ClassNumber:
    if not (subject.group or subject.origin):
        raise InputError("give a --group")
    if subject.citizen and not (subject.place or subject.former_place or subject.base):
        raise InputError("--citizen needs the country, given by --in")
    if restated := _by_descent(subject, schedules):
        subject = restated
    return _number(subject, schedules.find(subject.group or subject.origin, GROUPS, group=True), schedules)


def _number(subject: Subject, group: Mark, schedules: Schedules) -> ClassNumber:
    place = schedules.find(subject.place, AREAS) if subject.place else None
    base = base_for(subject.base, schedules)
    steps, warnings = list(base.steps), list(base.warnings)
    if subject.group and subject.origin:
        steps.append(_rule(f"{place_name(subject.origin)} is not expressed: the group stands for the origin"))
    if _is_history_of(base, place, schedules):
        steps += _in_history(subject, group, place, base, schedules)
    else:
        steps += _in_general(subject, group, place, schedules)
        if base.area and place and not lies_in(place.notation, base.area, schedules):
            warnings.append(f"{subject.base} is not the history of {place.name}")
    digits = digits_of(steps)
    return ClassNumber(
        "ddc", with_point(digits) if subject.base else digits, tuple(steps), tuple(warnings), EDITION
    )


def _is_history_of(base: Base, place: Mark | None, schedules: Schedules) -> bool:
    """Whether the base is a history number that says where the group is now."""
    if not base.area:
        return False
    return place is None or lies_in(base.area, place.notation, schedules)


def _in_history(
    subject: Subject, group: Mark, place: Mark | None, base: Base, schedules: Schedules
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
        return country_of(former.notation, schedules)
    return country_of(present_area, schedules) if subject.citizen else ""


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
    area = (
        schedules.find(subject.place, AREAS).notation
        if subject.place
        else base_for(subject.base, schedules).area
    )
    if not area:
        return replace(subject, group=descent, place=nation, citizen=True)
    if lies_in(area, schedules.find(nation, AREAS).notation, schedules):
        return replace(subject, group=descent, citizen=True)
    return replace(subject, group=descent, former_place=nation)


def _descent_and_nation(subject: Subject, schedules: Schedules) -> tuple[ConceptOrName, str] | None:
    name = group_name(subject.group)
    parts = descent_and_nation(name, schedules.vocabulary)
    if parts is None:
        return None
    descent, nation = parts
    for row in schedules.provisions("ddc-descent"):
        if fold(row["result"]) == fold(descent) and (marks := schedules.marks(GROUPS, row["notation"])):
            return marks[0].concept or marks[0].name, nation
    # Latin Americans are a place's people, and African Americans have their own number.
    if any(concept.place or schedules.of(concept, GROUPS) for concept in schedules.concepts(subject.group)):
        return None
    try:
        schedules.find(descent, GROUPS, group=True)
    except NotFoundError:
        return None
    return parts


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
