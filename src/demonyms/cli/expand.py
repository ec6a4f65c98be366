import json
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Annotated

import typer

from demonyms.cli.languages import warn_of_unknown_language
from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, listed, open_vocabulary, print_json, warn
from demonyms.errors import InputError, LimitError, check_choices
from demonyms.limits import limit
from demonyms.model import STATUSES
from demonyms.search.expansion import Expansion, Match
from demonyms.search.recognition import Decision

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
    peoples: Annotated[
        bool, typer.Option("--peoples", help="Find peoples without a place of their own too: Inuit, Arabs.")
    ] = False,
    explain: Annotated[bool, typer.Option("--explain", help="Say why each word was taken or left.")] = False,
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
    if explain and rewrite and not as_json:
        raise InputError("--explain goes with --rewrite only under --json")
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
            peoples=peoples,
        )

    def answer(text: str) -> object:
        expansion = expand(text)
        decisions = vocabulary.explain(text, lang, peoples=peoples) if explain else None
        rewritten = _rewritten(expansion, rewrite, listed(field)) if rewrite else None
        if as_json:
            return _as_json(expansion, decisions, rewritten)
        return rewritten if rewrite else _describe(expansion, decisions or [])

    if query == "-":
        _answer_lines(answer)
    else:
        value = answer(query.encode(errors="replace").decode())
        (print if isinstance(value, str) else print_json)(value)


def _rewritten(expansion: Expansion, syntax: str, fields: Sequence[str]) -> object:
    if syntax == "elasticsearch":
        return expansion.as_elasticsearch(fields)
    return expansion.as_lucene() if syntax == "lucene" else expansion.as_tsquery()


def _as_json(expansion: Expansion, decisions: list[Decision] | None, rewritten: object) -> object:
    found = expansion.as_json()
    if decisions is not None:
        found["explanation"] = [decision.as_json() for decision in decisions]
    if rewritten is not None:
        found["rewritten"] = rewritten
    return found


def _answer_lines(answer: Callable[[str], object]) -> None:
    nothing = answer("")  # Wrong options are refused even if no line comes.
    refused = 0
    for number, line in enumerate(_lines(), 1):
        try:
            value = answer(_decoded(line, number))
        except InputError as error:
            # The answers must stay in step with the questions, so the line counts as an empty query.
            warn(f"demonyms: line {number}: {error}")
            value, refused = nothing, refused + 1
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


def _describe(expansion: Expansion, decisions: list[Decision]) -> str:
    lines = ["".join(char if char.isprintable() else " " for char in expansion.query)]
    for match in expansion.matches:
        lines += _describe_match(match)
    if not expansion.matches:
        lines.append("  nothing to expand")
    for decision in decisions:
        lines += _describe_decision(decision)
    return "\n".join(lines)


def _quoted(found: Match | Decision) -> str:
    return f"{' '.join(found.text.split())} [{found.start}:{found.end}]"


def _describe_match(match: Match) -> Iterator[str]:
    yield f"  {_quoted(match)} ambiguous" if match.ambiguous else f"  {_quoted(match)}"
    for reading in match.readings:
        concept = reading.concept
        terms = f"    {concept.place.label if concept.place else concept.label}: {', '.join(reading.terms)}"
        yield f"{terms} (cut short)" if reading.truncated else terms
        yield from (f"      LCSH {link.label} <{link.uri}>" for link in reading.lcsh)


def _describe_decision(decision: Decision) -> Iterator[str]:
    verdict = "Taken" if decision.taken else "Left"
    yield f"{verdict}: {_quoted(decision)}, read as {', '.join(decision.langs)}, scores {decision.score:g}"
    yield from (f"  {each.weight:+4g}  {each.name}: {each.says}" for each in decision.evidence)
    for standing in decision.standings if len(decision.standings) > 1 else ():
        yield f"  as {standing.label}, {standing.score:.1f}"
        yield from (f"    {each.weight:+4g}  {each.name}: {each.says}" for each in standing.evidence)
