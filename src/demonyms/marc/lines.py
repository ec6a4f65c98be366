"""Readable text: a field to a line and a blank line after each record, as yaz-marcdump writes and reads."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence

from pymarc import Field, Indicators, Record, Subfield

from demonyms.limits import enforce
from demonyms.marc.stored import LEADER_LENGTH, Stored, position_for

HEAD = TAIL = b""
LEADER = re.compile(rb"(?:\xef\xbb\xbf)?\s*[0-9]{5}[a-z][ -~]{18}[ \t]*\r?\n")
_BREAK = re.compile(rb"(?<=\n)((?:[ \t]*\r?\n)+)")
_LINE = re.compile(r"00[0-9] .*|[0-9A-Za-z]{3} .. \$\w .*")
_SUBFIELD = re.compile(r" \$(\w) ")


class TextRecord(Stored):
    def __init__(self, raw: bytes) -> None:
        super().__init__(raw)
        self._first, *self._lines = re.split(r"\r?\n", raw.decode("utf-8-sig", "replace").strip("\r\n"))
        self.leader = self._first[:LEADER_LENGTH] + self._first[LEADER_LENGTH:].strip()
        if len(self.leader) != LEADER_LENGTH:
            self.damage = "the first line is not a leader"
        elif odd := [line for line in self._lines if not _LINE.fullmatch(line)]:
            self.damage = f"{odd[0][:40]!r} is not a field"
        elif raw.decode(errors="replace").encode() != raw:
            self.damage = "the text is not UTF-8"

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [_field(text) for text in self._lines if tags is None or text[:3] in tags]

    def adding(self, fields: Sequence[Field]) -> bytes:
        lines = list(self._lines)
        for field in fields:
            lines.insert(position_for(field.tag, [text[:3] for text in lines]), line(field))
        ending = "\r\n" if b"\r\n" in self.raw else "\n"
        return "".join(text + ending for text in [self._first, *lines]).encode()


def _field(text: str) -> Field:
    tag = text[:3]
    if tag < "010" and tag.isdigit():
        return Field(tag, data=text[4:])
    parts = _SUBFIELD.split(text[6:].rstrip())
    return Field(tag, Indicators(*text[4:6].replace("#", " ")), list(map(Subfield, parts[1::2], parts[2::2])))


def line(field: Field, blank: str = " ") -> str:
    """Write one field. Cataloguers' documents show a blank indicator as #."""
    if field.control_field:
        return f"{field.tag} {field.data}"
    indicators = (field.indicator1 + field.indicator2).replace(" ", blank)
    return " ".join([field.tag, indicators, *(f"${code} {value}" for code, value in field.subfields)])


def write(record: Record) -> bytes:
    lines = [str(record.leader), *(re.sub(r"[\r\n]+", " ", line(field)) for field in record.fields), ""]
    return "".join(f"{text}\n" for text in lines).encode()


def split(blocks: Iterable[bytes]) -> Iterator[bytes | Stored]:
    rest = b""
    for block in blocks:
        *parts, rest = _BREAK.split(rest + block)
        yield from (TextRecord(part) if part.strip() else part for part in parts)
        enforce("max_record_bytes", len(rest), "a record")
    yield TextRecord(rest) if rest.strip() else rest
