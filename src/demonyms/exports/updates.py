"""The formats in which `tag` writes its records."""

import json
from collections.abc import Callable
from typing import NamedTuple

from demonyms.search.tagging import TaggedRecord

CONCEPT_FIELD, FACET_FIELD = "demonyms", "demonyms_facet"
FACET_SEPARATOR = " › "
_COPY_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})


class UpdateFormat(NamedTuple):
    """A file is the head, the records with the separator between them, and the tail."""

    record: Callable[[TaggedRecord], str]
    head: str = ""
    separator: str = ""
    tail: str = ""


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _fields(record: TaggedRecord) -> dict[str, list[str]]:
    return {
        CONCEPT_FIELD: [tag.concept.id for tag in record.tags],
        FACET_FIELD: sorted(FACET_SEPARATOR.join(path) for tag in record.tags for path in tag.paths),
    }


def _json_line(record: TaggedRecord) -> str:
    return _json(record.as_json()) + "\n"


def _solr_update(record: TaggedRecord) -> str:
    return _json({"id": str(record.id)} | {name: {"set": values} for name, values in _fields(record).items()})


def _bulk_update(record: TaggedRecord) -> str:
    return _json({"update": {"_id": str(record.id)}}) + "\n" + _json({"doc": _fields(record)}) + "\n"


def _copy_rows(record: TaggedRecord) -> str:
    identifier = str(record.id).translate(_COPY_ESCAPES)
    return "".join(f"{identifier}\t{tag.concept.id}\t{tag.direct}\n" for tag in record.tags)


UPDATE_FORMATS = {
    "jsonl": UpdateFormat(_json_line),
    "solr": UpdateFormat(_solr_update, head="[\n", separator=",\n", tail="\n]\n"),
    "opensearch": UpdateFormat(_bulk_update),
    "elasticsearch": UpdateFormat(_bulk_update),
    "postgres": UpdateFormat(_copy_rows),
}
