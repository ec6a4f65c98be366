"""The commonest words of each language, from wordfreq. They show ordinary words, and a query's language."""

import gzip
from collections import defaultdict
from collections.abc import Iterator

from demonyms.compiler.inflect.sr import in_cyrillic
from demonyms.errors import InputError
from demonyms.model import Source
from demonyms.search.tokens import WORD, spelling
from demonyms.sources import Request
from demonyms.sources.atlas.languages import covered_languages
from demonyms.sources.packages import Archive, Package
from demonyms.storage.folder import Layers
from demonyms.storage.records import Harvest, Table
from demonyms.text import base_language

PACKAGE = Package(
    "pypi", "wordfreq", "3.1.1", "4b1c6ecffc6198be3396d5cf871c4423ca71c907c231348d352dd54d62b97473"
)
SOURCE = Source(
    "common-words",
    "wordfreq",
    str(PACKAGE),
    "CC BY-SA 4.0",
    "Robyn Speer; from Wikipedia, Google Books Ngrams, the Leeds Internet Corpus, ParaCrawl, OpenSubtitles, "
    "and the freely available SUBTLEX lists of Marc Brysbaert and others",
    "https://github.com/rspeer/wordfreq",
)
#: Chinese, Japanese and Korean are told by their scripts, and wordfreq splits their words its own way.
_SPLIT_OTHERWISE = ("ja", "ko", "zh")
#: wordfreq has one list for Serbo-Croatian, in Latin letters.
_SHARED_LISTS = {"bs": "sh", "hr": "sh", "sr": "sh"}
#: As ten times the Zipf frequency: a word is kept if it reaches the first level in some language, with
#: every language in which it is at most the second lower.
_COMMON, _RANGE = 45, 14
#: The level of a word that made up the whole of a text.
_TOP_LEVEL = 90
_CENTIBELS_PER_LEVEL = 10


def harvest(request: Request) -> Harvest:
    archive = PACKAGE.open(request)
    levels: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for lang in _languages(archive, Layers.open(request.vocab)):
        for word, level in _words(archive, lang):
            levels[spelling(word)].setdefault(lang, level)
            if lang == "sr":
                levels[spelling(in_cyrillic(word))].setdefault(lang, level)
    rows = []
    for word, by_language in levels.items():
        highest = max(by_language.values())
        if highest >= _COMMON:
            lowest = min(highest - _RANGE, _COMMON)
            rows.append((word, [f"{lang}:{level}" for lang, level in by_language.items() if level >= lowest]))
    return Harvest(SOURCE, extras={"common-words": Table(("word", "frequencies"), rows)})


def _languages(archive: Archive, layers: Layers) -> list[str]:
    """Return the vocabulary's languages that wordfreq has a list for."""
    covered = {base_language(tag) for tag in covered_languages(layers)}.difference(_SPLIT_OTHERWISE)
    return sorted(lang for lang in covered if archive.names(_path(lang)))


def _path(lang: str) -> str:
    return f"wordfreq/data/small_{_SHARED_LISTS.get(lang, lang)}.msgpack.gz"


def _words(archive: Archive, lang: str) -> Iterator[tuple[str, int]]:
    """Yield a language's words with their levels, the commonest first."""
    try:
        import msgpack  # type: ignore[import-untyped]
    except ImportError as error:
        raise InputError("wordfreq's lists are read with msgpack; install demonyms[harvest]") from error
    # After a header, the nth list holds the words whose frequency is n centibels below 1.
    _, *bands = msgpack.unpackb(gzip.decompress(archive.read(_path(lang))))
    for centibels, words in enumerate(bands):
        for word in words:
            if WORD.fullmatch(word) and not any(map(str.isnumeric, word)):
                yield word, round(_TOP_LEVEL - centibels / _CENTIBELS_PER_LEVEL)
