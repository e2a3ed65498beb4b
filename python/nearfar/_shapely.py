"""To and from Shapely's geometries, in bulk."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._extras import require
from ._results import Floats, Geometries

# What a chain of coordinates is. The extension has the same numbers.
_POINT, _POLYLINE, _OUTLINE, _HOLE = range(4)

_BATCH = 50_000

Starts = NDArray[np.intp]


def _writable(array: NDArray[Any]) -> NDArray[Any]:
    """Shapely before 2.2 refuses some read-only arrays, such as pandas 3 and our extension give."""
    return array if array.flags.writeable else array.copy()


def as_geometries(values: Any) -> Geometries | None:
    """An array of geometries and None, or None where `values` holds no geometry."""
    shapely = require("shapely", "reading geometries")
    if isinstance(values, shapely.Geometry):
        values = [values]
    elif hasattr(values, "geometry") and hasattr(values, "columns"):
        values = values.geometry
    if getattr(getattr(values, "dtype", None), "kind", "O") != "O" or not hasattr(
        values, "__len__"
    ):
        return None
    if getattr(values, "ndim", 1) != 1:
        return None
    items = (
        np.fromiter(values, object, len(values))
        if isinstance(values, list | tuple)
        else _writable(np.asarray(values, object))
    )
    if items.ndim != 1 or not (shapely.is_geometry(items).any() or shapely.is_missing(items).all()):
        return None
    for row in np.flatnonzero(~shapely.is_valid_input(items))[:1]:
        raise ValueError(f"row {row}: {items[row]!r:.80} is no geometry, as other rows are")
    return items


def chains_of(geometries: Geometries) -> tuple[Floats, NDArray[np.int64], int]:
    """All coordinates; the record, role and size of each chain; and the number of records."""
    shapely = require("shapely", "reading geometries")
    kinds = shapely.GeometryType
    parts, records = geometries, np.arange(len(geometries))
    while (shapely.get_type_id(parts) >= kinds.MULTIPOINT).any():
        parts, index = shapely.get_parts(parts, return_index=True)
        records = records[index]
    filled = shapely.get_num_coordinates(parts) > 0
    parts, records = parts[filled], records[filled]

    types = shapely.get_type_id(parts)
    is_polygon = types == kinds.POLYGON
    counts = np.where(is_polygon, shapely.get_num_interior_rings(parts) + 1, 1)
    chains = np.repeat(parts, counts)
    chains[np.repeat(is_polygon, counts)] = shapely.get_rings(parts[is_polygon])
    roles = np.full(len(chains), _HOLE)
    roles[np.cumsum(counts) - counts] = np.select(
        [is_polygon, types == kinds.POINT], [_OUTLINE, _POINT], _POLYLINE
    )
    table = np.column_stack(
        [np.repeat(records, counts), roles, shapely.get_num_coordinates(chains)]
    )
    return shapely.get_coordinates(chains), table[table[:, 2] > 0].astype(np.int64), len(geometries)


def points_of(geometries: Geometries) -> Floats:
    shapely = require("shapely", "reading geometries")
    is_point = shapely.get_type_id(geometries) == shapely.GeometryType.POINT
    for row in np.flatnonzero(~is_point | shapely.is_empty(geometries))[:1]:
        raise ValueError(f"row {row}: this is not one point")
    coordinates: Floats = shapely.get_coordinates(geometries)
    return coordinates


def _from_ragged(kind: int, points: Floats, *starts: Starts) -> Geometries:
    """`shapely.from_ragged_array` in batches, since it does not stop for Ctrl-C."""
    shapely = require("shapely", "making geometries")
    batches = []
    for first in range(0, len(starts[-1]) - 1, _BATCH):
        low, high = first, min(first + _BATCH, len(starts[-1]) - 1)
        offsets: list[Starts] = []
        for level in reversed(starts):
            offsets.insert(0, level[low : high + 1] - level[low])
            low, high = level[low], level[high]
        batches.append(shapely.from_ragged_array(kind, _writable(points[low:high]), offsets))
    return np.concatenate(batches)


def cells_from(corners: Floats, rings: Starts, polygons: Starts, cells: Starts) -> Geometries:
    """A Polygon for a cell of one part, an empty one for none, and otherwise a MultiPolygon."""
    shapely = require("shapely", "making cells")
    result = np.full(len(cells) - 1, shapely.Polygon(), object)
    if len(corners) == 0:
        return result
    parts = _from_ragged(shapely.GeometryType.POLYGON, corners, rings, polygons)
    counts = np.diff(cells)
    result[counts == 1] = parts[cells[:-1][counts == 1]]
    owners = np.repeat(np.arange(len(counts)), counts)
    shared = counts[owners] > 1
    if shared.any():
        shapely.multipolygons(parts[shared], indices=owners[shared], out=result)
    return result


def lines_from(points: Floats, lines: Starts, groups: Starts) -> Geometries:
    """A MultiLineString for each group."""
    shapely = require("shapely", "making skeletons")
    result = np.full(len(groups) - 1, shapely.MultiLineString(), object)
    if len(points):
        parts = _from_ragged(shapely.GeometryType.LINESTRING, points, lines)
        owners = np.repeat(np.arange(len(result)), np.diff(groups))
        shapely.multilinestrings(parts, indices=owners, out=result)
    return result


def centerlines_from(points: Floats, lines: Starts, groups: Starts) -> Geometries:
    """A group of one part is that part. Several are lines, or a collection if one is a point."""
    shapely = require("shapely", "making centrelines")
    sizes, counts = np.diff(lines), np.diff(groups)
    parts = np.empty(len(sizes), object)
    parts[sizes == 1] = shapely.points(points[lines[:-1][sizes == 1]])
    numbers = np.repeat(np.arange(len(sizes)), sizes)
    if (on_line := sizes[numbers] > 1).any():
        shapely.linestrings(points[on_line], indices=numbers[on_line], out=parts)

    result = np.full(len(counts), shapely.LineString(), object)
    result[counts == 1] = parts[groups[:-1][counts == 1]]
    owners = np.repeat(np.arange(len(counts)), counts)
    is_mixed = np.isin(owners, owners[sizes == 1])
    for join, kind in ((shapely.multilinestrings, False), (shapely.geometrycollections, True)):
        if (chosen := (counts[owners] > 1) & (is_mixed == kind)).any():
            join(parts[chosen], indices=owners[chosen], out=result)
    return result
