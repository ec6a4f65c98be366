"""How many places link to DBpedia, FAST and Wikidata, and how many links the saved extracts contradict.

Run `python -m benchmarks.place_links`, with `--sample FILE` to write a seeded sample for a reader to judge.
The extracts in ../shared/data/mirrors only measure: no link comes from them.
"""

import argparse
import gzip
import hashlib
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import pyoxigraph

from demonyms import Vocabulary
from demonyms.model import DEMONYMS, Concept, Place
from demonyms.places.gazetteer import keys_in, scheme_of, value_of
from demonyms.sources.atlas.selection import LARGE_POPULATION
from demonyms.sources.atlas.subdivisions import alike
from demonyms.storage.records import ACCEPTED
from demonyms.storage.tables import tsv_text

MIRRORS = Path(__file__).parents[2] / "shared" / "data" / "mirrors"
SCHEMES = ("dbpedia", "fast", "wikidata")
SEED, SIZE = 15, 200
_INSEE_LENGTH = 5
_SAMPLE_COLUMNS = ("place", "name", "type", "parents", "point", "link", "target")
_LABEL = "http://www.w3.org/2000/01/rdf-schema#label"
_CODE_PROPERTIES = {
    "http://dbpedia.org/ontology/inseeCode": "insee",
    "http://www.wikidata.org/prop/direct/P1566": "geonames",
    "http://www.wikidata.org/prop/direct/P297": "iso",
    "http://www.wikidata.org/prop/direct/P300": "iso",
}
_NAMESPACES = {
    "http://dbpedia.org/resource/": "dbpedia",
    "http://www.wikidata.org/entity/": "wikidata",
    "http://sws.geonames.org/": "geonames",
}


class Verdict(NamedTuple):
    place: str
    link: str
    is_right: bool
    #: What the extracts say.
    evidence: str


class Extracts:
    """The codes and English labels of DBpedia's resources and Wikidata's items, by our keys for them."""

    def __init__(self, folder: Path) -> None:
        self.codes: defaultdict[str, set[str]] = defaultdict(set)
        self.holders: defaultdict[str, set[str]] = defaultdict(set)
        self.labels: dict[str, str] = {}
        for name in ("dbpedia-en", "wikidata"):
            content = gzip.decompress((folder / f"{name}.nt.gz").read_bytes())
            for triple in pyoxigraph.parse(content, pyoxigraph.RdfFormat.N_TRIPLES, lenient=True):
                self._read(_key(str(triple.subject).strip("<>")), triple.predicate.value, triple.object)

    def _read(self, key: str, predicate: str, value: object) -> None:
        code = ""
        if isinstance(value, pyoxigraph.NamedNode) and predicate.endswith("#sameAs"):
            code = _key(value.value)
        elif isinstance(value, pyoxigraph.Literal) and predicate in _CODE_PROPERTIES:
            code = _code(_CODE_PROPERTIES[predicate], value.value)
        elif isinstance(value, pyoxigraph.Literal) and predicate == _LABEL and value.language == "en":
            self.labels[key] = value.value
        if key and code:
            self.codes[key].add(code)
            self.holders[code].add(key)

    def judge(self, place: Place, link: str) -> Verdict | None:
        """Judge by a shared code, or for an item without one by its label. None if nothing bears on it."""
        schemes = set(map(scheme_of, place.keys))
        if codes := {code for code in self.codes[link] if scheme_of(code) in schemes}:
            return Verdict(place.label, link, not codes.isdisjoint(place.keys), " ".join(sorted(codes)))
        holders = {holder for key in place.keys for holder in self.holders[key]}
        if rivals := keys_in(scheme_of(link), holders):
            return Verdict(place.label, link, link in rivals, " ".join(sorted(rivals)))
        if scheme_of(link) == "wikidata" and (label := self.labels.get(link)):
            is_named = any(alike(label.partition(",")[0], name.text) for name in place.names)
            return Verdict(place.label, link, is_named, label)
        return None


