"""The official names of ISO 3166, as iso-codes translates them: Peruánská republika, Liberecký kraj."""

import gettext
import io
from collections.abc import Iterator

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence.confirming import Confirmer
from demonyms.sources.evidence.pins import opened, version_of
from demonyms.sources.evidence.stock import Inquiry
from demonyms.sources.packages import Archive

SOURCE = Source(
    "official-names",
    "The names of ISO 3166 in iso-codes",
    version_of("official-names"),
    "LGPL; consulted only",
    "The iso-codes project and its translators",
    "https://salsa.debian.org/iso-codes-team/iso-codes",
)
_LISTS = "usr/share/iso-codes/json"


def _messages(archive: Archive) -> Iterator[tuple[str, str]]:
    """Yield each code with the name that the catalogues translate."""
    for country in archive.json(f"{_LISTS}/iso_3166-1.json")["3166-1"]:
        yield country["alpha_2"], country.get("official_name", country["name"])
    for subdivision in archive.json(f"{_LISTS}/iso_3166-2.json")["3166-2"]:
        yield subdivision["code"], subdivision["name"]


def consult(request: Request) -> Confirmer:
    confirmer = Confirmer(SOURCE, Inquiry.of(request))
    messages: list[tuple[str, str]] = []
    for file, archive in opened(SOURCE.name, confirmer.inquiry.langs, request):
        messages = messages or list(_messages(archive))
        catalogue = gettext.GNUTranslations(io.BytesIO(archive.read(file.path)))
        for code, message in messages:
            # A catalogue answers with the message itself where it has no translation.
            if (name := catalogue.gettext(message)) != message:
                confirmer.qualify(name, file.langs[0], code, f"{code} is {name}")
    return confirmer
