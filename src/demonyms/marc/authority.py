"""The frame of a MARC 21 authority record."""

from collections.abc import Iterable

from pymarc import Field, Indicators, Leader, Record, Subfield

#: Stands in 008 as the date of entry, so that the same vocabulary gives the same bytes.
_FIRST_RELEASE = "261220"


def authority_record(
    number: str, fields: Iterable[Field], *, org: str = "", source_code: str = "local"
) -> Record:
    """Return an established subject heading's record. `org` is the MARC code of whoever issues it."""
    body = list(fields)
    references = "a" if any(field.tag[0] in "45" for field in body) else "n"
    fixed = f"{_FIRST_RELEASE}|| anznnbabn{' ' * 11}{references} ana{' ' * 5}d"
    issuer = [("a", org), ("b", "eng"), ("c", org), ("f", source_code)]
    head = [
        Field(tag, data=data)
        for tag, data in (("001", number), ("003", number and org), ("008", fixed))
        if data
    ]
    head.append(
        Field("040", Indicators(" ", " "), [Subfield(code, value) for code, value in issuer if value])
    )
    record = Record(fields=sorted(head + body, key=lambda field: field.tag), force_utf8=True)
    record.leader = Leader("00000nz  a2200000n  4500")
    return record
