"""The Collaborative International Dictionary of English, whose definitions name a word's place."""

import re
from collections.abc import Iterator

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence.confirming import Confirmer, EntryWord
from demonyms.sources.evidence.dictd import DictdFile
from demonyms.sources.evidence.pins import opened, version_of
from demonyms.sources.evidence.stock import Inquiry

SOURCE = Source(
    "gcide",
    "The Collaborative International Dictionary of English",
    version_of("gcide"),
    "GPL; consulted only",
    "Patrick Cassidy and the GNU project, from Webster's dictionary of 1913",
    "https://gcide.gnu.org.ua/",
)
_HEADWORD = re.compile(r"([^\\\n]+?) \\")
#: The dictionary words its definitions of demonyms in few ways, and the wording gives the part of speech.
_DEFINITIONS = {
    "adjective": re.compile(r"\b(?:Of|Pertaining|Relating|Belonging)\b[^.;]*"),
    "noun": re.compile(r"\bAn? (?:native|inhabitant|citizen|resident)\b[^.;]*"),
}
#: What follows are phrases, each with a definition of its own.
_PHRASES = "\n\n   {"


def definitions(entry: str) -> Iterator[tuple[EntryWord, str]]:
    if head := _HEADWORD.match(entry):
        text = " ".join(entry.partition(_PHRASES)[0].split())
        for pos, pattern in _DEFINITIONS.items():
            yield from ((EntryWord("en", head[1], pos), found) for found in pattern.findall(text))


def consult(request: Request) -> Confirmer:
    confirmer = Confirmer(SOURCE, Inquiry.of(request))
    for file, archive in opened(SOURCE.name, confirmer.inquiry.langs, request):
        for entry in DictdFile.read(archive, file.path).entries(confirmer.stock.words("en")):
            for term, definition in definitions(entry):
                confirmer.define(term, definition, f"{term.text}: {definition}")
    return confirmer
