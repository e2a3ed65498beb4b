"""Exact nearest and farthest Voronoi diagrams of points, segments and lines."""

from ._builders import farthest, nearest
from ._circles import enclosing_circle, inscribed_circle, roundness
from ._core import version as __version__
from ._diagram import Diagram
from ._frames import cells
from ._results import (
    Annulus,
    Areas,
    Circle,
    Circles,
    Gap,
    Joins,
    Locations,
    Neighbors,
    Part,
    Skeleton,
    SpanningTree,
    Spans,
)
from ._sites import Lines
from ._skeleton import skeleton
from ._sphere import SphereDiagram

__all__ = [
    "Annulus",
    "Areas",
    "Circle",
    "Circles",
    "Diagram",
    "Gap",
    "Joins",
    "Lines",
    "Locations",
    "Neighbors",
    "Part",
    "Skeleton",
    "SpanningTree",
    "Spans",
    "SphereDiagram",
    "__version__",
    "cells",
    "enclosing_circle",
    "farthest",
    "inscribed_circle",
    "nearest",
    "roundness",
    "skeleton",
]
