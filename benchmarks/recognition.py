"""Precision and recall of `expand --peoples` on a table of texts and what they mention.

The columns are `text`, `lang` (which may be empty), `kind` and `mentions`. A mention is `surface=Place` or
`surface=people:Name`, in English, and several are split by `|`. A match is right if it overlaps the surface
and its first reading has that name. A bare name fits any namesake; "Georgia (United States)" fits one.
"""

import csv
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from demonyms import Vocabulary
from demonyms.model import Concept
from demonyms.search.expansion import Match

COLUMNS = ("text", "lang", "kind", "mentions")
PEOPLE = "people:"
RIGHT, MISSED, EXTRA, WRONG = "right", "missed", "extra", "wrong"


class Expected(NamedTuple):
    surface: str
    name: str


class Outcome(NamedTuple):
    verdict: str
    detail: str


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE, restval="")
        if lacking := [name for name in COLUMNS if name not in (reader.fieldnames or ())]:
            sys.exit(f"{path} has no column {lacking[0]!r}")
        return list(reader)


def _expected(row: dict[str, str]) -> list[Expected]:
    items = [item.partition("=") for item in row["mentions"].split("|") if item.strip()]
    expected = [Expected(surface.strip(), name.strip()) for surface, _, name in items]
    for surface, name in expected:
        if not name or surface.lower() not in row["text"].lower():
            sys.exit(f"{row['text']!r}: {surface!r} is not in the text, or has no name after it")
    return expected


def _named(vocabulary: Vocabulary, name: str) -> list[Concept]:
    is_people = name.startswith(PEOPLE)
    found = vocabulary.lookup(name.removeprefix(PEOPLE), "en", peoples=is_people)
    return [concept for concept in found if (concept.place is None) == is_people]


def _overlaps(text: str, surface: str, match: Match) -> bool:
    reach = len(surface) - 1
    return surface.lower() in text[max(match.start - reach, 0) : match.end + reach].lower()


def _meant(match: Match) -> list[Concept]:
    """Return the first reading, and both where a word means a place and its people alike, as `tag` does."""
    first, *others = (reading.concept for reading in match.readings)
    return [first, *(other for other in others if other.scheme != first.scheme)]


def _shown(match: Match) -> str:
    first = match.readings[0].concept
    return f"{match.text}={first.place.label if first.place else PEOPLE + first.label}"


def outcomes(vocabulary: Vocabulary, row: dict[str, str]) -> Iterator[Outcome]:
    text = row["text"]
    matches = list(vocabulary.expand(text, row["lang"] or None, peoples=True).matches)
    unmatched = []
    for wanted in _expected(row):
        named = _named(vocabulary, wanted.name)
        near = [match for match in matches if _overlaps(text, wanted.surface, match)]
        if right := [match for match in near if any(concept in named for concept in _meant(match))]:
            matches.remove(right[0])
            yield Outcome(RIGHT, "")
        else:
            unmatched.append((wanted, "" if named else " (no concept has this name)"))
    for (surface, name), note in unmatched:
        if near := [match for match in matches if _overlaps(text, surface, match)]:
            matches.remove(near[0])
            yield Outcome(WRONG, f"{_shown(near[0])}, not {name}{note}")
        else:
            yield Outcome(MISSED, f"{surface}={name}{note}")
    yield from (Outcome(EXTRA, _shown(match)) for match in matches)


def _figures(counts: Counter[str]) -> str:
    right = counts[RIGHT]
    totals = (right + counts[WRONG] + counts[EXTRA], right + counts[WRONG] + counts[MISSED])
    return "\t".join(f"{right / total:.3f} ({right}/{total})" if total else "-" for total in totals)


def run(file: str | Path = Path(__file__).parent / "samples" / "recognition.tsv") -> None:
    vocabulary, rows = Vocabulary(), read_rows(Path(file))
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for row in rows:
        for verdict, detail in outcomes(vocabulary, row):
            counts[row["kind"]][verdict] += 1
            if verdict != RIGHT:
                print(verdict, row["kind"], row["lang"], row["text"], detail, sep="\t")
    print("\nkind\tprecision\trecall")
    for kind in sorted(counts):
        print(kind, _figures(counts[kind]), sep="\t")
    print(f"all {len(rows)} texts", _figures(sum(counts.values(), Counter())), sep="\t")
