"""The formats in which `tag` writes its records."""

import json
import re
from collections.abc import Callable
from typing import NamedTuple

from demonyms.search.tagging import Tag, TaggedRecord

CONCEPT_FIELD, FACET_FIELD = "demonyms", "demonyms_facet"
FACET_SEPARATOR = " › "
_COPY_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})
_NOT_IN_A_TOKEN = re.compile("[^a-z0-9]")
_SPECIAL_IN_PROPERTIES = re.compile("[^A-Za-z0-9_.|-]")
#: Each tag's JSON. There are at most two for a concept, and most records repeat them.
_TAG_JSON: dict[tuple[str, str, str, bool], str] = {}


class UpdateFormat(NamedTuple):
    """A file is the head, the records with the separator between them, and the tail."""

    record: Callable[[TaggedRecord], str]
    head: str = ""
    separator: str = ""
    tail: str = ""


_json = json.JSONEncoder(ensure_ascii=False).encode


def tag_token(identifier: str) -> str:
    """Return an identifier as one token, which no tokenizer splits and no title holds: demonym_q33."""
    return "demonym_" + _NOT_IN_A_TOKEN.sub("_", identifier.lower())


def _facets(tag: Tag) -> list[str]:
    return [FACET_SEPARATOR.join(path) for path in tag.paths]


def _fields(record: TaggedRecord) -> dict[str, list[str]]:
    return {
        CONCEPT_FIELD: [tag_token(tag.concept.id) for tag in record.tags],
        FACET_FIELD: sorted({facet for tag in record.tags for facet in _facets(tag)}),
    }


def _json_line(record: TaggedRecord) -> str:
    return f'{{"id": {_json(record.id)}, "concepts": [{", ".join(map(_tag_json, record.tags))}]}}\n'


def _tag_json(tag: Tag) -> str:
    concept = tag.concept
    key = concept.uri, concept.label, concept.place.name if concept.place else "", tag.direct
    if key not in _TAG_JSON:
        _TAG_JSON[key] = _json(tag.as_json())
    return _TAG_JSON[key]


def _solr_update(record: TaggedRecord) -> str:
    return _json({"id": str(record.id)} | {name: {"set": values} for name, values in _fields(record).items()})


def _bulk_update(record: TaggedRecord) -> str:
    return _json({"update": {"_id": str(record.id)}}) + "\n" + _json({"doc": _fields(record)}) + "\n"


def _copy_rows(record: TaggedRecord) -> str:
    rows = []
    for tag in record.tags:
        cells = str(record.id), tag_token(tag.concept.id), str(tag.direct), _json(_facets(tag))
        rows.append("\t".join(cell.translate(_COPY_ESCAPES) for cell in cells) + "\n")
    return "".join(rows)


def _translation_map(record: TaggedRecord) -> str:
    """Return lines of a Java properties file. SolrMarc splits a value at each bar."""
    if not record.tags:
        return ""
    fields, key = _fields(record), _property(str(record.id))
    tokens = "|".join(fields[CONCEPT_FIELD])
    facets = "|".join(facet.replace("|", "/") for facet in fields[FACET_FIELD])
    return f"tags.{key} = {tokens}\nfacets.{key} = {_property(facets)}\n"


def _property(text: str) -> str:
    return _SPECIAL_IN_PROPERTIES.sub(lambda match: _unicode_escapes(match[0]), text)


def _unicode_escapes(char: str) -> str:
    if char == " ":
        return "\\ "
    units = char.encode("utf-16-be", "surrogatepass").hex(" ", 2).split()
    return "".join(f"\\u{unit}" for unit in units)


UPDATE_FORMATS = {
    "jsonl": UpdateFormat(_json_line),
    "solr": UpdateFormat(_solr_update, head="[\n", separator=",\n", tail="\n]\n"),
    "opensearch": UpdateFormat(_bulk_update),
    "elasticsearch": UpdateFormat(_bulk_update),
    "postgres": UpdateFormat(_copy_rows),
    "solrmarc": UpdateFormat(_translation_map),
}
