"""The diagram of points on a sphere."""

from __future__ import annotations

import sys
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, overload

import numpy as np

from . import _core, _plot, _shapely
from ._extras import require
from ._numbers import algorithm_number, as_box, as_count, as_floats, as_threads, split
from ._results import (
    Areas,
    Circle,
    Floats,
    Gap,
    Geometries,
    Ints,
    Joins,
    Locations,
    Neighbors,
    SpanningTree,
)
from ._sites import Lines, Source, polygons_of, queries_of, source_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class SphereDiagram:
    """A diagram on a sphere, as `nearest` and `farthest` make it with `sphere=True`.

    Places are longitude and latitude in degrees. Lengths are in the unit of the radius, by default
    metres. Left and counter-clockwise are as seen from outside. Its arrays are read-only.
    """

    def __init__(
        self,
        sites: Any,
        mode: str,
        radius: float | None = None,
        algorithm: str = "auto",
        threads: int | None = None,
        max_memory: int | None = None,
    ) -> None:
        self._mode = mode
        self._radius = _core.earth_radius if radius is None else float(radius)
        self._algorithm = algorithm
        self._threads = as_threads(threads)
        self._max_memory = as_count(max_memory, "max_memory")
        options = (
            mode == "farthest",
            self._radius,
            algorithm_number(algorithm),
            self._threads,
            self._max_memory,
        )
        source = _source_on_sphere(sites, "sites")
        # The user's array may change, so keep a copy instead.
        if source.form == "directions":
            source = Source(source.form, (source.arrays[0].copy(),))
            self._core = _core.SphereDiagram.of_directions(source.arrays[0], *options)
        else:
            self._core = _core.SphereDiagram.build(source.load(), *options)
        self._source = Source("points", (self.sites,)) if source.form == "points" else source

    def __repr__(self) -> str:
        return (
            f"<nearfar.SphereDiagram: {self._mode}, {len(self.sites)} points, "
            f"{len(self.unit_vertices)} vertices, {len(self.edges)} edges, {len(self.faces)} faces>"
        )

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the input, from which the same diagram is built again."""
        return {
            "version": 2,
            "form": self._source.form,
            "arrays": self._source.arrays,
            "options": (self._mode, self._radius, self._algorithm, self._threads),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] != 2:
            raise ValueError("this diagram was pickled by a newer nearfar")
        SphereDiagram.__init__(self, Source(state["form"], state["arrays"]), *state["options"])

    @property
    def mode(self) -> str:
        """Either "nearest" or "farthest"."""
        return self._mode

    @property
    def radius(self) -> float:
        """The radius of the sphere. Lengths are in its unit."""
        return self._radius

    @property
    def sites(self) -> Floats:
        """(n, 2) places, as they were given, or as the given directions point."""
        return self._core.points()

    @cached_property
    def records(self) -> Ints:
        """The record of each site."""
        return self._core.records()

    @cached_property
    def vertices(self) -> Floats:
        """(m, 2): the longitude and latitude of each vertex, in degrees."""
        return self._core.vertices()

    @property
    def unit_vertices(self) -> Floats:
        """(m, 3): the vertices as directions of length 1."""
        return self._core.unit_vertices()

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
        """(e, 2): the vertices that each edge runs from and to; -1 for the circle of two sites."""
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
    def through(self) -> Floats:
        """(e, 2): the midpoint of each edge, or any place on the circle between two sites."""
        return self._core.through()

    @property
    def faces(self) -> Ints:
        """(f, 2): the site of each face and its `Part`. Each distinct site has one, in order."""
        return self._core.faces()[:, :2]

    def boundary(self, face: int) -> Ints:
        """The edges round a face, counter-clockwise."""
        return self._sides(face) // 2

    def region(self, face: int) -> Ints:
        """The vertices round a face, counter-clockwise."""
        vertices: Ints = self.half_edges[self._sides(face), 0]
        return vertices[vertices >= 0]

    def faces_of(self, site: int) -> Ints:
        """The face that a site owns; none for a repeat."""
        site = range(len(self.sites))[site]
        owners = self.faces[:, 0]
        first, last = (bisect_left(owners, np.int32(number)) for number in (site, site + 1))
        return np.arange(first, last, dtype=np.int32)

    def neighbors(self, site: int) -> Ints:
        """The other sites whose faces share an edge with this one's, however short."""
        sides = [side ^ 1 for face in self.faces_of(site) for side in self._sides(face)]
        return np.unique(self.faces[self.half_edges[sides, 1], 0])

    def triangles(self) -> Ints:
        """(2n - 4, 3) sites, counter-clockwise: the Delaunay triangles of n distinct ones."""
        return self._core.triangles()

    def cells(
        self, box: Any = None, *, clip: Any = None, tolerance: float | None = None
    ) -> Geometries:
        """One Shapely geometry for each record, valid in the plane of longitude and latitude.

        They are cut to `box`, by default the whole globe, and to the polygons `clip`. A box with
        x0 > x1 crosses the antimeridian. `tolerance` is how far a side may stray from its arc.
        """
        require("shapely", "making cells")
        return _shapely.cells_from(*self._core.cells(self._window(box, clip, tolerance)))

    def areas(self, box: Any = None, *, clip: Any = None) -> Areas:
        """The area and the centroid of each record's true cell, cut as for `cells`."""
        return Areas(*self._core.areas(self._window(box, clip)))

    def cell_neighbors(self, box: Any = None, *, clip: Any = None) -> list[Ints]:
        """For each record, in rising order, those whose cells share a stretch of its border."""
        return split(*self._core.cell_neighbors(self._window(box, clip)))

    @overload
    def locate(self, queries: Any, *, join: Literal[False] = ...) -> Locations: ...
    @overload
    def locate(self, queries: Any, *, join: Literal[True]) -> Joins: ...
    def locate(self, queries: Any, *, join: bool = False) -> Locations | Joins:
        """The owner of each of (n, 2) places or (n, 3) directions. `join` adds its place."""
        _require_degrees(queries, "queries")
        rows = _numbers_in(queries, "queries")
        if rows is not None and rows.ndim <= 2 and rows.shape[-1:] == (3,):
            sites, distances = self._locator.locate_directions(rows, self._threads)
        else:
            places = _unwound(queries_of(queries)).load()
            sites, distances = self._locator.locate(places, self._threads)
        found = Locations(sites.view(np.int32), self.records[sites], distances)
        return Joins(*found, self.sites[sites]) if join else found

    def smallest_circle(self) -> Circle:
        """The smallest cap that holds every site."""
        return Circle(*self._in_mode("farthest").smallest_circle())

    def largest_empty_circle(self, box: Any = None, *, clip: Any = None) -> Circle:
        """The largest cap with no site inside, centred in `box` and `clip` or else anywhere."""
        _require_degrees(clip, "clip polygons")
        region = as_box(box), polygons_of(clip)
        return Circle(*self._in_mode("nearest").largest_empty_circle(*region))

    def largest_gap(self) -> Gap:
        """The two sites farthest from each other."""
        return Gap(*self._in_mode("farthest").largest_gap())

    def nearest_neighbors(self) -> Neighbors:
        """For each site, the nearest other one."""
        others, distances = self._in_mode("nearest").nearest_neighbors()
        return Neighbors(others.view(np.int32), distances)

    def spanning_tree(self) -> SpanningTree:
        """A minimum spanning tree of the sites, along great circles."""
        return SpanningTree(*self._in_mode("nearest").spanning_tree())

    def plot(
        self, ax: Axes | None = None, *, box: Any = None, globe: Any = None, tint: bool = True
    ) -> Axes:
        """Draw on Matplotlib axes, by default the current ones, and return them.

        It is a map of `box`, by default round the sites. With `globe=(lon, lat)` it is the globe
        as seen from above that place.
        """
        center = None if globe is None else as_floats(globe, "globe")
        if center is not None and center.shape != (2,):
            raise ValueError("globe must be two numbers: (longitude, latitude)")
        picture = self._core.picture(as_box(box), None if center is None else tuple(center))
        return _plot.plot_sphere(picture, ax, tint, is_globe=center is not None)

    @cached_property
    def _locator(self) -> _core.SphereLocator:
        return _core.SphereLocator(self._core)

    def _sides(self, face: int) -> Ints:
        following, first = self.half_edges[:, 2], int(self._core.faces()[face, 2])
        sides = [] if first < 0 else [first]
        while sides and following[sides[-1]] != first:
            sides.append(following[sides[-1]])
        return np.array(sides, np.int32)

    def _window(self, box: Any, clip: Any, tolerance: float | None = None) -> _core.CellOptions:
        _require_degrees(clip, "clip polygons")
        window = as_box(box), polygons_of(clip), tolerance or 0
        return _core.CellOptions(*window, False, False, self._max_memory, 0)

    def _in_mode(self, mode: str) -> _core.SphereDiagram:
        """A measure builds the diagram that it needs, if this is the other."""
        if mode == self._mode:
            return self._core
        limits = self._threads, self._max_memory
        return SphereDiagram(self._source, mode, self._radius, "auto", *limits)._core


