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


def run(*, list_misses: bool = False) -> dict[str, float]:
    vocabulary = Vocabulary()
    headings = Headings(vocabulary)
    links = (link for concept in vocabulary for link in vocabulary.topics(concept))
    labels = sorted({link.label for link in links if link.uri.startswith(LCSH_NAMESPACE)})
    misses = []
    for label in labels:
        try:
            parts = headings.parse(label)
            built = headings.build(parts.topic, parts.group, language=parts.language, look_up=False).text
        except NotFoundError:
            misses.append(("not parsed", label, ""))
            continue
        if built != label:
            same_words = sorted(fold(built).split()) == sorted(fold(label).split())
            kind = (
                "order or case" if same_words else "authors" if "--" in built + label else "other adjective"
            )
            misses.append((kind, label, built))
    share = 1 - len(misses) / len(labels)
    print(f"{len(labels) - len(misses):,} of {len(labels):,} headings rebuilt: {share:.1%} (target 95%)")
    for kind, count in Counter(kind for kind, _, _ in misses).most_common():
        print(f"  {kind}: {count:,}")
    for miss in sorted(misses) if list_misses else ():
        print(*miss, sep="\t")
    return {"headings": len(labels), "rebuilt": share}


if __name__ == "__main__":
    run(list_misses="--misses" in sys.argv)
