"""Cells of more rows than one machine holds, on Dask."""

from .._extras import require

require("dask_geopandas", "nearfar.dask")
require("pyarrow", "nearfar.dask")

from ._graph import cells  # noqa: E402

__all__ = ["cells"]
