"""Rows as they travel between workers.

A part is a row's geometry, or a stretch of a long line. A point has its `x` and `y`, and anything
else its `wkb` and the middle of its box. `row` is the partition and the place in it, as one number,
so it rises with the order of the rows.
"""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import shapely

from .. import _core
from .._results import Floats, Geometries
from .._sites import source_of

ROW_BITS = 32
_LONGEST = 64  # segments in a stretch


def as_column(geometries: Geometries) -> Any:
    """As Arrow's bytes, which Dask does not take for text."""
    return pd.arrays.ArrowExtensionArray(pa.array(shapely.to_wkb(geometries), pa.large_binary()))


def from_column(column: Any) -> Geometries:
    geometries: Geometries = shapely.from_wkb(column.to_numpy(object, na_value=None))
    return geometries


def no_parts() -> Any:
    return _table(np.empty(0, np.int64), np.empty(0, np.int32), np.empty(0, object))


def parts_of(series: Any, partition: int) -> Any:
    """Nulls, empty geometries and repeats of an earlier row own nothing, so they have no part."""
    geometries = np.array(series.array, object)
    points, owners = shapely.get_coordinates(geometries, return_index=True)
    for bad in owners[~(np.abs(points) <= 1e100).all(1)][:1]:
        (label,) = series.index[bad : bad + 1].tolist()
        raise ValueError(f"row {label!r}: a coordinate is not finite, or is beyond 1e100")
    sizes = np.bincount(owners, minlength=len(geometries))
    is_long = (sizes > 4 * _LONGEST) & (shapely.get_dimensions(geometries) < 2)
    first = partition << ROW_BITS
    short = np.flatnonzero((sizes > 0) & ~is_long)
    whole = _table(first + short, np.zeros(len(short), np.int32), geometries[short])
    tables = [whole[~whole.duplicated(["x", "y", "wkb"])]]
    for row in np.flatnonzero(is_long):
        pieces = _stretches(geometries[row])
        numbers = np.arange(len(pieces), dtype=np.int32)
        tables.append(_table(np.full(len(pieces), first + row), numbers, pieces))
    return pd.concat(tables, ignore_index=True)


def _table(rows: Any, numbers: Any, geometries: Geometries) -> Any:
    bounds = shapely.bounds(geometries).reshape(-1, 4)
    x, y = ((bounds[:, :2] + bounds[:, 2:]) / 2).T
    is_point = shapely.get_type_id(geometries) == shapely.GeometryType.POINT
    wkb = as_column(np.where(is_point, np.array(None), geometries))
    return pd.DataFrame({"row": rows.astype(np.int64), "part": numbers, "x": x, "y": y, "wkb": wkb})


def _stretches(geometry: Any) -> Geometries:
    chains = np.array([geometry])
    while (shapely.get_type_id(chains) >= shapely.GeometryType.MULTIPOINT).any():
        chains = shapely.get_parts(chains)
    is_line = shapely.get_num_coordinates(chains) > 1
    pieces = list(chains[~is_line & ~shapely.is_empty(chains)])
    for points in map(shapely.get_coordinates, chains[is_line]):
        starts = range(0, len(points) - 1, _LONGEST)
        pieces += [shapely.linestrings(points[i : i + _LONGEST + 1]) for i in starts]
    return np.array(pieces, object)


def shapes_of(parts: Any) -> Any:
    """As sites: an (n, 2) array if all are points, and else geometries."""
    places = parts[["x", "y"]].to_numpy()
    is_point = parts["wkb"].isna().to_numpy()
    if is_point.all():
        return places
    geometries = from_column(parts["wkb"])
    geometries[is_point] = shapely.points(places[is_point])
    return geometries


def extents_of(parts: Any) -> tuple[Floats, Floats]:
    """The box of each part, and its number of coordinates."""
    shapes = shapes_of(parts)
    if shapes.ndim == 2:
        return np.hstack([shapes, shapes]), np.ones(len(shapes))
    return shapely.bounds(shapes), shapely.get_num_coordinates(shapes).astype(float)


def distinct(parts: Any) -> Any:
    """Once each, and in the order of the rows."""
    return parts.drop_duplicates(["row", "part"]).sort_values(["row", "part"])


def nearest_along(parts: Any, paths_of_boxes: list[Floats]) -> list[Any]:
    """For each set of paths, the parts that can be the nearest to some place on one of them."""
    parts = distinct(parts)
    sites = source_of(shapes_of(parts)).load()
    return [parts.iloc[np.unique(_core.records_along(sites, paths))] for paths in paths_of_boxes]
