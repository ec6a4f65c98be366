"""Coasts and the outlines of countries, for the maps: Natural Earth at 1:50 million, from world-atlas."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from math import hypot
from typing import Any

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.packages import Package
from demonyms.storage.records import Harvest, Table

PACKAGE = Package(
    "npm", "world-atlas", "2.0.2", "032e7765f2ce00edaeafec23ff22bc3b77e42987c257da944cc585b452c05b97"
)
SOURCE = Source(
    "outlines",
    "Natural Earth 4.1, for the maps",
    str(PACKAGE),
    "Public domain",
    "Natural Earth",
    "https://www.naturalearthdata.com/",
)
#: In hundredths of a degree, east and south, as SVG has its axes.
Point = tuple[int, int]

_TURN, _POLE = 36_000, 9_000
_TOLERANCE = 2.5
# Any outline of these takes a side over a large inhabited area, so they are drawn as points: China,
# Cyprus, India, Israel, Morocco, Pakistan, Palestine, Russia, Serbia, Somalia, Syria, Taiwan, Ukraine and
# Western Sahara.
_CONTESTED = frozenset("156 196 356 376 504 586 275 643 688 706 760 158 804 732".split())  # noqa: SIM905


def harvest(request: Request) -> Harvest:
    """Give one row to each ring: of the `land`, or of a country by its key. A ring is SVG path data."""
    topology = PACKAGE.open(request).json("countries-50m.json")
    arcs = [_thinned(_positions(arc, topology["transform"])) for arc in topology["arcs"]]
    shapes = [("land", geometry) for geometry in topology["objects"]["land"]["geometries"]]
    shapes += [
        (f"isonum:{geometry['id']}", geometry)
        for geometry in topology["objects"]["countries"]["geometries"]
        if "id" in geometry and geometry["id"] not in _CONTESTED
    ]
    rows = [(place, _path(ring)) for place, geometry in shapes for ring in _rings(geometry, arcs)]
    return Harvest(SOURCE, extras={"outlines": Table(("place", "ring"), rows)})


def _positions(arc: list[list[int]], transform: dict[str, list[float]]) -> list[Point]:
    """Decode one of TopoJSON's arcs, whose points are quantized steps."""
    (x_scale, y_scale), (west, south) = transform["scale"], transform["translate"]
    steps = zip(accumulate(x for x, _ in arc), accumulate(y for _, y in arc), strict=True)
    return _unwrapped(
        [(round((x * x_scale + west) * 100), -round((y * y_scale + south) * 100)) for x, y in steps]
    )


def _unwrapped(points: list[Point]) -> list[Point]:
    """Let a line run on past the 180th meridian, where it would jump across the map."""
    line = points[:1]
    for x, y in points[1:]:
        line.append((x + round((line[-1][0] - x) / _TURN) * _TURN, y))
    return line


def _thinned(line: list[Point]) -> list[Point]:
    """Drop the points that hardly bend a line, as Douglas and Peucker do. Small islands keep all theirs."""
    if len(line) < 12 and line[0] == line[-1]:
        return line
    kept, spans = {0, len(line) - 1}, [(0, len(line) - 1)]
    while spans:
        first, last = spans.pop()
        offsets = ((_offset(line[i], line[first], line[last]), i) for i in range(first + 1, last))
        offset, farthest = max(offsets, default=(0, 0))
        if offset > _TOLERANCE:
            kept.add(farthest)
            spans += [(first, farthest), (farthest, last)]
    return [line[i] for i in sorted(kept)]


def _offset(point: Point, start: Point, end: Point) -> float:
    dx, dy, px, py = end[0] - start[0], end[1] - start[1], point[0] - start[0], point[1] - start[1]
    return abs(dx * py - dy * px) / hypot(dx, dy) if dx or dy else hypot(px, py)


def _rings(geometry: dict[str, Any], arcs: list[list[Point]]) -> Iterator[list[Point]]:
    for polygon in geometry["arcs"] if geometry["type"] == "MultiPolygon" else [geometry["arcs"]]:
        for numbers in polygon:
            ring = _unwrapped([point for n in numbers for point in (arcs[n] if n >= 0 else arcs[~n][::-1])])
            if ring[0] != ring[-1]:  # It goes round the South Pole.
                ring += [(ring[-1][0], _POLE), (ring[0][0], _POLE)]
            if len({x for x, _ in ring}) > 1 and len({y for _, y in ring}) > 1:
                turns = round((min(ring)[0] + max(ring)[0]) / 2 / _TURN)
                yield [(x - turns * _TURN, y) for x, y in ring]


def _path(ring: list[Point]) -> str:
    steps = " ".join(f"{b[0] - a[0]} {b[1] - a[1]}" for a, b in pairwise(ring) if a != b)
    return f"M{ring[0][0]} {ring[0][1]}l{steps}z".replace(" -", "-")
