from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, open_vocabulary, print_json, warn
from demonyms.errors import NotFoundError
from demonyms.storage.tables import inert

if TYPE_CHECKING:
    from demonyms.catalog.persons import TiedRecord
    from demonyms.model import Concept
    from demonyms.vocabulary import Vocabulary

_NAMESAKES_SHOWN = 5


def command(
    term: Annotated[str, typer.Argument(metavar="TERM", help="A demonym, place name, code or URI.")],
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Name authority records.")],
    subfields: Annotated[
        str, typer.Option(metavar="CODES", help="The subfields of 370 to search: ac is birth and country.")
    ] = "abcefg",
    all_kinds: Annotated[
        bool, typer.Option("--all", help="Also list bodies, families, works and places.")
    ] = False,
    as_json: Json = False,
    vocab: Vocab = None,
    base_uri: BaseUri = None,
    no_model: NoModel = False,
) -> None:
    """List the persons whose authority records tie them to a demonym's place, or a place within it."""
    from demonyms.catalog.persons import find_persons
    from demonyms.marc.files import read_records

    vocabulary = open_vocabulary(vocab, base_uri, no_model)
    concept = _meant(vocabulary, term)
    found = find_persons(
        vocabulary, concept, read_records(files, warn), subfields=subfields, all_kinds=all_kinds
    )
    count = _print_json(found) if as_json else _print_table(found)
    if not count:
        raise NotFoundError(f"no record's 370 names {_place(concept)} or a place within it")


def _meant(vocabulary: "Vocabulary", term: str) -> "Concept":
    """Return the likeliest concept, and warn if there are others."""
    concepts = vocabulary.lookup(term)
    if not concepts:
        message = f"nothing found for {term!r}"
        if near := vocabulary.suggest(term):
            message += f"; did you mean {', '.join(near)}?"
        raise NotFoundError(message)
    concept, *others = concepts
    if labels := [other.place.label for other in others[:_NAMESAKES_SHOWN] if other.place]:
        warn(f"{term} is taken to mean {_place(concept)}; name the place to search {' or '.join(labels)}")
    return concept


def _place(concept: "Concept") -> str:
    return concept.place.label if concept.place else concept.label


def _print_json(records: Iterable["TiedRecord"]) -> int:
    found = [record.as_json() for record in records]
    print_json(found)
    return len(found)


def _print_table(records: Iterable["TiedRecord"]) -> int:
    count = 0
    for record in records:
        count += 1
        for tie in record.ties:
            cells = [record.control_number, record.heading, f"370 ${tie.subfield}", tie.relation, tie.place]
            print(*map(inert, cells), sep="\t")
    return count
