import json
import sys
from collections.abc import Iterator
from typing import Annotated

import typer

from demonyms.cli.languages import warn_of_unknown_language
from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, listed, open_vocabulary, print_json, warn
from demonyms.errors import InputError, LimitError, check_choices
from demonyms.limits import limit
from demonyms.model import STATUSES
from demonyms.search.expansion import Expansion

_SYNTAXES = ("lucene", "elasticsearch", "tsquery")


def command(
    query: Annotated[
        str,
        typer.Argument(metavar="QUERY", help="Free text, or - for a query on each line of standard input."),
    ],
    lang: Annotated[
        str | None,
        typer.Option("--lang", "-l", metavar="L", help="The query's language; else it is guessed."),
    ] = None,
    into: Annotated[
        list[str] | None, typer.Option(metavar="L", help="Give terms in these languages, or in all.")
    ] = None,
    place_type: Annotated[
        list[str] | None, typer.Option("--type", metavar="T", help="Only places of these types.")
    ] = None,
    status: Annotated[
        list[str] | None, typer.Option(metavar="S", help=f"Only terms that are {', '.join(STATUSES)}.")
    ] = None,
    narrower: Annotated[bool, typer.Option("--narrower", help="Add the terms of places within.")] = False,
    rewrite: Annotated[
        str | None, typer.Option(metavar="SYNTAX", help=f"Print the query as {', '.join(_SYNTAXES)}.")
    ] = None,
    field: Annotated[
        list[str] | None, typer.Option(metavar="F", help="With --rewrite elasticsearch: search these fields.")
    ] = None,
    operators: Annotated[
        bool, typer.Option("--operators", help="With --rewrite: keep AND, OR, NOT, fields and other syntax.")
    ] = False,
    user_field: Annotated[
        list[str] | None, typer.Option(metavar="F", help="With --operators: the fields a searcher may name.")
    ] = None,
    expand_field: Annotated[
        list[str] | None, typer.Option(metavar="F", help="With --operators: expand words in these fields.")
    ] = None,
    as_json: Json = False,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Find the demonyms and place names in a query, and give their synonyms."""
    check_choices("syntax", () if rewrite is None else (rewrite,), _SYNTAXES)
    if field and rewrite != "elasticsearch":
        raise InputError("--field goes with --rewrite elasticsearch")
    if operators and rewrite is None:
        raise InputError("--operators goes with --rewrite")
    vocabulary = open_vocabulary(vocab, base_uri, no_model)
    warn_of_unknown_language(vocabulary, lang)

    def expand(text: str) -> Expansion:
        return vocabulary.expand(
            text,
            lang,
            into=listed(into),
            place_types=listed(place_type),
            statuses=listed(status),
            narrower=narrower,
            operators=operators,
            user_fields=listed(user_field),
            expand_fields=listed(expand_field),
        )

    def result(expansion: Expansion) -> object:
        if rewrite is None:
            return expansion.as_json() if as_json else _describe(expansion)
        if rewrite == "elasticsearch":
            rewritten: object = expansion.as_elasticsearch(listed(field))
        else:
            rewritten = expansion.as_lucene() if rewrite == "lucene" else expansion.as_tsquery()
        return expansion.as_json() | {"rewritten": rewritten} if as_json else rewritten

    if query != "-":
        value = result(expand(query.encode(errors="replace").decode()))
        (print if isinstance(value, str) else print_json)(value)
        return
    expand("")  # Wrong options are refused even if no line comes.
    refused = 0
    for number, line in enumerate(_lines(), 1):
        try:
            expansion = expand(_decoded(line, number))
        except InputError as error:
            # The answers must stay in step with the questions, so the line counts as an empty query.
            warn(f"demonyms: line {number}: {error}")
            expansion, refused = expand(""), refused + 1
        value = result(expansion)
        print(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False), flush=True)
    if refused:
        raise InputError(f"{refused:,} of the lines could not be read, and were answered as empty queries")


def _lines() -> Iterator[bytes | None]:
    """Yield the lines of standard input, and None for one that is too long to keep."""
    if sys.stdin is None:
        raise InputError("standard input is closed")
    most = 4 * limit("max_query_length") + 8
    while line := sys.stdin.buffer.readline(most):
        if len(line) == most and not line.endswith(b"\n"):
            while (line := sys.stdin.buffer.readline(most)) and not line.endswith(b"\n"):
                pass
            yield None
        else:
            yield line


def _decoded(line: bytes | None, number: int) -> str:
    if line is None:
        raise LimitError(
            "the query is past the limit max_query_length; set DEMONYMS_MAX_QUERY_LENGTH to raise it"
        )
    try:
        text = line.decode("utf-8-sig" if number == 1 else "utf-8").rstrip("\r\n")
    except UnicodeDecodeError as error:
        raise InputError(f"the query is not UTF-8 (byte {error.start + 1})") from error
    if "\0" in text:
        raise InputError("the query holds a zero byte, as UTF-16 does; send UTF-8")
    if "\r" in text:
        raise InputError("the query holds a carriage return; end each line with a line feed")
    return text


def _describe(expansion: Expansion) -> str:
    lines = ["".join(char if char.isprintable() else " " for char in expansion.query)]
    for match in expansion.matches:
        lines.append(
            f"  {' '.join(match.text.split())} [{match.start}:{match.end}]" + " ambiguous" * match.ambiguous
        )
        for reading in match.readings:
            if place := reading.concept.place:
                lines.append(
                    f"    {place.label}: {', '.join(reading.terms)}" + " (cut short)" * reading.truncated
                )
            lines += [f"      LCSH {link.label} <{link.uri}>" for link in reading.lcsh]
    return "\n".join(lines if expansion.matches else [*lines, "  nothing to expand"])
