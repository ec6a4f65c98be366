"""The export formats: one module each, behind one function."""

from dataclasses import replace
from importlib import import_module
from typing import Any, BinaryIO

from demonyms.arguments import several
from demonyms.errors import InputError, NotFoundError
from demonyms.exports.options import ExportOptions
from demonyms.model import PLACE_TYPES, speaks
from demonyms.text import language_tag
from demonyms.vocabulary import Vocabulary

#: Each format's writer, as `module:function`. It takes the vocabulary, a binary stream and `ExportOptions`.
FORMATS = {
    "turtle": "rdf:write_turtle",
    "jsonld": "rdf:write_jsonld",
    "ntriples": "rdf:write_ntriples",
    "rdfxml": "rdf:write_rdfxml",
    "tsv": "word_list:write",
    "solr": "solr:write",
    "elasticsearch": "elasticsearch:write",
    "postgres": "postgres:write",
    "marc": "marc:write_marc",
    "marcxml": "marc:write_marcxml",
    "marctext": "marc:write_text",
}


def export(vocabulary: Vocabulary, format: str, stream: BinaryIO, **options: Any) -> None:
    """Write the vocabulary to a binary stream. The options are the fields of `ExportOptions`."""
    if format not in FORMATS:
        raise InputError(f"no format is called {format!r}; the formats are {', '.join(FORMATS)}")
    chosen = ExportOptions(**options)
    chosen = replace(
        chosen,
        langs=tuple(map(language_tag, several(chosen.langs))),
        place_types=several(chosen.place_types),
        statuses=several(chosen.statuses),
    )
    if unknown := [kind for kind in chosen.place_types if kind not in PLACE_TYPES]:
        raise InputError(f"no place type is called {unknown[0]!r}; the types are {', '.join(PLACE_TYPES)}")
    tags = vocabulary.index.languages() if chosen.langs else []
    if unknown := [lang for lang in chosen.langs if not any(speaks(tag, lang) for tag in tags)]:
        raise NotFoundError(
            f"the vocabulary has no words in {unknown[0]!r}; `demonyms stats` lists its languages"
        )
    module, _, function = FORMATS[format].partition(":")
    getattr(import_module(f"{__package__}.{module}"), function)(vocabulary, stream, chosen)
