"""The frame of a MARC 21 authority record."""

from collections.abc import Iterable

from pymarc import Field, Indicators, Leader, Record, Subfield

#: Stands in 008 as the date of entry, so that the same vocabulary gives the same bytes.
_FIRST_RELEASE = "261220"
_LEADER = "00000nz  a2200000n  4500"


def authority_record(number: str, fields: Iterable[Field], *, org: str = "") -> Record:
    """Return an established subject heading's record. `org` is the MARC code of whoever issues it."""
    body = list(fields)
    head = [_fixed_field(body), _cataloguing_source(org)]
    if number:
        head.append(Field("001", data=number))
    if number and org:
        head.append(Field("003", data=org))
    record = Record(fields=sorted(head + body, key=lambda field: field.tag), force_utf8=True)
    record.leader = Leader(_LEADER)
    return record


def _fixed_field(body: list[Field]) -> Field:
    has_references = any(field.tag.startswith(("4", "5")) for field in body)
    evaluation = "a" if has_references else "n"
    return Field("008", data=f"{_FIRST_RELEASE}|| anznnbabn           {evaluation} ana     d")


def _cataloguing_source(org: str) -> Field:
    subfields = [("a", org), ("b", "eng"), ("c", org), ("f", "local")]
    return Field("040", Indicators(" ", " "), [Subfield(code, value) for code, value in subfields if value])
