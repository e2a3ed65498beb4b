"""Exact nearest and farthest Voronoi diagrams of points, segments and lines."""

import importlib
from types import ModuleType

from ._builders import farthest, nearest
from ._circles import enclosing_circle, inscribed_circle, roundness
from ._core import version as __version__
from ._diagram import Diagram
from ._fit import fit_areas, relax
from ._frames import cells
from ._interpolate import NaturalNeighbor
from ._offset import offset
from ._results import (
    Annulus,
    Areas,
    Centerline,
    Circle,
    Circles,
    Gap,
    Grid,
    Joins,
    Locations,
    Neighbors,
    Offsets,
    Part,
    Skeleton,
    SkeletonGraph,
    SpanningTree,
    Spans,
)
from ._sites import Lines
from ._skeleton import centerline, skeleton, skeleton_graph
from ._sphere import SphereDiagram

__all__ = [
    "Annulus",
    "Areas",
    "Centerline",
    "Circle",
    "Circles",
    "Diagram",
    "Gap",
    "Grid",
    "Joins",
    "Lines",
    "Locations",
    "NaturalNeighbor",
    "Neighbors",
    "Offsets",
    "Part",
    "Skeleton",
    "SkeletonGraph",
    "SpanningTree",
    "Spans",
    "SphereDiagram",
    "__version__",
    "cells",
    "centerline",
    "enclosing_circle",
    "farthest",
    "fit_areas",
    "inscribed_circle",
    "nearest",
    "offset",
    "relax",
    "roundness",
    "skeleton",
    "skeleton_graph",
]


def __getattr__(name: str) -> ModuleType:
    """`nearfar.dask` is imported when it is first used, since it needs an extra."""
    if name == "dask":
        return importlib.import_module(".dask", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
