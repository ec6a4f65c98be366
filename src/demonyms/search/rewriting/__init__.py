"""Writing an expanded query for a search engine: as plain text, or with a search box's operators kept."""

from demonyms.search.rewriting.box import SearchBox
from demonyms.search.rewriting.fields import FieldPolicy, field_policy
from demonyms.search.rewriting.plain import Addition, elasticsearch, lucene, tsquery
from demonyms.search.rewriting.widening import open_text

__all__ = [
    "Addition",
    "FieldPolicy",
    "SearchBox",
    "elasticsearch",
    "field_policy",
    "lucene",
    "open_text",
    "tsquery",
]
