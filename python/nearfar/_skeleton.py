"""The medial axis."""

from itertools import pairwise
from typing import Any

from . import _core, _shapely
from ._extras import require
from ._numbers import as_threads, is_nonzero, split
from ._results import Skeleton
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
    `tolerance` is how far a flattened parabola may stray.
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
