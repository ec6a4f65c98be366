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
_TURN, _POLE = 36_000, 9_000
#: The least height of a map that has only a point to show, in degrees.
_SPANS = {"continent": 75, "supranational": 45, "country": 40}
_USUAL_SPAN, _OUTLINE_SPAN = 30, 8
_NEARBY = 3_200
#: How far the rings run from Greenwich: Siberia goes on past the 180th meridian.
_LAND_REACH = 19_100


class Box(NamedTuple):
    west: float
    north: float
    east: float
    south: float

    @property
    def middle(self) -> float:
        return (self.west + self.east) / 2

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


class Atlas:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._rings: defaultdict[str, list[str]] = defaultdict(list)
        for row in vocabulary.index.rows("outlines"):
            if re.fullmatch(r"M[-0-9 ]+l[-0-9 ]+z", row["ring"]):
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
        place = concept.place
        if place is None:
            return None
        point = _spot(place)
        inner = [
            (c, spot)
            for c in map(self._vocabulary.__getitem__, concept.narrower)
            if c.place and (spot := _spot(c.place))
        ]
        outlined = concept if self._key(concept) else self._vocabulary.by_key(f"iso:{place.country}")
        key = self._key(outlined) if outlined else None
        box = self._mainland(key) if key else None
        if (
            box
            and outlined is not concept
            and (point is None or box.distance(point.beside(box.middle)) > 200)
        ):
            box = None
        if box:
            frame, span = box, _OUTLINE_SPAN
            if point and outlined is not concept:
                frame = _union([box, point.beside(box.middle)])
        elif centre := point or next((spot for _, spot in inner), None):
            frame = _union([centre, *(spot.beside(centre.middle) for _, spot in inner)])
            span, key, outlined = _SPANS.get(place.type, _USUAL_SPAN), None, None
        else:
            return None
        view = _View(frame, span)
        small = frame.area < 150**2  # An outline that could be missed gets a point too.
        return Map(
            view.transforms(),
            "".join(self._rings[key]) if key else "",
            outlined,
            view.dot(point, concept) if point and (outlined is not concept or small) else None,
            [dot for c, spot in inner if (dot := view.dot(spot, c))],
            (round(frame.beside(0).middle / 100), round((frame.north + frame.south) / 200)),
        )

    def _key(self, concept: Concept) -> str | None:
        return (
            next((key for key in concept.place.keys if key in self._rings), None) if concept.place else None
        )

    def _mainland(self, key: str) -> Box:
        """Return the bounds of a country, without its far or tiny islands."""
        if key not in self._boxes:
            boxes = [_bounds(ring) for ring in self._rings[key]]
            main = max(boxes, key=lambda box: box.area)
            near = [box.beside(main.middle) for box in boxes if box.area * 40 > main.area]
            self._boxes[key] = _union([box for box in near if main.distance(box) < _NEARBY])
        return self._boxes[key]


class _View:
    """A frame fitted to the picture, with a margin."""

    def __init__(self, frame: Box, span: float) -> None:
        self._x, self._y = frame.middle, (frame.north + frame.south) / 2
        narrowing = max(cos(radians(self._y / 100)), 0.35)
        wide = (frame.east - frame.west) * narrowing * HEIGHT / WIDTH
        self._y_scale = HEIGHT / max(1.25 * (frame.south - frame.north), 1.2 * wide, span * 100)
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
    cells = {(round(spot.west / 50), round(spot.north / 50)) for spot in spots if spot}
    return "".join(f"M{x} {y}h0" for x, y in sorted(cells))


def _spot(place: Place) -> Box | None:
    if place.lat is None or place.lon is None:
        return None
    return Box(place.lon * 100, -place.lat * 100, place.lon * 100, -place.lat * 100)


def _bounds(ring: str) -> Box:
    numbers = [int(number) for number in re.findall(r"-?[0-9]+", ring)]
    xs, ys = list(accumulate(numbers[::2])), list(accumulate(numbers[1::2]))
    return Box(min(xs), min(ys), max(xs), max(ys))


def _union(boxes: list[Box]) -> Box:
    wests, norths, easts, souths = zip(*boxes, strict=True)
    return Box(min(wests), min(norths), max(easts), max(souths))
