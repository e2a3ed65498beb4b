"""Exact nearest and farthest Voronoi diagrams of points, segments and lines."""

from ._core import version as __version__
from ._diagram import Diagram, farthest, nearest
from ._results import Circle, Gap, Locations, Neighbors, Part, Skeleton, SpanningTree, Spans
from ._sites import Lines
from ._skeleton import skeleton

__all__ = [
    "Circle",
    "Diagram",
    "Gap",
    "Lines",
    "Locations",
    "Neighbors",
    "Part",
    "Skeleton",
    "SpanningTree",
    "Spans",
    "__version__",
    "farthest",
    "nearest",
    "skeleton",
]
