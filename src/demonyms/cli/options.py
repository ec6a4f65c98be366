"""Options and output that the commands share."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from demonyms.model import DEFAULT_BASE_URI
from demonyms.storage.files import replacing
from demonyms.vocabulary import Vocabulary

Vocab = Annotated[
    Path | None,
    typer.Option(
        "--vocab",
        metavar="DIR",
        envvar="DEMONYMS_VOCAB",
        help="Your vocabulary folder, layered over the bundled one.",
    ),
]
BaseUri = Annotated[
    str | None,
    typer.Option(
        "--base-uri", metavar="URI", envvar="DEMONYMS_BASE_URI", help=f"Replaces {DEFAULT_BASE_URI}."
    ),
]
NoModel = Annotated[
    bool,
    typer.Option(
        "--no-model-labelled",
        envvar="DEMONYMS_NO_MODEL_LABELLED",
        help="Leave out what a language model wrote and no published source confirms.",
    ),
]
Lang = Annotated[str | None, typer.Option("--lang", "-l", metavar="L", help="A BCP 47 language tag.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Output = Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")]


def open_vocabulary(vocab: Path | None, base_uri: str | None = None, no_model: bool = False) -> Vocabulary:
    return Vocabulary(vocab, base_uri=base_uri or DEFAULT_BASE_URI, model_labelled=not no_model)


def print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False, indent=2))


def warn(message: str) -> None:
    """Print progress or a warning, away from the results."""
    print(message, file=sys.stderr)


@contextmanager
def destination(path: Path | None) -> Iterator[BinaryIO]:
    """Open the file that `--output` names, or else standard output."""
    if path is None or str(path) == "-":
        yield sys.stdout.buffer
    else:
        with replacing(path) as stream:
            yield stream


def listed(values: list[str] | None) -> tuple[str, ...]:
    """Read an option that may be repeated, or given once with commas."""
    return tuple(item.strip() for value in values or () for item in value.split(",") if item.strip())
