"""Every name in the Python package, and the pickles that the release wrote."""

import json
import math
import pickle

import matplotlib.figure
import matplotlib.pyplot
import nearfar
import numpy as np
import pytest
import shapely
from pytest import approx

THREE = [[0, 0], [4, 0], [0, 2]]
FOUR = [[0, 0], [6, 0], [3, 9], [3, 1]]
CROSS = [[-1, 0, 1, 0], [0, -1, 0, 1]]
PARABOLA = [[-4, 0, 2, 0], [0, 1, 0, 1]]  # y = (x^2 + 1) / 2
FIELDS = {
    "Locations": ("sites", "records", "distances"),
    "Spans": ("sites", "others", "distances"),
    "Circle": ("center", "radius", "sites"),
    "Gap": ("distance", "sites", "bridge"),
    "Neighbors": ("neighbors", "distances"),
    "SpanningTree": ("edges", "length"),
    "Skeleton": ("geometry", "radii"),
}


def counts(diagram):
    return len(diagram.vertices), len(diagram.edges), len(diagram.faces)


def test_names():
    assert {*FIELDS, "Diagram", "Lines", "Part", "farthest", "nearest", "skeleton"} <= {
        *nearfar.__all__
    }
    assert {name: getattr(nearfar, name)._fields for name in FIELDS} == FIELDS
    assert [nearfar.Part[name] for name in ("POINT", "START", "END", "INTERIOR")] == [0, 1, 2, 3]
    assert nearfar.__version__[0].isdigit()


def test_builders():
    for algorithm in ("auto", "sweep", "divide-and-conquer"):
        diagram = nearfar.nearest(sites=FOUR, algorithm=algorithm, threads=1, max_memory=2**30)
        assert (diagram.mode, diagram.kind, counts(diagram)) == ("nearest", "points", (3, 6, 4))
    assert isinstance(diagram, nearfar.Diagram)
    assert counts(nearfar.nearest(CROSS, algorithm="incremental")) == (5, 12, 8)
    diagram = nearfar.farthest(sites=CROSS, algorithm="collapse", threads=None, max_memory=None)
    assert (diagram.mode, diagram.kind, counts(diagram)) == ("farthest", "segments", (5, 16, 12))
    diagram = nearfar.farthest(CROSS, farthest_end=True)
    assert (diagram.mode, counts(diagram)) == ("farthest", (1, 4, 4))


def test_forms_of_sites():
    for sites in (np.array(THREE, np.float32), map(tuple, THREE), shapely.points(THREE)):
        assert nearfar.nearest(sites).sites.tolist() == THREE
    assert nearfar.nearest(np.reshape(CROSS, (2, 2, 2))).sites.tolist() == CROSS
    assert counts(nearfar.nearest([])) == (0, 0, 0)
    assert nearfar.nearest(shapely.MultiPoint(THREE)).records.tolist() == [0, 0, 0]
    shapes = [shapely.LineString(THREE), None, shapely.box(5, 5, 6, 6), shapely.Point(9, 0)]
    assert nearfar.nearest(shapes).records.tolist() == [0, 0, 2, 2, 2, 2, 3]


def test_frames():
    import geopandas

    frame = geopandas.GeoDataFrame({"name": list("abc")}, geometry=shapely.points(THREE))
    for sites in (frame, frame.geometry):
        cells = frame.set_geometry(nearfar.nearest(sites).cells((0, 0, 4, 2)))
        assert cells.area.tolist() == approx([2, 3.75, 2.25])


def test_lines():
    points = [[0, 1], [0, 3]]
    for lines in (
        nearfar.Lines(rows=[[0, 1, 1, 2], [0, 3, 1, 4]]),
        nearfar.Lines.through(first=points, second=[[1, 2], [1, 4]]),
        nearfar.Lines.from_directions(points=points, directions=[[1, 1], [-2, -2]]),
        nearfar.Lines.from_angles(points=points, angles=[45, 225], degrees=True),
        nearfar.Lines.from_angles(points, [math.pi / 4] * 2),
        nearfar.Lines.from_coefficients(coefficients=[[-1, 1, 1], [-3, 3, 9]]),
    ):
        diagram = nearfar.nearest(lines)
        ((x, y),) = diagram.through
        assert (len(lines), diagram.kind, y - x) == (2, "lines", approx(2))
        x, y, dx, dy = diagram.sites[1]
        assert (y - x, dy / dx) == approx((3, 1))


