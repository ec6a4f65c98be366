"""Rewriting the query of a search box, whose operators are kept."""

from collections.abc import Sequence
from typing import Any

from demonyms.search.rewriting import lucene_syntax, tsquery_syntax
from demonyms.search.rewriting.fields import FieldPolicy
from demonyms.search.rewriting.plain import Addition
from demonyms.search.rewriting.syntax import parse
from demonyms.search.rewriting.widening import widenings


class SearchBox:
    """A query as it was typed, with what may be added to it."""

    def __init__(self, query: str, additions: Sequence[Addition], policy: FieldPolicy) -> None:
        self._group = parse(query, policy)
        self._widenings = widenings(query, self._group, additions, policy)

    def lucene(self) -> str:
        return lucene_syntax.write(self._group, self._widenings)

    def elasticsearch(self, fields: tuple[str, ...] = ()) -> dict[str, Any]:
        if not self._group:
            return {"query": {"match_none": {}}}
        search: dict[str, Any] = {"query": self.lucene(), "default_operator": "AND", "lenient": True}
        if fields:
            search["fields"] = list(fields)
        return {"query": {"query_string": search}}

    def tsquery(self) -> str:
        return tsquery_syntax.write(self._group, self._widenings)
