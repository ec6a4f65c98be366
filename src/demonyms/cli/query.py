import csv
import io
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Output, Vocab, destination, open_vocabulary
from demonyms.errors import InputError
from demonyms.model import DEFAULT_BASE_URI
from demonyms.storage.files import read_bytes
from demonyms.storage.tables import inert

if TYPE_CHECKING:
    from pyoxigraph import QuerySolutions

    from demonyms.rdf.sparql import Answer

_FORMATS = ("tsv", "csv", "json", "xml")


def command(
    query: Annotated[
        str | None,
        typer.Argument(metavar="[QUERY]", help="SPARQL, a file, an example's name, or - for standard input."),
    ] = None,
    profile: Annotated[
        str | None, typer.Option(help="simple or full; by default, the one whose terms the query uses.")
    ] = None,
    format: Annotated[str, typer.Option(help=f"For SELECT and ASK: {', '.join(_FORMATS)}.")] = "tsv",
    as_json: Json = False,
    output: Output = None,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """Run a SPARQL query, or with none, list the examples."""
    from demonyms.rdf import sparql

    if query is None:
        for example in sparql.examples(DEFAULT_BASE_URI).values():
            print(f"{example.name:<24} {example.title}")
        return
    if format not in _FORMATS:
        raise InputError(f"no result format is called {format!r}; the formats are {', '.join(_FORMATS)}")
    vocabulary = open_vocabulary(vocab, base_uri, no_model)
    base = vocabulary.base_uri
    name = query.removesuffix(".rq")
    is_example = name in sparql.examples(base) and not Path(query).is_file()
    answer = sparql.query(vocabulary, name if is_example else _read(query), profile=profile)
    with destination(output) as stream:
        _write(answer, stream, "json" if as_json else format, base)


def _read(query: str) -> str:
    if query == "-":
        content = typer.get_binary_stream("stdin").read()
    elif "{" in query or query.lstrip().upper().startswith(("DESCRIBE ", "SELECT ", "PREFIX ", "LOAD ")):
        return query
    elif not Path(query).exists():
        raise InputError(f"{query!r} is not a query, a file or an example; `demonyms query` lists those")
    else:
        content = read_bytes(Path(query), "max_rdf_bytes")
    try:
        return content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"{query} is not UTF-8 (byte {error.start})") from error


def _write(answer: "Answer", stream: BinaryIO, format: str, base_uri: str) -> None:
    from pyoxigraph import QueryBoolean, QueryResultsFormat, QueryTriples

    from demonyms.rdf.dumps import write_triples

    if isinstance(answer, QueryTriples):
        write_triples(
            sorted(set(answer), key=str), stream, "jsonld" if format == "json" else "turtle", base_uri
        )
    elif format in ("json", "xml"):
        answer.serialize(stream, QueryResultsFormat.from_extension(format))
        stream.write(b"\n")
    elif isinstance(answer, QueryBoolean):
        stream.write(b"true\n" if answer else b"false\n")
    else:
        stream.write(_table(answer, "\t" if format == "tsv" else ",").encode())


def _table(solutions: "QuerySolutions", separator: str) -> str:
    def cell(term: object) -> str:
        text = "" if term is None else str(getattr(term, "value", term))
        return text if text.removeprefix("-").replace(".", "", 1).isdigit() else inert(text)

    table = io.StringIO()
    writer = csv.writer(table, delimiter=separator, lineterminator="\n")
    writer.writerow(variable.value for variable in solutions.variables)
    writer.writerows([cell(term) for term in solution] for solution in solutions)
    return table.getvalue()
