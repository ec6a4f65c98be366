"""What a worker refuses: other graphs, a vendor's functions, and results that are too big."""

import io
import re
from typing import Any

from pyoxigraph import Store

from demonyms.errors import InputError, LimitError
from demonyms.limits import limit
from demonyms.rdf.sparql import run_query

_HEADING = re.compile(r"\A(?:#[^\r\n]*\r?\n)+")
_GAP = r"(?:\s|#[^\n]*\n)*"
_NAME_LETTER = r"[\w.:%\x80-\U0010ffff-]"
_XSD = "http://www.w3.org/2001/XMLSchema#"
#: Each looks ahead from the start of an IRI or the colon of a name, to a bracket that follows it.
_CALLS = (
    re.compile(rf"(?!<{_XSD}\w+>)(?=(<[^<>\s]*>{_GAP})\()"),
    re.compile(rf"(?:(?<!xsd)|(?<={_NAME_LETTER}xsd))(?=(:(?:{_NAME_LETTER}|\\.)*{_GAP})\()"),
)
_OTHER_XSD = re.compile(rf"xsd:{_GAP}<(?!{_XSD}>)")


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
    if keyword.search(_HEADING.sub("", query)):
        try:
            run_query(Store(), keyword.sub(lambda found: f"{found[0][:-1]}q", query), base_uri)
        except InputError as error:
            run_query(Store(), query, base_uri)  # Any other fault is the one to report.
            raise InputError(
                f"{keyword.pattern.upper()} is not allowed: this endpoint has one graph"
            ) from error


def refuse_extensions(query: str, base_uri: str) -> None:
    """Refuse a call of any function that is named by an IRI, apart from casts: a vendor's can fetch URLs.

    A name may also stand before a bracketed path. With `^` put before the bracket, only that still parses.
    """
    cuts = sorted({found.end(1) for pattern in _CALLS for found in pattern.finditer(query)})
    pieces = (query[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True))
    if _OTHER_XSD.search(query):
        raise InputError(f"the prefix xsd must stand for <{_XSD}>")
    try:
        run_query(Store(), "^".join(pieces), base_uri)
    except InputError as error:
        raise InputError("functions beyond standard SPARQL are not allowed") from error
