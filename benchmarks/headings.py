"""How many of LCSH's own headings the rules rebuild from topic and group, with look-up switched off.

Run `python -m benchmarks.headings`, with `--misses` to list every miss.
"""

import sys
from collections import Counter

from demonyms import Vocabulary
from demonyms.catalog.headings import Headings
from demonyms.errors import NotFoundError
from demonyms.model import LCSH_NAMESPACE
from demonyms.text import fold


def _miss(headings: Headings, label: str) -> tuple[str, str, str] | None:
    """Return the kind of miss, the heading and what the rules give, unless they give the heading."""
    try:
        parts = headings.parse(label)
        built = headings.build(parts.topic, parts.group, language=parts.language, look_up=False).text
    except NotFoundError:
        return "not parsed", label, ""
    if built == label:
        return None
    if sorted(fold(built).split()) == sorted(fold(label).split()):
        return "order or case", label, built
    if "--" in built or "--" in label:
        return "authors", label, built
    return "other adjective", label, built


def run(*, list_misses: bool = False) -> dict[str, float]:
    vocabulary = Vocabulary()
    headings = Headings(vocabulary)
    links = (link for concept in vocabulary for link in vocabulary.topics(concept))
    labels = sorted({link.label for link in links if link.uri.startswith(LCSH_NAMESPACE)})
    misses = [miss for label in labels if (miss := _miss(headings, label))]
    share = 1 - len(misses) / len(labels)
    print(f"{len(labels) - len(misses):,} of {len(labels):,} headings rebuilt: {share:.1%}")
    for kind, count in Counter(kind for kind, _, _ in misses).most_common():
        print(f"  {kind}: {count:,}")
    if list_misses:
        for miss in sorted(misses):
            print(*miss, sep="\t")
    return {"headings": len(labels), "rebuilt": share}


if __name__ == "__main__":
    run(list_misses="--misses" in sys.argv)
