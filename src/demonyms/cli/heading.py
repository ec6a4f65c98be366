import sys
from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Output, Vocab, destination, open_vocabulary
from demonyms.errors import InputError

if TYPE_CHECKING:
    from demonyms.catalog.headings import Heading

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
    import json

    from demonyms.catalog.headings import Headings
    from demonyms.marc.files import write_records

    format = format or _BY_SUFFIX.get(output.suffix.lower() if output else "", "text")
    if format not in _FORMATS:
        raise InputError(f"no format is called {format!r}; the formats are {', '.join(_FORMATS)}")
    if group is None and (language or rules_only):
        raise InputError("--language and --rules-only are for building a heading, which needs a GROUP")
    headings = Headings(open_vocabulary(vocab, base_uri, no_model))
    if group is None:
        heading = headings.parse(topic)
    else:
        heading = headings.build(topic, group, language=language, look_up=not rules_only)
    with destination(output) as stream:
        if as_json or format == "json":
            stream.write(f"{json.dumps(heading.as_json(), ensure_ascii=False, indent=2)}\n".encode())
        elif format == "text":
            stream.write(_describe(heading).encode())
        else:
            write_records([heading.as_record()], stream, format)
            for note in heading.notes:
                print(note, file=sys.stderr)


def _describe(heading: "Heading") -> str:
    from demonyms.marc.lines import line

    group = heading.group
    status = f"established <{heading.uri}>" if heading.uri else "not established"
    rows = [
        ("topic", heading.topic),
        ("group", group.label + (f" ({group.place.label})" if group.place else "") + f" <{group.uri}>"),
        ("language", heading.language),
        ("then", "--".join(heading.subdivisions)),
        ("LCSH", status if heading.looked_up else "not looked up"),
        ("rule", heading.rule),
        *(("note", note) for note in heading.notes),
    ]
    lines = [heading.text, *(line(each, blank="#") for each in heading.fields()[1:])]
    return "".join(f"{text}\n" for text in lines + [f"  {name:<8} {value}" for name, value in rows if value])
