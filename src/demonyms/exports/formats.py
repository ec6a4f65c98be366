"""The export formats: one module each, behind one function."""

import os
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any, BinaryIO

from demonyms.arguments import PathLike, several
from demonyms.errors import InputError, NotFoundError
from demonyms.exports.options import ExportOptions
from demonyms.exports.report import ExportReport
from demonyms.model import PLACE_TYPES, speaks
from demonyms.storage.files import replacing
from demonyms.text import language_tag
from demonyms.vocabulary import Vocabulary

#: Each format's writer, as `module:function`. It takes the vocabulary, a binary stream and `ExportOptions`,
#: and may return an `ExportReport`.
FORMATS = {
    "turtle": "rdf:write_turtle",
    "jsonld": "rdf:write_jsonld",
    "ntriples": "rdf:write_ntriples",
    "rdfxml": "rdf:write_rdfxml",
    "tsv": "word_list:write",
    "solr": "solr:write",
    "elasticsearch": "elasticsearch:write",
    "postgres": "postgres:write",
    "sql": "sql:write",
    "marc": "marc:write_marc",
    "marcxml": "marc:write_marcxml",
    "marctext": "marc:write_text",
}
#: The formats that can do what these options ask.
_FORMATS_WITH = {"tags": ("solr", "sql"), "peoples": ("solr", "elasticsearch", "postgres", "sql")}


def export(vocabulary: Vocabulary, format: str, stream: BinaryIO | PathLike, **options: Any) -> ExportReport:
    """Write the vocabulary to a binary stream or a path. The options are the fields of `ExportOptions`."""
    if format not in FORMATS:
        raise InputError(f"no format is called {format!r}; the formats are {', '.join(FORMATS)}")
    chosen = _checked(vocabulary, ExportOptions(**options))
    for option, formats in _FORMATS_WITH.items():
        if getattr(chosen, option) and format not in formats:
            raise InputError(f"--{option} is for the formats {', '.join(formats)}, not {format}")
    module, _, function = FORMATS[format].partition(":")
    write = getattr(import_module(f"{__package__}.{module}"), function)
    if isinstance(stream, str | os.PathLike):
        with replacing(Path(stream)) as file:
            return write(vocabulary, file, chosen) or ExportReport()
    return write(vocabulary, stream, chosen) or ExportReport()


def _checked(vocabulary: Vocabulary, given: ExportOptions) -> ExportOptions:
    chosen = replace(
        given,
        langs=tuple(map(language_tag, several(given.langs))),
        place_types=several(given.place_types),
        statuses=several(given.statuses),
    )
    if unknown := [kind for kind in chosen.place_types if kind not in PLACE_TYPES]:
        raise InputError(f"no place type is called {unknown[0]!r}; the types are {', '.join(PLACE_TYPES)}")
    tags = vocabulary.index.languages() if chosen.langs else []
    if unknown := [lang for lang in chosen.langs if not any(speaks(tag, lang) for tag in tags)]:
        raise NotFoundError(
            f"the vocabulary has no words in {unknown[0]!r}; `demonyms stats` lists its languages"
        )
    return chosen
