import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Output, Vocab, destination, open_vocabulary, warn
from demonyms.errors import InputError

if TYPE_CHECKING:
    from demonyms.catalog.heading import Heading

_FORMATS = ("text", "json", "marc", "marcxml", "marctext")
_BY_SUFFIX = {".json": "json", ".mrc": "marc", ".xml": "marcxml"}


def command(
    topic: Annotated[
        str, typer.Argument(metavar="TOPIC", help="A topic, such as Art; alone, a heading to parse.")
    ],
    group: Annotated[
        str | None, typer.Argument(metavar="[GROUP]", help="A people, a demonym or a place.")
    ] = None,
    language: Annotated[
        str, typer.Option(metavar="NAME", help="The language of the texts, as in Zambian poetry (English).")
    ] = "",
    rules_only: Annotated[
        bool, typer.Option("--rules-only", help="Do not look the heading up in LCSH.")
    ] = False,
    format: Annotated[str, typer.Option("--format", "-f", metavar="F", help=", ".join(_FORMATS))] = "",
    as_json: Json = False,
    output: Output = None,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Build the LCSH-style heading for a topic and a group, or take a heading apart."""
    from demonyms.catalog.headings import Headings

    format = _format(format, output)
    if group is None and (language or rules_only):
        raise InputError("--language and --rules-only are for building a heading, which needs a GROUP")
    headings = Headings(open_vocabulary(vocab, base_uri, no_model))
    if group is None:
        heading = headings.parse(topic)
    else:
        heading = headings.build(topic, group, language=language, look_up=not rules_only)
    _write(heading, "json" if as_json else format, output)


def _format(given: str, output: Path | None) -> str:
    if not given:
        return _BY_SUFFIX.get(output.suffix.lower(), "text") if output else "text"
    if given not in _FORMATS:
        raise InputError(f"no format is called {given!r}; the formats are {', '.join(_FORMATS)}")
    return given


def _write(heading: "Heading", format: str, output: Path | None) -> None:
    from demonyms.marc.files import write_records

    with destination(output) as stream:
        if format == "json":
            stream.write(f"{json.dumps(heading.as_json(), ensure_ascii=False, indent=2)}\n".encode())
        elif format == "text":
            stream.write(_describe(heading).encode())
        else:
            write_records([heading.as_record()], stream, format)
            for note in heading.notes:
                warn(note)


def _describe(heading: "Heading") -> str:
    from demonyms.marc.lines import line

    group = heading.group
    label = f"{group.label} ({group.place.label})" if group.place else group.label
    rows = [
        ("topic", heading.topic),
        ("group", f"{label} <{group.uri}>"),
        ("language", heading.language),
        ("then", "--".join(heading.subdivisions)),
        ("LCSH", f"{heading.status} <{heading.uri}>" if heading.uri else heading.status),
        ("rule", heading.rule),
        *(("note", note) for note in heading.notes),
    ]
    lines = [heading.text, *(line(each, blank="#") for each in heading.fields()[1:])]
    lines += [f"  {name:<8} {value}" for name, value in rows if value]
    return "\n".join(lines) + "\n"
