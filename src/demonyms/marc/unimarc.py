"""Telling UNIMARC, which shares MARC 21's carriers and gives the tags other meanings."""

import re

from demonyms.marc.stored import Stored

#: Its 100 is coded data that starts with the date of entry, where MARC 21 has a name.
_GENERAL_DATA = re.compile(r"[0-9 ]{8}[a-z|].{10}")


def is_unimarc(record: Stored) -> bool:
    if "008" in record.tags() or "245" in record.tags():
        return False
    if "200" in record.tags():
        return True
    return any(_GENERAL_DATA.match(field.get("a", "")) for field in record.fields(("100",)))
