"""Reading a user's RDF. No URL in it is ever fetched."""

import codecs
import gzip
import io
import re
import zlib
from pathlib import Path
from xml.parsers import expat

from pyoxigraph import RdfFormat, Triple, parse

from demonyms.errors import InputError
from demonyms.limits import enforce, limit
from demonyms.storage.files import read_bytes

_ENTITY = re.compile(rb"<!ENTITY\s*(?:%\s*)?([^\s\"'>]*)([^>]*)")
_JSON_STRING = re.compile(rb'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_GZIP_MARK = b"\x1f\x8b"
UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_BLOCK_BYTES = 1 << 24
#: How much of a file is looked at to tell its syntax.
_OPENING_BYTES = 4096
_LONGEST_CAUSE = 300


def read_triples(path: Path, *, rename_blank_nodes: bool = False) -> list[Triple]:
    """Read Turtle, N-Triples, TriG, N-Quads, RDF/XML or JSON-LD, gzipped or not. Graphs are merged."""
    content = _as_utf8(_unzipped(read_bytes(path, "max_rdf_bytes"), path), path)
    syntax = _syntax(path, content)
    if syntax == RdfFormat.RDF_XML:
        _bound_entities(content, path)
    elif syntax == RdfFormat.JSON_LD:
        _bound_nesting(content, path)
    try:
        if syntax == RdfFormat.RDF_XML:
            # Oxigraph takes a file that was cut between two elements for a whole one.
            expat.ParserCreate().Parse(content, True)
        quads = parse(
            content, syntax, base_iri=path.resolve().as_uri(), rename_blank_nodes=rename_blank_nodes
        )
        return [quad.triple for quad in quads]
    except (SyntaxError, ValueError, expat.ExpatError) as error:
        cause = " ".join(str(getattr(error, "msg", error)).split())[:_LONGEST_CAUSE]
        if "remote context" in cause:
            cause = "its @context is remote, and no URL is fetched; put the context inline"
        raise InputError(f"{path} is not valid {syntax.name}: {cause}") from error


def _unzipped(content: bytes, path: Path) -> bytes:
    if not content.startswith(_GZIP_MARK):
        return content
    whole, most = io.BytesIO(), limit("max_rdf_bytes")
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(content)) as stream:
            while whole.tell() <= most and (block := stream.read(_BLOCK_BYTES)):
                whole.write(block)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path} is a damaged gzip file: {error}") from error
    enforce("max_rdf_bytes", whole.tell(), f"{path}, unzipped,")
    return whole.getvalue()


def _as_utf8(content: bytes, path: Path) -> bytes:
    """The parser takes only UTF-8, so honour a byte-order mark or an XML declaration first."""
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", content)
    encoding = declared[1].decode() if declared else "utf-8"
    if content.startswith(UTF16_MARKS):
        encoding = "utf-16"
    if encoding.lower() == "utf-8":
        return content.removeprefix(codecs.BOM_UTF8)
    try:
        return re.sub(r"^<\?xml[^>]*>", "", content.decode(encoding)).encode()
    except (LookupError, UnicodeError) as error:
        raise InputError(f"{path} cannot be read as {encoding}: {error}") from error


def _syntax(path: Path, content: bytes) -> RdfFormat:
    """Go by the content where it is plain, since `.owl`, `.skos` and `.txt` may hold anything."""
    start = content[:_OPENING_BYTES].lstrip()
    if re.match(rb"<[?!]|<[\w:.-]+\s", start):
        return RdfFormat.RDF_XML
    if re.match(rb'\{\s*["}]|\[\s*(\{|\]\s*$)', start):
        return RdfFormat.JSON_LD
    extension = Path(path.name.removesuffix(".gz")).suffix.lower()
    return {".nq": RdfFormat.N_QUADS, ".trig": RdfFormat.TRIG}.get(extension, RdfFormat.TURTLE)


def _bound_entities(content: bytes, path: Path) -> None:
    """Entities that stand for namespaces are usual in RDF/XML. Those that nest or reach outside are not."""
    longest = 0
    for name, value in _ENTITY.findall(content):
        if b"&" in value or not value.lstrip().startswith((b'"', b"'")):
            raise InputError(
                f"{path} declares the nested or external XML entity {name.decode(errors='replace')!r}"
            )
        longest = max(longest, len(value))
    enforce("max_rdf_bytes", longest * content.count(b"&"), f"{path}, with its entities expanded,")


def _bound_nesting(content: bytes, path: Path) -> None:
    depth = deepest = 0
    for bracket in re.sub(rb"[^][{}]+", b"", _JSON_STRING.sub(b"", content)):
        depth += 1 if bracket in b"[{" else -1
        deepest = max(deepest, depth)
    enforce("max_json_depth", deepest, f"the nesting of {path}")
