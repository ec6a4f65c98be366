"""ISO 2709, the exchange format, in UTF-8 or MARC-8."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence

from pymarc import Field, Indicators, Leader, Record, Subfield

from demonyms.limits import limit
from demonyms.marc import marc8
from demonyms.marc.stored import (
    CODING_SCHEME,
    LEADER_LENGTH,
    UNICODE,
    Stored,
    UnfitError,
    is_control_tag,
    position_for,
)

HEAD = TAIL = b""
#: The most that the five digits of a leader and the four of a directory entry can say.
MOST_RECORD_BYTES, MOST_FIELD_BYTES = 99_999, 9_999
_END_OF_RECORD, _END_OF_FIELD, _DELIMITER = b"\x1d", b"\x1e", b"\x1f"
_ENTRY_LENGTH = 12
#: Where the leader gives the record's length, and the start of its data.
_RECORD_LENGTH, _BASE_ADDRESS = slice(0, 5), slice(12, 17)
_ENTRY_MAP_START = 20
_DIRECTORY = re.compile(rb"(?:[0-9A-Za-z]{3}[0-9]{9})+\x1e")
_ENTRY = re.compile(r"(...)(....)(.....)")
_LEADER = re.compile(rb"(?=([0-9]{5})[ -~]{5}22[0-9]{5}[ -~]{3}45)")
#: What editors and transfers leave between records.
_PADDING = re.compile(rb"(?:\xef\xbb\xbf|[\s\x00\x1a])*")


class IsoRecord(Stored):
    def __init__(self, raw: bytes) -> None:
        super().__init__(raw)
        #: Each field's tag, and where its data starts and ends.
        self._entries: list[tuple[str, int, int]] = []
        self._utf8 = False
        self.damage = self._check_leader() or self._read_directory() or self._read_encoding()

    # Each of these three steps returns the damage that it finds, if any.

    def _check_leader(self) -> str:
        raw = self.raw
        if not raw.endswith(_END_OF_RECORD):
            return "the record is cut short: it has no terminator"
        length = raw[_RECORD_LENGTH]
        if not (length.isdigit() and raw[_BASE_ADDRESS].isdigit() and raw[:LEADER_LENGTH].isascii()):
            return "the leader is not valid"
        if int(length) != len(raw):
            return f"the leader gives {int(length):,} bytes, and the record has {len(raw):,}"
        return ""

    def _read_directory(self) -> str:
        raw = self.raw
        base = int(raw[_BASE_ADDRESS])
        if not _DIRECTORY.fullmatch(raw, LEADER_LENGTH, base):
            return "the directory is not valid"
        for tag, length, offset in _ENTRY.findall(raw[LEADER_LENGTH:base].decode("ascii")):
            start = base + int(offset)
            end = start + int(length) - 1
            if end < start or raw[end : end + 1] != _END_OF_FIELD:
                return f"field {tag} does not end where the directory says"
            self._entries.append((tag, start, end))
        self.leader = raw[:LEADER_LENGTH].decode("ascii")
        return ""

    def _read_encoding(self) -> str:
        raw = self.raw
        if self.leader[CODING_SCHEME] == UNICODE:
            self._utf8 = True
            return "" if _is_utf8(raw) else "the leader says UTF-8, and the text is not"
        # Many systems export UTF-8 and leave the leader saying MARC-8.
        self._utf8 = not raw.isascii() and _is_utf8(raw)
        if marc8.ESCAPE in raw and not self._utf8:
            try:
                self.fields()
            except ValueError as error:
                return f"the MARC-8 is not valid: {error}"
        return ""

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [
            self._field(tag, self.raw[start:end])
            for tag, start, end in self._entries
            if tags is None or tag in tags
        ]

    def _field(self, tag: str, data: bytes) -> Field:
        if self._utf8:
            parts = data.decode("utf-8", "replace").split("\x1f")
        else:
            parts = [marc8.decode(part) for part in data.split(_DELIMITER)]
        if is_control_tag(tag):
            return Field(tag, data="\x1f".join(parts))
        indicators = Indicators(*parts[0].ljust(2)[:2])
        return Field(tag, indicators, [Subfield(part[0], part[1:]) for part in parts[1:] if part])

    def adding(self, fields: Sequence[Field]) -> bytes:
        tags = [tag for tag, _, _ in self._entries]
        bodies = [self.raw[start : end + 1] for _, start, end in self._entries]
        for field in fields:
            position = position_for(field.tag, tags)
            tags.insert(position, field.tag)
            bodies.insert(position, _body(field, self._utf8))
        return _assemble(self.leader, tags, bodies)


def recognises(head: bytes) -> bool:
    """Whether a file's first bytes hold the end of a record, or the start of a long one."""
    if _END_OF_FIELD + _END_OF_RECORD in head:
        return True
    return head[_RECORD_LENGTH].isdigit() and _END_OF_FIELD in head


