"""What a worker refuses: keywords that name other graphs, and results that are too big."""

import io
import re
from typing import Any

from pyoxigraph import Store

from demonyms.errors import InputError, LimitError
from demonyms.limits import limit
from demonyms.rdf.sparql import run_query


class TooBigError(LimitError):
    def __init__(self) -> None:
        most = limit("max_sparql_result_bytes")
        super().__init__(
            f"the result is past the limit max_sparql_result_bytes ({most:,}); use LIMIT, or a dump"
        )


class BoundedBuffer(io.BytesIO):
    def __init__(self) -> None:
        super().__init__()
        self._most = limit("max_sparql_result_bytes")

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > self._most:
            raise TooBigError
        return super().write(data)


def refuse_keyword(keyword: re.Pattern[str], query: str, base_uri: str) -> None:
    """Refuse a query that has this keyword. With it misspelt, only a query that lacks it still parses."""
    if keyword.search(query):
        try:
            run_query(Store(), keyword.sub(lambda found: f"{found[0][:-1]}q", query), base_uri)
        except InputError as error:
            run_query(Store(), query, base_uri)  # Any other fault is the one to report.
            raise InputError(
                f"{keyword.pattern.upper()} is not allowed: this endpoint has one graph"
            ) from error
