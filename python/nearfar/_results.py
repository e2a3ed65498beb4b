"""The types of the answers."""

from enum import IntEnum
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int32]
Geometries: TypeAlias = NDArray[np.object_]
Point: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float]


class Part(IntEnum):
    """The part of its site that a face measures to."""

    POINT = 0
    START = 1
    END = 2
    INTERIOR = 3


class Locations(NamedTuple):
    """For each query: its owner, that site's input row, and the distance to it."""

    sites: Ints
    records: Ints
    distances: Floats


class Joins(NamedTuple):
    """As `Locations`, with the owner's nearest point to each query."""

    sites: Ints
    records: Ints
    distances: Floats
    points: Floats


class Spans(NamedTuple):
    """For each query: the two points of the farthest segment, and the distance to it."""

    sites: Ints
    others: Ints
    distances: Floats


class Circle(NamedTuple):
    """A circle, and the sites that fix it."""

    center: Point
    radius: float
    sites: Ints


class Circles(NamedTuple):
    """A circle for each record. One that has none has NaN for its centre and radius."""

    centers: Floats
    radii: Floats
    sites: list[Ints]


class Annulus(NamedTuple):
    """A ring, by its centre and its two radii."""

    center: Point
    inner: float
    outer: float


class Areas(NamedTuple):
    """For each record: the area of its cell, and the centroid, which is NaN with no area."""

    areas: Floats
    centroids: Floats


class Gap(NamedTuple):
    """The two sites farthest from each other, and a shortest way between them."""

    distance: float
    sites: tuple[int, int]
    bridge: tuple[Point, Point]


class Neighbors(NamedTuple):
    """For each site or record, the nearest other one. A record with no site has -1 and NaN."""

    neighbors: Ints
    distances: Floats


class SpanningTree(NamedTuple):
    """An (n - 1, 2) array of sites or records, and the total length."""

    edges: Ints
    length: float


class SkeletonGraph(NamedTuple):
    """A skeleton with its junctions.

    `nodes` is (n, 2), with a clearance each in `node_radii`. `branches` is (b, 2): the nodes that
    each runs from and to. `points` and `radii` have an array for each branch, with both its nodes.
    """

    nodes: Floats
    node_radii: Floats
    branches: Ints
    points: list[Floats]
    radii: list[Floats]


class Centerline(NamedTuple):
    """A line or point for each separate polygon, the clearance at each coordinate, and the length.

    `radii` is an array, or for several parts a list of them. For an array of polygons, each field
    has one such entry for each.
    """

    geometry: Any
    radii: Any
    length: Any


class Offsets(NamedTuple):
    """A row for each record and distance. Where all were merged, the record is -1.

    With `arcs=True`, each row has a list of `contours`. A contour is a (k, 7) array with a row for
    each segment or arc: x0, y0, x1, y1, the sweep in radians, and the centre. A segment's sweep is
    0, and a counter-clockwise one is positive.
    """

    records: Ints
    distances: Floats
    geometries: Geometries
    contours: list[list[Floats]] | None


class Grid(NamedTuple):
    """The values at the centres of the cells of `box`, with the top row first."""

    values: Floats
    box: Box


class Skeleton(NamedTuple):
    """A MultiLineString, and for each of its lines the clearance at each coordinate.

    For an array of polygons, both fields have one such entry for each.
    """

    geometry: Any
    radii: list[Any]
