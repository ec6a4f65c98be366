"""Checking RDF against the shapes of the model and of SKOS."""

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
from demonyms.rdf.constraints import Fault, NotQuickError, QuickValidator
from demonyms.rdf.graph import describe_all
from demonyms.rdf.paths import DataGraph
from demonyms.rdf.reading import read_triples
from demonyms.rdf.shapes import NOTE as NOTE
from demonyms.rdf.shapes import SEVERITIES, named_shapes, rule_name, severity_of
from demonyms.rdf.shapes import VIOLATION as VIOLATION
from demonyms.rdf.shapes import WARNING as WARNING
from demonyms.rdf.shapes import all_shapes as all_shapes
from demonyms.rdf.triples import triples
from demonyms.vocabulary import Vocabulary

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

    @property
    def subject(self) -> str:
        return f"{self.label} <{self.focus}>".strip()

    def __str__(self) -> str:
        text = f"{self.severity} [{self.rule}] {self.subject}: {self.message}"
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
        findings = set(_findings(store, all_shapes(_base_of(store))))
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


def _findings(store: Store, shapes: rdflib.Graph) -> Iterator[Finding]:
    quick = QuickValidator(shapes, DataGraph(store))
    for shape in named_shapes(shapes):
        try:
            faults = quick.faults(shape)
        except NotQuickError:
            faults = _run_pyshacl(store, shapes.cbd(shape))
        rule = severity_of(shapes, shape), rule_name(shape)
        message = str(shapes.value(shape, SH.message))
        for focus, value in faults:
            yield Finding(
                *rule, _text(focus), _label(store, focus), "" if value == focus else _text(value), message
            )


def _run_pyshacl(store: Store, shape: rdflib.Graph) -> list[Fault]:
    report = pyshacl.validate(_data_for(shape, store), shacl_graph=shape, inplace=True)[1]
    return [
        (_from_rdflib(report.value(result, SH.focusNode)), _from_rdflib(report.value(result, SH.value)))
        for result in report.objects(None, SH.result)
    ]


def _data_for(shape: rdflib.Graph, store: Store) -> rdflib.Graph:
    """Copy only the properties that the shape needs, since rdflib is slow to fill."""
    needed = {term for term in shape.objects() if isinstance(term, rdflib.URIRef)}
    if {SH["class"], SH.targetClass} & set(shape.predicates()):
        needed |= {RDF.type, RDFS.subClassOf}
    data, convert = rdflib.Graph(), cache(_to_rdflib)
    for predicate in needed:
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