def test_bad_input():
    for call in (
        lambda: nearfar.nearest([[0, 0], [1, np.nan]]),
        lambda: nearfar.nearest(THREE, algorithm="no such algorithm"),
        lambda: nearfar.nearest(nearfar.Lines(CROSS), max_memory=1),
        lambda: nearfar.nearest(THREE).cells((0, 0, 0, 0)),
    ):
        with pytest.raises(ValueError):
            call()
    with pytest.raises(IndexError):
        nearfar.nearest(THREE).boundary(3)


def test_arrays():
    diagram = nearfar.nearest(THREE)
    assert diagram.vertices.tolist() == [[2, 1]]
    assert diagram.radii == approx([math.sqrt(5)])
    assert diagram.faces.tolist() == [[site, nearfar.Part.POINT] for site in range(3)]
    assert np.sort(diagram.edges).tolist() == [[-1, 0]] * 3
    assert np.array_equal(diagram.edge_sites, diagram.edge_faces)
    origin, face, after = diagram.half_edges.T
    assert np.array_equal(origin, diagram.edges.ravel())
    assert np.array_equal(face[after], diagram.edge_faces.ravel())
    for (left, right), (dx, dy) in zip(diagram.edge_sites, diagram.directions, strict=True):
        x, y = diagram.sites[left] - diagram.sites[right]
        assert math.atan2(dx * y - dy * x, dx * x + dy * y) == approx(math.pi / 2)
    assert np.isnan(diagram.controls).all()
    assert not diagram.vertices.flags.writeable
    assert (diagram.vertices.dtype, diagram.edges.dtype) == (np.float64, np.int32)

    assert diagram.faces_of(site=-1).tolist() == [2]
    assert diagram.neighbors(site=1).tolist() == [0, 2]
    assert {*diagram.boundary(face=0)} == {*np.flatnonzero((diagram.edge_faces == 0).any(axis=1))}
    (triangle,) = diagram.triangles().tolist()
    assert triangle in ([0, 1, 2], [1, 2, 0], [2, 0, 1])
    controls = nearfar.nearest(PARABOLA).controls
    assert controls[~np.isnan(controls)] == approx([-1, -3.5])


def test_cells():
    diagram = nearfar.nearest([*THREE, THREE[0]])
    assert shapely.area(diagram.cells(box=(0, 0, 4, 2))) == approx([2, 3.75, 2.25, 0])
    assert shapely.area(diagram.cells(clip=shapely.box(0, 0, 3, 0.5))) == approx([1, 0.5, 0, 0])
    assert shapely.covers(diagram.cells()[:3], shapely.points(THREE)).all()
    cells = nearfar.nearest(PARABOLA).cells((-1, 0, 1, 1), tolerance=1e-7)
    assert shapely.area(cells) == approx([4 / 3, 2 / 3], abs=1e-6)


def test_locate():
    diagram = nearfar.nearest([shapely.MultiPoint(THREE[:2]), shapely.Point(THREE[2])])
    sites, records, distances = diagram.locate(queries=[[7, 4], [2, 0], [0, 6]])
    assert (sites.tolist(), records.tolist(), distances) == (
        [1, 0, 2],
        [0, 0, 1],
        approx([5, 2, 4]),
    )
    assert diagram.locate((7, 4)).sites.tolist() == [1]
    assert nearfar.farthest(THREE).locate([shapely.Point(-1, 0)]).distances == approx([5])
    sites, others, distances = nearfar.farthest(THREE).locate_spanned(queries=[[0, 6]])
    assert (sites.tolist(), others.tolist(), distances) == ([0], [1], approx([6]))


