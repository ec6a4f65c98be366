"""MARCXML. Each record is parsed alone and without the DTD, so no entity is expanded or fetched,
and a fault in one record does not end the file."""

import codecs
import re
from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from typing import NamedTuple
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from pymarc import Field, Indicators, Record, Subfield

from demonyms.errors import InputError
from demonyms.marc.stored import LOOSE_TEXT, Stored, UnfitError, is_control_tag, placed, tag_damage
from demonyms.marc.texts import decoded, encoded, unicode_encoding
from demonyms.marc.xml_spans import PREFIX, spans

HEAD = b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
TAIL = b"</collection>\n"
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
_MARC_CONTENT = re.compile(rf"<{PREFIX}(?:leader|controlfield|datafield)[\s>]")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_PROLOGUE = re.compile(rb"[^<]*<[?!]")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_FIELD_END = re.compile(rf"</{PREFIX}(?:data|control)field\s*>".encode())
#: A record that SRU has packed as a string: escaped, or in a CDATA section.
_PACKED = re.compile(
    rf"<{PREFIX}recordData(?:\s[^<>]*+)?>\s*+(?:(?P<escaped>&[^<]*+)|<!\[CDATA\[\s*+(?P<plain>.*?)(?:\]\]>|\Z))",
    re.DOTALL,
)
_ESCAPED = re.compile(rb"&(?:(lt|gt|amp|quot|apos)|#([0-9]{1,6})|#x([0-9A-Fa-f]{1,5}));")
_ENTITIES = {b"lt": b"<", b"gt": b">", b"amp": b"&", b"quot": b'"', b"apos": b"'"}
_QUOTED_CHARACTERS = 40
#: The bytes to replace, from start to end, and what takes their place.
_Edit = tuple[int, int, bytes]


class _FieldElement(NamedTuple):
    tag: str
    indicators: str
    #: Each subfield's code and value. A control field's text has no code.
    content: list[tuple[str, str]]
    #: The byte at which the element starts.
    offset: int

    def field(self) -> Field:
        if is_control_tag(self.tag):
            return Field(self.tag, data="".join(value for _, value in self.content))
        subfields = [Subfield(code[:1] or "a", value) for code, value in self.content]
        return Field(self.tag, Indicators(*self.indicators), subfields)


class _RecordParser:
    """Collects the leader and fields of one record element."""

    def __init__(self) -> None:
        self.leader = ""
        self.prefix = ""
        self.elements: list[_FieldElement] = []
        self._text: list[str] = []
        self._code = ""
        #: The byte at which the record's end tag starts.
        self.end = 0
        self.doubts: list[str] = []
        self._in_datafield = False

    def parse(self, source: bytes) -> str:
        """Return the damage, if there is any."""
        if _PROLOGUE.match(source) and b"<!DOCTYPE" in source:
            return "the record has a DTD, and entities are not expanded"
        parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = lambda name, given: self._start(name, given, parser.CurrentByteIndex)
        parser.EndElementHandler = lambda name: self._end(name, parser.CurrentByteIndex)
        parser.CharacterDataHandler = self._text.append
        try:
            parser.Parse(source, True)
        except expat.ExpatError as error:
            reason = expat.errors.messages[error.code]
            if reason == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
                return "the record uses an XML entity, and entities are not expanded"
            return f"the XML is not well-formed: {reason}"
        return tag_damage(element.tag for element in self.elements)

    def _start(self, name: str, attributes: dict[str, str], offset: int) -> None:
        prefix, colon, local = name.rpartition(":")
        if self._text:
            self._take_loose_text()
        if local == "subfield":
            self._code = attributes.get("code", "")
        elif local in ("datafield", "controlfield"):
            indicators = (attributes.get("ind1") or " ")[0] + (attributes.get("ind2") or " ")[0]
            self.elements.append(_FieldElement(attributes.get("tag", ""), indicators, [], offset))
            self._in_datafield = local == "datafield"
        elif local == "record":
            self.prefix = prefix + colon

    def _end(self, name: str, offset: int) -> None:
        local = name.rpartition(":")[2]
        if local == "leader":
            self.leader = "".join(self._text)
        elif local in ("subfield", "controlfield") and self.elements:
            code = self._code if local == "subfield" else ""
            self.elements[-1].content.append((code, "".join(self._text)))
            if len(code) > 1:
                self.doubts.append(
                    f"in field {self.elements[-1].tag}, the code {code!r} is cut to one letter"
                )
        else:
            self._take_loose_text()
        self._text.clear()
        if local == "datafield":
            self._in_datafield = False
        elif local == "record":
            self.end = offset

    def _take_loose_text(self) -> None:
        text = "".join(self._text).strip()
        self._text.clear()
        if text and self._in_datafield:
            self.elements[-1].content.append(("a", text))
            self.doubts.append(f"in field {self.elements[-1].tag}, {LOOSE_TEXT}")
        elif text:
            self.doubts.append(f"text outside any field is left out: {text[:_QUOTED_CHARACTERS]!r}")


