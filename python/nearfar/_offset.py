"""Shapes grown and shrunk."""

from itertools import pairwise
from typing import Any

from . import _core, _shapely
from ._containers import like
from ._extras import require
from ._numbers import as_count, as_floats, as_length, as_threads, is_nonzero, split
from ._results import Offsets
from ._sites import source_of


def offset(
    shapes: Any,
    distance: Any = None,
    *,
    every: float | None = None,
    merge: bool = False,
    arcs: bool = False,
    tolerance: float | None = None,
    fill_rule: str = "even-odd",
    threads: int | None = None,
    max_memory: int | None = None,
) -> Any:
    """All within `distance` of each shape, or for a negative one, all of its polygons that is so
    far from their outline. `shapes` are any points, lines and polygons that `nearest` takes.

    One distance gives a geometry for each shape, in the container that they came in, or with
    `merge` one for their union. A list of distances, or `every` for -every, -2 every and so on
    until nothing is left, gives a table of `Offsets`. So does `arcs`, which adds the true arcs.
    `tolerance` is how far a chord may stray from its arc; by default 1e-3 of the distance.
    """
    shapely = require("shapely", "making offsets")
    distances = as_floats([] if distance is None else distance, "distance")
    if distances.ndim > 1:
        raise ValueError(f"distance must be a number or a list of them, not {distances.shape}")
    records, found, polygons, pieces, groups = _core.offsets(
        source_of(shapes).load(),
        distances.reshape(-1),
        as_length(every, "every"),
        bool(merge),
        bool(arcs),
        tolerance or 0,
        is_nonzero(fill_rule),
        as_threads(threads),
        as_count(max_memory, "max_memory"),
    )
    geometries = _shapely.cells_from(*polygons)
    if distances.ndim == 0 and not arcs:
        is_one = merge or isinstance(shapes, shapely.Geometry)
        return geometries[0] if is_one else like(shapes, geometries)
    contours = split(*pieces)
    by_row = [contours[start:end] for start, end in pairwise(groups.tolist())]
    return Offsets(records, found, geometries, by_row if arcs else None)
