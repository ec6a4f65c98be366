"""Maps in SVG. The ground shows coasts and no borders; only the country in question is outlined.

Positions are in hundredths of a degree, east and south. Each map narrows them to suit its own latitude.
"""

import re
from collections import defaultdict
from itertools import accumulate
from math import cos, radians
from typing import NamedTuple

from demonyms.model import Concept, Place
from demonyms.vocabulary import Vocabulary

WIDTH, HEIGHT = 480, 360
_DEGREE = 100
_TURN, _POLE = 360 * _DEGREE, 90 * _DEGREE
#: The least height of a map, in degrees: by the type of a place that has only a point, and for an outline.
_SPANS = {"continent": 75, "supranational": 45, "country": 40}
_USUAL_SPAN, _OUTLINE_SPAN = 30, 8
#: An island is framed with its mainland if it lies this near, and the mainland is not this many times larger.
_NEARBY = 32 * _DEGREE
_DWARFED = 40
#: A place that lies further than this from its country's mainland is shown without the country.
_OFFSHORE = 2 * _DEGREE
#: An outline of less than this area could be missed, and so gets a point too.
_SMALL_AREA = (1.5 * _DEGREE) ** 2
#: The picture's size, as a multiple of the frame's.
_WIDTH_MARGIN, _HEIGHT_MARGIN = 1.2, 1.25
#: Near the poles, degrees of longitude are narrowed no further than this.
_NARROWEST = 0.35
_SCATTER_CELL = _DEGREE // 2
_RING = re.compile(r"M[-0-9 ]+l[-0-9 ]+z")
#: How far the rings run from Greenwich: Siberia goes on past the 180th meridian.
_LAND_REACH = 191 * _DEGREE


class Box(NamedTuple):
    west: float
    north: float
    east: float
    south: float

    @property
    def middle(self) -> float:
        return (self.west + self.east) / 2

    @property
    def centre(self) -> tuple[int, int]:
        """In whole degrees east and south."""
        return round(self.beside(0).middle / _DEGREE), round((self.north + self.south) / 2 / _DEGREE)

    @property
    def area(self) -> float:
        return (self.east - self.west) * (self.south - self.north)

    def beside(self, x: float) -> "Box":
        """Move the box by whole turns of the globe, to lie nearest to a longitude."""
        shift = round((x - self.middle) / _TURN) * _TURN
        return self._replace(west=self.west + shift, east=self.east + shift)

    def distance(self, other: "Box") -> float:
        return max(
            other.west - self.east, self.west - other.east, other.north - self.south, self.north - other.south
        )


class Dot(NamedTuple):
    x: float
    y: float
    concept: Concept


class Map(NamedTuple):
    #: One SVG transform for each copy of the globe that is in view.
    transforms: list[str]
    outline: str
    #: The country whose outline it is.
    outlined: Concept | None
    point: Dot | None
    #: The narrower places.
    dots: list[Dot]
    #: Where the map lies on the globe, in degrees east and south.
    centre: tuple[int, int]


class _Framing(NamedTuple):
    """What a map must show."""

    frame: Box
    #: Its least height, in degrees.
    span: float
    outlined: Concept | None = None


