"""Everything that users may give as sites."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _shapely
from ._numbers import as_floats, as_rows
from ._results import Floats
from ._weights import PLAIN, Weighting


class Lines:
    """Infinite lines, which keep their numbers as given, so parallel lines stay parallel.

    `Lines(rows)` takes an (n, 4) or (n, 2, 2) array of two points on each line.
    """

    def __init__(self, rows: ArrayLike) -> None:
        self._form = "through"
        self._rows = as_rows(rows, 4, "lines").copy()

    @classmethod
    def through(cls, first: ArrayLike, second: ArrayLike) -> Lines:
        """The lines through `first[i]` and `second[i]`, for two (n, 2) arrays of points."""
        return cls._of("through", as_rows(first, 2, "points"), as_rows(second, 2, "points"))

    @classmethod
    def from_directions(cls, points: ArrayLike, directions: ArrayLike) -> Lines:
        """The lines through `points[i]` along `directions[i]`, for two (n, 2) arrays."""
        return cls._of("along", as_rows(points, 2, "points"), as_rows(directions, 2, "directions"))

    @classmethod
    def from_angles(cls, points: ArrayLike, angles: ArrayLike, *, degrees: bool = False) -> Lines:
        """From an (n, 2) array of points and n angles, counter-clockwise from the x axis."""
        column = as_floats(angles, "angles").reshape(-1, 1)
        return cls._of("degrees" if degrees else "radians", as_rows(points, 2, "points"), column)

    @classmethod
    def from_coefficients(cls, coefficients: ArrayLike) -> Lines:
        """From an (n, 3) array of a, b, c for ax + by = c."""
        rows = as_rows(coefficients, 3, "coefficients")
        return cls._of("coefficients", rows[:, :2], rows[:, 2:])

    @classmethod
    def _of(cls, form: str, first: Floats, second: Floats) -> Lines:
        if len(first) != len(second):
            raise ValueError(f"the two arrays have {len(first)} and {len(second)} rows")
        lines = cls(np.hstack([first, second, np.zeros((len(first), 2 - second.shape[1]))]))
        lines._form = form
        return lines

    def __len__(self) -> int:
        return len(self._rows)

    def __repr__(self) -> str:
        return f"<nearfar.Lines: {len(self)} lines>"


@dataclass(frozen=True)
class Source:
    """Sites as plain arrays. Pickles hold these fields, so their meanings must not change."""

    form: str
    arrays: tuple[Any, ...]
    weighting: Weighting = PLAIN

    def load(self) -> _core.Input:
        sites = self._load_plain()
        self.weighting.apply_to(sites)
        return sites

    def _load_plain(self) -> _core.Input:
        if self.form == "points":
            return _core.points(*self.arrays)
        if self.form == "segments":
            return _core.segments(*self.arrays)
        if self.form == "chains":
            return _core.chains(*self.arrays)
        return _core.lines(self.form, *self.arrays)


def source_of(sites: Any) -> Source:
    if isinstance(sites, Source):
        return sites
    if isinstance(sites, Lines):
        return Source(sites._form, (sites._rows,))
    if isinstance(sites, Iterator):
        sites = list(sites)
    # Nobody has a geometry unless Shapely is imported already.
    geometries = _shapely.as_geometries(sites) if sys.modules.get("shapely") else None
    if geometries is not None:
        return Source("chains", _shapely.chains_of(geometries))
    rows = as_floats(sites, "sites")
    if rows.shape == (0,) or rows.shape[1:] == (2,):
        return Source("points", (rows,))
    if rows.shape[1:] in ((4,), (2, 2)):
        return Source("segments", (rows,))
    raise ValueError(
        f"sites must have the shape (n, 2) for points, or (n, 4) or (n, 2, 2) for segments, "
        f"not {rows.shape}; for lines use nearfar.Lines"
    )


def polygons_of(clip: Any) -> _core.Input:
    """None gives no polygon."""
    polygons = source_of([] if clip is None else clip).load()
    if clip is not None and polygons.polygon_count == 0:
        raise ValueError("clip must be a Shapely polygon, or several")
    return polygons


def queries_of(queries: Any, what: str = "queries") -> Source:
    """An (n, 2) array, one pair of numbers, or Shapely points."""
    geometries = _shapely.as_geometries(queries) if sys.modules.get("shapely") else None
    rows = as_floats(queries, what) if geometries is None else _shapely.points_of(geometries)
    rows = rows.reshape(1, 2) if rows.shape == (2,) else rows
    return Source("points", (as_rows(rows, 2, what),))
