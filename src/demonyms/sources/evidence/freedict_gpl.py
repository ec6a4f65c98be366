"""FreeDict's older dictionaries, each laid out in its own way and most without parts of speech."""

import re

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence.confirming import (
    Confirmer,
    EntryWord,
    Equivalents,
    is_label_of_peoples,
    speaks_of_language,
)
from demonyms.sources.evidence.dictd import DictdFile
from demonyms.sources.evidence.pins import opened, version_of
from demonyms.sources.evidence.stock import Inquiry

SOURCE = Source(
    "freedict-gpl",
    "FreeDict dictionaries other than WikDict's",
    version_of("freedict-gpl"),
    "GPL and others; consulted only",
    "The FreeDict project and the authors of each dictionary",
    "https://freedict.org/",
)
_TAG = re.compile(r"<(\w+)[^<>]*>")
_PARTS_OF_SPEECH = {"n": "noun", "adj": "adjective", "adv": "adverb", "v": "verb"}
_LABEL = re.compile(r"\[([^\[\]]*)\]")
_APPARATUS = re.compile(r"<[^<>]*>|\[[^\[\]]*\]|/[^/]*/|^\s*(?:\d+|[IVX]+)\. ")
#: Examples, notes and cross-references.
_ASIDE = re.compile(r'\s+(?:"|\w+:)')


def _pos(line: str) -> str:
    tag = _TAG.search(line)
    return _PARTS_OF_SPEECH.get(tag[1].lower(), "") if tag else ""


def equivalents(entry: str, lang: str, other: str) -> list[Equivalents]:
    """Return the headword with each line of its translations."""
    head, *lines = entry.split("\n")
    headword = _APPARATUS.sub("", head).strip()
    found = []
    for line in lines:
        labels = _LABEL.findall(head + line)
        if line.strip() and not _ASIDE.match(line) and all(map(is_label_of_peoples, labels)):
            pos = _pos(line) or _pos(head)
            words = [word.strip(" .") for word in re.split("[,;]", _APPARATUS.sub("", line))]
            terms = [EntryWord(lang, headword, pos), *(EntryWord(other, word, pos) for word in words)]
            quoted = " ".join(f"{lang}-{other} {head}: {line}".split())
            if not speaks_of_language(line):
                found.append(Equivalents(terms, quoted, is_bare=True))
    return found


def with_capitals(entries: list[str]) -> list[str]:
    """Where a dictionary capitalises no headword at all, a small letter says nothing against a word."""
    if any(entry[:1].isupper() for entry in entries):
        return entries
    return [entry[:1].upper() + entry[1:] for entry in entries]


def consult(request: Request) -> Confirmer:
    confirmer = Confirmer(SOURCE, Inquiry.of(request))
    found = []
    for file, archive in opened(SOURCE.name, confirmer.inquiry.langs, request):
        lang, other = file.langs
        entries = DictdFile.read(archive, file.path).entries(confirmer.stock.words(lang))
        for entry in with_capitals(entries):
            found += equivalents(entry, lang, other)
    confirmer.translate(found)
    return confirmer
