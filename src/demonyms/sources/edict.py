"""EDICT: Japanese words for a place's people. It only corroborates."""

import re
from collections.abc import Iterator

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.dictionaries.english import corroborations
from demonyms.sources.dictionaries.locator import PlaceLocator
from demonyms.sources.packages import Package
from demonyms.storage.records import Harvest

PACKAGE = Package(
    "debian", "edict", "2021.02.03-1", "f1d50611cd5486d30a4bdd56447bcfa1ee5084da7909340f5da3e1abc0b97b3b"
)
SOURCE = Source(
    "edict",
    "EDICT",
    str(PACKAGE),
    "CC BY-SA 3.0",
    "Electronic Dictionary Research and Development Group",
    "https://www.edrdg.org/",
)
_ENTRY = re.compile(r"^(\S+) (?:\[.*?\] )?/(.*)/", re.MULTILINE)
#: A mark of usage stands before an entry's first gloss and holds for them all.
_MARKED = re.compile(r"\((?:derog|sl|vulg|sens|arch|obs|ateji|oK|iK)\)")


def parse(text: str) -> Iterator[tuple[dict[str, str], list[str]]]:
    """Yield each entry's spelling by language, and its glosses."""
    for word, glosses in _ENTRY.findall(text):
        if not _MARKED.search(glosses):
            yield {"ja": word}, glosses.split("/")


def harvest(request: Request) -> Harvest:
    content = PACKAGE.open(request).read("usr/share/edict/edict")
    locator, entries = PlaceLocator(request, "en"), parse(content.decode("euc-jp", "replace"))
    return Harvest(SOURCE, forms=[form for entry in entries for form in corroborations(*entry, locator)])
