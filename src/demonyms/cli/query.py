import csv
import io
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Output, Vocab, destination, open_vocabulary
from demonyms.errors import InputError
from demonyms.model import DEFAULT_BASE_URI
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
    given: str | Path = query
    if query == "-":
        given = sparql.decode_query(typer.get_binary_stream("stdin").read(), "standard input")
    elif sparql.names_a_file(query):
        given = Path(query)  # Even if an example has the same name.
    answer = sparql.query(vocabulary, given, profile=profile)
    with destination(output) as stream:
        _write(answer, stream, "json" if as_json else format, vocabulary.base_uri)


def _write(answer: "Answer", stream: BinaryIO, format: str, base_uri: str) -> None:
    from pyoxigraph import QueryBoolean, QueryResultsFormat, QueryTriples

    from demonyms.rdf.dumps import write_triples

    if isinstance(answer, QueryTriples):
        syntax = "jsonld" if format == "json" else "turtle"
        write_triples(sorted(set(answer), key=str), stream, syntax, base_uri)
    elif format in ("json", "xml"):
        answer.serialize(stream, QueryResultsFormat.from_extension(format))
        stream.write(b"\n")
    elif isinstance(answer, QueryBoolean):
        stream.write(b"true\n" if answer else b"false\n")
    else:
        stream.write(_table(answer, "\t" if format == "tsv" else ",").encode())


def _table(solutions: "QuerySolutions", separator: str) -> str:
    table = io.StringIO()
    writer = csv.writer(table, delimiter=separator, lineterminator="\n")
    writer.writerow(variable.value for variable in solutions.variables)
    writer.writerows([_cell(term) for term in solution] for solution in solutions)
    return table.getvalue()


def _cell(term: object) -> str:
    """Return a term's text, which a spreadsheet must not take for a formula."""
    if term is None:
        return ""
    text = str(getattr(term, "value", term))
    is_number = text.removeprefix("-").replace(".", "", 1).isdigit()
    return text if is_number else inert(text)
