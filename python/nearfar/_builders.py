"""The two functions that build a diagram."""

from dataclasses import replace
from typing import Any, Literal, overload

from ._diagram import Diagram
from ._sites import source_of
from ._sphere import SphereDiagram
from ._weights import Weighting, weighting_of


@overload
def nearest(
    sites: Any,
    *,
    sphere: Literal[False] = ...,
    radius: float | None = ...,
    algorithm: str = ...,
    threads: int | None = ...,
    max_memory: int | None = ...,
    power: Any = ...,
    radii: Any = ...,
    weights: Any = ...,
    metric: str = ...,
) -> Diagram: ...
@overload
def nearest(
    sites: Any,
    *,
    sphere: Literal[True],
    radius: float | None = ...,
    algorithm: str = ...,
    threads: int | None = ...,
    max_memory: int | None = ...,
) -> SphereDiagram: ...
@overload
def nearest(
    sites: Any,
    *,
    sphere: bool,
    radius: float | None = ...,
    algorithm: str = ...,
    threads: int | None = ...,
    max_memory: int | None = ...,
    power: Any = ...,
    radii: Any = ...,
    weights: Any = ...,
    metric: str = ...,
) -> Diagram | SphereDiagram: ...
def nearest(
    sites: Any,
    *,
    sphere: bool = False,
    radius: float | None = None,
    algorithm: str = "auto",
    threads: int | None = None,
    max_memory: int | None = None,
    power: Any = None,
    radii: Any = None,
    weights: Any = None,
    metric: str = "l2",
) -> Diagram | SphereDiagram:
    """The diagram in which each place belongs to its nearest site.

    `sites` is an (n, 2) array of points, an (n, 4) or (n, 2, 2) array of segments, `Lines`, or
    Shapely geometries. `threads` limits all later work on the diagram too. `max_memory` is in
    bytes. Bad input raises ValueError with its row.

    With `sphere`, the sites are points in longitude and latitude, or an (n, 3) array of directions,
    on a sphere of `radius`: by default the Earth's, in metres.

    Points take a `power` each, which is taken from the squared distance, or `radii`, whose squares
    are the powers. Lines take `weights`, which divide the distance, and a `metric`: "l2", "l1" or
    "linf". Give one number for each record, or the name of a GeoDataFrame's column.

    `algorithm` is "auto" for the fastest, "divide-and-conquer" for points and lines, "sweep" for
    nearest points, "incremental" for nearest segments, or "collapse" for farthest segments.
    """
    weighting = weighting_of(sites, power, radii, weights, metric)
    return _build(sites, weighting, "nearest", sphere, radius, algorithm, threads, max_memory)


@overload
def farthest(
    sites: Any,
    *,
    farthest_end: bool = ...,
    sphere: Literal[False] = ...,
    radius: float | None = ...,
    algorithm: str = ...,
    threads: int | None = ...,
    max_memory: int | None = ...,
    power: Any = ...,
    radii: Any = ...,
    weights: Any = ...,
    metric: str = ...,
) -> Diagram: ...
@overload
def farthest(
    sites: Any,
    *,
    farthest_end: bool = ...,
    sphere: Literal[True],
    radius: float | None = ...,
    algorithm: str = ...,
    threads: int | None = ...,
    max_memory: int | None = ...,
) -> SphereDiagram: ...
@overload
def farthest(
    sites: Any,
    *,
    farthest_end: bool = ...,
    sphere: bool,
    radius: float | None = ...,
    algorithm: str = ...,
    threads: int | None = ...,
    max_memory: int | None = ...,
    power: Any = ...,
    radii: Any = ...,
    weights: Any = ...,
    metric: str = ...,
) -> Diagram | SphereDiagram: ...
def farthest(
    sites: Any,
    *,
    farthest_end: bool = False,
    sphere: bool = False,
    radius: float | None = None,
    algorithm: str = "auto",
    threads: int | None = None,
    max_memory: int | None = None,
    power: Any = None,
    radii: Any = None,
    weights: Any = None,
    metric: str = "l2",
) -> Diagram | SphereDiagram:
    """The diagram in which each place belongs to its farthest site.

    With `farthest_end`, distance is to a segment's farther end. The rest is as for `nearest`.
    """
    if sphere and farthest_end:
        raise ValueError("farthest_end does not go with sphere=True")
    mode = "farthest-end" if farthest_end else "farthest"
    weighting = weighting_of(sites, power, radii, weights, metric)
    return _build(sites, weighting, mode, sphere, radius, algorithm, threads, max_memory)


def _build(
    sites: Any, weighting: Weighting, mode: str, sphere: bool, radius: float | None, *options: Any
) -> Diagram | SphereDiagram:
    if sphere:
        if not weighting.is_plain:
            raise ValueError(f"{weighting.meaning or 'metric'} does not go with sphere=True")
        return SphereDiagram(sites, mode, radius, *options)
    if radius is not None:
        raise ValueError("radius goes only with sphere=True")
    return Diagram(replace(source_of(sites), weighting=weighting), mode, *options)
