"""The diagram in the plane."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, overload

import numpy as np

from . import _circles, _core, _plot, _shapely
from ._extras import require
from ._numbers import (
    algorithm_number,
    as_box,
    as_count,
    as_length,
    as_threads,
    is_nonzero,
    is_second,
    split,
)
from ._results import (
    Annulus,
    Areas,
    Circle,
    Circles,
    Floats,
    Gap,
    Geometries,
    Ints,
    Joins,
    Locations,
    Neighbors,
    SpanningTree,
    Spans,
)
from ._sites import Source, polygons_of, queries_of
from ._weights import Weighting

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# In the order of the library's enumeration.
_KINDS = ("points", "segments", "lines")


class Diagram:
    """A finished diagram, as `nearest` and `farthest` make it. Its arrays are read-only.

    A record is one row or geometry of the input. A polyline or polygon is a record of many sites.
    """

    def __init__(
        self,
        source: Source,
        mode: str,
        algorithm: str = "auto",
        threads: int | None = None,
        max_memory: int | None = None,
    ) -> None:
        self._mode = mode
        self._algorithm = algorithm
        self._threads = as_threads(threads)
        self._max_memory = as_count(max_memory, "max_memory")
        self._core = _core.Diagram.build(
            source.load(),
            mode != "nearest",
            mode == "farthest-end",
            algorithm_number(algorithm),
            self._threads,
            self._max_memory,
        )
        self._locators: dict[tuple[bool, bool, bool], _core.Locator] = {}
        # The user's array may change, so keep the diagram's own copy instead.
        own = {"points": self._core.points, "segments": self._core.segments}.get(source.form)
        self._source = Source(source.form, (own(),), source.weighting) if own else source

    def __repr__(self) -> str:
        return (
            f"<nearfar.Diagram: {self._mode}, {self._core.site_count()} {self.kind}, "
            f"{len(self.vertices)} vertices, {len(self.edges)} edges, {len(self.faces)} faces>"
        )

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the input, from which the same diagram is built again."""
        state = {
            "version": 1,
            "form": self._source.form,
            "arrays": self._source.arrays,
            "mode": self._mode,
            "algorithm": self._algorithm,
            "threads": self._threads,
        }
        weighting = self._source.weighting
        if not weighting.is_plain:  # a nearfar that knows no weights must refuse it
            state.update(
                version=2, weighting=(weighting.meaning, weighting.numbers, weighting.metric)
            )
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] not in (1, 2):
            raise ValueError("this diagram was pickled by a newer nearfar")
        source = Source(state["form"], state["arrays"], Weighting(*state.get("weighting", ())))
        Diagram.__init__(self, source, state["mode"], state["algorithm"], state.get("threads"))

    @property
    def mode(self) -> str:
        """Either "nearest" or "farthest"."""
        return "nearest" if self._mode == "nearest" else "farthest"

    @property
    def kind(self) -> str:
        """What the sites are: "points", "segments" or "lines"."""
        return _KINDS[self._core.kind()]

    @cached_property
    def sites(self) -> Floats:
        """(n, 2) points, (n, 4) segments, or (n, 4) lines as a point and a rounded direction."""
        return {
            "points": self._core.points,
            "segments": self._core.segments,
            "lines": self._core.shapes,
        }[self.kind]()

    @property
    def weights(self) -> Floats | None:
        """The power of each point, or the weight of each line, if they have any."""
        return None if self._source.weighting.meaning is None else self._core.weights()

    @property
    def metric(self) -> str:
        """One of "l2", "l1" and "linf"."""
        return self._source.weighting.metric

    @cached_property
    def records(self) -> Ints:
        """The record of each site."""
        return self._core.records()

    @property
    def vertices(self) -> Floats:
        """(m, 2): the x and y of each vertex."""
        return self._core.vertices()

    @cached_property
    def radii(self) -> Floats:
        """The distance from each vertex to its sites; with powers, the root of `powers` or 0."""
        return self._core.radii()

    @cached_property
    def powers(self) -> Floats:
        """The power of each vertex to its sites; in any but a power diagram, its squared radius."""
        return self._core.powers()

    @property
    def half_edges(self) -> Ints:
        """(2e, 3): the origin, left face and next half-edge. Edge i is the rows 2i and 2i + 1."""
        return self._core.half_edges()

    @property
    def edges(self) -> Ints:
        """(e, 2): the vertices that each edge runs from and to, with -1 at infinity."""
        return self.half_edges.reshape(-1, 2, 3)[:, :, 0]

    @property
    def edge_faces(self) -> Ints:
        """(e, 2): the faces on the left and on the right."""
        return self.half_edges.reshape(-1, 2, 3)[:, :, 1]

    @cached_property
    def edge_sites(self) -> Ints:
        """(e, 2): the sites on the left and on the right."""
        sites: Ints = self.faces[:, 0][self.edge_faces]
        sites.flags.writeable = False
        return sites

    @cached_property
    def directions(self) -> Floats:
        """(e, 2): the way that an unbounded edge runs; NaN for the others."""
        return self._core.directions()

    @cached_property
    def through(self) -> Floats:
        """(e, 2): a point of each edge that has no vertex; NaN for most others."""
        return self._core.through()

    @cached_property
    def controls(self) -> Floats:
        """(e, 2): the control point of a parabola, as a quadratic Bezier curve; NaN if straight."""
        return self._core.controls()

    @property
    def faces(self) -> Ints:
        """(f, 2): the site of each face and its `Part`, in the order of the sites."""
        return self._core.faces()[:, :2]

    def boundary(self, face: int) -> Ints:
        """The edges round a face, counter-clockwise."""
        return self._core.boundary(range(len(self.faces))[face])

    def faces_of(self, site: int) -> Ints:
        """The faces that a site owns."""
        return self._core.faces_of(range(self._core.site_count())[site])

    def neighbors(self, site: int) -> Ints:
        """The other sites whose faces share an edge with this one's."""
        return self._core.neighbors(range(self._core.site_count())[site])

    def triangles(self) -> Ints:
        """(t, 3) sites, counter-clockwise: the Delaunay or farthest-point triangles of points."""
        return _core.triangles(self._core)

    def cells(
        self,
        box: Any = None,
        *,
        clip: Any = None,
        tolerance: float | None = None,
        filled: bool = False,
        fill_rule: str = "even-odd",
        within: float | None = None,
    ) -> Geometries:
        """One Shapely geometry for each record, in order; an empty one where it owns no area.

        They are cut to `box`, (x0, y0, x1, y1), and to the polygons `clip`. By default the box is
        round the sites. `tolerance` is how far a flattened parabola may stray. With `filled`, a
        polygon is its area and not just its outline. `fill_rule` is "even-odd" or "nonzero".
        `within` cuts each cell to what is that near its record.
        """
        require("shapely", "making cells")
        options = self._cell_options(box, clip, tolerance, filled, fill_rule, within)
        return _shapely.cells_from(*_core.cells(self._core, options))

    def areas(
        self,
        box: Any = None,
        *,
        clip: Any = None,
        tolerance: float | None = None,
        filled: bool = False,
        fill_rule: str = "even-odd",
        within: float | None = None,
    ) -> Areas:
        """The area and the centroid of each cell that `cells` would give. This needs no Shapely."""
        options = self._cell_options(box, clip, tolerance, filled, fill_rule, within)
        return Areas(*_core.cell_areas(self._core, options))

    def cell_neighbors(
        self,
        box: Any = None,
        *,
        clip: Any = None,
        tolerance: float | None = None,
        filled: bool = False,
        fill_rule: str = "even-odd",
        within: float | None = None,
    ) -> list[Ints]:
        """For each record, in rising order, those whose cells share a stretch of its border."""
        options = self._cell_options(box, clip, tolerance, filled, fill_rule, within)
        return split(*_core.cell_neighbors(self._core, options))

    @overload
    def locate(
        self,
        queries: Any,
        *,
        filled: bool = ...,
        fill_rule: str = ...,
        ties: str = ...,
        join: Literal[False] = ...,
    ) -> Locations: ...
    @overload
    def locate(
        self,
        queries: Any,
        *,
        filled: bool = ...,
        fill_rule: str = ...,
        ties: str = ...,
        join: Literal[True],
    ) -> Joins: ...
    def locate(
        self,
        queries: Any,
        *,
        filled: bool = False,
        fill_rule: str = "even-odd",
        ties: str = "lowest",
        join: bool = False,
    ) -> Locations | Joins:
        """The owner of each of (n, 2) points, exactly.

        A tie goes to a record whose polygon holds the point, and then to the lowest site. With
        `ties="cells"` it goes to the record whose cell has the point. With `filled` the distance
        is 0 inside a polygon. `join` adds the owner's nearest point. In a power diagram the
        `distances` are the powers.
        """
        key = bool(filled), is_nonzero(fill_rule), is_second(ties, "ties", ("lowest", "cells"))
        if key not in self._locators:
            self._locators[key] = _core.Locator(self._core, *key)
        sites, distances, points = self._locators[key].locate(
            queries_of(queries).load(), bool(join), self._threads
        )
        found = Locations(sites.view(np.int32), self.records[sites], distances)
        return Joins(*found, points) if join else found

    def locate_spanned(self, queries: Any) -> Spans:
        """For each query, the farthest of all the segments that two of the points span."""
        sites, others, distances = _core.spanned(self._core, queries_of(queries).load())
        return Spans(sites.view(np.int32), others.view(np.int32), distances)

    def smallest_circle(self) -> Circle:
        """The smallest disk that touches every site."""
        return Circle(*_core.smallest_circle(self._in_mode("farthest")))

    def enclosing_circle(self, *, each: bool = False) -> Circle | Circles:
        """As `nearfar.enclosing_circle`, of these sites."""
        return _circles.enclosing_circle(self._source, each=each, threads=self._threads)

    def inscribed_circle(
        self, *, each: bool = False, fill_rule: str = "even-odd"
    ) -> Circle | Circles:
        """As `nearfar.inscribed_circle`, of these sites."""
        return _circles.inscribed_circle(
            self._source, each=each, fill_rule=fill_rule, threads=self._threads
        )

    def roundness(self) -> Annulus:
        """As `nearfar.roundness`, of these sites."""
        return _circles.roundness(self._source, threads=self._threads)

    def largest_empty_circle(
        self,
        box: Any = None,
        *,
        clip: Any = None,
        filled: bool = False,
        fill_rule: str = "even-odd",
    ) -> Circle:
        """The largest circle with no site inside, centred in `box` and `clip` or else the hull.

        With `filled` it lies in none of the sites' polygons either.
        """
        region = as_box(box), polygons_of(clip), bool(filled), is_nonzero(fill_rule)
        return Circle(*_core.largest_empty_circle(self._in_mode("nearest"), *region))

    def largest_gap(self) -> Gap:
        """The two sites farthest from each other."""
        return Gap(*_core.largest_gap(self._in_mode("farthest")))

    @overload
    def hull(self, *, each: Literal[False] = ...) -> Floats: ...
    @overload
    def hull(self, *, each: Literal[True]) -> list[Floats]: ...
    def hull(self, *, each: bool = False) -> Floats | list[Floats]:
        """The corners of the convex hull, counter-clockwise, without collinear ones.

        With `each`, it is a list of those of each record.
        """
        return split(*_core.hulls(self._core)) if each else _core.hull(self._core)

    def nearest_neighbors(
        self, *, by: str = "site", filled: bool = False, fill_rule: str = "even-odd"
    ) -> Neighbors:
        """For each point, the nearest other one; with `by="record"`, the same for any records."""
        if fill := _record_fill(by, filled, fill_rule):
            others, distances = _core.nearest_records(self._in_mode("nearest"), *fill)
        else:
            others, distances = _core.nearest_neighbors(self._in_mode("nearest"))
        return Neighbors(others.view(np.int32), distances)

    def spanning_tree(
        self, *, by: str = "site", filled: bool = False, fill_rule: str = "even-odd"
    ) -> SpanningTree:
        """A Euclidean minimum spanning tree of the points, or with `by="record"` of any records."""
        if fill := _record_fill(by, filled, fill_rule):
            return SpanningTree(*_core.record_tree(self._in_mode("nearest"), *fill))
        return SpanningTree(*_core.spanning_tree(self._in_mode("nearest")))

    def plot(
        self,
        ax: Axes | None = None,
        *,
        box: Any = None,
        tint: bool = True,
        filled: bool = False,
        fill_rule: str = "even-odd",
    ) -> Axes:
        """Draw on Matplotlib axes, by default the current ones, and return them.

        With `tint`, each record's cell has a colour of its own.
        """
        window = as_box(box) or _core.default_window(self._core, 0)
        options = self._cell_options(window, None, None, filled, fill_rule) if tint else None
        ax = _plot.plot(self._core, self.kind, ax, window, options)
        if not self._source.weighting.is_plain:
            _plot.plot_weights(self._core, self._source.weighting, ax, window)
        return ax

    def _cell_options(
        self,
        box: Any,
        clip: Any,
        tolerance: float | None,
        filled: bool,
        fill_rule: str,
        within: float | None = None,
    ) -> _core.CellOptions:
        window = as_box(box), polygons_of(clip), tolerance or 0
        fill = bool(filled), is_nonzero(fill_rule)
        return _core.CellOptions(*window, *fill, self._max_memory, as_length(within, "within"))

    def _in_mode(self, mode: str) -> _core.Diagram:
        """A measure builds the diagram that it needs, if this is another."""
        if mode == self._mode:
            return self._core
        return Diagram(self._source, mode, "auto", self._threads, self._max_memory)._core


def _record_fill(by: str, filled: bool, fill_rule: str) -> tuple[bool, bool] | None:
    """How records are filled, or None where a measure is by site."""
    fill = bool(filled), is_nonzero(fill_rule)
    if is_second(by, "by", ("site", "record")):
        return fill
    if any(fill):
        raise ValueError("filled and fill_rule go only with by='record'")
    return None
