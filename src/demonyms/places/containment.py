"""The one walk up or down a hierarchy of places."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def reachable(start: Node, neighbours: Callable[[Node], Iterable[Node]]) -> list[Node]:
    """Return all that `neighbours` leads to from `start`, nearest first. A cycle does no harm."""
    found, seen = [start], {start}
    for node in found:
        for neighbour in neighbours(node):
            if neighbour not in seen:
                seen.add(neighbour)
                found.append(neighbour)
    return found[1:]
