"""MarcEdit's .mrk: a line such as `=650  \\0$aJazz` for each field, and a blank line after each record."""

import re
from collections.abc import Collection, Container, Iterable, Iterator, Sequence

from pymarc import Field, Indicators, Record, Subfield

from demonyms.limits import enforce
from demonyms.marc import mnemonics
from demonyms.marc.codings import UTF8, Coding, coding_of
from demonyms.marc.stored import (
    CODING_SCHEME,
    LOOSE_TEXT,
    UNICODE,
    Stored,
    check_tags,
    is_control_tag,
    placed,
)
from demonyms.marc.texts import decoded, encoded, inserted, removed

HEAD = TAIL = b""
LEADER = re.compile(r"=(?:LDR|000) ")
_BLANK_LINES = r"(?:[ \t]*+\r?\n)++"
#: A record ends at a blank line, or where the next one starts.
_BREAK = re.compile(rf"(?<=\n)((?:{_BLANK_LINES})|(?=\ufeff?{LEADER.pattern}))")
_PADDING = re.compile(r"[\ufeff\s\x1a]*+")
#: A long field may go on in lines that do not start with =.
_FIELD = re.compile(rb"=([0-9A-Za-z]{3})(?:  ?|(?![^\r\n]))([^\r\n]*+(?:\r?\n[^=\r\n\x1a][^\r\n]*+)*+)")
_LINE_END = re.compile(rb"\r?\n")
_INDICATORS = 2
_QUOTED_CHARACTERS = 40


class MnemonicRecord(Stored):
    def __init__(self, text: str, encoding: str, legacy: Coding) -> None:
        super().__init__(encoded(text, encoding))
        self._encoding = encoding
        self._source = self.raw if encoding == "utf-8" else text.encode(errors="surrogatepass")
        #: Where the leader and each field lie.
        self._spans: list[tuple[int, int]] = []
        self._contents: list[tuple[str, bytes]] = []
        self.damage = self._read_lines() if LEADER.match(text) else "the first line is not =LDR"
        if not self.damage:
            _, leader = self._contents.pop(0)
            self._take_leader(leader.decode(errors="replace").replace("\\", " "))
        says_unicode = self.leader[CODING_SCHEME : CODING_SCHEME + 1] == UNICODE
        self._coding = coding_of(self._source, says_unicode, legacy)

    def _read_lines(self) -> str:
        """Return the damage, if there is any."""
        source, position = self._source, 0
        while match := _FIELD.match(source, position):
            self._spans.append(match.span())
            self._contents.append((match[1].decode(), _LINE_END.sub(b"", match[2])))
            ending = _LINE_END.match(source, match.end())
            position = ending.end() if ending else match.end()
        if rest := source[position:].strip(b"\x1a \t\r\n"):
            return f"{rest.splitlines()[0][:_QUOTED_CHARACTERS].decode(errors='replace')!r} is not a field"
        return ""

    def tags(self) -> Iterator[str]:
        return (tag for tag, _ in self._contents)

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [self._field(tag, data) for tag, data in self._contents if tags is None or tag in tags]

    def _field(self, tag: str, data: bytes, faults: list[str] | None = None) -> Field:
        if is_control_tag(tag):
            return Field(tag, data=mnemonics.decode(data.replace(b"\\", b" "), self._coding, faults))
        head, *parts = (mnemonics.decode(part, self._coding, faults) for part in data.split(b"$"))
        subfields = [Subfield(part[0], part[1:]) for part in parts if part]
        if loose := head[_INDICATORS:].strip():
            subfields.insert(0, Subfield("a", loose))
            if faults is not None:
                faults.append(LOOSE_TEXT)
        return Field(tag, Indicators(*head.ljust(_INDICATORS)[:_INDICATORS].replace("\\", " ")), subfields)

    def doubts(self) -> list[str]:
        doubts = self._coding.doubts(self._source)
        for tag, data in self._contents:
            faults: list[str] = []
            self._field(tag, data, faults)
            doubts.extend(f"in field {tag}, {fault}" for fault in faults)
        return doubts

    def adding(self, fields: Sequence[Field]) -> bytes:
        new = [(position + 1, _line(field, self._coding)) for position, field in placed(fields, self.tags())]
        ending = b"\r\n" if b"\r\n" in self._source else b"\n"
        return self._as_stored(inserted(self._source, self._spans, new, ending))

    def without(self, positions: Collection[int]) -> bytes:
        return self._as_stored(removed(self._source, self._spans, {position + 1 for position in positions}))

    def _as_stored(self, source: bytes) -> bytes:
        if self._encoding == "utf-8":
            return source
        return encoded(source.decode(errors="surrogatepass"), self._encoding)


def _line(field: Field, coding: Coding) -> bytes:
    fixed = (field.data or "") if field.control_field else field.indicator1 + field.indicator2
    subfields = (b"$" + mnemonics.encode(code + value, coding) for code, value in field.subfields)
    return b"".join([f"={field.tag}  ".encode(), mnemonics.encode(fixed, coding, is_fixed=True), *subfields])


def write(record: Record) -> bytes:
    check_tags(record)
    lines = [f"=LDR  {record.leader}".encode(), *(_line(field, UTF8) for field in record.fields), b""]
    return b"".join(line + b"\r\n" for line in lines)


def split(blocks: Iterable[bytes], encoding: str, legacy: Coding) -> Iterator[bytes | Stored]:
    rest = ""
    for block in decoded(blocks, encoding):
        *parts, rest = _BREAK.split(rest + block)
        for part in parts:
            yield from _pieces(part, encoding, legacy)
        enforce("max_record_bytes", len(rest), "a record")
    yield from _pieces(rest, encoding, legacy)


def _pieces(text: str, encoding: str, legacy: Coding) -> Iterator[bytes | Stored]:
    if (padding := _PADDING.match(text)) and padding.end():
        yield encoded(padding[0], encoding)
        text = text[padding.end() :]
    if text:
        yield MnemonicRecord(text, encoding, legacy)
