"""What programs can rely on, one fact to a line. Run as a module, it adds today's facts to `released.txt`."""

import dataclasses
import inspect
from pathlib import Path

import typer

import demonyms
from demonyms.catalog.classes import ClassNumber
from demonyms.catalog.classes.number import Step, Subject
from demonyms.catalog.enrich import Summary
from demonyms.catalog.enricher import OriginFinding
from demonyms.catalog.headings import Heading
from demonyms.cli import COMMANDS, app
from demonyms.curation.building import BuildReport
from demonyms.curation.diff import Diff
from demonyms.curation.seeding import SeedReport
from demonyms.exports.formats import FORMATS, ExportOptions
from demonyms.limits import SETTINGS
from demonyms.rdf.terms import PROPERTIES
from demonyms.rdf.validation import Finding
from demonyms.search.expansion import Expansion, Match, Reading
from demonyms.search.tagging import Tag, TaggedRecord
from demonyms.sources import Request
from demonyms.sources.harvesting import SOURCES
from demonyms.tagging.files import TagSummary

RELEASED = Path(__file__).with_name("released.txt")
#: What the public functions return, or take their keyword options from.
COMPANIONS = (
    *(BuildReport, ClassNumber, Diff, Expansion, ExportOptions, Finding, Heading, Match, Reading),
    *(OriginFinding, Request, SeedReport, Step, Subject, Summary, Tag, TaggedRecord, TagSummary),
)


def _call(name, function):
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    required = [p.name for p in parameters if p.default is p.empty and "VAR" not in p.kind.name]
    yield f"call {name}({', '.join(required)})"
    for position, parameter in enumerate(parameters):
        where = f" at {position}" if parameter.kind is parameter.POSITIONAL_OR_KEYWORD else ""
        yield f"argument {name} {parameter.name}{where}"


def _class(kind):
    if issubclass(kind, Exception):
        yield f"error {kind.__name__} is {kind.__base__.__name__} and exits {kind.exit_status}"
        return
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    members = {*fields, *(kind._fields if issubclass(kind, tuple) else ()), *vars(kind)}
    members.update(
        name for base in kind.__mro__ if base.__module__.startswith("demonyms") for name in vars(base)
    )
    if not fields and not issubclass(kind, tuple):
        yield from _call(kind.__name__, kind)
    for name in (member for member in members if not member.startswith("_")):
        if inspect.isfunction(member := inspect.getattr_static(kind, name, None)):
            yield from _call(f"{kind.__name__}.{name}", member)
        else:
            yield f"attribute {kind.__name__}.{name}"


def facts():
    for name in demonyms.__all__:
        member = getattr(demonyms, name)
        yield f"name {name}"
        yield from _class(member) if inspect.isclass(member) else _call(name, member)
    for companion in COMPANIONS:
        yield from _class(companion)
    for name in COMMANDS:
        yield f"command {name}"
        for parameter in typer.main.get_command(app).get_command(None, name).params:
            yield from (f"flag {name} {flag}" for flag in parameter.opts if flag.startswith("-"))
    yield from (f"format {name}" for name in FORMATS)
    yield from (f"source {name}" for name in SOURCES)
    yield from (f"setting {name}" for name in SETTINGS)
    yield from (f"property {name} {property.curie}" for name, property in PROPERTIES.items())


if __name__ == "__main__":
    known = RELEASED.read_text().splitlines() if RELEASED.exists() else []
    RELEASED.write_text("".join(f"{fact}\n" for fact in sorted({*known, *facts()})))
