"""Natural-neighbour interpolation."""

import math
from typing import Any

import numpy as np

from . import _core
from ._numbers import as_box, as_count, as_floats, as_threads, numbers_for
from ._results import Floats, Grid
from ._sites import polygons_of, queries_of


class NaturalNeighbor:
    """Sibson's interpolation of `values` at `points`, to be called as SciPy's interpolators are.

    `values` has the shape (n,) or (n, k), or is the name of a frame's column. The result is NaN
    outside the convex hull. Repeated points take their mean.
    """

    def __init__(
        self, points: Any, values: Any, *, threads: int | None = None, max_memory: int | None = None
    ) -> None:
        source = queries_of(points, "points")
        self.points: Floats = source.arrays[0].copy()
        self.values = numbers_for(points, values, "values", most_dimensions=64).copy()
        if len(self.values) != len(self.points):
            raise ValueError(f"there are {len(self.points)} points and {len(self.values)} values")
        self.points.flags.writeable = self.values.flags.writeable = False
        self._threads = as_threads(threads)
        self._core = _core.NaturalNeighbor(
            source.load(),
            self.values,
            math.prod(self.values.shape[1:]),
            self._threads,
            as_count(max_memory, "max_memory"),
        )

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": 1,
            "points": self.points,
            "values": self.values,
            "threads": self._threads,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] != 1:
            raise ValueError("this interpolator was pickled by a newer nearfar")
        NaturalNeighbor.__init__(self, state["points"], state["values"], threads=state["threads"])

    def __call__(self, queries: Any, y: Any = None) -> Floats:
        """At an array of the shape (..., 2), at Shapely points, or at arrays of x and y."""
        if y is None and isinstance(queries, tuple) and len(queries) == 2:
            queries, y = queries
        if y is not None:
            queries = np.stack(np.broadcast_arrays(as_floats(queries, "x"), as_floats(y, "y")), -1)
        leading: tuple[int, ...] | None = None
        if (y is not None or np.ndim(queries) > 2) and np.shape(queries)[-1] == 2:
            leading = np.shape(queries)[:-1]
            queries = np.reshape(queries, (-1, 2))
        source = queries_of(queries)
        found = self._core.at(source.load(), self._threads)
        leading = (len(source.arrays[0]),) if leading is None else leading
        return found.reshape(leading + self.values.shape[1:]).copy()

    def grid(self, nx: int, ny: int | None = None, *, box: Any = None, clip: Any = None) -> Grid:
        """At the centres of the cells of a box, and NaN outside `clip`.

        Without `ny` the cells are square, and the box grows upward to a whole number of them.
        """
        counts = as_count(nx, "nx"), as_count(ny, "ny")
        values, window = self._core.grid(*counts, as_box(box), polygons_of(clip), self._threads)
        return Grid(values.reshape(-1, nx, *self.values.shape[1:]).copy(), window)
