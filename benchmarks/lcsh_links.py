"""How many of a seeded sample of LCSH links are wrong, and which nationalities LCSH lacks.

Run `python -m benchmarks.lcsh_links`. The verdicts in lcsh_links.tsv are model-labelled. A link's place in
the sample depends only on the seed and its URI, so the sample changes little as the vocabulary grows; a
link that has no verdict yet is printed as a row to judge.
"""

import hashlib
from pathlib import Path

from demonyms import Vocabulary
from demonyms.model import DEMONYMS, LCSH_NAMESPACE
from demonyms.storage.tables import read_tsv

SEED, SIZE = 351, 300
VERDICTS = Path(__file__).with_suffix(".tsv")


def run() -> dict[str, int]:
    vocabulary = Vocabulary()
    links = [
        (
            link.uri.removeprefix(LCSH_NAMESPACE),
            link.label,
            link.relation,
            c.place.label if c.place else c.label,
        )
        for c in vocabulary
        for link in [*c.links, *vocabulary.topics(c)]
        if link.uri.startswith(LCSH_NAMESPACE)
    ]
    sample = sorted(links, key=lambda link: hashlib.sha256(f"{SEED} {link[0]}".encode()).digest())[:SIZE]
    verdicts = {(row["number"], row["group"]): row["verdict"] for row in read_tsv(VERDICTS)}
    unjudged = [link for link in sample if (link[0], link[3]) not in verdicts]
    wrong = [link for link in sample if verdicts.get((link[0], link[3])) == "wrong"]
    close = sum(relation == "close" for _, _, relation, _ in links)
    print(f"{len(links):,} links: {close:,} close, {len(links) - close:,} related")
    print(f"{len(wrong)} wrong of {SIZE - len(unjudged)} judged; {len(unjudged)} to judge")
    for link in wrong + unjudged:
        print(*link, sep="\t")
    lacking = {}
    for kind in ("country", "territory"):
        concepts = [c for c in vocabulary.concepts(DEMONYMS) if c.place and c.place.type == kind]
        lacking[kind] = sorted(f"{c.label} ({c.place.iso})" for c in concepts if c.place and not c.lcsh)
        print(f"{kind}: no heading for {len(lacking[kind])} of {len(concepts)}: {', '.join(lacking[kind])}")
    return {
        "links": len(links),
        "judged": SIZE - len(unjudged),
        "wrong": len(wrong),
        "countries_lacking": len(lacking["country"]),
        "territories_lacking": len(lacking["territory"]),
    }


if __name__ == "__main__":
    run()
