"""Field 883, which says that a machine made the fields that $8 links to it."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import count

from pymarc import Field, Indicators, Subfield

from demonyms.marc.stored import Stored

TAG = "883"
#: The $a by which our marks are told from those of other programs. Stored records have it: never change it.
PROCESS = "demonyms enrich"
_FULLY_MACHINE_MADE, _PARTLY_MACHINE_MADE = "0", "1"
#: A link number, perhaps a sequence number, and the type of link: p is provenance.
_LINK = re.compile(r"\s*0*([0-9]{1,9})(?:\.[0-9]+)?(\\p)?")


def marked(fields: Sequence[Field], record: Stored, *, is_reviewed: bool) -> list[Field]:
    """Return the fields that are to be added to a record, each with a link, and the 883 that it leads to."""
    taken = {link[1] for field in record.fields() for link in _links(field)}
    number = next(each for each in map(str, count(1)) if each not in taken)
    link = Subfield("8", f"{number}\\p")
    method = _PARTLY_MACHINE_MADE if is_reviewed else _FULLY_MACHINE_MADE
    mark = [link, Subfield("a", PROCESS), Subfield("d", f"{date.today():%Y%m%d}")]
    linked = [Field(field.tag, field.indicators, [link, *field.subfields]) for field in fields]
    return [*linked, Field(TAG, Indicators(method, " "), mark)]


def marked_fields(record: Stored) -> dict[int, Field]:
    """Return our 883s and the fields that are linked to them, by position."""
    if TAG not in record.tags():
        return {}
    fields = record.fields()
    ours, others = set[str](), set[str]()
    for field in fields:
        if field.tag == TAG:
            (ours if _is_ours(field) else others).update(_provenance(field))
    # Merging two records can give two programs the same number. Whose a field is cannot be told then.
    ours -= others
    return {
        position: field
        for position, field in enumerate(fields)
        if ours & _provenance(field) or (_is_ours(field) and not others & _provenance(field))
    }


def _is_ours(field: Field) -> bool:
    return field.tag == TAG and field.get("a") == PROCESS


def _links(field: Field) -> list[re.Match[str]]:
    return [link for link in map(_LINK.match, field.get_subfields("8")) if link]


def _provenance(field: Field) -> set[str]:
    return {link[1] for link in _links(field) if link[2]}
