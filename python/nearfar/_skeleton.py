"""The medial axis, and the centreline along it."""

from itertools import pairwise
from typing import Any

from . import _core, _shapely
from ._extras import require
from ._numbers import as_threads, is_nonzero, split
from ._results import Centerline, Skeleton, SkeletonGraph
from ._sites import source_of


def skeleton(
    polygons: Any,
    *,
    prune: float = 0,
    tolerance: float | None = None,
    fill_rule: str = "even-odd",
    threads: int | None = None,
) -> Skeleton:
    """The medial axis inside a Shapely polygon, or inside each of an array of them.

    `prune` drops the side branches that add less than that to the reach of the rest.
    `tolerance` is how far a radius may be off that is interpolated between two coordinates.
    """
    shapely = require("shapely", "making skeletons")
    points, radii, lines, groups = _core.skeletons(
        source_of(polygons).load(),
        prune,
        tolerance or 0,
        is_nonzero(fill_rule),
        as_threads(threads),
    )
    geometries = _shapely.lines_from(points, lines, groups)
    by_line = split(radii, lines)
    if isinstance(polygons, shapely.Geometry):
        return Skeleton(geometries[0], by_line)
    return Skeleton(geometries, [by_line[start:end] for start, end in pairwise(groups)])


def skeleton_graph(
    polygons: Any,
    *,
    prune: float = 0,
    tolerance: float | None = None,
    fill_rule: str = "even-odd",
    threads: int | None = None,
) -> SkeletonGraph | list[SkeletonGraph]:
    """As `skeleton`, with nodes and branches. An array of polygons gives a list of graphs."""
    shapely = require("shapely", "making skeletons")
    (points, radii, lines, groups), ends, nodes, node_groups = _core.skeleton_graphs(
        source_of(polygons).load(),
        prune,
        tolerance or 0,
        is_nonzero(fill_rule),
        as_threads(threads),
    )
    paths, by_line = split(points, lines), split(radii, lines)
    graphs = [
        SkeletonGraph(own[:, :2], own[:, 2], ends[start:end], paths[start:end], by_line[start:end])
        for own, (start, end) in zip(split(nodes, node_groups), pairwise(groups), strict=True)
    ]
    return graphs[0] if isinstance(polygons, shapely.Geometry) else graphs


def centerline(
    polygons: Any,
    *,
    extend: bool = False,
    tolerance: float | None = None,
    fill_rule: str = "even-odd",
    threads: int | None = None,
) -> Centerline:
    """One line along a Shapely polygon, or along each of an array of them.

    A shape with no length, such as a square, gives a Point, and a ring gives a closed line.
    `extend` runs both ends straight on to the outline. The rest is as for `skeleton`.
    """
    shapely = require("shapely", "making centrelines")
    (points, radii, lines, groups), lengths = _core.centerlines(
        source_of(polygons).load(),
        bool(extend),
        tolerance or 0,
        is_nonzero(fill_rule),
        as_threads(threads),
    )
    geometries = _shapely.centerlines_from(points, lines, groups)
    by_line = split(radii, lines)
    by_record = [
        by_line[start] if end - start == 1 else by_line[start:end]
        for start, end in pairwise(groups.tolist())
    ]
    if isinstance(polygons, shapely.Geometry):
        return Centerline(geometries[0], by_record[0], float(lengths[0]))
    return Centerline(geometries, by_record, lengths)
