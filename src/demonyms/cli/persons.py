from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from demonyms.cli.options import BaseUri, Json, NoModel, Vocab, open_vocabulary, print_json, warn
from demonyms.errors import NotFoundError
from demonyms.storage.tables import inert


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
    concepts = vocabulary.lookup(term)
    if not concepts:
        near = vocabulary.suggest(term)
        raise NotFoundError(f"nothing found for {term!r}" + f"; did you mean {', '.join(near)}?" * bool(near))
    concept, *others = concepts
    place = concept.place.label if concept.place else concept.label
    if labels := [other.place.label for other in others[:5] if other.place]:
        warn(f"{term} is taken to mean {place}; name the place to search {' or '.join(labels)}")
    records = chain.from_iterable(read_records(path, warn) for path in files)
    matches = find_persons(vocabulary, concept, records, subfields=subfields, all_kinds=all_kinds)
    count = 0
    if as_json:
        found = [match.as_json() for match in matches]
        count = len(found)
        print_json(found)
    for match in matches:
        count += 1
        for tie in match.ties:
            cells = [match.control_number, match.heading, f"370 ${tie.subfield}", tie.relation, tie.place]
            print(*map(inert, cells), sep="\t")
    if not count:
        raise NotFoundError(f"no record's 370 names {place} or a place within it")
