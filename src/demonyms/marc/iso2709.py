"""ISO 2709, the exchange format, in UTF-8 or MARC-8."""

import re
from collections.abc import Collection, Container, Iterable, Iterator, Sequence

from pymarc import Field, Indicators, Leader, Record, Subfield

from demonyms.limits import limit
from demonyms.marc.codings import MARC8, UTF8, Coding, coding_of
from demonyms.marc.stored import (
    CODING_SCHEME,
    LEADER_LENGTH,
    LOOSE_TEXT,
    UNICODE,
    Stored,
    UnfitError,
    check_tags,
    is_control_tag,
    placed,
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
_PADDING = re.compile(rb"(?:\xef\xbb\xbf|[\s\x00\x1a\x1d])*+")
_STRUCTURAL = re.compile("[\x1d\x1e\x1f]")
_INDICATORS = 2
_PLAIN_FIELD = re.compile(rb"[ -~]{2}\x1f[\x1f -~]*")
#: A field's tag, and where its data starts and its terminator lies.
_Entry = tuple[str, int, int]


class IsoRecord(Stored):
    def __init__(self, raw: bytes, legacy: Coding = MARC8) -> None:
        super().__init__(raw)
        self._entries: list[_Entry] = []
        self._base = raw.find(_END_OF_FIELD, LEADER_LENGTH) + 1
        self.damage = self._read_directory() or self._check_leader()
        says_unicode = self.leader[CODING_SCHEME : CODING_SCHEME + 1] == UNICODE
        self._coding = coding_of(raw, says_unicode, legacy)
        if says_unicode and self._coding != UTF8:
            self.flaw = "the leader says UTF-8, and the text is not"

    # Each of these three steps returns the damage that it finds, if any.

    def _read_directory(self) -> str:
        raw, base = self.raw, self._base
        if not raw.endswith((_END_OF_RECORD, _END_OF_FIELD)):
            return "the record is cut short: it has no terminator"
        if not raw[:LEADER_LENGTH].isascii():
            return "the leader is not valid"
        if not _DIRECTORY.fullmatch(raw, LEADER_LENGTH, base):
            return "the directory is not valid"
        self.leader = raw[:LEADER_LENGTH].decode("ascii")
        directory = _ENTRY.findall(raw[LEADER_LENGTH:base].decode("ascii"))
        for tag, length, offset in directory:
            start = base + int(offset)
            end = start + int(length) - 1
            if end < start or raw[end : end + 1] != _END_OF_FIELD:
                return self._go_by_terminators(directory, f"field {tag} is not where the directory says")
            self._entries.append((tag, start, end))
        return ""

    def _go_by_terminators(self, directory: list[tuple[str, str, str]], fault: str) -> str:
        """Some programs count characters for bytes. The fields are still there, in the directory's order."""
        *bodies, rest = self.raw[self._base :].split(_END_OF_FIELD)
        offsets = [offset for _, _, offset in directory]
        if len(bodies) != len(directory) or rest != _END_OF_RECORD or offsets != sorted(offsets):
            return fault
        self._entries, self.flaw, start = [], fault, self._base
        for (tag, _, _), body in zip(directory, bodies, strict=True):
            self._entries.append((tag, start, start + len(body)))
            start += len(body) + 1
        return ""

    def _check_leader(self) -> str:
        raw, length = self.raw, self.leader[_RECORD_LENGTH]
        if not raw.endswith(_END_OF_RECORD):
            fault = "the record has no terminator"
        elif length != f"{len(raw):05}":
            fault = f"the leader gives the length {length!r}, and the record has {len(raw):,} bytes"
        elif self.leader[_BASE_ADDRESS] != f"{self._base:05}":
            fault = "the leader does not say where the data starts"
        else:
            return ""
        self.flaw = fault
        return fault if self._unlisted_bytes() else ""

    def _data(self) -> bytes:
        return self.raw[self._base :].removesuffix(_END_OF_RECORD)

    def _unlisted_bytes(self) -> int:
        return len(self._data()) - sum(end + 1 - start for _, start, end in self._entries)

    def tags(self) -> Iterator[str]:
        return (tag for tag, _, _ in self._entries)

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [
            self._field(tag, self.raw[start:end])
            for tag, start, end in self._entries
            if tags is None or tag in tags
        ]

    def _field(self, tag: str, data: bytes, faults: list[str] | None = None) -> Field:
        parts = [self._coding.decode(part, faults) for part in data.split(_DELIMITER)]
        if is_control_tag(tag):
            return Field(tag, data="\x1f".join(parts))
        subfields = [Subfield(part[0], part[1:]) for part in parts[1:] if part]
        if loose := parts[0][_INDICATORS:].strip():
            subfields.insert(0, Subfield("a", loose))
            if faults is not None:
                faults.append(LOOSE_TEXT)
        return Field(tag, Indicators(*parts[0].ljust(_INDICATORS)[:_INDICATORS]), subfields)

    def doubts(self) -> list[str]:
        doubts = self._coding.doubts(self.raw)
        if (unlisted := self._unlisted_bytes()) > 0:
            doubts.append(f"{unlisted:,} bytes that the directory does not list are left out")
        for tag, start, end in self._entries:
            data = self.raw[start:end]
            if not _PLAIN_FIELD.fullmatch(data):
                faults: list[str] = []
                self._field(tag, data, faults)
                doubts.extend(f"in field {tag}, {fault}" for fault in faults)
        return doubts

    # Both changes leave the other fields' data where it lies, which need not be in the directory's order.

    def adding(self, fields: Sequence[Field]) -> bytes:
        base, data, entries = self._base, self._data(), self._entries
        for position, field in reversed(placed(fields, self.tags())):
            body = _body(field, self._coding)
            at, size = entries[position - 1][2] + 1 if position else base, len(body)
            data = data[: at - base] + body + data[at - base :]
            entries = _shifted(entries, at, size)
            entries.insert(position, (field.tag, at, at + size - 1))
        return _assemble(self.leader, entries, base, data)

    def without(self, positions: Collection[int]) -> bytes:
        base, data, entries = self._base, self._data(), list(self._entries)
        for position in sorted(positions, reverse=True):
            _, start, end = entries.pop(position)
            data = data[: start - base] + data[end + 1 - base :]
            entries = _shifted(entries, end, start - end - 1)
        return _assemble(self.leader, entries, base, data)


def _shifted(entries: list[_Entry], at: int, by: int) -> list[_Entry]:
    return [each if each[1] < at else (each[0], each[1] + by, each[2] + by) for each in entries]


def recognises(head: bytes) -> bool:
    """Whether a file's first bytes hold the end of a record, or the start of a long one."""
    if _END_OF_FIELD + _END_OF_RECORD in head:
        return True
    return head[_RECORD_LENGTH].isdigit() and _END_OF_FIELD in head


def _body(field: Field, coding: Coding) -> bytes:
    if field.control_field:
        text = field.data or ""
    else:
        text = field.indicator1 + field.indicator2 + "".join(f"\x1f{c}{v}" for c, v in field.subfields)
    if len(_STRUCTURAL.findall(text)) > len(field.subfields):
        raise UnfitError(f"field {field.tag} holds one of ISO 2709's separators")
    return coding.encode(text) + _END_OF_FIELD


def _assemble(leader: str, entries: Sequence[_Entry], origin: int, data: bytes) -> bytes:
    """Return a record whose entries have the start of `data` at `origin`."""
    directory = []
    for tag, start, end in entries:
        if (size := end + 1 - start) > MOST_FIELD_BYTES:
            raise UnfitError(f"field {tag} would have {size:,} bytes, past ISO 2709's 9,999")
        directory.append(f"{tag}{size:04}{start - origin:05}")
    base = LEADER_LENGTH + _ENTRY_LENGTH * len(entries) + 1
    if (length := base + len(data) + 1) > MOST_RECORD_BYTES:
        raise UnfitError(f"the record would have {length:,} bytes, past ISO 2709's 99,999")
    codes = leader[_RECORD_LENGTH.stop : _BASE_ADDRESS.start]
    head = f"{length:05}{codes}{base:05}{leader[_BASE_ADDRESS.stop :]}{''.join(directory)}"
    return b"".join([head.encode("ascii", "replace"), _END_OF_FIELD, data, _END_OF_RECORD])


def write(record: Record) -> bytes:
    """Return a record in UTF-8. pymarc would write one that is too long with a broken directory."""
    leader = Leader(str(record.leader))
    leader.coding_scheme = UNICODE
    # MARC 21 fixes these: two indicators, a delimiter with one letter, and the shape of a directory entry.
    leader.indicator_count = leader.subfield_code_count = "2"
    check_tags(record)
    entries, data = [], bytearray()
    for field in record.fields:
        start = len(data)
        data += _body(field, UTF8)
        entries.append((field.tag, start, len(data) - 1))
    return _assemble(str(leader)[:_ENTRY_MAP_START] + "4500", entries, 0, bytes(data))


def split(blocks: Iterable[bytes], legacy: Coding) -> Iterator[bytes | Stored]:
    """Yield the records and whatever lies between them. Terminators decide, since lengths may lie."""
    most = limit("max_record_bytes")
    rest = b""
    for block in blocks:
        *whole, rest = (rest + block).split(_END_OF_RECORD)
        for raw in whole:
            yield from _pieces(raw + _END_OF_RECORD, legacy)
        if len(rest) > most:
            yield from _pieces(rest, legacy)
            rest = b""
    yield from _pieces(rest, legacy)


def _pieces(raw: bytes, legacy: Coding) -> Iterator[bytes | Stored]:
    if (padding := _PADDING.match(raw)) and padding.end():
        yield padding[0]
        raw = raw[padding.end() :]
    if not raw:
        return
    record = IsoRecord(raw, legacy)
    if record.damage:
        # A record that lost its end must not take the next one with it.
        for leader in _LEADER.finditer(raw, 1):
            start = leader.start()
            if int(leader[1]) == len(raw) - start and not (sound := IsoRecord(raw[start:], legacy)).damage:
                yield from (IsoRecord(raw[:start], legacy), sound)
                return
    yield record
