"""What every public call accepts: a path or its text, one value or several, a concept or its name."""

import os
from collections.abc import Iterable
from pathlib import Path

from demonyms.model import Concept

PathLike = str | os.PathLike[str]
OneOrMorePaths = PathLike | Iterable[PathLike]
OneOrMore = str | Iterable[str]
#: `Vocabulary.concept` turns this into a concept.
ConceptOrName = Concept | str


def several(values: OneOrMore | None) -> tuple[str, ...]:
    """Return the values as a tuple, in which a lone string is one value and not its letters."""
    if not values:
        return ()
    return (values,) if isinstance(values, str) else tuple(values)


def several_paths(paths: OneOrMorePaths | None) -> list[Path]:
    """Return one path or several, each perhaps given as text, as a list."""
    if isinstance(paths, str | os.PathLike):
        return [Path(paths)]
    return [Path(path) for path in paths or ()]
