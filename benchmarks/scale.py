"""A build with every French commune and the mirrors of DBpedia and Wikidata, beside the bundled build."""

import subprocess
import tempfile
from pathlib import Path

from benchmarks.timing import DEMONYMS, process_cost
from demonyms import Vocabulary
from tests.virtuoso import virtuoso

MIRRORS = Path(__file__).parents[2] / "shared" / "data" / "mirrors"
HARVESTS = {"dbpedia-en": ["dbpedia"], "wikidata": ["wikidata"], "dbpedia-fr": ["dbpedia", "--edition", "fr"]}


def fill(folder: Path) -> None:
    def harvest(*arguments: str) -> None:
        subprocess.run([*DEMONYMS, "harvest", *arguments, "--vocab", folder], check=True, capture_output=True)

    harvest("wiktionary-fr", "--all-communes")
    graphs = {name: MIRRORS / f"{name}.nt.gz" for name in HARVESTS}
    with virtuoso(folder.with_name("server"), graphs, rows=10_000, sorted_rows=40_000) as endpoint:
        for name, arguments in HARVESTS.items():
            harvest(*arguments, "--endpoint", endpoint(name))


def run() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bundled, large = Path(scratch) / "bundled", Path(scratch) / "large"
        bundled.mkdir()
        fill(large)
        costs = []
        for folder in (bundled, large):
            seconds, megabytes = process_cost([*DEMONYMS, "build", "--vocab", folder])
            forms = sum(len(concept.forms) for concept in Vocabulary(folder))
            print(f"build, {folder.name}: {forms:,} forms in {seconds:.1f} s and {megabytes:,.0f} MB")
            costs.append((seconds / forms, megabytes / forms))
    time, memory = (after / before for before, after in zip(*costs, strict=True))
    print(f"  per form, {time:.2f} times the time and {memory:.2f} times the memory")
