"""The export formats: one module each, behind one function."""

from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any, BinaryIO

from demonyms.errors import InputError, NotFoundError
from demonyms.model import PLACE_TYPES, Concept, speaks
from demonyms.text import language_tag
from demonyms.vocabulary import Vocabulary

#: Each format's writer, as `module:function`. It takes the vocabulary, a binary stream and `ExportOptions`.
FORMATS = {
    "turtle": "rdf.dumps:write_turtle",
    "jsonld": "rdf.dumps:write_jsonld",
    "ntriples": "rdf.dumps:write_ntriples",
    "rdfxml": "rdf.dumps:write_rdfxml",
    "tsv": "search.word_list:write",
    "solr": "search.synonyms.solr:write",
    "elasticsearch": "search.synonyms.elasticsearch:write",
    "postgres": "search.synonyms.postgres:write",
    "marc": "catalog.authorities:write_marc",
    "marcxml": "catalog.authorities:write_marcxml",
    "marctext": "catalog.authorities:write_text",
}


@dataclass(frozen=True)
class ExportOptions:
    """What the user asked of an export. A format reads the parts that concern it."""

    #: Empty for the format's default.
    langs: tuple[str, ...] = ()
    place_types: tuple[str, ...] = ()
    # RDF
    profile: str = "simple"
    # Word list
    hidden: bool = False
    # Synonym files
    statuses: tuple[str, ...] = ()
    synonyms_path: str = ""
    # MARC
    layout: str = "concepts"
    tag: str = "399"
    org: str = ""

    def wants_language(self, tag: str) -> bool:
        return not self.langs or any(speaks(tag, lang) for lang in self.langs)

    def wants_concept(self, concept: Concept) -> bool:
        return not self.place_types or (concept.place is not None and concept.place.type in self.place_types)


def export(vocabulary: Vocabulary, format: str, stream: BinaryIO, **options: Any) -> None:
    """Write the vocabulary to a binary stream. The options are the fields of `ExportOptions`."""
    if format not in FORMATS:
        raise InputError(f"no format is called {format!r}; the formats are {', '.join(FORMATS)}")
    chosen = ExportOptions(**options)
    chosen = replace(chosen, langs=tuple(map(language_tag, chosen.langs)))
    if unknown := [kind for kind in chosen.place_types if kind not in PLACE_TYPES]:
        raise InputError(f"no place type is called {unknown[0]!r}; the types are {', '.join(PLACE_TYPES)}")
    tags = vocabulary.index.languages() if chosen.langs else []
    if unknown := [lang for lang in chosen.langs if not any(speaks(tag, lang) for tag in tags)]:
        raise NotFoundError(
            f"the vocabulary has no words in {unknown[0]!r}; `demonyms stats` lists its languages"
        )
    module, _, function = FORMATS[format].partition(":")
    getattr(import_module(f"demonyms.{module}"), function)(vocabulary, stream, chosen)
