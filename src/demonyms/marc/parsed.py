"""Reading a pymarc record in the same way as one that lies in a file."""

from collections.abc import Container

from pymarc import Field, RawField, Record

from demonyms.errors import InputError
from demonyms.marc.iso2709 import IsoRecord
from demonyms.marc.stored import Stored


class ParsedRecord:
    """A pymarc record, with the `leader` and `fields` of a stored one."""

    def __init__(self, record: Record) -> None:
        self.leader = str(record.leader)
        self._fields = record.fields

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [field for field in self._fields if tags is None or field.tag in tags]


Readable = Stored | ParsedRecord


def readable(record: Record | Stored) -> Readable:
    if isinstance(record, Stored):
        if record.damage:
            raise InputError(f"the record cannot be read: {record.damage}")
        return record
    if not isinstance(record, Record):
        # pymarc's reader yields None for a record that it cannot read.
        raise InputError(f"a MARC record is needed, and {type(record).__name__} is not one")
    if any(isinstance(field, RawField) for field in record.fields):
        # pymarc was told not to decode the text.
        return readable(IsoRecord(record.as_marc()))
    return ParsedRecord(record)