class MapMaker:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._rings: defaultdict[str, list[str]] = defaultdict(list)
        for row in vocabulary.index.rows("outlines"):
            if _RING.fullmatch(row["ring"]):
                self._rings[row["place"]].append(row["ring"])
        self._boxes: dict[str, Box] = {}

    def land(self) -> str:
        """Return the SVG file to which every map refers for its ground."""
        path = "".join(self._rings.get("land", ()))
        return (
            '<svg xmlns="http://www.w3.org/2000/svg">'
            f'<path id="land" fill-rule="evenodd" vector-effect="non-scaling-stroke" d="{path}"/></svg>'
        )

    def map(self, concept: Concept) -> Map | None:
        """Return the map of a concept's place, unless nothing tells where that is."""
        if concept.place is None:
            return None
        point = _spot(concept.place)
        inner = self._narrower_spots(concept)
        framing = self._frame_country(concept, point) or _frame_points(concept.place, point, inner)
        if framing is None:
            return None
        frame, span, outlined = framing
        view = _View(frame, span)
        own_dot = None
        if point and (outlined is not concept or frame.area < _SMALL_AREA):
            own_dot = view.dot(point, concept)
        dots = [view.dot(spot, narrower) for narrower, spot in inner]
        outline = "".join(self._rings.get(self._outline_key(outlined), ()))
        return Map(view.transforms(), outline, outlined, own_dot, list(filter(None, dots)), frame.centre)

    def _narrower_spots(self, concept: Concept) -> list[tuple[Concept, Box]]:
        spots = []
        for identifier in concept.narrower:
            narrower = self._vocabulary[identifier]
            if narrower.place and (spot := _spot(narrower.place)):
                spots.append((narrower, spot))
        return spots

    def _frame_country(self, concept: Concept, point: Box | None) -> _Framing | None:
        """Frame the place's own outline, or else that of the country in which its point lies."""
        if key := self._outline_key(concept):
            return _Framing(self._mainland(key), _OUTLINE_SPAN, concept)
        if point is None or concept.place is None:
            return None
        country = self._vocabulary.by_key(f"iso:{concept.place.country}")
        key = self._outline_key(country)
        if not key:
            return None
        mainland = self._mainland(key)
        point = point.beside(mainland.middle)
        if mainland.distance(point) > _OFFSHORE:
            return None
        return _Framing(_union([mainland, point]), _OUTLINE_SPAN, country)

    def _outline_key(self, concept: Concept | None) -> str:
        if concept is None or concept.place is None:
            return ""
        return next((key for key in concept.place.keys if key in self._rings), "")

    def _mainland(self, key: str) -> Box:
        """Return the bounds of a country, without its far or tiny islands."""
        if key not in self._boxes:
            boxes = [_bounds(ring) for ring in self._rings[key]]
            main = max(boxes, key=lambda box: box.area)
            near = [box.beside(main.middle) for box in boxes if box.area * _DWARFED > main.area]
            self._boxes[key] = _union([box for box in near if main.distance(box) < _NEARBY])
        return self._boxes[key]


class _View:
    """A frame fitted to the picture, with a margin."""

    def __init__(self, frame: Box, span: float) -> None:
        self._x, self._y = frame.middle, (frame.north + frame.south) / 2
        narrowing = max(cos(radians(self._y / _DEGREE)), _NARROWEST)
        wide = (frame.east - frame.west) * narrowing * HEIGHT / WIDTH
        tall = frame.south - frame.north
        self._y_scale = HEIGHT / max(_HEIGHT_MARGIN * tall, _WIDTH_MARGIN * wide, span * _DEGREE)
        self._x_scale = self._y_scale * narrowing
        self._y = min(self._y, _POLE - HEIGHT / 2 / self._y_scale)

    def transforms(self) -> list[str]:
        reach = WIDTH / 2 / self._x_scale + _LAND_REACH
        scales = f"{self._x_scale:.6f} 0 0 {self._y_scale:.6f}"
        top = HEIGHT / 2 - self._y * self._y_scale
        return [
            f"matrix({scales} {WIDTH / 2 + (shift - self._x) * self._x_scale:.1f} {top:.1f})"
            for shift in (-_TURN, 0, _TURN)
            if abs(shift - self._x) < reach
        ]

    def dot(self, spot: Box, concept: Concept) -> Dot | None:
        x = WIDTH / 2 + (spot.beside(self._x).west - self._x) * self._x_scale
        y = HEIGHT / 2 + (spot.north - self._y) * self._y_scale
        return Dot(round(x, 1), round(y, 1), concept) if 0 < x < WIDTH and 0 < y < HEIGHT else None


def scatter(concepts: list[Concept]) -> str:
    """Return path data with a dot for each place, on a grid of half degrees."""
    spots = (_spot(concept.place) for concept in concepts if concept.place)
    cells = {(round(spot.west / _SCATTER_CELL), round(spot.north / _SCATTER_CELL)) for spot in spots if spot}
    return "".join(f"M{x} {y}h0" for x, y in sorted(cells))


def _frame_points(place: Place, point: Box | None, inner: list[tuple[Concept, Box]]) -> _Framing | None:
    spots = [spot for _, spot in inner]
    if point:
        spots.insert(0, point)
    if not spots:
        return None
    frame = _union([spot.beside(spots[0].middle) for spot in spots])
    return _Framing(frame, _SPANS.get(place.type, _USUAL_SPAN))


def _spot(place: Place) -> Box | None:
    if place.lat is None or place.lon is None:
        return None
    east, south = place.lon * _DEGREE, -place.lat * _DEGREE
    return Box(east, south, east, south)


def _bounds(ring: str) -> Box:
    numbers = [int(number) for number in re.findall(r"-?[0-9]+", ring)]
    xs, ys = list(accumulate(numbers[::2])), list(accumulate(numbers[1::2]))
    return Box(min(xs), min(ys), max(xs), max(ys))


def _union(boxes: list[Box]) -> Box:
    wests, norths, easts, souths = zip(*boxes, strict=True)
    return Box(min(wests), min(norths), max(easts), max(souths))
