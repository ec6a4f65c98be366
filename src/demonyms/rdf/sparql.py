"""Running SPARQL queries on the vocabulary, without ever reaching the network."""

import hashlib
import re
from collections.abc import Container
from functools import partial
from itertools import accumulate, chain
from pathlib import Path
from typing import NamedTuple

import pyoxigraph
from pyoxigraph import Quad, QueryBoolean, QuerySolutions, QueryTriples, Store

from demonyms.arguments import PathLike
from demonyms.errors import InputError, OutputError, check_choices
from demonyms.limits import enforce
from demonyms.rdf.graph import describe_all
from demonyms.rdf.metadata import cited_ontology
from demonyms.rdf.reading import UTF16_MARKS
from demonyms.rdf.syntaxes import PROFILES
from demonyms.rdf.terms import query_prefixes, read_rebased
from demonyms.rdf.triples import triples
from demonyms.storage import kept
from demonyms.storage.files import bundled, read_bytes
from demonyms.vocabulary import Vocabulary

Answer = QuerySolutions | QueryBoolean | QueryTriples
#: The folder of each profile's store in the cache.
STORES = {"simple": "simple-store", "full": "store"}

# Each letter may also be written as an escape.
_SERVICE = re.compile(
    "".join(rf"(?:{c}|\\u0*(?:{ord(c):x}|{ord(c.upper()):x}))" for c in "service"), re.IGNORECASE
)
_IRI = r"<[^<>\s]*>"
#: An IRI, an escaped letter of a name, a string of any of the four kinds, or a comment.
_QUOTED = re.compile(
    rf"{_IRI}|\\."
    r"""|("{3}|'{3})(?:\\.|[^\\])*?(?:\1|\Z)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|#[^\r\n]*"""
)
_PROLOGUE = re.compile(rf"(?:\s*(?:BASE|PREFIX\s*[\w.-]*:)\s*{_IRI})*\s*", re.IGNORECASE)
_FROM = re.compile(rf"(?<![\w?$:/#-])FROM\b\s*({_IRI}|[\w.-]*:[\w.-]*)", re.IGNORECASE)
_VARIABLE = re.compile(r"[?$]\w+")
_FULL_PROFILE = re.compile(r"skosxl:|skos-xl#|lexinfo|ontolex|[:/](?:form|status|usage)\b")
_UPDATE = re.compile(r"(?:INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|COPY|MOVE|ADD|WITH)[\s<{]", re.IGNORECASE)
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
    statements = chain(cited_ontology(vocabulary), triples(describe_all(vocabulary, profile), base))
    store.bulk_extend(Quad(*triple) for triple in statements)
    return store


def write_store(vocabulary: Vocabulary, profile: str, folder: Path) -> None:
    load_store(vocabulary, profile, folder).optimize()


def rdf_shelf(vocabulary: Vocabulary) -> Path:
    """Return where the cache keeps a vocabulary's stores and dumps. It changes whenever the RDF does."""
    digest = hashlib.sha256(f"{vocabulary.version} {vocabulary.base_uri} {pyoxigraph.__version__}".encode())
    for path in [*sorted(Path(__file__).parent.rglob("*.py")), bundled("vocab") / "ontology.ttl"]:
        digest.update(path.read_bytes())
    return kept.shelf_for(digest.hexdigest())


def _kept_store(vocabulary: Vocabulary, profile: str) -> Store:
    """Open the store in the cache, which the first query makes. Without a cache, load one into memory."""
    check_choices("profile", (profile,), PROFILES)
    folder = rdf_shelf(vocabulary) / STORES[profile]
    try:
        with kept.using(folder.parent):
            kept.ensure_folder(folder, partial(write_store, vocabulary, profile))
            return Store.read_only(str(folder))
    except (OSError, OutputError):
        return load_store(vocabulary, profile)


def query(vocabulary: Vocabulary, text: str | PathLike, *, profile: str | None = None) -> Answer:
    """Answer one query, given as SPARQL, as an example's name or as a file.

    A string names a file only if it ends in `.rq` or `.sparql`.
    """
    base = vocabulary.base_uri
    text = _query_text(text, base)
    # A mistake shows at once on an empty store, before the real one is loaded.
    run_query(Store(), text, base)
    return run_query(_kept_store(vocabulary, profile or profile_for(text)), text, base)


def _query_text(given: str | PathLike, base_uri: str) -> str:
    known = examples(base_uri)
    if isinstance(given, str) and given in known:
        return known[given].text
    # A program may pass on its users' text, which must not be able to name just any file.
    if not isinstance(given, str) or (given.endswith((".rq", ".sparql")) and names_a_file(given)):
        return decode_query(read_bytes(Path(given), "max_rdf_bytes"), str(given))
    if example := known.get(given.removesuffix(".rq")):
        return example.text
    if _QUERY_SIGN.search(given) or _is_update(given):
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
    return _run(store, without_own_graph(query, base_uri), base_uri)


def own_graphs(base_uri: str) -> tuple[str, ...]:
    """Return the names by which a client may ask for the one graph that there is."""
    return base_uri, f"{base_uri}dataset"


def without_own_graph(query: str, base_uri: str) -> str:
    """Blank out each FROM that names our own graph, which is the default one."""
    code = _code(query)
    for clause in _FROM.finditer(code):
        if _resolved(_prologue(code), clause[1], base_uri) in own_graphs(base_uri):
            query = query[: clause.start()] + _blank(clause[0]) + query[clause.end() :]
    return query


def _resolved(prologue: str, name: str, base_uri: str) -> str | None:
    """Return the IRI that a relative or prefixed name stands for."""
    try:
        answer = _run(Store(), f"{prologue} SELECT ({name} AS ?iri) {{}}", base_uri)
    except InputError:
        return None
    assert isinstance(answer, QuerySolutions)
    return str(next(answer)["iri"].value)


def _code(query: str) -> str:
    """Return a query with its strings and comments blanked out."""
    return _QUOTED.sub(lambda found: found[0] if found[0].startswith("<") else _blank(found[0]), query)


def _blank(text: str) -> str:
    """Lines and columns stay, so that an error is reported where the user has it."""
    return re.sub(r"[^\r\n]", " ", text)


def _prologue(code: str) -> str:
    found = _PROLOGUE.match(code)
    return found[0] if found else ""


def _is_update(query: str) -> bool:
    code = _code(query)
    return bool(_UPDATE.match(code, len(_prologue(code))))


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
        if not _SERVICE.search(_VARIABLE.sub("", _QUOTED.sub(_escapes_only, query))):
            raise
        raise InputError(f"SERVICE is not allowed; if the query has none, then {error}") from error


def _escapes_only(quoted: re.Match[str]) -> str:
    return quoted[0] if quoted[0].startswith("\\") else " "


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
        if _is_update(query):
            raise InputError("only queries are answered: SPARQL Update is not allowed") from error
        cause = " ".join(str(error).split())
        if missing := _undeclared(query, named):
            cause = f"a prefix is not declared ({missing[0]}:); {cause.partition(': ')[0]}"
        raise InputError(f"the query is not valid SPARQL: {cause[:_LONGEST_CAUSE]}") from error
