"""What the tasks do. Those that need it get their tile or partition first, as a range of one."""

import math
from dataclasses import dataclass
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import shapely

from .. import _builders, _core, _frames
from .._results import Box, Floats, Geometries
from . import _parts, _seams
from ._tiling import Tiling, plan_of, tiling_in


@dataclass(frozen=True)
class Job:
    box: Box | None
    clip: Geometries | None
    filled: bool
    fill_rule: str
    within: float | None
    tolerance: float | None
    is_geographic: bool
    tile_count: int

    def window(self, corners: Floats) -> Box:
        """The box that one machine takes, for sites that reach as far as the corners."""
        if self.box is not None:
            return self.box
        if self.clip is not None:
            corners = np.reshape(shapely.total_bounds(self.clip), (2, 2))
            return _core.default_window(_builders.nearest(corners)._core, 0)
        bounds = _builders.nearest([corners.min(0), corners.max(0)] if len(corners) else [])
        on_globe = _frames.box_on_globe(bounds, self.within or 0) if self.is_geographic else None
        return on_globe or _core.default_window(bounds._core, self.within or 0)

    def tolerance_in(self, window: Box) -> float:
        """No coarser than that of one machine, for parabolas or for arcs."""
        usual = 1e-4 * math.dist(window[:2], window[2:])
        return self.tolerance or min(usual, 1e-3 * (self.within or math.inf))


def pack(partition: range, frame: Any) -> Any:
    return _parts.parts_of(frame.geometry, partition.start)


def plan(summary: Any, job: Job) -> Any:
    return plan_of(Tiling.of(summary, job.window(summary[["x", "y"]].to_numpy()), job.tile_count))


def address(parts: Any, plan: Any) -> Any:
    """Each part, once for every tile that its box meets."""
    numbers, tiles = tiling_in(plan).meetings(_parts.extents_of(parts)[0])
    return parts.iloc[numbers].assign(to=tiles.astype(np.int64))


def pieces_table(rows: Any, pieces: Geometries, is_cut: Any) -> Any:
    """`is_cut` tells whether a piece reaches a seam."""
    table = {"row": rows, "wkb": _parts.as_column(pieces), "is_cut": is_cut}
    return pd.DataFrame(table | {"to": rows >> _parts.ROW_BITS})


def no_pieces() -> Any:
    return pieces_table(np.empty(0, np.int64), np.empty(0, object), np.empty(0, bool))


def cut(tile: range, own: Any, guests: Any, plan: Any, job: Job) -> Any:
    """The pieces of cells in one tile."""
    tiling = tiling_in(plan)
    box = tiling.window_in(tile.start)
    parts = _parts.distinct(pd.concat([own, guests]))
    if box is None or len(parts) == 0:
        return no_pieces()
    shapes = _parts.shapes_of(parts)
    rows, owners = np.unique(parts["row"].to_numpy(), return_inverse=True)
    if len(rows) < len(parts):
        shapes = shapely.geometrycollections(
            shapely.points(shapes) if shapes.ndim == 2 else shapes, indices=owners
        )
    pieces = _builders.nearest(shapes, threads=1).cells(
        box,
        clip=job.clip,
        tolerance=job.tolerance_in(tiling.window),
        filled=job.filled,
        fill_rule=job.fill_rule,
        within=job.within,
    )
    has_area = ~shapely.is_empty(pieces)
    is_cut = (shapely.bounds(pieces[has_area]).reshape(-1, 4) == tiling.boxes[tile.start]).any(1)
    return pieces_table(rows[has_area], pieces[has_area], is_cut)


def choose(pieces: Any, is_cut: bool) -> Any:
    return pieces[pieces["is_cut"] == is_cut]


def corners(tile: range, pieces: Any, plan: Any) -> Any:
    seams = tiling_in(plan).seams_of(tile.start, tile.stop)
    return _seams.corners_of(_parts.from_column(pieces["wkb"]), seams)


def mend(tile: range, pieces: Any, corners: Any, plan: Any) -> Any:
    seams = tiling_in(plan).seams_of(tile.start, tile.stop)
    mended = _seams.with_corners(_parts.from_column(pieces["wkb"]), corners.to_numpy(), seams)
    return pieces.assign(wkb=_parts.as_column(mended))


def bare(frame: Any) -> Any:
    """The index and the other columns, which wait for the cells."""
    if isinstance(frame, geopandas.GeoSeries):
        return pd.DataFrame(index=frame.index)
    return pd.DataFrame(frame.drop(columns=frame.geometry.name))


def assemble(rest: Any, pieces: Any, like: Any) -> Any:
    """A partition of the result. `like` is an empty one."""
    places = pieces["row"].to_numpy() & ((1 << _parts.ROW_BITS) - 1)
    shapes, is_cut = _parts.from_column(pieces["wkb"]), pieces["is_cut"].to_numpy()
    cells = np.full(len(rest), shapely.Polygon(), object)
    cells[places] = shapes
    # A union depends on the order of its pieces, which a shuffle does not keep.
    parted = np.flatnonzero(np.isin(places, places[is_cut]) | (np.bincount(places) > 1)[places])
    parted = parted[np.lexsort((*shapely.bounds(shapes[parted]).reshape(-1, 4).T, places[parted]))]
    for group in np.split(parted, np.flatnonzero(np.diff(places[parted])) + 1):
        if len(group):
            cells[places[group[0]]] = _seams.joined(shapes[group])
    series = geopandas.GeoSeries(cells, index=rest.index, crs=like.crs, name=like.geometry.name)
    if isinstance(like, geopandas.GeoSeries):
        return series
    frame = rest.copy()
    frame.insert(like.columns.get_loc(series.name), series.name, series.array)
    return geopandas.GeoDataFrame(frame, geometry=series.name)
