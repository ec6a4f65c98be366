"""Sources of words and places. Each is a module whose `harvest(request)` returns a `Harvest`."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from demonyms.errors import InputError
from demonyms.storage.folder import Folder
from demonyms.storage.records import Harvest

#: Each source's module, in the order in which a full harvest takes them.
SOURCES: dict[str, str] = {
    # Places
    "places": "places",
    # Words
    "factbook": "factbook",
    "wordnet": "wordnet",
    "wiktionary-fr": "wiktionary_fr",
    "wiktionary-de": "wiktionary_de",
    "freedict": "freedict",
    "i18n-nationality": "i18n_nationality",
    "cedict": "cedict",
    "edict": "edict",
    # Subject headings
    "lcsh": "lcsh",
    # Word lists for expansion
    "common-words": "lexicon.common_words",
    "lower-case-words": "lexicon.lower_case_words",
    "personal-names": "lexicon.personal_names",
    "phrases": "lexicon.phrases",
    # Map
    "outlines": "outlines",
    # SPARQL services
    "dbpedia": "dbpedia",
    "wikidata": "wikidata",
}


def _quiet(_: str) -> None:
    return None


@dataclass(frozen=True)
class Request:
    """What the user asked of a harvest. A source reads the parts that concern it."""

    #: The folder that the harvest is for.
    vocab: Path
    endpoint: str | None = None
    edition: str = "en"
    #: An e-mail address or page at which a service's operators can reach the user.
    contact: str | None = None
    #: Where downloaded packages are kept.
    packages: Path | None = None
    all_communes: bool = False
    progress: Callable[[str], None] = _quiet


def harvest(source: str, request: Request) -> Harvest:
    """Read one source, and write nothing."""
    _check_name(source)
    result: Harvest = import_module(f"{__name__}.{SOURCES[source]}").harvest(request)
    return result


def harvest_source(
    source: str, vocab: str | os.PathLike[str], *, allow_shrink: bool = False, **options: Any
) -> tuple[Path, Harvest]:
    """Read a source into the folder `vocab`. The options are the fields of `Request`."""
    from demonyms.sources.store import store

    _check_name(source)
    folder = Folder.create(Path(vocab))
    result = harvest(source, Request(folder.path, **options))
    return store(result, folder, allow_shrink=allow_shrink), result


def _check_name(source: str) -> None:
    if source not in SOURCES:
        raise InputError(f"no source is called {source!r}; the sources are {', '.join(SOURCES)}")
