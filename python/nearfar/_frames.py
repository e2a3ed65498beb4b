"""Cells in one call, in the container that the sites came in."""

from typing import Any

import numpy as np

from . import _builders, _core, _diagram
from ._containers import like, with_powers
from ._fit import fit_areas
from ._results import Box


def cells(
    frame: Any,
    box: Any = None,
    *,
    clip: Any = None,
    filled: bool | None = None,
    fill_rule: str = "even-odd",
    tolerance: float | None = None,
    farthest: bool = False,
    sphere: bool = False,
    radius: float | None = None,
    threads: int | None = None,
    max_memory: int | None = None,
    power: Any = None,
    radii: Any = None,
    weights: Any = None,
    metric: str = "l2",
    within: float | None = None,
    areas: Any = None,
) -> Any:
    """The cell of each row of anything that `nearest` takes. A row with no area gets an empty one.

    A GeoSeries or GeoDataFrame gives the same type back, with its index, columns and coordinate
    system. Anything else gives an array of Shapely geometries. Polygons are filled, unless `filled`
    is False or the diagram is the `farthest`. `sphere`, `radius`, the weights and the metric are as
    for `nearest`, and the rest as for `Diagram.cells`. With `areas` the cells have
    those shares of the window, as by `fit_areas`, and a GeoDataFrame gets the column `power`.
    """
    system = common_system(frame, clip)
    if sphere and (filled or fill_rule != "even-odd"):
        raise ValueError(f"{'filled' if filled else 'fill_rule'} does not go with sphere=True")
    if sphere and within is not None:
        raise ValueError("within does not go with sphere=True")
    is_on_globe = box is None and clip is None and system is not None and system.is_geographic
    if areas is not None:
        others = {"power": power, "radii": radii, "weights": weights, "within": within}
        others |= {"farthest": farthest or None, "sphere": sphere or None}
        for name in (name for name, value in others.items() if value is not None):
            raise ValueError(f"{name} does not go with areas")
        if is_on_globe:
            box = box_on_globe(_builders.nearest(frame, threads=threads), 0)
        power = fit_areas(frame, areas, box, clip=clip, threads=threads, max_memory=max_memory)
    build = _builders.farthest if farthest else _builders.nearest
    diagram = build(
        frame,
        sphere=sphere,
        radius=radius,
        threads=threads,
        max_memory=max_memory,
        power=power,
        radii=radii,
        weights=weights,
        metric=metric,
    )
    if isinstance(diagram, _diagram.Diagram):
        if is_on_globe:
            box = box_on_globe(diagram, within or 0)
        filled = not farthest if filled is None else filled
        found = diagram.cells(
            box, clip=clip, tolerance=tolerance, filled=filled, fill_rule=fill_rule, within=within
        )
    else:
        found = diagram.cells(box, clip=clip, tolerance=tolerance)
    return with_powers(like(frame, found), None if areas is None else power)


def common_system(frame: Any, clip: Any) -> Any:
    """The coordinate system of the frame, if it has one. That of the clip must agree."""
    system, other = getattr(frame, "crs", None), getattr(clip, "crs", None)
    if (
        system is not None
        and other is not None
        and not system.equals(other, ignore_axis_order=True)
    ):
        raise ValueError(
            f"the sites are in {system.to_string()} and the clip in {other.to_string()}; "
            "convert one with to_crs"
        )
    return system


def box_on_globe(diagram: _diagram.Diagram, within: float) -> Box | None:
    """The default box within the range of longitude and latitude, if the sites are."""
    if (np.abs(diagram.sites.reshape(-1, 2)) > (180, 90)).any():
        return None
    x0, y0, x1, y1 = _core.default_window(diagram._core, within)
    return max(x0, -180), max(y0, -90), min(x1, 180), min(y1, 90)
