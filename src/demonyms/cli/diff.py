from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from demonyms.cli.options import Json, NoModel, Vocab, open_vocabulary, print_json

if TYPE_CHECKING:
    from demonyms.curation.diff import Change, Diff, Statement

_MARKS = {"removed": "-", "deprecated": "!", "changed": "~", "added": "+"}
#: Properties whose values are words.
_WORDING = {
    "prefLabel",
    "altLabel",
    "hiddenLabel",
    "singularNoun",
    "pluralNoun",
    "noun",
    "adjective",
    "combiningForm",
}


def command(
    old: Annotated[
        Path | None,
        typer.Argument(metavar="[OLD]", help="A vocabulary folder or RDF dump; by default the last build."),
    ] = None,
    new: Annotated[
        Path | None, typer.Argument(metavar="[NEW]", help="Another; by default the tables as they are now.")
    ] = None,
    limit: Annotated[
        int, typer.Option(metavar="N", min=0, help="Concepts to show of each kind; 0 for all.")
    ] = 100,
    exit_code: Annotated[bool, typer.Option("--exit-code", help="Exit 1 if anything changed.")] = False,
    as_json: Json = False,
    vocab: Vocab = None,
    no_model: NoModel = False,
) -> None:
    """Tell what changed between two builds."""
    from demonyms.curation.diff import diff, last_build

    if old and old.is_dir() and not new and vocab in (None, old):
        old, vocab = None, old
    result = diff(
        old or last_build(vocab), new or open_vocabulary(vocab, None, no_model), model_labelled=not no_model
    )
    if as_json:
        print_json(result.as_json())
    else:
        print_diff(result, limit)
    raise typer.Exit(1 if exit_code and result else 0)


def print_diff(result: "Diff", limit: int, rest: str = "; --limit 0 shows all") -> None:
    if not result:
        print("No changes.")
        return
    counts = result.summary()
    print("Concepts:", ", ".join(f"{counts[kind]:,} {kind}" for kind in reversed(_MARKS)))
    print(f"Words: {counts['forms_added']:,} added, {counts['forms_removed']:,} removed")
    for kind, mark in _MARKS.items():
        changes: list[Change] = getattr(result, kind)
        if changes:
            print()
        for change in changes[: limit or None]:
            title = f"{mark} {change.id}  {change.label}"
            print(f"{title}: {change.place}" if change.place else title)
            for line in _details(change, kind):
                print(f"    {line}")
        if 0 < limit < len(changes):
            print(f"... and {len(changes) - limit:,} more {kind}{rest}")


def _details(change: "Change", kind: str) -> list[str]:
    if kind in ("removed", "deprecated"):
        return [f"replaced by {value}" for name, value, _ in change.added if name == "isReplacedBy"]
    gained, lost = change.words()
    if kind == "added":
        return _lines("+", gained, [])
    return _lines("+", gained, change.added) + _lines("-", lost, change.removed)


def _lines(mark: str, words: list[tuple[str, str]], statements: list["Statement"]) -> list[str]:
    """Give a line to each language's words, then to each property that says more than those."""
    values: defaultdict[str, list[str]] = defaultdict(list)
    for text, lang in words:
        values[lang].append(text)
    told = set(words)
    for name, value, lang in statements:
        if name not in _WORDING or (value, lang) not in told:
            values[name].append(f"{value} ({lang})" if lang else value)
    return [f"{mark} {head}: {', '.join(texts)}" for head, texts in values.items()]
