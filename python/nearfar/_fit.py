"""Moving points, and fitting the areas of their cells."""

from typing import Any

import numpy as np

from . import _core
from ._containers import like, with_powers
from ._extras import require
from ._numbers import as_box, as_count, as_length, as_threads, numbers_for
from ._results import Floats
from ._sites import polygons_of, queries_of


def fit_areas(
    points: Any,
    areas: Any,
    box: Any = None,
    *,
    clip: Any = None,
    threads: int | None = None,
    max_memory: int | None = None,
) -> Floats:
    """The powers that give each point's cell its share of the window, to 1e-6 of that share.

    `areas` are positive numbers, of which only the proportions count, or the name of a frame's
    column. Pass the result to `nearest` as `power`. The window is as for `Diagram.cells`.
    """
    return _core.fit_areas(
        queries_of(points, "points").load(),
        numbers_for(points, areas, "areas"),
        as_box(box),
        polygons_of(clip),
        as_threads(threads),
        as_count(max_memory, "max_memory"),
    )


def relax(
    points: Any,
    steps: int,
    box: Any = None,
    *,
    clip: Any = None,
    until: float | None = None,
    areas: Any = None,
    threads: int | None = None,
    max_memory: int | None = None,
) -> Any:
    """The points, each moved `steps` times to the centroid of its cell in the window.

    It stops early once no point moves further than `until`. With `areas` the cells are those of
    `fit_areas`. The result is an (n, 2) array, or for a GeoSeries or GeoDataFrame the same type. A
    GeoDataFrame then gets the column `power` too.
    """
    source = queries_of(points, "points")
    shares = np.empty(0) if areas is None else numbers_for(points, areas, "areas")
    if areas is not None and len(shares) != len(source.arrays[0]):
        raise ValueError(f"there are {len(source.arrays[0])} points and {len(shares)} areas")
    moved, powers = _core.relax(
        source.load(),
        as_count(steps, "steps"),
        as_length(until, "until"),
        shares,
        as_box(box),
        polygons_of(clip),
        as_threads(threads),
        as_count(max_memory, "max_memory"),
    )
    if not hasattr(points, "geometry"):
        return moved.copy()
    result = like(points, require("shapely", "moving a frame").points(moved))
    return with_powers(result, None if areas is None else powers)