def _require_degrees(values: Any, what: str) -> None:
    system = getattr(values, "crs", None)
    if system is not None and not system.is_geographic:
        raise ValueError(
            f"the sphere takes longitude and latitude, and the {what} are in "
            f"{system.to_string()}; convert them with to_crs(4326)"
        )


def _numbers_in(values: Any, what: str) -> Floats | None:
    """The array, unless these are geometries."""
    if sys.modules.get("shapely") and _shapely.as_geometries(values) is not None:
        return None
    return as_floats(values, what)


def _source_on_sphere(sites: Any, what: str) -> Source:
    if isinstance(sites, Source | Lines):
        return source_of(sites)
    _require_degrees(sites, what)
    sites = list(sites) if isinstance(sites, Iterator) else sites
    rows = _numbers_in(sites, what)
    if rows is None:
        return _unwound(source_of(sites))
    if rows.shape[1:] == (3,):
        return Source("directions", (rows,))
    if rows.shape != (0,) and rows.shape[1:] not in ((2,), (4,), (2, 2)):
        raise ValueError(
            "sites on the sphere must have the shape (n, 2) for longitude and latitude, "
            f"or (n, 3) for directions, not {rows.shape}"
        )
    return _unwound(source_of(rows))


def _unwound(source: Source) -> Source:
    """A longitude too large for a site loses its whole turns, which `fmod` does exactly."""
    places, *rest = source.arrays
    if places.shape[1:] != (2,):
        return source
    huge = np.isfinite(places[:, 0]) & (np.abs(places[:, 0]) > 1e100)
    if not huge.any():
        return source
    places = places.copy()
    places[huge, 0] = np.fmod(places[huge, 0], 360)
    return Source(source.form, (places, *rest))
