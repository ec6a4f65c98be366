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
from demonyms.sources.evidence import (
    apertium,
    currencies,
    freeciv,
    freedict_gpl,
    gcide,
    multiwordnet,
    official_names,
    redirects,
    word_lists,
)
from demonyms.sources.evidence.confirming import Confirmer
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
    #: A program, and a Python library, that it is read with and that a plain install lacks.
    program: str = ""
    library: str = ""


def _consulted(consult: Callable[[Request], Confirmer], after: str, program: str = "") -> Harvester:
    return Harvester(lambda request: consult(request).harvest(), needs=(after,), program=program)


_WORDS = (
    "factbook",
    "wordnet",
    "wiktionary-fr",
    "wiktionary-de",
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
    # These ask about the finished vocabulary. Each may rest on what the one before has confirmed.
    "cldr-currencies": _consulted(currencies.consult, after="lcsh"),
    "gcide": _consulted(gcide.consult, after="cldr-currencies"),
    "dbpedia-redirects": _consulted(redirects.consult, after="gcide"),
    "freedict": Harvester(freedict.harvest, needs=("dbpedia-redirects",)),
    "freeciv": _consulted(freeciv.consult, after="freedict"),
    "freedict-gpl": _consulted(freedict_gpl.consult, after="freeciv"),
    "apertium": _consulted(apertium.consult, after="freedict-gpl", program=apertium.PROGRAM),
    "multiwordnet": _consulted(multiwordnet.consult, after="apertium"),
    "official-names": _consulted(official_names.consult, after="multiwordnet"),
    "hunspell": Harvester(word_lists.HUNSPELL.harvest, needs=("lcsh",), program="hunspell"),
    "scowl": Harvester(word_lists.SCOWL.harvest, needs=("lcsh",)),
    "simplemma": Harvester(word_lists.SIMPLEMMA.harvest, needs=("lcsh",)),
    "unimorph": Harvester(word_lists.UNIMORPH.harvest, needs=("lcsh",)),
    "wordfreq": Harvester(word_lists.WORDFREQ.harvest, needs=("lcsh",), library="msgpack"),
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
