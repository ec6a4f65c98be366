"""Running a shape the quick way: on whole sets of nodes, and each query once for all of them.

The methods bear the names of SHACL's constraint components. A shape that uses any other is left to pySHACL.
"""

import re
from collections.abc import Callable, Iterator, Set
from typing import Any

import rdflib
from pyoxigraph import Literal, NamedNode, QuerySolutions
from rdflib.namespace import RDF, SH

from demonyms.rdf.paths import DataGraph, Node

#: The focus node, and the value at fault if there is one.
Fault = tuple[Node, Node | None]
_NODE_KINDS: dict[Any, Callable[[Node], bool]] = {
    SH.IRI: lambda node: isinstance(node, NamedNode),
    SH.BlankNodeOrIRI: lambda node: not isinstance(node, Literal),
}


class NotQuickError(Exception):
    """The shape uses a part of SHACL that only pySHACL runs."""


class QuickValidator:
    def __init__(self, shapes: rdflib.Graph, data: DataGraph) -> None:
        self._shapes, self._data = shapes, data
        #: Each gives those of a set of values that fail it.
        self._of_values: dict[Any, Callable[[Any, Set[Node]], Set[Node]]] = {
            SH["class"]: self._class,
            SH.datatype: self._datatype,
            SH.nodeKind: self._node_kind,
            SH.pattern: self._pattern,
            SH["in"]: self._in,
            SH["not"]: self._not,
            SH.node: self._failing,
        }
        #: Each gives the faults among focus nodes with their values.
        self._of_focus: dict[Any, Callable[[Any, Any, dict[Node, Set[Node]]], Iterator[Fault]]] = {
            SH.minCount: self._min_count,
            SH.maxCount: self._max_count,
            SH.uniqueLang: self._unique_lang,
            SH.equals: self._equals,
            SH.disjoint: self._disjoint,
            SH.property: self._property,
            SH.qualifiedMaxCount: self._qualified_max_count,
            SH.sparql: self._sparql,
        }
        self._targets: dict[Any, Callable[[str], Set[Node]]] = {
            SH.targetNode: lambda uri: {NamedNode(uri)},
            SH.targetClass: data.instances,
            SH.targetSubjectsOf: lambda uri: data.links(uri).keys(),
            SH.targetObjectsOf: lambda uri: data.links(uri, inverse=True).keys(),
        }
        self._passive = {RDF.type, SH.path, SH.message, SH.severity, SH.qualifiedValueShape, *self._targets}

    def faults(self, shape: rdflib.URIRef) -> list[Fault]:
        """Return the faults of a shape's targets, or raise `NotQuickError`."""
        targets: set[Node] = set()
        for kind, nodes in self._targets.items():
            targets.update(*(nodes(str(uri)) for uri in self._shapes.objects(shape, kind)))
        return list(self._faults(shape, targets))

    def _faults(self, shape: Any, nodes: Set[Node]) -> Iterator[Fault]:
        if not nodes:
            return
        path = self._shapes.value(shape, SH.path)
        step = self._data.path(self._shapes, path) if path else lambda node: {node}
        values = {node: step(node) for node in nodes}
        for component, parameter in self._shapes.predicate_objects(shape):
            if component in self._of_values:
                failing = self._of_values[component](parameter, set().union(*values.values()))
                yield from ((node, value) for node in nodes for value in values[node] & failing)
            elif component in self._of_focus:
                yield from self._of_focus[component](shape, parameter, values)
            elif component not in self._passive:
                raise NotQuickError(component)

    def _failing(self, shape: Any, nodes: Set[Node]) -> Set[Node]:
        return {node for node, _ in self._faults(shape, nodes)}

    def _not(self, shape: Any, nodes: Set[Node]) -> Set[Node]:
        return nodes - self._failing(shape, nodes)

    def _class(self, class_uri: Any, nodes: Set[Node]) -> Set[Node]:
        return nodes - self._data.instances(str(class_uri))

    def _datatype(self, datatype: Any, nodes: Set[Node]) -> Set[Node]:
        if datatype != RDF.langString:
            raise NotQuickError(datatype)
        return {node for node in nodes if not _language(node)}

    def _node_kind(self, kind: Any, nodes: Set[Node]) -> Set[Node]:
        if kind not in _NODE_KINDS:
            raise NotQuickError(kind)
        is_of_kind = _NODE_KINDS[kind]
        return {node for node in nodes if not is_of_kind(node)}

    def _pattern(self, pattern: Any, nodes: Set[Node]) -> Set[Node]:
        search = re.compile(str(pattern)).search
        return {node for node in nodes if not (isinstance(node, Literal | NamedNode) and search(node.value))}

    def _in(self, listed: Any, nodes: Set[Node]) -> Set[Node]:
        members = list(self._shapes.items(listed))
        if not all(isinstance(member, rdflib.URIRef) for member in members):
            raise NotQuickError(listed)
        return nodes - {NamedNode(str(member)) for member in members}

    def _min_count(self, _: Any, least: Any, values: dict[Node, Set[Node]]) -> Iterator[Fault]:
        return ((node, None) for node, found in values.items() if len(found) < least.value)

    def _max_count(self, _: Any, most: Any, values: dict[Node, Set[Node]]) -> Iterator[Fault]:
        return ((node, None) for node, found in values.items() if len(found) > most.value)

    def _qualified_max_count(self, shape: Any, most: Any, values: dict[Node, Set[Node]]) -> Iterator[Fault]:
        qualifier = self._shapes.value(shape, SH.qualifiedValueShape)
        others = self._failing(qualifier, set().union(*values.values()))
        return self._max_count(shape, most, {node: found - others for node, found in values.items()})

    def _unique_lang(self, _: Any, wanted: Any, values: dict[Node, Set[Node]]) -> Iterator[Fault]:
        for node, found in values.items():
            languages = list(filter(None, map(_language, found)))
            if wanted.value and len(set(languages)) < len(languages):
                yield node, None

    def _equals(self, _: Any, predicate: Any, values: dict[Node, Set[Node]]) -> Iterator[Fault]:
        others = self._data.step(predicate)
        return ((node, value) for node, found in values.items() for value in found ^ others(node))

    def _disjoint(self, _: Any, predicate: Any, values: dict[Node, Set[Node]]) -> Iterator[Fault]:
        others = self._data.step(predicate)
        return ((node, value) for node, found in values.items() for value in found & others(node))

    def _property(self, _: Any, inner: Any, values: dict[Node, Set[Node]]) -> Iterator[Fault]:
        failing = self._failing(inner, set().union(*values.values()))
        return ((node, value) for node, found in values.items() for value in found & failing)

    def _sparql(self, _: Any, constraint: Any, values: dict[Node, Set[Node]]) -> Iterator[Fault]:
        """Our queries find `$this` by themselves. One that never does is about the whole graph."""
        solutions = self._data.store.query(str(self._shapes.value(constraint, SH.select)))
        assert isinstance(solutions, QuerySolutions)
        for solution in solutions:
            if solution["this"] is None:
                yield solution["value"], solution["path"]
            elif solution["this"] in values:
                yield solution["this"], solution["value"]


def _language(node: Node) -> str | None:
    return node.language if isinstance(node, Literal) else None