def _code(scheme: str, value: str) -> str:
    """The extract holds INSEE's codes as numbers: 01053 lost its zero, and Corsica's 2A004 all but the 2."""
    if scheme != "insee":
        return f"{scheme}:{value}"
    return f"insee:{value.zfill(_INSEE_LENGTH)}" if len(value) >= _INSEE_LENGTH - 1 else ""


def _key(uri: str) -> str:
    for namespace, scheme in _NAMESPACES.items():
        if uri.startswith(namespace):
            return f"{scheme}:{unquote(uri.removeprefix(namespace)).rstrip('/')}"
    return ""


def _places(vocabulary: Vocabulary) -> list[Place]:
    return [concept.place for concept in vocabulary.concepts(DEMONYMS) if concept.place]


def _links(place: Place) -> list[str]:
    return [key for key in place.keys if scheme_of(key) in SCHEMES]


def coverage(vocabulary: Vocabulary) -> dict[str, dict[str, int]]:
    """Count for each kind of place how many there are, and how many link to any and to each target."""
    places = _places(vocabulary)
    towns = [place for place in places if place.type == "city"]
    kinds = {
        "towns": towns,
        "large towns": [town for town in towns if (town.population or 0) >= LARGE_POPULATION],
        "subdivisions": [place for place in places if place.type == "subdivision"],
        "all places": places,
    }
    counts = {}
    for kind, group in kinds.items():
        counts[kind] = {"places": len(group), "any": sum(bool(_links(place)) for place in group)}
        counts[kind] |= {scheme: sum(bool(place.codes(scheme)) for place in group) for scheme in SCHEMES}
    return counts


def verdicts(vocabulary: Vocabulary, extracts: Extracts) -> list[Verdict]:
    judged = (extracts.judge(place, link) for place in _places(vocabulary) for link in _links(place))
    return [verdict for verdict in judged if verdict]


def matched_links(vocabulary: Vocabulary) -> dict[str, str]:
    """Return the links that were found by matching, and not given by a package, each with its basis."""
    rows = dict(vocabulary.layers.harvested("place-links"))["place-links"]
    return {row["key"]: row["basis"] for row in rows if row["verdict"] == ACCEPTED}


def sample(vocabulary: Vocabulary, extracts: Extracts) -> Iterator[tuple[str, ...]]:
    """Yield a sample of the matched links. An item that the extracts lack has no label to show."""
    bases = matched_links(vocabulary)
    keys = [link for place in _places(vocabulary) for link in _links(place) if link in bases]
    for key in sorted(keys, key=lambda key: hashlib.sha256(f"{SEED} {key}".encode()).digest())[:SIZE]:
        title = value_of(key).replace("_", " ")
        target = {"fast": bases[key], "dbpedia": title}.get(scheme_of(key), extracts.labels.get(key, ""))
        if concept := vocabulary.by_key(key):
            yield *_description(vocabulary, concept), key, target


def _description(vocabulary: Vocabulary, concept: Concept) -> tuple[str, ...]:
    place = concept.place
    assert place is not None
    parents = "|".join(above.place.name for above in vocabulary.ancestors(concept) if above.place)
    point = "" if place.lat is None else f"{place.lat} {place.lon}"
    return concept.id, place.name, place.type, parents, point


def run(sample_file: Path | None = None) -> None:
    vocabulary, extracts = Vocabulary(), Extracts(MIRRORS)
    for kind, counts in coverage(vocabulary).items():
        total = counts.pop("places")
        print(
            f"{total:,} {kind}:", ", ".join(f"{name} {n:,} ({n / total:.1%})" for name, n in counts.items())
        )
    judged, matched = verdicts(vocabulary, extracts), matched_links(vocabulary)
    for name, group in (("all", judged), ("matched", [v for v in judged if v.link in matched])):
        print(f"{name} links: the extracts contradict {sum(not v.is_right for v in group)} of {len(group):,}")
    for verdict in judged:
        if not verdict.is_right:
            print(verdict.place, verdict.link, verdict.evidence, sep="\t")
    if sample_file:
        sample_file.write_text(tsv_text(_SAMPLE_COLUMNS, list(sample(vocabulary, extracts))), "utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=Path)
    run(parser.parse_args().sample)
