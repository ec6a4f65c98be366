"""How a harvest fared: the places that yield a form, and the wrong forms in a seeded sample.

Run `python -m benchmarks.harvest_sample FOLDER` on a folder that DBpedia and Wikidata were harvested into.
The verdicts in harvest_sample.tsv are model-labelled, and are filed under digests so that they hold none of
the harvested data. A form that has no verdict yet is printed as a row to judge.
"""

import hashlib
import sys
from pathlib import Path

from demonyms import Vocabulary
from demonyms.storage.tables import read_tsv

SEED, SIZE = 1550, 300
VERDICTS = Path(__file__).with_suffix(".tsv")


def run(folder: Path) -> dict[str, float]:
    vocabulary = Vocabulary(folder)
    sources = dict(vocabulary.layers.harvested("values"))
    forms: dict[str, tuple[str, ...]] = {}
    credited: dict[str, set[str]] = {name: set() for name in sources}
    for concept in vocabulary:
        for form in concept.forms if concept.place else ():
            if cited := sorted(sources.keys() & set(form.sources)):
                word = (concept.place.name, form.lang, form.text)
                forms[hashlib.sha256(f"{SEED} {word}".encode()).hexdigest()[:12]] = (*word, cited[0])
                for name in cited:
                    credited[name].update(concept.place.keys)
    figures: dict[str, float] = {}
    for name, rows in sources.items():
        places = {row["place"] for row in rows}
        yielding = len(places & credited[name])
        figures[name] = yielding / len(places)
        print(f"{name}: {yielding:,} of {len(places):,} places yield a form ({figures[name]:.1%})")
    sample = sorted(forms)[:SIZE]
    verdicts = {row["digest"]: row["verdict"] for row in read_tsv(VERDICTS)}
    unjudged = [digest for digest in sample if digest not in verdicts]
    wrong = [digest for digest in sample if verdicts.get(digest) == "wrong"]
    judged = len(sample) - len(unjudged)
    print(f"{len(forms):,} accepted forms; {len(wrong)} wrong of {judged} judged; {len(unjudged)} to judge")
    for digest in wrong + unjudged:
        print(digest, *forms[digest], sep="\t")
    return figures | {"judged": judged, "wrong": len(wrong)}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    run(Path(sys.argv[1]))
