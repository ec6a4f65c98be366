"""The bilingual dictionaries of Apertium's machine translators, asked through `lt-proc`."""

import re
from collections.abc import Iterable, Iterator

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence.confirming import Confirmer, EntryWord, Equivalents
from demonyms.sources.evidence.pins import opened, version_of
from demonyms.sources.evidence.programs import answers
from demonyms.sources.evidence.stock import Inquiry, WordStock

SOURCE = Source(
    "apertium",
    "Apertium's bilingual dictionaries",
    version_of("apertium"),
    "GPL; consulted only",
    "The Apertium project",
    "https://www.apertium.org/",
)
PROGRAM = "lt-proc"
#: A lemma is found only with the tags under which it is entered, and these differ by language and word.
_TAGS = {
    "noun": ("<n><m><sg>", "<n><mf><sg>", "<n><m><sp>", "<n><ut><sg>", "<n><ma><sg>", "<n><m><aa><sg>"),
    "adjective": (
        "<adj><m><sg>",
        "<adj><mf><sg>",
        "<adj><sint><pst><ut><sg><ind>",
        "<adj><pst><ut><sg><ind>",
    ),
}
_PARTS_OF_SPEECH = {"n": "noun", "adj": "adjective"}
_UNIT = re.compile(r"([^<@]+)<(n|adj)>.*")
#: Any other character may mean something to lt-proc.
_PLAIN = re.compile(r"[\w' -]+")


def questions(stock: WordStock, lang: str) -> list[str]:
    """Return each of a language's lemmas with every set of tags that it may have."""
    asked: set[str] = set()
    for forms in stock.words(lang).values():
        for _, form in forms:
            is_lemma = form.number != "plural" and form.gender in ("", "masculine")
            if is_lemma and _PLAIN.fullmatch(form.text):
                asked.update(f"^{form.text}{tags}$" for tags in _TAGS.get(form.pos, ()))
    return sorted(asked)


def equivalents(lines: Iterable[str], lang: str, other: str) -> Iterator[Equivalents]:
    """Read answers such as `^danés<adj>/danez<adj>$`, in which an @ marks an unknown word."""
    for line in lines:
        asked, *given = [_UNIT.fullmatch(unit) for unit in line.strip("^$").split("/")]
        translations = [EntryWord(other, unit[1], _PARTS_OF_SPEECH[unit[2]]) for unit in given if unit]
        if asked and translations:
            terms = [EntryWord(lang, asked[1], _PARTS_OF_SPEECH[asked[2]]), *translations]
            yield Equivalents(terms, f"{lang}-{other} {line}", is_bare=True)


def consult(request: Request) -> Confirmer:
    confirmer = Confirmer(SOURCE, Inquiry.of(request))
    found: dict[tuple[EntryWord, ...], Equivalents] = {}
    for file, archive in opened(SOURCE.name, confirmer.inquiry.langs, request):
        lang, other = file.langs
        dictionary = {"words.bin": archive.read(file.path)}
        lines = answers([PROGRAM, "-b", "words.bin"], dictionary, questions(confirmer.stock, lang))
        for entry in equivalents(lines, lang, other):
            found.setdefault(tuple(entry.terms), entry)
    confirmer.translate(found.values())
    return confirmer
