"""Checking RDF against the model and SKOS.

Rules about one node are SHACL shapes, run by pySHACL. Rules that range over every label or the whole
hierarchy are queries, run by Oxigraph, on which they take a small part of the time.
"""

import os
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import pyshacl
import rdflib
from pyoxigraph import BlankNode, Literal, NamedNode, Quad, QuerySolutions, Store, Triple
from rdflib.namespace import RDF, RDFS, SH, SKOS

from demonyms.memory import collector_paused
from demonyms.model import DEFAULT_BASE_URI
from demonyms.rdf.graph import describe_all
from demonyms.rdf.reading import read_triples
from demonyms.rdf.terms import read_rebased
from demonyms.rdf.triples import triples
from demonyms.storage.files import bundled
from demonyms.vocabulary import Vocabulary

#: Only a violation makes data invalid. A note is a fact of the field, such as a word that two places share.
VIOLATION, WARNING, NOTE = SEVERITIES = ("violation", "warning", "note")
_SHACL_SEVERITIES = dict(zip((SH.Violation, SH.Warning, SH.Info), SEVERITIES, strict=True))
_OUR_TERM = re.compile(r"(.+/)ontology/(?:Demonym|People)")


class Finding(NamedTuple):
    severity: str
    rule: str
    #: The URI of the concept or other resource at fault, and its label.
    focus: str
    label: str
    value: str
    #: The fault and its mend.
    message: str

    def __str__(self) -> str:
        subject = f"{self.label} <{self.focus}>".strip()
        return f"{self.severity} [{self.rule}] {subject}: {self.message}" + f" ({self.value})" * bool(
            self.value
        )


class Check(NamedTuple):
    """A query of `queries/checks/`, which selects the `?focus` and `?value` of each fault."""

    rule: str
    severity: str
    message: str
    query: str


def checks(base_uri: str) -> Iterator[Check]:
    for path in sorted(bundled("queries").glob("checks/*.rq")):
        text = read_rebased(path, base_uri)
        header = dict(re.findall(r"^# (severity|message): (.+)$", text, re.MULTILINE))
        yield Check(path.stem, header["severity"], header["message"], text)


def core_shapes(base_uri: str) -> rdflib.Graph:
    shapes = rdflib.Graph()
    for path in sorted(bundled("shapes").glob("*.ttl")):
        shapes.parse(data=read_rebased(path, base_uri), format="turtle")
    return shapes


def all_shapes(base_uri: str) -> rdflib.Graph:
    """Return every rule as SHACL, the queries as SHACL-SPARQL, for use in another validator."""
    shapes = core_shapes(base_uri)
    for check in checks(base_uri):
        shape = rdflib.URIRef(f"{base_uri}shapes/{check.rule}")
        constraint = rdflib.URIRef(f"{shape}.query")
        query = re.sub(r"^#.*\n", "", check.query, flags=re.MULTILINE)
        severity = next(uri for uri, name in _SHACL_SEVERITIES.items() if name == check.severity)
        shapes.add((shape, RDF.type, SH.NodeShape))
        # With one target, the query runs once and not once for each concept.
        shapes.add((shape, SH.targetNode, shape))
        shapes.add((shape, SH.severity, severity))
        shapes.add((shape, SH.sparql, constraint))
        shapes.add((constraint, SH.message, rdflib.Literal(f"{{?focus}}: {check.message}")))
        shapes.add((constraint, SH.select, rdflib.Literal(query.replace(" ?focus", " $this ?focus", 1))))
    return shapes


def validate(data: Vocabulary | str | os.PathLike[str], *, profile: str = "simple") -> list[Finding]:
    """Return what is wrong with a vocabulary or an RDF file, worst first."""
    if isinstance(data, Vocabulary):
        return validate_triples(triples(describe_all(data, profile), data.base_uri))
    return validate_triples(read_triples(Path(data)))


def validate_triples(statements: Iterable[Triple]) -> list[Finding]:
    store = Store()
    with collector_paused():
        store.bulk_extend(Quad(*triple) for triple in statements)
        base_uri = _base_of(store)
        findings = {*_run_shapes(store, base_uri), *_run_checks(store, base_uri)}
    return sorted(findings, key=lambda finding: (SEVERITIES.index(finding.severity), finding))


def _base_of(store: Store) -> str:
    """Find the base URI under which the data uses our ontology."""
    terms = _select(store, "SELECT DISTINCT ?class { ?thing a ?class } ORDER BY ?class")
    found = (_OUR_TERM.fullmatch(_text(term)) for (term,) in terms)
    return next((match[1] for match in found if match), DEFAULT_BASE_URI)


def _select(store: Store, query: str) -> QuerySolutions:
    solutions = store.query(query)
    assert isinstance(solutions, QuerySolutions)
    return solutions


def _run_checks(store: Store, base_uri: str) -> Iterator[Finding]:
    for rule, severity, message, query in checks(base_uri):
        for solution in _select(store, query):
            focus = solution["focus"]
            yield Finding(
                severity, rule, _text(focus), _label(store, focus), _text(solution["value"]), message
            )


def _run_shapes(store: Store, base_uri: str) -> Iterator[Finding]:
    shapes = core_shapes(base_uri)
    # rdflib is slow to fill, so it gets only the properties that the shapes mention.
    mentioned = {term for term in shapes.objects() if isinstance(term, rdflib.URIRef)} | {
        RDF.type,
        RDFS.subClassOf,
    }
    data, convert = rdflib.Graph(), cache(_to_rdflib)
    for predicate in mentioned:
        for quad in store.quads_for_pattern(None, NamedNode(predicate), None):
            data.add((convert(quad.subject), predicate, convert(quad.object)))
    report = pyshacl.validate(data, shacl_graph=shapes, inplace=True)[1]
    for result in report.objects(None, SH.result):
        shape, focus = report.value(result, SH.sourceShape), _from_rdflib(report.value(result, SH.focusNode))
        value = _from_rdflib(report.value(result, SH.value))
        yield Finding(
            _SHACL_SEVERITIES[report.value(result, SH.resultSeverity)],
            str(shape).rpartition("/")[2],
            _text(focus),
            _label(store, focus),
            "" if value == focus else _text(value),
            str(shapes.value(shape, SH.message)),
        )


def _to_rdflib(term: Any) -> rdflib.term.Identifier:
    if isinstance(term, Literal):
        plain = term.language or term.datatype.value == str(rdflib.XSD.string)
        return rdflib.Literal(term.value, term.language, None if plain else term.datatype.value)
    return (
        rdflib.URIRef(term.value)
        if isinstance(term, NamedNode)
        else rdflib.BNode(getattr(term, "value", None))
    )


def _from_rdflib(term: Any) -> NamedNode | BlankNode | Literal | None:
    if isinstance(term, rdflib.Literal):
        return Literal(str(term), language=term.language)
    return (
        None if term is None else BlankNode(str(term)) if isinstance(term, rdflib.BNode) else NamedNode(term)
    )


def _text(term: Any) -> str:
    if isinstance(term, Literal):
        return str(Literal(term.value, language=term.language))
    return "" if term is None else term.value if isinstance(term, NamedNode) else str(term)


def _label(store: Store, node: Any) -> str:
    if isinstance(node, NamedNode | BlankNode):
        for predicate in (SKOS.prefLabel, RDFS.label, "http://www.w3.org/2008/05/skos-xl#literalForm"):
            objects = (quad.object for quad in store.quads_for_pattern(node, NamedNode(predicate), None))
            if labels := [(o.language != "en", o.value) for o in objects if isinstance(o, Literal)]:
                return " ".join(min(labels)[1].split())
    return ""
