"""UDC Table 1f, the common auxiliaries of ethnic grouping and nationality."""

import re

from demonyms.catalog.classes.number import ClassNumber, Mark, Step, Subject, names
from demonyms.catalog.classes.schedules import Schedules
from demonyms.errors import InputError
from demonyms.model import ATTESTED

FACETS = ("group", "place", "base", "by", "analytic")
GROUPS, PLACES = "udc-1f", "udc-1e"

_METHODS = {"": (GROUPS, PLACES), "language": (GROUPS,), "place": (PLACES,)}
_ANALYTICS = {"81": "autochthonous inhabitants", "82": "indigenous peoples"}
_MAIN = r"\d[\d.+/:'-]*(?:\([\d.+/]+\))?"
_NOTATION = re.compile(
    rf'({_MAIN})?\(=(1:)?(\d[\d.+/=]*)(?:-(8[12]))?\)(\([1-9][\d.+/]*\))?((?:"[^"]+"|\(0[\d.]*\)|=[\d.]+)*)',
    re.ASCII,
)
_AUXILIARY = re.compile(r'"[^"]+"|\(0[\d.]*\)|=[\d.]+')
#: The other common auxiliaries, by their first character.
_AUXILIARIES = {'"': "Table 1g: time", "(": "Table 1d: form", "=": "Table 1c: language"}
#: Where the National Library of Poland's guide uses the table.
_USUAL_CLASSES = ("008", "1", "3", "7", "8", "9")


def build(subject: Subject, schedules: Schedules) -> ClassNumber:
    base, analytic = "".join(subject.base.split()), subject.analytic.lstrip("-")
    if not subject.group:
        raise InputError("give a --group")
    if subject.by not in _METHODS:
        raise InputError(f"--by is {subject.by!r}; use language or place")
    if analytic and analytic not in _ANALYTICS:
        raise InputError(f"--analytic is {subject.analytic!r}; use 81 or 82")
    if base and not re.fullmatch(_MAIN, base, re.ASCII):
        raise InputError(f"{subject.base!r} is not a UDC main number such as 94 or 323.15")
    group = schedules.find(subject.group, *_METHODS[subject.by], group=True)
    place = (schedules.find(subject.place, PLACES),) if subject.place else ()
    return _number(base, (group,), analytic, place)


def parse(notation: str, base: str, schedules: Schedules) -> ClassNumber:
    parts = _NOTATION.fullmatch(re.sub("[“”„]", '"', "".join(notation.split())))
    if parts is None:
        raise InputError(f"{notation!r} is not a UDC number such as (=162.1), (=1:436) or 94(=16)")
    main, by_place, number, analytic, place, rest = parts.groups("")
    if base and base != main:
        raise InputError(f"{notation} is not {base} with a group added")
    if category := _category(f"(={by_place}{number})", schedules):
        group = category
    elif by_place:
        group = _known(f"({number})", PLACES, schedules)
    else:
        group = _known(f"(={number})", GROUPS, schedules)
    parsed = _number(main, group, analytic, _known(place, PLACES, schedules) if place else ())
    others = (Step(each, "auxiliary", _AUXILIARIES[each[0]]) for each in _AUXILIARY.findall(rest))
    return parsed._replace(notation=parsed.notation + rest, steps=(*parsed.steps, *others))


def _category(notation: str, schedules: Schedules) -> tuple[Mark, ...]:
    """Return the entry for a notation that names a whole kind of group."""
    rows = (row for row in schedules.provisions("udc-category") if row["notation"] == notation)
    return tuple(Mark(GROUPS, notation, row["result"], None, ATTESTED, row["source"]) for row in rows)


def _known(notation: str, table: str, schedules: Schedules) -> tuple[Mark, ...]:
    if marks := schedules.marks(table, notation):
        return marks
    raise schedules.unknown(notation, table)


def _number(base: str, group: tuple[Mark, ...], analytic: str, place: tuple[Mark, ...]) -> ClassNumber:
    number = group[0].notation.strip("(=)")
    if group[0].table == PLACES:
        number, why = f"1:{number}", f"the population of {names(group)}, from the place number ({number})"
    elif group[0].concept is None:
        why = names(group)
    else:
        why = f"{names(group)}, from the language number ={number}"
    steps = [Step(base, "base", "main number")] if base else []
    steps.append(Step(f"(={number})", "group", f"Table 1f: {why}", group))
    if analytic:
        number += f"-{analytic}"
        steps.append(Step(f"-{analytic}", "analytic", f"inside the brackets: {_ANALYTICS[analytic]}"))
    if place:
        steps.append(Step(place[0].notation, "place", f"Table 1e: {names(place)}", place))
    warnings = []
    if base and not base.startswith(_USUAL_CLASSES):
        warnings.append(
            f"Table 1f is used with 008, 1 and the classes 3, 7, 8 and 9, and {base} is outside them"
        )
    notation = f"{base}(={number}){place[0].notation if place else ''}"
    return ClassNumber("udc", notation, tuple(steps), tuple(warnings))
