"""MARCXML. Each record is parsed alone and without the DTD, so no entity is expanded or fetched,
and a fault in one record does not end the file."""

import codecs
import re
from collections.abc import Container, Iterable, Iterator, Sequence
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from pymarc import Field, Indicators, Record, Subfield

from demonyms.errors import InputError
from demonyms.limits import enforce
from demonyms.marc.stored import LEADER_LENGTH, Stored, UnfitError, position_for

HEAD = b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
TAIL = b"</collection>\n"
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
_PREFIX = r"(?:[\w.-]{1,100}:)?"
_MARKUP = re.compile(rf"<(?:(?P<end>/?){_PREFIX}record(?=[\s/>])|!--|!\[CDATA\[|!ENTITY)")
#: What must be passed over after each kind of opening, since it may hold text that looks like a record.
_REST = {
    "<!--": re.compile(r".*?-->", re.DOTALL),
    "<![CDATA[": re.compile(r".*?\]\]>", re.DOTALL),
    "<!ENTITY": re.compile(r"""(?:[^>"']|"[^"]*+"|'[^']*+')*+>"""),
}
_REST_OF_TAG = re.compile(r"[^<>]*+(?:>|(?=<))")
_MARC_CONTENT = re.compile(rf"<{_PREFIX}(?:leader|controlfield|datafield)[\s>]")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TAG = re.compile(r"[0-9A-Za-z]{3}")
#: More than the longest opening that `_MARKUP` matches.
_OVERLAP = 128


class XmlRecord(Stored):
    def __init__(self, text: str, encoding: str) -> None:
        super().__init__(_bytes(text, encoding))
        self._encoding = encoding
        self._source = text.encode(errors="surrogatepass")
        #: Each field's tag, indicators, content as (code, value), and offset in `_source`.
        self._fields: list[tuple[str, str, list[tuple[str, str]], int]] = []
        self._prefix = ""
        self.damage = self._open()

    def _open(self) -> str:
        parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        text: list[str] = []
        code = ""

        def start(name: str, attributes: dict[str, str]) -> None:
            nonlocal code
            prefix, colon, local = name.rpartition(":")
            text.clear()
            if local == "subfield":
                code = attributes.get("code", "")
            elif local in ("datafield", "controlfield"):
                indicators = (attributes.get("ind1") or " ")[0] + (attributes.get("ind2") or " ")[0]
                self._fields.append((attributes.get("tag", ""), indicators, [], parser.CurrentByteIndex))
            elif local == "record":
                self._prefix = prefix + colon

        def end(name: str) -> None:
            local = name.rpartition(":")[2]
            if local in ("subfield", "controlfield") and self._fields:
                self._fields[-1][2].append((code if local == "subfield" else "", "".join(text)))
            elif local == "leader":
                self.leader = "".join(text)

        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text.append
        try:
            parser.Parse(self._source, True)
        except expat.ExpatError as error:
            reason = expat.errors.messages[error.code]
            if reason == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
                return "the record uses an XML entity, and entities are not expanded"
            return f"the XML is not well-formed: {reason}"
        if len(self.leader) != LEADER_LENGTH:
            return f"the leader has {len(self.leader)} characters, not {LEADER_LENGTH}"
        return next((f"{f[0]!r} is not a tag" for f in self._fields if not _TAG.fullmatch(f[0])), "")

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [
            Field(tag, data="".join(value for _, value in content))
            if tag < "010" and tag.isdigit()
            else Field(tag, Indicators(*indicators), [Subfield(c[:1] or "a", v) for c, v in content])
            for tag, indicators, content, _ in self._fields
            if tags is None or tag in tags
        ]

    def adding(self, fields: Sequence[Field]) -> bytes:
        source = self._source
        tags = [field[0] for field in self._fields]
        starts = [*(field[3] for field in self._fields), source.rindex(b"</")]
        indent = source[len(source[: starts[0]].rstrip()) : starts[0]]
        # From the end backwards, so that the offsets stay true.
        for field in sorted(fields, key=lambda field: field.tag)[::-1]:
            offset = len(self._source[: starts[position_for(field.tag, tags)]].rstrip())
            element = _element(field, self._prefix)
            if not self._encoding.startswith("utf"):
                element = element.encode(self._encoding, "xmlcharrefreplace").decode(self._encoding)
            source = source[:offset] + indent + element.encode() + source[offset:]
        return _bytes(source.decode(), self._encoding)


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
    for text, in_record in _spans(_decoded(blocks, encoding)):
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


def _spans(blocks: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """Cut text at each record's tags, and say of each span whether it starts with an opening one."""
    text, position, in_record = "", 0, False
    for block in blocks:
        text += block
        start = 0
        while markup := _MARKUP.search(text, position):
            rest = _REST.get(markup[0], _REST_OF_TAG).match(text, markup.end())
            if rest is None:
                position = markup.start()
                break
            position = rest.end()
            if markup["end"] is not None:
                cut = position if markup["end"] else markup.start()
                yield text[start:cut], in_record
                start, in_record = cut, not markup["end"]
        else:
            position = max(position, len(text) - _OVERLAP)
        if not in_record:
            yield text[start:position], False
            start = position
        text, position = text[start:], position - start
        enforce("max_record_bytes", len(text), "an XML record or comment")
    yield text, in_record
