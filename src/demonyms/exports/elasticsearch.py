"""The `elasticsearch` export: index settings for Elasticsearch and OpenSearch, with the rules in them."""

import json
from typing import Any, BinaryIO

from demonyms.exports.glossary import Glossary, notice
from demonyms.exports.options import ExportOptions
from demonyms.exports.solr import rules
from demonyms.search.readings import base_language
from demonyms.vocabulary import Vocabulary

_ELIDED = {
    "ca": ["d", "l"],
    "fr": ["d", "l", "qu", "jusqu"],
    "it": ["d", "l", "all", "dall", "dell", "nell", "sull", "un"],
}


def write(vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> None:
    filters: dict[str, Any] = {"demonyms_possessive": {"type": "stemmer", "language": "possessive_english"}}
    if articles := sorted({word for lang in options.langs for word in _ELIDED.get(base_language(lang), ())}):
        filters["demonyms_elision"] = {"type": "elision", "articles": articles}
    # The rules pass through every filter that precedes them, so none of these may drop a word.
    chain = ["lowercase", "asciifolding", *filters]
    filters["demonyms"] = {"type": "synonym_graph"} | (
        {"synonyms_path": options.synonyms_path, "updateable": True}
        if options.synonyms_path
        else {"synonyms": rules(Glossary(vocabulary, options))}
    )
    analyzers = {
        "demonyms_index": {"type": "custom", "tokenizer": "standard", "filter": chain},
        "demonyms_search": {"type": "custom", "tokenizer": "standard", "filter": [*chain, "demonyms"]},
    }
    text = {"type": "text", "analyzer": "demonyms_index", "search_analyzer": "demonyms_search"}
    body = {
        "settings": {"analysis": {"analyzer": analyzers, "filter": filters}},
        "mappings": {
            "_meta": {"demonyms": notice(vocabulary, options)},
            "dynamic_templates": [{"demonyms": {"match_mapping_type": "string", "mapping": text}}],
        },
    }
    stream.write(json.dumps(body, ensure_ascii=False, indent=2).encode(errors="replace") + b"\n")
