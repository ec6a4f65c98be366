"""`tag` as a whole process: beside two keyword matchers, on a million records, and with two jobs."""

import json
import statistics
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path

from benchmarks.timing import DEMONYMS, Cost, process_cost, report
from benchmarks.titles import read_titles
from demonyms import Vocabulary
from demonyms.search.tagging import Tag

RIVAL = Path(__file__).with_name("keyword_tagger.py")
RECORDS, MANY_RECORDS = 100_000, 1_000_000
ROUNDS = 3


def write_records(path: Path, count: int) -> Path:
    """The titles repeat, under new identifiers, until there are enough."""
    with path.open("w", encoding="utf-8") as file:
        for number, title in enumerate(islice(cycle(read_titles()), count)):
            print(json.dumps({"id": f"r{number}", "lang": title.lang, "title": title.text}), file=file)
    return path


def write_rivals_tables(path: Path) -> Path:
    """Give the rival each name and offered form, for its most prominent place, and the JSON to write."""
    vocabulary = Vocabulary()
    concepts = sorted(vocabulary.concepts("demonyms"), key=lambda concept: concept.prominence)
    tables = {
        "words": {term.text.lower(): c.id for c in concepts for term in (*c.place.names, *c.offered())},
        "above": {c.id: [parent.id for parent in vocabulary.index.ancestors(c)] for c in concepts},
        "direct": {c.id: json.dumps(Tag(c, True, ()).as_json()) for c in concepts},
        "broader": {c.id: json.dumps(Tag(c, False, ()).as_json()) for c in concepts},
    }
    path.write_text(json.dumps(tables))
    print(f"The rivals know {len(tables['words']):,} words.")
    return path


def median_cost(*command: object) -> Cost:
    costs = [process_cost(command) for _ in range(ROUNDS)]
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def beside_rivals(records: Path, count: int, tables: Path) -> Cost:
    ours = median_cost(*DEMONYMS, "tag", records)
    for matcher in ("flashtext", "pyahocorasick"):
        theirs = median_cost(sys.executable, RIVAL, matcher, tables, records)
        report(f"tag, {count:,} titles", ours.seconds, matcher, theirs.seconds)
        print(f"  {ours.megabytes:.0f} MB against {theirs.megabytes:.0f} MB")
    return ours


def run() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tables, distinct = write_rivals_tables(folder / "words.json"), len(read_titles())
        beside_rivals(write_records(folder / "once.jsonl", distinct), distinct, tables)
        few = beside_rivals(write_records(folder / "few.jsonl", RECORDS), RECORDS, tables)
        command = (*DEMONYMS, "tag", write_records(folder / "many.jsonl", MANY_RECORDS))
        one, two = process_cost(command), process_cost((*command, "--jobs", 2))
    report("each of a million records", one.seconds / MANY_RECORDS, "of 100,000", few.seconds / RECORDS)
    print(f"  {one.megabytes:.0f} MB against {few.megabytes:.0f} MB")
    report("a million records, two jobs", two.seconds, "one", one.seconds)
