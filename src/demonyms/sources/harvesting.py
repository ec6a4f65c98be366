"""The sources, what each needs before it, and harvesting one of them."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from demonyms.arguments import PathLike
from demonyms.errors import InputError
from demonyms.sources import (
    Request,
    cedict,
    dbpedia,
    edict,
    factbook,
    freedict,
    i18n_nationality,
    iso_names,
    lcsh,
    outlines,
    pinyin,
    place_links,
    places,
    wikidata,
    wiktionary_de,
    wiktionary_fr,
    wordnet,
)
from demonyms.sources.lexicon import common_words, lower_case_words, personal_names, phrases
from demonyms.sources.store import store
from demonyms.storage.folder import Folder
from demonyms.storage.records import Harvest

#: On the command line, this stands for every packaged source.
ALL_PACKAGES = "packages"


class Harvester(NamedTuple):
    """How a source is read, and what its tables depend on."""

    read: Callable[[Request], Harvest]
    #: The sources whose tables it reads. What those need, it needs too.
    needs: tuple[str, ...] = ()
    #: False if its tables depend on its pinned packages alone.
    reads_folder: bool = True
    is_packaged: bool = True


_WORDS = (
    "factbook",
    "wordnet",
    "wiktionary-fr",
    "wiktionary-de",
    "freedict",
    "i18n-nationality",
    "cedict",
    "edict",
)
_WORD_LISTS = ("common-words", "lower-case-words", "personal-names")

SOURCES = {
    # It holds the places that the other tables mention.
    "places": Harvester(places.harvest, needs=(*_WORDS, "iso-names", "outlines")),
    "place-links": Harvester(place_links.harvest, needs=("places",)),
    "factbook": Harvester(factbook.harvest, reads_folder=False),
    "wordnet": Harvester(wordnet.harvest),
    "wiktionary-fr": Harvester(wiktionary_fr.harvest),
    "wiktionary-de": Harvester(wiktionary_de.harvest),
    "freedict": Harvester(freedict.harvest),
    "i18n-nationality": Harvester(i18n_nationality.harvest, reads_folder=False),
    "cedict": Harvester(cedict.harvest),
    "edict": Harvester(edict.harvest),
    "lcsh": Harvester(lcsh.harvest, needs=("place-links",)),
    "common-words": Harvester(common_words.harvest, reads_folder=False),
    "lower-case-words": Harvester(lower_case_words.harvest, reads_folder=False),
    "personal-names": Harvester(personal_names.harvest, reads_folder=False),
    "phrases": Harvester(phrases.harvest, needs=("place-links", *_WORD_LISTS)),
    "pinyin": Harvester(pinyin.harvest, reads_folder=False),
    "iso-names": Harvester(iso_names.harvest, reads_folder=False),
    "outlines": Harvester(outlines.harvest, reads_folder=False),
    "dbpedia": Harvester(dbpedia.harvest, is_packaged=False),
    "wikidata": Harvester(wikidata.harvest, is_packaged=False),
}


def harvest(source: str, request: Request) -> Harvest:
    """Read one source, and write nothing."""
    return _harvester(source).read(request)


def harvest_source(
    source: str, vocab: PathLike, *, allow_shrink: bool = False, **options: Any
) -> tuple[Path, Harvest]:
    """Read a source into the folder `vocab`. The options are the fields of `Request`."""
    harvester = _harvester(source)
    if options.get("packages"):
        options["packages"] = Path(options["packages"])
    folder = Folder.create(Path(vocab))
    result = harvester.read(Request(folder.path, **options))
    return store(result, folder, allow_shrink=allow_shrink), result


def _harvester(source: str) -> Harvester:
    if source == ALL_PACKAGES:
        raise InputError(f"{source!r} is not one source; call harvest_packages")
    if source not in SOURCES:
        raise InputError(f"no source is called {source!r}; the sources are {', '.join(SOURCES)}")
    return SOURCES[source]
