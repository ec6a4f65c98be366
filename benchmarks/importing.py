"""Importing a national list of towns, which has only names and words, with `--within`."""

import csv
import gzip
import random
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import RdfFormat, parse

from benchmarks.timing import DEMONYMS, process_cost
from demonyms import Vocabulary
from demonyms.storage.tables import read_tsv

MIRROR = Path(__file__).parents[2] / "shared/data/mirrors/dbpedia-fr.nt.gz"
SEED, TOWNS = 17, 8_000


class Town(NamedTuple):
    name: str
    word: str
    insee: str


def sample() -> list[Town]:
    facts: defaultdict[str, dict[str, str]] = defaultdict(dict)
    with gzip.open(MIRROR) as stream:
        for triple in parse(stream, RdfFormat.N_TRIPLES, lenient=True):
            name = triple.predicate.value.replace("#", "/").rpartition("/")[2]
            facts[triple.subject.value][name] = triple.object.value
    # A title's bracket would say which department a namesake is in, and a plain list does not.
    towns = [
        Town(each["label"].partition(" (")[0], each["peopleName"], each["inseeCode"])
        for each in facts.values()
        if "peopleName" in each
    ]
    return random.Random(SEED).sample(sorted(towns), TOWNS)


def run() -> None:
    towns = sample()
    with tempfile.TemporaryDirectory() as name:
        source, folder = Path(name, "communes.csv"), Path(name, "mine")
        with source.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("commune", "gentilé"), *(town[:2] for town in towns)])
        cost = process_cost(
            [*DEMONYMS, "import", source, "--lang", "fr", "--within", "FR", "--vocab", folder]
        )
        vocabulary, values = Vocabulary(folder), read_tsv(folder / "sources/communes/values.tsv")
        arrived = {}
        for row in values:
            if row["verdict"] == "accepted" and (concept := vocabulary.by_key(row["place"])):
                arrived[int(row["origin"].split()[-1])] = concept.place
    # The header is line 1.
    places = [(towns[line - 2], place) for line, place in arrived.items()]
    joined = [(town, place) for town, place in places if place.codes("insee")]
    wrong = [town for town, place in joined if not any(code in town.insee for code in place.codes("insee"))]
    # An overseas department has its own country code, and its communes have France's numbers.
    abroad = [place for _, place in places if place.country != "FR" and not place.codes("insee")]
    print(f"{len(arrived):,} of {TOWNS:,} towns arrived ({len(arrived) / TOWNS:.1%}), {len(abroad)} abroad")
    print(f"{len(joined):,} were joined to a commune of ours, {len(wrong)} of them to one with another code")
    print(f"{cost.seconds:.0f} s, {cost.megabytes:.0f} MB")
    for town in wrong:
        print(" ", *town)