class XmlRecord(Stored):
    def __init__(self, text: str, encoding: str) -> None:
        super().__init__(encoded(text, encoding))
        self._encoding = encoding
        self._written = text.encode(errors="surrogatepass")
        self._source = self._unpacked()
        parser = _RecordParser()
        self.damage = parser.parse(self._source)
        self._prefix, self._elements = parser.prefix, parser.elements
        self._end, self._doubts = parser.end, parser.doubts
        if not self.damage and not self._end:
            self.damage = "the fields are in no record"
        if not self.damage:
            self._take_leader(parser.leader)

    def _unpacked(self) -> bytes:
        return self._written

    def _packed(self, edit: _Edit) -> _Edit:
        return edit

    def tags(self) -> Iterator[str]:
        return (element.tag for element in self._elements)

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [element.field() for element in self._elements if tags is None or element.tag in tags]

    def doubts(self) -> list[str]:
        return list(self._doubts)

    def adding(self, fields: Sequence[Field]) -> bytes:
        starts = [*(element.offset for element in self._elements), self._end]
        indent = self._source[self._before_space(starts[0]) : starts[0]]
        edits = []
        for position, field in placed(fields, self.tags()):
            offset = self._before_space(starts[position])
            element = _element(field, self._prefix)
            if not self._encoding.startswith("utf"):
                element = element.encode(self._encoding, "xmlcharrefreplace").decode(self._encoding)
            edits.append((offset, offset, indent + element.encode()))
        return self._edited(edits)

    def without(self, positions: Collection[int]) -> bytes:
        starts = [*(element.offset for element in self._elements), self._end]
        edits = []
        for position in sorted(positions):
            end = _FIELD_END.search(self._source, starts[position], starts[position + 1])
            stop = end.end() if end else self._before_space(starts[position + 1])
            edits.append((self._before_space(starts[position]), stop, b""))
        return self._edited(edits)

    def _edited(self, edits: list[_Edit]) -> bytes:
        written = self._written
        # From the end backwards, so that the offsets stay true.
        for start, end, new in map(self._packed, reversed(edits)):
            written = written[:start] + new + written[end:]
        return encoded(written.decode(), self._encoding)

    def _before_space(self, offset: int) -> int:
        """Return where the white space starts that ends at this byte."""
        return len(self._source[:offset].rstrip())


class EscapedRecord(XmlRecord):
    """A record whose markup is escaped, as SRU's string packing has it."""

    def _unpacked(self) -> bytes:
        return _ESCAPED.sub(_unescaped, self._written)

    def _packed(self, edit: _Edit) -> _Edit:
        start, end, new = edit
        return self._offset(start), self._offset(end), escape(new.decode()).encode()

    def _offset(self, offset: int) -> int:
        """Return where a byte of the unpacked record lies in the packed one."""
        for match in _ESCAPED.finditer(self._written):
            if match.start() >= offset:
                break
            offset += len(match[0]) - len(_unescaped(match))
        return offset


def _unescaped(match: re.Match[bytes]) -> bytes:
    name, decimal, hexadecimal = match.groups()
    if name:
        return _ENTITIES[name]
    return chr(int(decimal) if decimal else int(hexadecimal, 16)).encode(errors="surrogatepass")


def _element(field: Field, prefix: str = "") -> str:
    tag = quoteattr(field.tag)
    if field.control_field:
        return f"<{prefix}controlfield tag={tag}>{escape(field.data or '')}</{prefix}controlfield>"
    subfields = "".join(
        f"<{prefix}subfield code={quoteattr(code)}>{escape(value)}</{prefix}subfield>"
        for code, value in field.subfields
    )
    indicators = f"ind1={quoteattr(field.indicator1)} ind2={quoteattr(field.indicator2)}"
    return f"<{prefix}datafield tag={tag} {indicators}>{subfields}</{prefix}datafield>"


def write(record: Record) -> bytes:
    lines = [f"<leader>{escape(str(record.leader))}</leader>", *map(_element, record.fields)]
    text = "<record>\n" + "".join(f"  {line}\n" for line in lines) + "</record>\n"
    if found := _FORBIDDEN.search(text):
        raise UnfitError(f"XML cannot hold the character U+{ord(found[0]):04X}")
    # A parser would read a bare carriage return as a line feed.
    return text.replace("\r", "&#13;").encode()


def encoding_of(head: bytes) -> str:
    if (wide := unicode_encoding(head)) != "utf-8":
        return wide
    declared = _DECLARED.match(head)
    name = declared[1].decode() if declared else "utf-8"
    try:
        # A declaration that could be read as ASCII is wrong to say UTF-16.
        return codecs.lookup(name).name if "<".encode(name) == b"<" else "utf-8"
    except (LookupError, UnicodeError) as error:
        raise InputError(f"the XML declares the unknown encoding {name!r}") from error


def split(blocks: Iterable[bytes], encoding: str) -> Iterator[bytes | Stored]:
    """Yield the records and whatever lies between them, such as an OAI-PMH or SRU envelope."""
    for text, in_record in spans(decoded(blocks, encoding)):
        if in_record and "recordData" in text and (packed := _PACKED.search(text)):
            yield from _unpack(packed, encoding)
        elif _MARC_CONTENT.search(text if in_record else _COMMENT.sub("", text)):
            # Fields outside a record have lost its opening tag, and count as a damaged one.
            yield XmlRecord(text, encoding)
        elif text:
            yield encoded(text, encoding)


def _unpack(packed: re.Match[str], encoding: str) -> Iterator[bytes | Stored]:
    text = packed.string
    start, end = packed.span("escaped" if packed["escaped"] else "plain")
    if not re.search("leader|controlfield|datafield", text[start:end]):
        yield encoded(text, encoding)
        return
    yield encoded(text[:start], encoding)
    yield (EscapedRecord if packed["escaped"] else XmlRecord)(text[start:end], encoding)
    yield encoded(text[end:], encoding)
