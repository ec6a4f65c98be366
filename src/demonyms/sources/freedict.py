"""FreeDict's WikDict dictionaries, which define and translate our words. They only corroborate."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from demonyms.errors import InputError
from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence.confirming import (
    Confirmer,
    EntryWord,
    Equivalents,
    speaks_of_language,
    speaks_of_person,
)
from demonyms.sources.evidence.dictd import DictdFile
from demonyms.sources.evidence.pins import opened, version_of
from demonyms.sources.evidence.stock import Inquiry
from demonyms.storage.records import CORROBORATING, FormRecord, Harvest

SOURCE = Source(
    "freedict",
    "FreeDict+WikDict dictionaries",
    version_of("freedict"),
    "CC BY-SA 3.0",
    "Karl Bartel (WikDict), DBnary and the contributors to Wiktionary",
    "https://freedict.org/",
)
_HEADWORD = re.compile(r"(?P<word>[^/<]+?)(?: /.*/)?(?: <(?P<pos>\w+)[^<>]*>)?")
_PARTS_OF_SPEECH = {"n": "noun", "adj": "adjective"}
_OF_LANGUAGE = re.compile(r"(kielinen|språk\w+|sprachig|języczny|язычный|talig|phone|fon[oa]|[cç][ae])$")
#: A translation that we lack is kept for review if it starts like one that we have.
_SHARED_START = 4


class Sense(NamedTuple):
    word: str
    pos: str
    translations: list[str]
    definition: str


def parse(text: str) -> Iterator[Sense]:
    """Read a dictd file's nouns and adjectives: a headword, then translations and definitions in turn."""
    sense = None
    for line in [*text.split("\n"), "end <end>"]:
        head = _HEADWORD.fullmatch(line) if line.endswith((">", "/")) else None
        numbered = re.match(r"\d+\. (.*)", line)
        if sense and sense.translations and (head or numbered):
            yield sense
        if head:
            pos = _PARTS_OF_SPEECH.get(head["pos"])
            sense = Sense(head["word"], pos, [], "") if pos else None
        elif sense:
            sense = _continued(sense, line, numbered)


def _continued(sense: Sense, line: str, numbered: re.Match[str] | None) -> Sense:
    """A numbered line begins the headword's next sense."""
    if numbered or not sense.translations:
        words = re.sub(r" \d+\.$", "", numbered[1] if numbered else line).replace("\u0301", "")
        return sense._replace(translations=words.split(", "), definition="")
    return sense._replace(definition=sense.definition or line)


def check_licence(name: str, text: str) -> None:
    """FreeDict's other dictionaries are under the GPL, which the vocabulary cannot take in."""
    header = " ".join(text.split())
    if "WikDict" not in header or "Creative Commons Attribution-ShareAlike" not in header:
        raise InputError(f"{name} is not a WikDict dictionary under CC BY-SA")


class _Translated(NamedTuple):
    """A sense in the dictionary from one language into another."""

    sense: Sense
    lang: str
    other: str

    @property
    def headword(self) -> EntryWord:
        return EntryWord(self.lang, self.sense.word, self.sense.pos)

    @property
    def entry(self) -> str:
        word, pos, translations, definition = self.sense
        return f"{self.lang}-{self.other} {word} <{pos}>: {', '.join(translations)} ({definition})"

    def equivalents(self) -> Equivalents:
        translations = [EntryWord(self.other, word, self.sense.pos) for word in self.sense.translations]
        # A definition has shown that the noun is a person, as a bare entry cannot.
        free = ("noun",) if self.sense.definition else ()
        return Equivalents(
            [self.headword, *translations], self.entry, free, is_bare=not self.sense.definition
        )


def _senses(confirmer: Confirmer, request: Request) -> Iterator[_Translated]:
    """Yield the senses of our words, but for those about a language, or in which a noun is no person."""
    for file, archive in opened(SOURCE.name, confirmer.inquiry.langs, request):
        lang, other = file.langs
        dictionary = DictdFile.read(archive, file.path)
        check_licence(file.package.name, dictionary.header)
        for entry in dictionary.entries(confirmer.stock.words(lang)):
            for sense in parse(entry):
                if _may_be_demonym(sense, lang):
                    yield _Translated(sense, lang, other)


def _may_be_demonym(sense: Sense, lang: str) -> bool:
    if speaks_of_language(sense.definition):
        return False
    return sense.pos != "noun" or not sense.definition or speaks_of_person(sense.definition, lang)


def _confirm(confirmer: Confirmer, senses: list[_Translated]) -> None:
    for each in senses:
        confirmer.define(each.headword, each.sense.definition, each.entry)
    confirmer.translate(each.equivalents() for each in senses)


def _variants(each: _Translated, confirmer: Confirmer) -> Iterator[FormRecord]:
    """Yield the translations that we lack, where they stand beside one that we have."""
    sense, lang, other = each
    find = confirmer.stock.find
    places = {placed.place for placed in find(sense.word, lang, sense.pos) if confirmer.is_attested(placed)}
    for place in places:
        known = [word for word in sense.translations if place in dict(find(word, other, sense.pos))]
        for word in sense.translations if known else ():
            is_stray = word == sense.word or _OF_LANGUAGE.search(word) or find(word, other)
            if not is_stray and _is_variant(word, known):
                yield FormRecord(place, other, word, sense.pos, verdict=CORROBORATING)


def _is_variant(word: str, known: list[str]) -> bool:
    """A variant is no shorter than its stem, as a language's name (suomi) or the place's tends to be."""
    starts = tuple(text[:_SHARED_START] for text in known)
    return word.startswith(starts) and " " not in word and len(word) >= min(map(len, known))


def consult(request: Request) -> Confirmer:
    confirmer = Confirmer(SOURCE, Inquiry.of(request, whole=True))
    _confirm(confirmer, list(_senses(confirmer, request)))
    return confirmer


def harvest(request: Request) -> Harvest:
    """Unlike a source that is only consulted, this one also offers words for review."""
    confirmer = Confirmer(SOURCE, Inquiry.of(request, whole=True))
    senses = list(_senses(confirmer, request))
    _confirm(confirmer, senses)
    forms = {FormRecord(*found, verdict=CORROBORATING) for found in confirmer.entries}
    for each in senses:
        forms.update(_variants(each, confirmer))
    return Harvest(SOURCE, forms=sorted(forms))
