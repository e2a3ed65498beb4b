"""Results in the container that the sites came in."""

from typing import Any

from ._results import Floats


def like(frame: Any, found: Any) -> Any:
    """Geometries in place of those of a GeoSeries or GeoDataFrame; for all else, an array."""
    if not (hasattr(frame, "geometry") and hasattr(frame, "index")):
        return found
    old = frame.geometry
    series = type(old)(found, index=old.index, crs=old.crs, name=old.name)
    if not hasattr(frame, "columns"):
        return series
    result = frame.copy()
    result[old.name] = series.array
    return result


def with_powers(frame: Any, powers: Floats | None) -> Any:
    """A column of the user's own that has the name gets an underscore, as in the tool."""
    if powers is None or not hasattr(frame, "columns"):
        return frame
    free = "power"
    while free in frame.columns:
        free += "_"
    return frame.rename(columns={"power": free}).assign(power=powers.copy())
