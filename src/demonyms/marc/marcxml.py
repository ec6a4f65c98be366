"""MARCXML. Each record is parsed alone and without the DTD, so no entity is expanded or fetched,
and a fault in one record does not end the file."""

import codecs
import re
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from pymarc import Field, Indicators, Record, Subfield

from demonyms.errors import InputError
from demonyms.marc.stored import LEADER_LENGTH, Stored, UnfitError, is_control_tag, position_for
from demonyms.marc.xml_spans import PREFIX, spans

HEAD = b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
TAIL = b"</collection>\n"
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
_MARC_CONTENT = re.compile(rf"<{PREFIX}(?:leader|controlfield|datafield)[\s>]")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TAG = re.compile(r"[0-9A-Za-z]{3}")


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

    def parse(self, source: bytes) -> str:
        """Return the damage, if there is any."""
        parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = lambda name, given: self._start(name, given, parser.CurrentByteIndex)
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text.append
        try:
            parser.Parse(source, True)
        except expat.ExpatError as error:
            reason = expat.errors.messages[error.code]
            if reason == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
                return "the record uses an XML entity, and entities are not expanded"
            return f"the XML is not well-formed: {reason}"
        if len(self.leader) != LEADER_LENGTH:
            return f"the leader has {len(self.leader)} characters, not {LEADER_LENGTH}"
        for element in self.elements:
            if not _TAG.fullmatch(element.tag):
                return f"{element.tag!r} is not a tag"
        return ""

    def _start(self, name: str, attributes: dict[str, str], offset: int) -> None:
        prefix, colon, local = name.rpartition(":")
        self._text.clear()
        if local == "subfield":
            self._code = attributes.get("code", "")
        elif local in ("datafield", "controlfield"):
            indicators = (attributes.get("ind1") or " ")[0] + (attributes.get("ind2") or " ")[0]
            self.elements.append(_FieldElement(attributes.get("tag", ""), indicators, [], offset))
        elif local == "record":
            self.prefix = prefix + colon

    def _end(self, name: str) -> None:
        local = name.rpartition(":")[2]
        if local == "leader":
            self.leader = "".join(self._text)
        elif local in ("subfield", "controlfield") and self.elements:
            code = self._code if local == "subfield" else ""
            self.elements[-1].content.append((code, "".join(self._text)))


class XmlRecord(Stored):
    def __init__(self, text: str, encoding: str) -> None:
        super().__init__(_bytes(text, encoding))
        self._encoding = encoding
        self._source = text.encode(errors="surrogatepass")
        parser = _RecordParser()
        self.damage = parser.parse(self._source)
        self.leader, self._prefix, self._elements = parser.leader, parser.prefix, parser.elements

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [element.field() for element in self._elements if tags is None or element.tag in tags]

    def adding(self, fields: Sequence[Field]) -> bytes:
        source = self._source
        tags = [element.tag for element in self._elements]
        starts = [*(element.offset for element in self._elements), source.rindex(b"</")]
        indent = source[self._before_space(starts[0]) : starts[0]]
        # From the end backwards, so that the offsets stay true.
        in_order = sorted(fields, key=lambda field: field.tag)
        for field in reversed(in_order):
            offset = self._before_space(starts[position_for(field.tag, tags)])
            element = _element(field, self._prefix)
            if not self._encoding.startswith("utf"):
                element = element.encode(self._encoding, "xmlcharrefreplace").decode(self._encoding)
            source = source[:offset] + indent + element.encode() + source[offset:]
        return _bytes(source.decode(), self._encoding)

    def _before_space(self, offset: int) -> int:
        """Return where the white space starts that ends at this byte."""
        return len(self._source[:offset].rstrip())


def _errors(encoding: str) -> str:
    """Return the handler with which bytes that are not text survive reading and writing."""
    return "surrogatepass" if encoding.startswith("utf-16") else "surrogateescape"


def _bytes(text: str, encoding: str) -> bytes:
    return text.encode(encoding, _errors(encoding))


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
    return text.encode()


def encoding_of(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF16_LE, b"<\0")):
        return "utf-16-le"
    if head.startswith((codecs.BOM_UTF16_BE, b"\0<")):
        return "utf-16-be"
    declared = _DECLARED.match(head)
    name = declared[1].decode() if declared else "utf-8"
    try:
        # A declaration that could be read as ASCII is wrong to say UTF-16.
        return codecs.lookup(name).name if "<".encode(name) == b"<" else "utf-8"
    except (LookupError, UnicodeError) as error:
        raise InputError(f"the XML declares the unknown encoding {name!r}") from error


def split(blocks: Iterable[bytes], encoding: str) -> Iterator[bytes | Stored]:
    """Yield the records and whatever lies between them, such as an OAI-PMH or SRU envelope."""
    for text, in_record in spans(_decoded(blocks, encoding)):
        if in_record and _MARC_CONTENT.search(text):
            yield XmlRecord(text, encoding)
        elif text:
            yield _bytes(text, encoding)


def _decoded(blocks: Iterable[bytes], encoding: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)(_errors(encoding))
    try:
        yield from map(decoder.decode, blocks)
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise InputError(f"the XML is not valid {encoding}") from error
