"""The file of definitions that the packages of both Wiktionaries carry."""

import gzip
from collections.abc import Iterator


def entries(content: bytes) -> Iterator[tuple[str, str]]:
    """Yield each word with each of its definitions."""
    for line in gzip.decompress(content).decode().split("\n"):
        word, _, glosses = line.partition("\t")
        for gloss in glosses.split(" | "):
            yield word, gloss
