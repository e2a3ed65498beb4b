"""The steps from a frame to its cells, as one lazy graph.

1. A sample of each partition gives the tiles. A shuffle brings each tile the parts that meet it.
2. A site outside a tile matters in it only if it is the nearest somewhere on the tile's seams.
   Empty disks along the seams tell which those are, and the tiles exchange them.
3. Each tile cuts the cells of its own part of the window.
4. The pieces at the seams exchange their corners.
5. A second shuffle brings each partition the pieces of its rows' cells, which it joins.
"""

from typing import Any

import dask.dataframe as dd
import dask_geopandas
import pandas as pd

from .. import _builders, _frames, _shapely
from .._numbers import as_box, as_count
from . import _parts, _seams, _steps
from ._exchange import exchange, per_node
from ._tiling import summary_of


def cells(
    frame: Any,
    box: Any = None,
    *,
    clip: Any = None,
    filled: bool = True,
    within: float | None = None,
    fill_rule: str = "even-odd",
    tolerance: float | None = None,
    tiles: int | None = None,
) -> Any:
    """Lazily, the cell of each row of a dask-geopandas frame of points, lines or polygons.

    The result has the frame's partitions, index, columns and coordinate system. The options are as
    for `nearfar.cells`. A worker holds one of the `tiles` at a time; by default there are as many
    as the frame has partitions.
    """
    if not isinstance(frame, dask_geopandas.GeoDataFrame | dask_geopandas.GeoSeries):
        raise TypeError("this takes a dask-geopandas frame; for any other, use nearfar.cells")
    system = _frames.common_system(frame, clip)
    # A bad option is refused now, and not by a worker.
    _builders.nearest([]).areas(
        box, clip=clip, tolerance=tolerance, fill_rule=fill_rule, within=within
    )
    job = _steps.Job(
        box=as_box(box),
        clip=None if clip is None else _shapely.as_geometries(clip),
        filled=bool(filled),
        fill_rule=fill_rule,
        within=within,
        tolerance=tolerance,
        is_geographic=system is not None and system.is_geographic,
        tile_count=as_count(tiles, "tiles") or frame.npartitions,
    )
    pieces = _sent(_pieces(*sites_by_tile(frame, job), job), frame.npartitions)
    rest = frame.map_partitions(_steps.bare, meta=_steps.bare(frame._meta), enforce_metadata=False)
    return rest.map_partitions(
        _steps.assemble,
        pieces.clear_divisions(),
        like=frame._meta,
        meta=frame._meta,
        enforce_metadata=False,
    )


def sites_by_tile(frame: Any, job: _steps.Job) -> tuple[Any, Any, Any]:
    """The parts that meet each tile, those that matter on its seams, and the plan of the tiles."""
    none = _parts.no_parts()
    parts = per_node(_steps.pack, list(range(frame.npartitions + 1)), frame, meta=none)
    summary = parts.map_partitions(summary_of, meta=summary_of(none)).repartition(npartitions=1)
    plan = summary.map_partitions(_steps.plan, job=job, meta=_steps.plan(summary_of(none), job)[:0])
    addressed = parts.map_partitions(_steps.address, plan, meta=none.assign(to=0))
    own = _sent(addressed, job.tile_count)
    return own, exchange(own, plan, _parts.nearest_along), plan


def _pieces(own: Any, guests: Any, plan: Any, job: _steps.Job) -> Any:
    tiles, meta = list(range(job.tile_count + 1)), _steps.no_pieces()
    pieces = per_node(_steps.cut, tiles, own, guests, plan, job=job, meta=meta)
    inner, outer = (
        pieces.map_partitions(_steps.choose, is_cut, meta=meta) for is_cut in (False, True)
    )
    corners = per_node(
        _steps.corners, tiles, outer, plan, meta=pd.DataFrame(columns=["x", "y"], dtype=float)
    )
    theirs = exchange(corners, plan, _seams.corners_along)
    return dd.concat([inner, per_node(_steps.mend, tiles, outer, theirs, plan, meta=meta)])


def _sent(frame: Any, count: int) -> Any:
    """Dask's shuffle, of each row to the partition that its column `to` names."""
    return frame.set_index("to", divisions=list(range(count + 1)))