def _is_utf8(raw: bytes) -> bool:
    try:
        raw.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def _body(field: Field, utf8: bool) -> bytes:
    if field.control_field:
        text = field.data or ""
    else:
        text = field.indicator1 + field.indicator2 + "".join(f"\x1f{c}{v}" for c, v in field.subfields)
    return (text.encode() if utf8 else marc8.encode(text)) + _END_OF_FIELD


def _assemble(leader: str, tags: Sequence[str], bodies: Sequence[bytes]) -> bytes:
    directory, offset = [], 0
    for tag, body in zip(tags, bodies, strict=True):
        if len(body) > MOST_FIELD_BYTES:
            raise UnfitError(f"field {tag} would have {len(body):,} bytes, past ISO 2709's 9,999")
        directory.append(f"{tag}{len(body):04}{offset:05}")
        offset += len(body)
    base = LEADER_LENGTH + _ENTRY_LENGTH * len(tags) + 1
    if (length := base + offset + 1) > MOST_RECORD_BYTES:
        raise UnfitError(f"the record would have {length:,} bytes, past ISO 2709's 99,999")
    codes = leader[_RECORD_LENGTH.stop : _BASE_ADDRESS.start]
    head = f"{length:05}{codes}{base:05}{leader[_BASE_ADDRESS.stop :]}{''.join(directory)}"
    return b"".join([head.encode("ascii", "replace"), _END_OF_FIELD, *bodies, _END_OF_RECORD])


def write(record: Record) -> bytes:
    """Return a record in UTF-8. pymarc would write one that is too long with a broken directory."""
    leader = Leader(str(record.leader))
    leader.coding_scheme = UNICODE
    # MARC 21 fixes these: two indicators, a delimiter with one letter, and the shape of a directory entry.
    leader.indicator_count = leader.subfield_code_count = "2"
    return _assemble(
        str(leader)[:_ENTRY_MAP_START] + "4500",
        [field.tag for field in record.fields],
        [_body(field, utf8=True) for field in record.fields],
    )


def split(blocks: Iterable[bytes]) -> Iterator[bytes | Stored]:
    """Yield the records and whatever lies between them. Terminators decide, since lengths may lie."""
    most = limit("max_record_bytes")
    rest = b""
    for block in blocks:
        *whole, rest = (rest + block).split(_END_OF_RECORD)
        for raw in whole:
            yield from _pieces(raw + _END_OF_RECORD)
        if len(rest) > most:
            yield from _pieces(rest)
            rest = b""
    yield from _pieces(rest)


def _pieces(raw: bytes) -> Iterator[bytes | Stored]:
    if (padding := _PADDING.match(raw)) and padding.end():
        yield padding[0]
        raw = raw[padding.end() :]
    if not raw:
        return
    record = IsoRecord(raw)
    if record.damage:
        # A record that lost its end must not take the next one with it.
        for leader in _LEADER.finditer(raw, 1):
            start = leader.start()
            if int(leader[1]) == len(raw) - start and not (sound := IsoRecord(raw[start:])).damage:
                yield from (IsoRecord(raw[:start]), sound)
                return
    yield record
