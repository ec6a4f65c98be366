"""Coasts and the outlines of countries, for the maps: Natural Earth at 1:50 million, from world-atlas."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from math import hypot
from typing import Any

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.packages import Package
from demonyms.storage.records import Harvest, Table
from demonyms.storage.tables.rules import rule_values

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

_DEGREE = 100
_TURN, _POLE = 360 * _DEGREE, 90 * _DEGREE
#: A point that lies no farther than this from a straight line is dropped.
_TOLERANCE = 2.5
#: A closed line with fewer points is a small island, which keeps them all.
_FEWEST_TO_THIN = 12


def harvest(request: Request) -> Harvest:
    """Give one row to each ring: of the `land`, or of a country by its key. A ring is SVG path data."""
    topology = PACKAGE.open(request).json("countries-50m.json")
    arcs = [_thinned(_positions(arc, topology["transform"])) for arc in topology["arcs"]]
    shapes = [("land", geometry) for geometry in topology["objects"]["land"]["geometries"]]
    # Any outline of these takes a side over a large inhabited area, so they are drawn as points.
    contested = rule_values("contested-outlines", "place")
    for geometry in topology["objects"]["countries"]["geometries"]:
        if "id" in geometry and (place := f"isonum:{geometry['id']}") not in contested:
            shapes.append((place, geometry))
    rows = [(place, _path(ring)) for place, geometry in shapes for ring in _rings(geometry, arcs)]
    return Harvest(SOURCE, extras={"outlines": Table(("place", "ring"), rows)})


def _positions(arc: list[list[int]], transform: dict[str, list[float]]) -> list[Point]:
    """Decode one of TopoJSON's arcs, whose points are quantized steps."""
    (x_scale, y_scale), (west, south) = transform["scale"], transform["translate"]
    steps = zip(accumulate(x for x, _ in arc), accumulate(y for _, y in arc), strict=True)
    return _unwrapped(
        [(round((x * x_scale + west) * _DEGREE), -round((y * y_scale + south) * _DEGREE)) for x, y in steps]
    )


def _unwrapped(points: list[Point]) -> list[Point]:
    """Let a line run on past the 180th meridian, where it would jump across the map."""
    line = points[:1]
    for x, y in points[1:]:
        line.append((x + round((line[-1][0] - x) / _TURN) * _TURN, y))
    return line


def _thinned(line: list[Point]) -> list[Point]:
    """Drop the points that hardly bend a line, as Douglas and Peucker do."""
    if len(line) < _FEWEST_TO_THIN and line[0] == line[-1]:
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
    """Return how far a point lies from the line through two others."""
    line_x, line_y = end[0] - start[0], end[1] - start[1]
    point_x, point_y = point[0] - start[0], point[1] - start[1]
    if start == end:
        return hypot(point_x, point_y)
    return abs(line_x * point_y - line_y * point_x) / hypot(line_x, line_y)


def _rings(geometry: dict[str, Any], arcs: list[list[Point]]) -> Iterator[list[Point]]:
    polygons = geometry["arcs"] if geometry["type"] == "MultiPolygon" else [geometry["arcs"]]
    for polygon in polygons:
        for numbers in polygon:
            ring = _joined(numbers, arcs)
            if _has_area(ring):
                yield _centred(ring)


def _joined(numbers: list[int], arcs: list[list[Point]]) -> list[Point]:
    points = []
    for number in numbers:
        # TopoJSON gives an arc that runs backwards as the complement of its number.
        points += arcs[number] if number >= 0 else arcs[~number][::-1]
    ring = _unwrapped(points)
    if ring[0] != ring[-1]:  # It goes round the South Pole.
        ring += [(ring[-1][0], _POLE), (ring[0][0], _POLE)]
    return ring


def _has_area(ring: list[Point]) -> bool:
    return len({x for x, _ in ring}) > 1 and len({y for _, y in ring}) > 1


def _centred(ring: list[Point]) -> list[Point]:
    """Move a ring by whole turns, so that its middle is on the map."""
    middle = (min(ring)[0] + max(ring)[0]) / 2
    shift = round(middle / _TURN) * _TURN
    return [(x - shift, y) for x, y in ring]


def _path(ring: list[Point]) -> str:
    steps = " ".join(f"{b[0] - a[0]} {b[1] - a[1]}" for a, b in pairwise(ring) if a != b)
    return f"M{ring[0][0]} {ring[0][1]}l{steps}z".replace(" -", "-")