@pytest.mark.parametrize("build", [nearfar.nearest, nearfar.farthest])
def test_measures(build):
    center, radius, sites = build(FOUR).smallest_circle()
    assert (center, radius, sites.tolist()) == (approx((3, 4)), approx(5), [0, 1, 2])
    assert build(FOUR).hull().tolist() == FOUR[:3]
    diagram = build(THREE)
    assert diagram.largest_empty_circle().center == approx((2, 1))
    assert diagram.largest_empty_circle(box=(5, 0, 7, 4)).radius == approx(5)
    assert diagram.largest_empty_circle(clip=shapely.box(5, 0, 7, 4)).center == approx((7, 4))
    assert diagram.largest_gap() == (approx(math.sqrt(20)), (1, 2), ((4, 0), (0, 2)))
    neighbors, distances = diagram.nearest_neighbors()
    assert (neighbors.tolist(), distances) == ([2, 0, 0], approx([2, 4, 2]))
    edges, length = diagram.spanning_tree()
    assert (edges.tolist(), length) == ([[0, 2], [0, 1]], approx(6))


def test_skeleton():
    strip = shapely.box(0, 0, 10, 2)
    geometry, radii = nearfar.skeleton(polygons=strip, prune=1, tolerance=0.01, threads=1)
    assert geometry.equals(shapely.MultiLineString([[(1, 1), (9, 1)]]))
    assert [list(line) for line in radii] == [approx([1] * len(geometry.geoms[0].coords))]
    geometries, radii = nearfar.skeleton([None, strip])
    assert shapely.length(geometries) == approx([0, 8 + 4 * math.sqrt(2)])
    assert [len(lines) for lines in radii] == shapely.get_num_geometries(geometries).tolist()


def test_plot():
    axes = matplotlib.figure.Figure().add_subplot()
    assert nearfar.nearest(PARABOLA).plot(ax=axes, box=(-5, -1, 5, 4), tint=False) is axes
    assert (axes.get_xlim(), axes.get_ylim(), axes.has_data()) == ((-5, 5), (-1, 4), True)
    matplotlib.pyplot.switch_backend("agg")
    assert nearfar.farthest(nearfar.Lines(CROSS)).plot() is matplotlib.pyplot.gca()
    matplotlib.pyplot.close()


def assert_is_saved(diagram, path):
    old = json.loads(path.read_text())
    assert diagram.mode == old["mode"]
    assert diagram.records.tolist() == [s.get("record", i) for i, s in enumerate(old["sites"])]
    assert counts(diagram) == tuple(len(old[name]) for name in ("vertices", "edges", "faces"))
    assert sorted(diagram.faces.tolist()) == sorted(
        [face["site"], nearfar.Part[face["part"].upper()]] for face in old["faces"]
    )
    vertices = np.column_stack([diagram.vertices, diagram.radii]).tolist()
    for vertex in old["vertices"]:
        assert approx([*vertex["at"], vertex["radius"]], abs=1e-9) in vertices


def test_pickled_diagrams(saved):
    """Each has the name of the JSON file of the same diagram, and the algorithm that built it."""
    diagrams = pickle.loads((saved / "diagrams.pickle").read_bytes())
    assert {name for name, _ in diagrams} == {path.name for path in saved.glob("*.json")}
    for (name, _), diagram in diagrams.items():
        assert_is_saved(diagram, saved / name)
        assert_is_saved(pickle.loads(pickle.dumps(diagram)), saved / name)
    assert len(diagrams["chains.nearest.json", "auto"].cells()) == 5


def test_pickled_lines(saved):
    forms = pickle.loads((saved / "lines.pickle").read_bytes())
    assert len(forms) == 5
    for name, lines in forms.items():
        assert_is_saved(nearfar.nearest(lines), saved / f"{name}.nearest.json")


def test_pickled_results(saved):
    part, *results = pickle.loads((saved / "results.pickle").read_bytes())
    assert part is nearfar.Part.INTERIOR
    assert [type(result) for result in results] == [getattr(nearfar, name) for name in FIELDS]
    locations, spans, circle, gap, neighbors, tree, skeleton = results
    assert (locations.records.tolist(), spans.others.tolist()) == ([1], [1])
    assert (circle.center, gap.sites, tree.length) == ((2, 1), (1, 2), 6)
    assert (neighbors.distances.tolist(), skeleton.geometry.length) == ([2, 4, 2], 8)
