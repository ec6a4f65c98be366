"""The `elasticsearch` export: index settings for Elasticsearch and OpenSearch, with the rules in them."""

import json
from typing import Any, BinaryIO

from demonyms.exports.glossary import Glossary, notice
from demonyms.exports.options import ExportOptions
from demonyms.exports.report import ExportReport
from demonyms.exports.solr import rule_warnings, synonym_rules
from demonyms.search.readings import base_language
from demonyms.storage.tables.rules import rule_values
from demonyms.vocabulary import Vocabulary


def write(vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> ExportReport:
    filters: dict[str, Any] = {"demonyms_possessive": {"type": "stemmer", "language": "possessive_english"}}
    if articles := _elided(options.langs):
        filters["demonyms_elision"] = {"type": "elision", "articles": articles}
    # The rules pass through every filter that precedes them, so none of these may drop a word.
    chain = ["lowercase", "asciifolding", *filters]
    filters["demonyms"], report = _synonym_filter(vocabulary, options)
    analyzers = {
        "demonyms_index": {"type": "custom", "tokenizer": "standard", "filter": chain},
        "demonyms_search": {"type": "custom", "tokenizer": "standard", "filter": [*chain, "demonyms"]},
    }
    text = {
        "type": "text",
        "analyzer": "demonyms_index",
        "search_analyzer": "demonyms_search",
        # Synonyms would make a phrase for each of their combinations, and soon too many.
        "search_quote_analyzer": "demonyms_index",
    }
    body = {
        "settings": {"analysis": {"analyzer": analyzers, "filter": filters}},
        "mappings": {
            "_meta": {"demonyms": notice(vocabulary, options)},
            "dynamic_templates": [{"demonyms": {"match_mapping_type": "string", "mapping": text}}],
        },
    }
    stream.write(json.dumps(body, ensure_ascii=False, indent=2).encode(errors="replace") + b"\n")
    return report


def _elided(langs: tuple[str, ...]) -> list[str]:
    articles: set[str] = set()
    for lang in langs:
        articles |= rule_values("elided-words", "word", lang=base_language(lang))
    return sorted(articles)


def _synonym_filter(vocabulary: Vocabulary, options: ExportOptions) -> tuple[dict[str, Any], ExportReport]:
    if options.synonyms_path:
        settings = {"type": "synonym_graph", "synonyms_path": options.synonyms_path, "updateable": True}
        return settings, ExportReport()
    glossary = Glossary(vocabulary, options)
    rules = synonym_rules(glossary)
    report = ExportReport(tuple(rule_warnings(rules)), tuple(glossary.omissions()))
    return {"type": "synonym_graph", "synonyms": rules}, report
