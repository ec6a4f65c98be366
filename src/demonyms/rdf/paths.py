"""Following SHACL's property paths through a store."""

from collections import defaultdict
from collections.abc import Callable, Set
from functools import cache, reduce
from typing import Any

import rdflib
from pyoxigraph import NamedNode, Store
from rdflib.namespace import RDF, RDFS, SH

from demonyms.places.containment import reachable

#: A term of the data.
Node = Any
#: Gives the nodes that a path leads to from one node.
Step = Callable[[Node], Set[Node]]
_NOTHING: Set[Node] = frozenset()


class DataGraph:
    def __init__(self, store: Store) -> None:
        self.store = store
        self._links: dict[tuple[str, bool], dict[Node, set[Node]]] = {}

    def links(self, predicate: str, *, inverse: bool = False) -> dict[Node, set[Node]]:
        """Return a property's objects by subject, or the reverse."""
        if (predicate, inverse) not in self._links:
            links: defaultdict[Node, set[Node]] = defaultdict(set)
            for quad in self.store.quads_for_pattern(None, NamedNode(predicate), None):
                if inverse:
                    links[quad.object].add(quad.subject)
                else:
                    links[quad.subject].add(quad.object)
            self._links[predicate, inverse] = dict(links)
        return self._links[predicate, inverse]

    def step(self, predicate: str, *, inverse: bool = False) -> Step:
        links = self.links(predicate, inverse=inverse)
        return lambda node: links.get(node, _NOTHING)

    def instances(self, class_uri: str) -> Set[Node]:
        """Return the instances of a class and of its subclasses."""
        classes = _repeated(self.step(RDFS.subClassOf, inverse=True), with_start=True)
        return _then(classes, self.step(RDF.type, inverse=True))(NamedNode(class_uri))

    def path(self, shapes: rdflib.Graph, path: Any, *, inverse: bool = False) -> Step:
        if isinstance(path, rdflib.URIRef):
            return self.step(path, inverse=inverse)
        if inner := shapes.value(path, SH.inversePath):
            return self.path(shapes, inner, inverse=not inverse)
        if inner := shapes.value(path, SH.oneOrMorePath):
            return _repeated(self.path(shapes, inner, inverse=inverse))
        if inner := shapes.value(path, SH.zeroOrMorePath):
            return _repeated(self.path(shapes, inner, inverse=inverse), with_start=True)
        alternatives = shapes.value(path, SH.alternativePath)
        steps = [self.path(shapes, each, inverse=inverse) for each in shapes.items(alternatives or path)]
        if alternatives:
            return lambda node: set().union(*(step(node) for step in steps))
        return reduce(_then, reversed(steps) if inverse else steps)


def _then(first: Step, second: Step) -> Step:
    return lambda node: set().union(*map(second, first(node)))


def _repeated(step: Step, *, with_start: bool = False) -> Step:
    known = cache(step)

    def closure(node: Node) -> Set[Node]:
        found = set(reachable(node, known))
        is_on_cycle = any(node in known(each) for each in (node, *found))
        return found | {node} if with_start or is_on_cycle else found

    return closure
