"""Running SPARQL queries on the vocabulary, without ever reaching the network."""

import re
from collections.abc import Container
from itertools import accumulate, chain
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Quad, QueryBoolean, QuerySolutions, QueryTriples, Store

from demonyms.arguments import PathLike
from demonyms.errors import InputError
from demonyms.limits import enforce
from demonyms.rdf.graph import describe_all
from demonyms.rdf.reading import UTF16_MARKS
from demonyms.rdf.terms import query_prefixes, read_rebased
from demonyms.rdf.triples import ontology, triples
from demonyms.storage.files import bundled, read_bytes
from demonyms.vocabulary import Vocabulary

Answer = QuerySolutions | QueryBoolean | QueryTriples

# Each letter may also be written as an escape.
_SERVICE = re.compile(
    "".join(rf"(?:{c}|\\u0*(?:{ord(c):x}|{ord(c.upper()):x}))" for c in "service"), re.IGNORECASE
)
_QUOTED = re.compile(r"""<[^<>\s]*>|"[^"]*"|'[^']*'|#.*""")
_FULL_PROFILE = re.compile(r"skosxl:|skos-xl#|lexinfo|[:/](?:form|status|usage)\b")
_UPDATE = re.compile(r"(?:^|[\s>;])(?:INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|COPY|MOVE|ADD)\s", re.IGNORECASE)
_QUERY_SIGN = re.compile(r"[{<]|(?:^|\s)(?:DESCRIBE|SELECT|PREFIX)[\s?$*]", re.IGNORECASE)
_LONGEST_CAUSE = 200


class Example(NamedTuple):
    name: str
    #: The query's first comment.
    title: str
    text: str


def examples(base_uri: str) -> dict[str, Example]:
    found = {}
    for path in sorted(bundled("queries").glob("examples/*.rq")):
        text = read_rebased(path, base_uri)
        title = text.partition("\n")[0].lstrip("# ")
        found[path.stem] = Example(path.stem, title, text)
    return found


def profile_for(query: str) -> str:
    """Return the full profile if the query names a term that only it has."""
    return "full" if _FULL_PROFILE.search(query) else "simple"


def load_store(vocabulary: Vocabulary, profile: str = "simple", path: Path | None = None) -> Store:
    """Return a store of the vocabulary and its ontology: in memory, or on disk at `path`."""
    base = vocabulary.base_uri
    store = Store(path)
    statements = chain(ontology(base), triples(describe_all(vocabulary, profile), base))
    store.bulk_extend(Quad(*triple) for triple in statements)
    return store


def query(vocabulary: Vocabulary, text: str | PathLike, *, profile: str | None = None) -> Answer:
    """Load the graph and answer one query, given as SPARQL, as an example's name or as a file.

    A string names a file only if it ends in `.rq` or `.sparql`.
    """
    base = vocabulary.base_uri
    text = _query_text(text, base)
    # A mistake shows at once on an empty store, before the real one is loaded.
    run_query(Store(), text, base)
    return run_query(load_store(vocabulary, profile or profile_for(text)), text, base)


def _query_text(given: str | PathLike, base_uri: str) -> str:
    known = examples(base_uri)
    if isinstance(given, str) and given in known:
        return known[given].text
    # A program may pass on its users' text, which must not be able to name just any file.
    if not isinstance(given, str) or (given.endswith((".rq", ".sparql")) and names_a_file(given)):
        return decode_query(read_bytes(Path(given), "max_rdf_bytes"), str(given))
    if example := known.get(given.removesuffix(".rq")):
        return example.text
    if _QUERY_SIGN.search(given) or _UPDATE.search(given):
        return given
    raise InputError(f"{given!r} is not a query, a file or an example; `demonyms query` lists those")


def names_a_file(text: str) -> bool:
    try:
        return Path(text).exists() and not Path(text).is_dir()
    except OSError:  # Most queries are too long to be a file's name.
        return False


def decode_query(content: bytes, name: str) -> str:
    try:
        return content.decode("utf-16" if content.startswith(UTF16_MARKS) else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"{name} is not UTF-8 (byte {error.start})") from error


def run_query(store: Store, query: str, base_uri: str) -> Answer:
    """Answer a query, in which our usual prefixes need not be declared."""
    check_query(query, base_uri)
    return _run(store, query, base_uri)


def check_query(query: str, base_uri: str) -> None:
    """Refuse a query that is too big, or that would call another endpoint.

    The engine's own parser decides: with every "service" misspelt, a query still parses only if none of
    them was the keyword. So `?service` and "civil service" pass, and no spacing hides a real call.
    """
    enforce("max_sparql_length", len(query), "the query")
    depths = accumulate(1 if bracket in "({[" else -1 for bracket in re.findall(r"[][(){}]", query))
    enforce("max_sparql_depth", max(depths, default=0), "the query's nesting")
    if not _SERVICE.search(query):
        return
    try:
        _run(Store(), _SERVICE.sub("servicx", query), base_uri)
    except InputError as error:
        raise InputError(f"SERVICE is not allowed; if the query has none, then {error}") from error


def _undeclared(query: str, known: Container[str]) -> list[str]:
    """Return the prefixes that a query seems to lack, which the engine's own message seldom names."""
    code = _QUOTED.sub(" ", query)
    declared = re.findall(r"PREFIX\s+([\w.-]*):", code, re.IGNORECASE)
    used = re.findall(r"(?<![\w:.-])([A-Za-z][\w-]*):", code)
    return [name for name in used if name not in known and name not in declared]


def _run(store: Store, query: str, base_uri: str) -> Answer:
    named = {name: uri for name, uri in query_prefixes(base_uri).items() if f"{name}:" in query}
    try:
        return store.query(query, base_iri=base_uri, prefixes=named)
    except (SyntaxError, ValueError, RuntimeError) as error:
        if _UPDATE.search(query):
            raise InputError("only queries are answered: SPARQL Update is not allowed") from error
        cause = " ".join(str(error).split())
        if missing := _undeclared(query, named):
            cause = f"a prefix is not declared ({missing[0]}:); {cause.partition(': ')[0]}"
        raise InputError(f"the query is not valid SPARQL: {cause[:_LONGEST_CAUSE]}") from error
