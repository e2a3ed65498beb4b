"""Measures that need no diagram of all the sites."""

from typing import Any, Literal, overload

from . import _core
from ._numbers import as_threads, is_nonzero, split
from ._results import Annulus, Circle, Circles
from ._sites import source_of


@overload
def enclosing_circle(
    sites: Any, *, each: Literal[False] = ..., threads: int | None = ...
) -> Circle: ...
@overload
def enclosing_circle(sites: Any, *, each: Literal[True], threads: int | None = ...) -> Circles: ...
@overload
def enclosing_circle(sites: Any, *, each: bool, threads: int | None = ...) -> Circle | Circles: ...
def enclosing_circle(
    sites: Any, *, each: bool = False, threads: int | None = None
) -> Circle | Circles:
    """The smallest disk that holds every site whole, or with `each` that of each record."""
    given = source_of(sites).load()
    if not each:
        return Circle(*_core.enclosing_circle(given, as_threads(threads)))
    centers, radii, touching = _core.enclosing_circles(given, as_threads(threads))
    return Circles(centers, radii, split(*touching))


@overload
def inscribed_circle(
    polygons: Any, *, each: Literal[False] = ..., fill_rule: str = ..., threads: int | None = ...
) -> Circle: ...
@overload
def inscribed_circle(
    polygons: Any, *, each: Literal[True], fill_rule: str = ..., threads: int | None = ...
) -> Circles: ...
@overload
def inscribed_circle(
    polygons: Any, *, each: bool, fill_rule: str = ..., threads: int | None = ...
) -> Circle | Circles: ...
def inscribed_circle(
    polygons: Any, *, each: bool = False, fill_rule: str = "even-odd", threads: int | None = None
) -> Circle | Circles:
    """The largest disk inside any one record's polygons, or with `each` that of each record.

    A disk that can slide between parallel sides is at the middle of its stretch.
    """
    arguments = source_of(polygons).load(), is_nonzero(fill_rule), as_threads(threads)
    if not each:
        return Circle(*_core.inscribed_circle(*arguments))
    centers, radii, touching = _core.inscribed_circles(*arguments)
    return Circles(centers, radii, split(*touching))


def roundness(points: Any, *, threads: int | None = None) -> Annulus:
    """The thinnest ring that holds the points. It raises ValueError if a strip is thinner."""
    return Annulus(*_core.roundness(source_of(points).load(), as_threads(threads)))
