"""Word lists, which know a spelling and nothing of what it means."""

import gzip
import lzma
import re
from collections import defaultdict
from collections.abc import Callable, Collection
from typing import NamedTuple

from demonyms.compiler.spellings import spellings_table
from demonyms.errors import InputError
from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence import front_coding
from demonyms.sources.evidence.pins import opened, version_of
from demonyms.sources.evidence.programs import answers
from demonyms.sources.evidence.stock import Inquiry
from demonyms.sources.packages import Archive
from demonyms.storage.records import Harvest

#: Hunspell passes a phrase or a hyphenated word part by part, which shows nothing.
_IN_PARTS = re.compile(r"[\s'’.-]")
#: With these rules it also accepts words that it can piece together.
_COMPOUNDING = re.compile(rb"^COMPOUND(?:FLAG|BEGIN|MIDDLE|END|FIRST|LAST|RULE)\b.*", re.MULTILINE)


class SpellingList(NamedTuple):
    source: Source
    #: Returns those of some spellings that a file of a package holds.
    holds: Callable[[Archive, str, Collection[str]], set[str]]

    def seen(self, spellings: dict[str, set[str]], request: Request) -> dict[str, set[str]]:
        """Return the spellings that the list holds, by language."""
        seen: defaultdict[str, set[str]] = defaultdict(set)
        for file, archive in opened(self.source.name, spellings, request):
            (lang,) = file.langs
            seen[lang] |= self.holds(archive, file.path, spellings[lang])
        return seen

    def harvest(self, request: Request) -> Harvest:
        seen = self.seen(Inquiry.of(request).spellings, request)
        return Harvest(self.source, extras={"spellings": spellings_table(seen)})


def _in_hunspell(archive: Archive, path: str, spellings: Collection[str]) -> set[str]:
    files = {
        "words.aff": _COMPOUNDING.sub(b"", archive.read(f"{path}.aff")),
        "words.dic": archive.read(f"{path}.dic"),
    }
    words = {text for text in spellings if not _IN_PARTS.search(text)}
    return words.intersection(
        answers(["hunspell", "-i", "utf-8", "-d", "./words", "-G"], files, sorted(words))
    )


def _in_scowl(archive: Archive, path: str, spellings: Collection[str]) -> set[str]:
    return set(spellings).intersection(archive.text(path).split("\n"))


def _in_simplemma(archive: Archive, path: str, spellings: Collection[str]) -> set[str]:
    wanted = {*spellings, *(text.lower() for text in spellings)}
    held = front_coding.keys_among(lzma.decompress(archive.read(path)), wanted)
    return {text for text in spellings if text in held or text.lower() in held}


def _in_unimorph(archive: Archive, path: str, spellings: Collection[str]) -> set[str]:
    """A row has a lemma, one of its forms, and the form's grammar."""
    cells = archive.text(path).replace("\n", "\t").split("\t")
    return set(spellings).intersection(cells)


def _in_wordfreq(archive: Archive, path: str, spellings: Collection[str]) -> set[str]:
    try:
        import msgpack  # type: ignore[import-untyped]
    except ImportError as error:
        raise InputError("wordfreq's lists are read with msgpack; install demonyms[harvest]") from error
    _, *bands = msgpack.unpackb(gzip.decompress(archive.read(path)))
    held = set().union(*bands)
    return {text for text in spellings if _as_in_wordfreq(text) in held}


def _as_in_wordfreq(text: str) -> str:
    return text.replace("İ", "i").casefold()


def _source(name: str, title: str, licence: str, credit: str, homepage: str) -> Source:
    return Source(name, title, version_of(name), licence, credit, homepage)


HUNSPELL = SpellingList(
    _source(
        "hunspell",
        "Hunspell's spelling dictionaries",
        "GPL, LGPL, MPL and others; consulted only",
        "The authors of each dictionary, through Debian",
        "https://hunspell.github.io/",
    ),
    _in_hunspell,
)
SCOWL = SpellingList(
    _source(
        "scowl",
        "Spell Checker Oriented Word Lists",
        "Permissive, in several notices; consulted only",
        "Kevin Atkinson and others",
        "http://wordlist.aspell.net/",
    ),
    _in_scowl,
)
SIMPLEMMA = SpellingList(
    _source(
        "simplemma",
        "Simplemma's lists of word forms",
        "ODbL, CC BY and others; consulted only",
        "Adrien Barbaresi and the makers of its lists",
        "https://github.com/adbar/simplemma",
    ),
    _in_simplemma,
)
UNIMORPH = SpellingList(
    _source(
        "unimorph",
        "UniMorph",
        "CC BY-SA; consulted only",
        "The UniMorph project, through unimorph-backend-eee",
        "https://unimorph.github.io/",
    ),
    _in_unimorph,
)
WORDFREQ = SpellingList(
    _source(
        "wordfreq",
        "wordfreq's word lists",
        "CC BY-SA 4.0",
        "Robyn Speer; from Wikipedia, Google Books Ngrams, the Leeds Internet Corpus, ParaCrawl, "
        "OpenSubtitles, and the freely available SUBTLEX lists of Marc Brysbaert and others",
        "https://github.com/rspeer/wordfreq",
    ),
    _in_wordfreq,
)
WORD_LISTS = (HUNSPELL, SCOWL, SIMPLEMMA, UNIMORPH, WORDFREQ)
