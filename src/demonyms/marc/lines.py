"""Readable text: a field to a line and a blank line after each record, as yaz-marcdump writes and reads."""

import re
from collections.abc import Collection, Container, Iterable, Iterator, Sequence

from pymarc import Field, Indicators, Record, Subfield

from demonyms.limits import enforce
from demonyms.marc.stored import LEADER_LENGTH, Stored, check_tags, is_control_tag, placed
from demonyms.marc.texts import Span, inserted, removed

HEAD = TAIL = b""
LEADER = re.compile(rb"(?:\xef\xbb\xbf)?\s*[0-9]{5}[a-z][ -~]{18}[ \t]*\r?\n")
_BREAK = re.compile(rb"(?<=\n)((?:[ \t]*\r?\n)+)")
_LINE = re.compile(r"00[0-9] .*|[0-9A-Za-z]{3} .. \$\w .*")
_WHOLE_LINE = re.compile(rb"[^\r\n](?:[^\n]*[^\r\n])?")
_SUBFIELD = re.compile(r" \$(\w) ")
_QUOTED_CHARACTERS = 40


class TextRecord(Stored):
    def __init__(self, raw: bytes) -> None:
        super().__init__(raw)
        self._first, *self._lines = re.split(r"\r?\n", raw.decode("utf-8-sig", "replace").strip("\r\n"))
        self.leader = self._first[:LEADER_LENGTH] + self._first[LEADER_LENGTH:].strip()
        if len(self.leader) != LEADER_LENGTH:
            self.damage = "the first line is not a leader"
        elif odd := [line for line in self._lines if not _LINE.fullmatch(line)]:
            self.damage = f"{odd[0][:_QUOTED_CHARACTERS]!r} is not a field"
        elif raw.decode(errors="replace").encode() != raw:
            self.damage = "the text is not UTF-8"

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [_field(text) for text in self._lines if tags is None or _tag(text) in tags]

    def tags(self) -> Iterator[str]:
        return map(_tag, self._lines)

    def _spans(self) -> list[Span]:
        """Return where each line lies. The leader's is the first."""
        return [match.span() for match in _WHOLE_LINE.finditer(self.raw)][-len(self._lines) - 1 :]

    def adding(self, fields: Sequence[Field]) -> bytes:
        new = [(position + 1, line(field).encode()) for position, field in placed(fields, self.tags())]
        return inserted(self.raw, self._spans(), new, b"\r\n" if b"\r\n" in self.raw else b"\n")

    def without(self, positions: Collection[int]) -> bytes:
        return removed(self.raw, self._spans(), {position + 1 for position in positions})


def _tag(text: str) -> str:
    return text.partition(" ")[0]


def _field(text: str) -> Field:
    """Read a line such as `001 b1` or `650 #0 $a Jazz`."""
    tag, content = _tag(text), text[len("650 ") :]
    if is_control_tag(tag):
        return Field(tag, data=content)
    indicators = content[:2].replace("#", " ")
    _, *parts = _SUBFIELD.split(content[len(indicators) :].rstrip())
    codes, values = parts[::2], parts[1::2]
    return Field(tag, Indicators(*indicators), list(map(Subfield, codes, values)))


def line(field: Field, blank: str = " ") -> str:
    """Write one field. Cataloguers' documents show a blank indicator as #."""
    if field.control_field:
        return f"{field.tag} {field.data}"
    indicators = (field.indicator1 + field.indicator2).replace(" ", blank)
    return " ".join([field.tag, indicators, *(f"${code} {value}" for code, value in field.subfields)])


def doubts(record: Record) -> list[str]:
    """Say what would not read back from this format, which has no way to quote."""
    return [
        f"in field {field.tag}, a line break or a $ in the text will not read back"
        for field in record.fields
        if any("\n" in value or _SUBFIELD.search(f" {value} ") for _, value in field.subfields)
    ]


def write(record: Record) -> bytes:
    check_tags(record)
    lines = [str(record.leader), *(re.sub(r"[\r\n]+", " ", line(field)) for field in record.fields), ""]
    return "".join(f"{text}\n" for text in lines).encode()


def split(blocks: Iterable[bytes]) -> Iterator[bytes | Stored]:
    rest = b""
    for block in blocks:
        *parts, rest = _BREAK.split(rest + block)
        yield from (TextRecord(part) if part.strip() else part for part in parts)
        enforce("max_record_bytes", len(rest), "a record")
    yield TextRecord(rest) if rest.strip() else rest
