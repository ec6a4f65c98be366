"""The translations of Freeciv, a game in which each of some 550 nations has an adjective and a plural."""

import gettext
import io
import re
from collections.abc import Iterator, Sequence

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence.confirming import Confirmer, EntryWord, Equivalents
from demonyms.sources.evidence.pins import opened, pinned_files, version_of
from demonyms.sources.evidence.stock import Inquiry
from demonyms.sources.packages import Archive

SOURCE = Source(
    "freeciv",
    "Freeciv's names of nations",
    version_of("freeciv"),
    "GPL; consulted only",
    "The Freeciv project and its translators",
    "https://www.freeciv.org/",
)
_RULESETS = "usr/share/games/freeciv/nation/*.ruleset"
_MESSAGE = re.compile(r'^(name|plural)\s*=\s*_\("([^"]+)"\)', re.MULTILINE)
_GROUPS = re.compile(r"^groups\s*=\s*(.*)", re.MULTILINE)
#: A note to translators, as in `?plural:Danes`. Some keep it, and some translate it.
_QUALIFIER = re.compile(r"^\?[^:]*:")

Catalogue = tuple[str, gettext.NullTranslations]


def nation(ruleset: str, catalogues: Sequence[Catalogue]) -> Equivalents:
    """Return a nation's words in English and in each language that translates them."""
    terms = []
    for field, message in _MESSAGE.findall(ruleset):
        pos = "noun" if field == "plural" else ""
        terms.append(EntryWord("en", _QUALIFIER.sub("", message), pos))
        for lang, catalogue in catalogues:
            # A catalogue answers with the English where it has no translation.
            text = _QUALIFIER.sub("", catalogue.gettext(message))
            if text != _QUALIFIER.sub("", message):
                terms.append(EntryWord(lang, text, pos))
    groups = "".join(_GROUPS.findall(ruleset))
    entry = f"{groups}: " + "; ".join(f"{term.lang} {term.text}" for term in terms)
    return Equivalents(terms, entry, freely_inflected=("adjective",), is_bygone='"Modern"' not in groups)


def _nations(archive: Archive) -> Iterator[Equivalents]:
    catalogues = [
        (file.langs[0], gettext.GNUTranslations(io.BytesIO(archive.read(file.path))))
        for file in pinned_files(SOURCE.name)
    ]
    return (nation(archive.text(name), catalogues) for name in archive.names(_RULESETS))


def consult(request: Request) -> Confirmer:
    confirmer = Confirmer(SOURCE, Inquiry.of(request))
    # One package holds every language, and any of them may vouch for another.
    for archive in {archive for _, archive in opened(SOURCE.name, confirmer.inquiry.langs, request)}:
        confirmer.translate(_nations(archive))
    return confirmer
