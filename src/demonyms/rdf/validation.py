"""Checking RDF against the model and SKOS.

Rules about one node are SHACL shapes, run by pySHACL. Rules that range over every label or the whole
hierarchy are queries, run by Oxigraph, on which they take a small part of the time.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

import pyshacl
import rdflib
from pyoxigraph import BlankNode, Literal, NamedNode, Quad, QuerySolutions, Store, Triple
from rdflib.namespace import RDF, RDFS, SH, SKOS

from demonyms.arguments import OneOrMorePaths, several_paths
from demonyms.errors import InputError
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
_LABEL_PROPERTIES = (SKOS.prefLabel, RDFS.label, "http://www.w3.org/2008/05/skos-xl#literalForm")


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
        text = f"{self.severity} [{self.rule}] {subject}: {self.message}"
        return f"{text} ({self.value})" if self.value else text

    def __repr__(self) -> str:
        return f"<Finding {self.severity} [{self.rule}] {self.label or self.focus}>"


class ValidationReport(list[Finding]):
    """The findings, worst first."""

    @property
    def valid(self) -> bool:
        return all(finding.severity != VIOLATION for finding in self)

    @property
    def summary(self) -> str:
        """One line, such as "Valid: 0 violations, 1 warning, 12 notes"."""
        counts = Counter(finding.severity for finding in self)
        verdict = "Valid" if self.valid else "Not valid"
        return f"{verdict}: {', '.join(_counted(counts[severity], severity) for severity in SEVERITIES)}"

    def __repr__(self) -> str:
        return f"<ValidationReport {self.summary}>"


def _counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


class QueryRule(NamedTuple):
    """A query of `queries/checks/`, which selects the `?focus` and `?value` of each fault."""

    rule: str
    severity: str
    message: str
    query: str


def checks(base_uri: str) -> Iterator[QueryRule]:
    for path in sorted(bundled("queries").glob("checks/*.rq")):
        text = read_rebased(path, base_uri)
        header = dict(re.findall(r"^# (severity|message): (.+)$", text, re.MULTILINE))
        yield QueryRule(path.stem, header["severity"], header["message"], text)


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


def validate(data: Vocabulary | OneOrMorePaths, *, profile: str = "simple") -> ValidationReport:
    """Return what is wrong with a vocabulary, or with an RDF file. Several files are checked as one graph."""
    if isinstance(data, Vocabulary):
        return validate_triples(triples(describe_all(data, profile), data.base_uri))
    paths = several_paths(data)
    if not paths:
        raise InputError("there is no file to validate")
    statements = []
    for path in paths:
        # Two files may give one label to different blank nodes.
        statements += read_triples(path, rename_blank_nodes=len(paths) > 1)
    return validate_triples(statements)


def validate_triples(statements: Iterable[Triple]) -> ValidationReport:
    store = Store()
    with collector_paused():
        store.bulk_extend(Quad(*triple) for triple in statements)
        base_uri = _base_of(store)
        findings = {*_run_shapes(store, base_uri), *_run_checks(store, base_uri)}
    return ValidationReport(
        sorted(findings, key=lambda finding: (SEVERITIES.index(finding.severity), finding))
    )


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
    report = pyshacl.validate(_data_for(shapes, store), shacl_graph=shapes, inplace=True)[1]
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


def _data_for(shapes: rdflib.Graph, store: Store) -> rdflib.Graph:
    """Copy only the properties that the shapes mention, since rdflib is slow to fill."""
    mentioned = {term for term in shapes.objects() if isinstance(term, rdflib.URIRef)}
    data, convert = rdflib.Graph(), cache(_to_rdflib)
    for predicate in mentioned | {RDF.type, RDFS.subClassOf}:
        for quad in store.quads_for_pattern(None, NamedNode(predicate), None):
            data.add((convert(quad.subject), predicate, convert(quad.object)))
    return data


def _to_rdflib(term: Any) -> rdflib.term.Identifier:
    if isinstance(term, NamedNode):
        return rdflib.URIRef(term.value)
    if not isinstance(term, Literal):
        return rdflib.BNode(getattr(term, "value", None))
    if term.language or term.datatype.value == str(rdflib.XSD.string):
        return rdflib.Literal(term.value, term.language)
    return rdflib.Literal(term.value, datatype=term.datatype.value)


def _from_rdflib(term: Any) -> NamedNode | BlankNode | Literal | None:
    if term is None:
        return None
    if isinstance(term, rdflib.Literal):
        return Literal(str(term), language=term.language)
    if isinstance(term, rdflib.BNode):
        return BlankNode(str(term))
    return NamedNode(term)


def _text(term: Any) -> str:
    if term is None:
        return ""
    if isinstance(term, Literal):
        return str(Literal(term.value, language=term.language))
    if isinstance(term, NamedNode):
        return term.value
    return str(term)


def _label(store: Store, node: Any) -> str:
    """Return a node's label on one line, in English if it has one."""
    if not isinstance(node, NamedNode | BlankNode):
        return ""
    for predicate in _LABEL_PROPERTIES:
        quads = store.quads_for_pattern(node, NamedNode(predicate), None)
        labels = [quad.object for quad in quads if isinstance(quad.object, Literal)]
        if labels:
            best = min(labels, key=lambda label: (label.language != "en", label.value))
            return " ".join(best.value.split())
    return ""
