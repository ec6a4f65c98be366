"""CLDR's names of currencies, which in many languages hold the adjective of the issuing country."""

from collections.abc import Mapping

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence.confirming import Confirmer
from demonyms.sources.evidence.pins import opened, version_of
from demonyms.sources.evidence.stock import Inquiry

SOURCE = Source(
    "cldr-currencies",
    "Unicode CLDR's names of currencies",
    version_of("cldr-currencies"),
    "Unicode-3.0",
    "Unicode, Inc.",
    "https://cldr.unicode.org/",
)
#: An ISO 4217 code starts with the ISO 3166-1 code of the issuer: PEN is Peru's.
_COUNTRY_LETTERS = 2


def confirm_issuers(confirmer: Confirmer, lang: str, currencies: Mapping[str, Mapping[str, str]]) -> None:
    for code, fields in currencies.items():
        for name in (text for field, text in fields.items() if field.startswith("displayName")):
            confirmer.qualify(name, lang, code[:_COUNTRY_LETTERS], f"the currency {code} is {name}")


def consult(request: Request) -> Confirmer:
    confirmer = Confirmer(SOURCE, Inquiry.of(request))
    for file, archive in opened(SOURCE.name, confirmer.inquiry.langs, request):
        (locale,) = archive.json(file.path)["main"].values()
        confirm_issuers(confirmer, file.langs[0], locale["numbers"]["currencies"])
    return confirmer
