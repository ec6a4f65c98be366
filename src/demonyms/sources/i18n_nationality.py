"""i18n-nationality: an adjective for each country in eight languages. It only corroborates."""

import re

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.packages import Package
from demonyms.storage.records import CORROBORATING, FormRecord, Harvest
from demonyms.text import language_tag

PACKAGE = Package(
    "npm", "i18n-nationality", "1.4.0", "4b47e16ebe647c9e77a6ffed4ab075475647e8698f0a4415d4261a0716835a85"
)
SOURCE = Source(
    "i18n-nationality", "i18n-nationality", str(PACKAGE), "MIT", "The authors of i18n-nationality"
)
#: The package capitalises every word, as only these languages do.
_CAPITALISING = ("en", "nl")


def forms(lang: str, values: dict[str, str], english: dict[str, str]) -> list[FormRecord]:
    return [
        FormRecord(
            f"iso:{code}",
            lang,
            word if lang in _CAPITALISING else word.lower(),
            "adjective",
            verdict=CORROBORATING,
        )
        for code, value in values.items()
        if lang == "en" or value != english.get(code)
        for word in map(str.strip, re.split("[,/]", value))
        if word and "(" not in word
    ]


def harvest(request: Request) -> Harvest:
    package = PACKAGE.open(request)
    files = [package.json(name) for name in package.names("langs/*.json")]
    values = {language_tag(file["locale"]): file["nationalities"] for file in files}
    return Harvest(
        SOURCE, forms=[form for lang in values for form in forms(lang, values[lang], values["en"])]
    )
