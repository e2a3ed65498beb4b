"""The diagram, and the two functions that build one."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core, _plot, _shapely
from ._extras import require
from ._numbers import as_box, as_count
from ._results import (
    Circle,
    Floats,
    Gap,
    Geometries,
    Ints,
    Locations,
    Neighbors,
    SpanningTree,
    Spans,
)
from ._sites import Source, polygons_of, queries_of, source_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# In the order of the library's enumerations.
_ALGORITHMS = ("auto", "divide-and-conquer", "sweep", "incremental", "collapse")
_KINDS = ("points", "segments", "lines")


def nearest(
    sites: Any,
    *,
    algorithm: str = "auto",
    threads: int | None = None,
    max_memory: int | None = None,
) -> Diagram:
    """The diagram in which each place belongs to its nearest site.

    `sites` is an (n, 2) array of points, an (n, 4) or (n, 2, 2) array of segments, `Lines`, or
    Shapely geometries. `threads` limits all later work on the diagram too. `max_memory` is in
    bytes. Bad input raises ValueError with its row.
    """
    return Diagram(source_of(sites), "nearest", algorithm, threads, max_memory)


def farthest(
    sites: Any,
    *,
    farthest_end: bool = False,
    algorithm: str = "auto",
    threads: int | None = None,
    max_memory: int | None = None,
) -> Diagram:
    """The diagram in which each place belongs to its farthest site.

    With `farthest_end`, distance is to a segment's farther end. The rest is as for `nearest`.
    """
    return Diagram(
        source_of(sites),
        "farthest-end" if farthest_end else "farthest",
        algorithm,
        threads,
        max_memory,
    )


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
        if algorithm not in _ALGORITHMS:
            raise ValueError(f"{algorithm!r} is no algorithm; use one of {', '.join(_ALGORITHMS)}")
        self._mode = mode
        self._algorithm = algorithm
        self._threads = min(as_count(threads, "threads"), 2**20)
        self._max_memory = as_count(max_memory, "max_memory")
        self._core = _core.Diagram.build(
            source.load(),
            mode != "nearest",
            mode == "farthest-end",
            _ALGORITHMS.index(algorithm),
            self._threads,
            self._max_memory,
        )
        # The user's array may change, so keep the diagram's own copy instead.
        own = {"points": self._core.points, "segments": self._core.segments}.get(source.form)
        self._source = Source(source.form, (own(),)) if own else source

    def __repr__(self) -> str:
        return (
            f"<nearfar.Diagram: {self._mode}, {self._core.site_count()} {self.kind}, "
            f"{len(self.vertices)} vertices, {len(self.edges)} edges, {len(self.faces)} faces>"
        )

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the input, from which the same diagram is built again."""
        return {
            "version": 1,
            "form": self._source.form,
            "arrays": self._source.arrays,
            "mode": self._mode,
            "algorithm": self._algorithm,
            "threads": self._threads,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] != 1:
            raise ValueError("this diagram was pickled by a newer nearfar")
        source = Source(state["form"], state["arrays"])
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

    @cached_property
    def records(self) -> Ints:
        """The record of each site."""
        return self._core.records()

    @property
    def vertices(self) -> Floats:
        """(m, 2) coordinates."""
        return self._core.vertices()

    @cached_property
    def radii(self) -> Floats:
        """The distance from each vertex to its sites."""
        return self._core.radii()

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
        self, box: Any = None, *, clip: Any = None, tolerance: float | None = None
    ) -> Geometries:
        """One Shapely geometry for each record, in order; an empty one where it owns no area.

        They are cut to `box`, (x0, y0, x1, y1), and to the polygons `clip`. By default the box is
        round the sites. `tolerance` is how far a flattened parabola may stray.
        """
        require("shapely", "making cells")
        return _shapely.cells_from(
            *_core.cells(self._core, as_box(box), polygons_of(clip), tolerance or 0, False)
        )

    def locate(self, queries: Any) -> Locations:
        """The owner of each of (n, 2) points, exactly, with ties going to the lowest site."""
        sites, distances = self._locator.locate(queries_of(queries), self._threads)
        return Locations(sites.view(np.int32), self.records[sites], distances)

    def locate_spanned(self, queries: Any) -> Spans:
        """For each query, the farthest of all the segments that two of the points span."""
        sites, others, distances = _core.spanned(self._core, queries_of(queries))
        return Spans(sites.view(np.int32), others.view(np.int32), distances)

    def smallest_circle(self) -> Circle:
        """The smallest disk that touches every site."""
        return Circle(*_core.smallest_circle(self._in_mode("farthest")))

    def largest_empty_circle(self, box: Any = None, *, clip: Any = None) -> Circle:
        """The largest circle with no site inside, centred in `box` and `clip` or else the hull."""
        return Circle(
            *_core.largest_empty_circle(self._in_mode("nearest"), as_box(box), polygons_of(clip))
        )

    def largest_gap(self) -> Gap:
        """The two sites farthest from each other."""
        return Gap(*_core.largest_gap(self._in_mode("farthest")))

    def hull(self) -> Floats:
        """The corners of the convex hull, counter-clockwise, without collinear ones."""
        return _core.hull(self._core)

    def nearest_neighbors(self) -> Neighbors:
        """For each point, the nearest other one."""
        sites, distances = _core.nearest_neighbors(self._in_mode("nearest"))
        return Neighbors(sites.view(np.int32), distances)

    def spanning_tree(self) -> SpanningTree:
        """A Euclidean minimum spanning tree of the points."""
        return SpanningTree(*_core.spanning_tree(self._in_mode("nearest")))

    def plot(self, ax: Axes | None = None, *, box: Any = None, tint: bool = True) -> Axes:
        """Draw on Matplotlib axes, by default the current ones, and return them."""
        return _plot.plot(self._core, self.kind, ax, as_box(box), tint)

    @cached_property
    def _locator(self) -> _core.Locator:
        return _core.Locator(self._core)

    def _in_mode(self, mode: str) -> _core.Diagram:
        """A measure builds the diagram that it needs, if this is another."""
        if mode == self._mode:
            return self._core
        return Diagram(self._source, mode, "auto", self._threads, self._max_memory)._core
