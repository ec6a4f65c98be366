"""The English short names of ISO 3166-1, such as "Korea, Republic of". They are matched, never offered."""

import re

from demonyms.index.reader import VARIANT
from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.packages import Package
from demonyms.storage.records import Harvest, Table

PACKAGE = Package(
    "npm", "iso-3166", "4.4.0", "7b093e56a88e337e6c4a187646aa34db7182a4d269344e6b5d9c331a199ed856"
)
SOURCE = Source(
    "iso-names",
    "Short names of ISO 3166-1",
    str(PACKAGE),
    "MIT",
    "ISO 3166 Maintenance Agency, through Titus Wormer's iso-3166",
    "https://github.com/wooorm/iso-3166",
)
_ENTRY = re.compile(r"""name:\s+(['"])(.+)\1,\s+state: 'assigned',\s+alpha2: '(\w\w)'""")
_INVERTED = re.compile(r"([^,]+), (.+ of(?: the)?)")


def harvest(request: Request) -> Harvest:
    entries = _ENTRY.findall(PACKAGE.open(request).text("1.js"))
    rows = [(f"iso:{code}", "en", VARIANT, spellings(name)) for _, name, code in entries]
    return Harvest(SOURCE, extras={"variants": Table(("place", "lang", "kind", "terms"), rows)})


def spellings(name: str) -> list[str]:
    """Return a name, and an inverted one in its natural order too."""
    if inverted := _INVERTED.fullmatch(name):
        return [name, f"{inverted[2]} {inverted[1]}"]
    return [name]
