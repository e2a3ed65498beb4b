"""The Python package, with SciPy and Shapely as oracles."""

import gc
import pickle
import re
import sys
import threading

import geopandas
import matplotlib.figure
import nearfar
import numpy as np
import pytest
import shapely
from scipy import spatial
from scipy.sparse.csgraph import minimum_spanning_tree

POINTS = np.random.default_rng(0).random((300, 2))
SEGMENTS = np.random.default_rng(1).random((12, 4))
ALL_SITES = [
    POINTS,
    SEGMENTS,
    nearfar.Lines(SEGMENTS),
    shapely.buffer(shapely.points(POINTS[:3]), 0.1, quad_segs=2),
]


def as_sets(rows):
    return {frozenset(row) for row in rows.tolist()}


@pytest.mark.parametrize("farthest", [False, True])
def test_points_agree_with_scipy(farthest):
    diagram = (nearfar.farthest if farthest else nearfar.nearest)(POINTS)
    theirs = spatial.Voronoi(POINTS, furthest_site=farthest)
    assert as_sets(diagram.edge_sites) == as_sets(theirs.ridge_points)
    assert np.sort(diagram.vertices, axis=0) == pytest.approx(np.sort(theirs.vertices, axis=0))
    assert as_sets(diagram.triangles()) == as_sets(
        spatial.Delaunay(POINTS, furthest_site=farthest).simplices
    )


def test_arrays_of_any_type_and_layout():
    whole = (POINTS * 1000).astype(int)
    expected = nearfar.nearest(whole.astype(float)).vertices
    for sites in (
        whole,
        whole.tolist(),
        whole.astype(np.float32),
        np.asfortranarray(whole),
        np.repeat(whole * 1.0, 2, axis=1)[:, ::2],
        map(tuple, whole),
        whole.astype(object),
        shapely.points(whole),
    ):
        assert np.array_equal(nearfar.nearest(sites).vertices, expected)
    assert np.array_equal(
        nearfar.nearest(SEGMENTS).edges, nearfar.nearest(SEGMENTS.reshape(-1, 2, 2)).edges
    )
    assert (
        nearfar.nearest([]).vertices.shape
        == nearfar.nearest(np.zeros((0, 4))).edges.shape
        == (0, 2)
    )


@pytest.mark.parametrize(
    ("sites", "message"),
    [
        ([[0, 0], [1, np.nan]], "row 1: a coordinate is NaN"),
        ([[0, 0, 1, 1], [0, 0, 1, 1e200]], "row 1: the coordinate"),
        ([[0, 0], [1, 1], [2]], "row 2"),
        ([[0, 0], ["a", 1]], "row 1"),
        ([[0, 0], [None, 1]], "row 1"),
        ([[0, 0], [1j, 1]], "row 1"),
        ([[0, 0], [2**53 + 1, 1]], "row 1"),
        (np.ma.masked_equal([[0, 0], [1, 9]], 9), "row 1"),
        (np.zeros((5, 3)), "not (5, 3)"),
        ([shapely.Point(0, 0), (1, 1)], "row 1"),
        ([shapely.box(0, 0, 1, 1), shapely.Point(np.inf, 0)], "row 1"),
        (nearfar.Lines([[0, 0, 1, 1], [2, 2, 2, 2]]), "row 1: a line needs two different points"),
        ("sites", "real numbers"),
        (None, "real numbers"),
    ],
)
def test_bad_input_names_its_row(sites, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        nearfar.nearest(sites)


def test_lines_in_every_form():
    forms = [
        nearfar.Lines.through([[0, 1], [0, 3]], [[1, 2], [1, 4]]),
        nearfar.Lines.from_directions([[0, 1], [0, 3]], [[1, 1], [-2, -2]]),
        nearfar.Lines.from_angles([[0, 1], [0, 3]], [45, 225], degrees=True),
        nearfar.Lines.from_coefficients([[-1, 1, 1], [-3, 3, 9]]),
    ]
    for lines in forms:
        ((x, y),) = nearfar.nearest(lines).through
        assert y - x == pytest.approx(2)


def test_arrays_are_read_only_views_that_keep_the_diagram_alive():
    diagram = nearfar.nearest(SEGMENTS)
    assert np.shares_memory(diagram.vertices, diagram.vertices)
    assert np.shares_memory(diagram.edges, diagram.half_edges)
    arrays = [
        diagram.vertices,
        diagram.edges,
        diagram.faces,
        diagram.radii,
        diagram.sites,
        diagram.edge_sites,
    ]
    copies = [array.copy() for array in arrays]
    assert np.array_equal(np.isnan(diagram.directions[:, 0]), (diagram.edges >= 0).all(axis=1))
    del diagram
    gc.collect()
    nearfar.nearest(SEGMENTS[::-1])
    for array, copy in zip(arrays, copies, strict=True):
        assert not array.flags.writeable
        assert np.array_equal(array, copy)


def test_faces_and_their_edges():
    diagram = nearfar.nearest([[0, 0, 4, 0], [0, 0, 0, 3]])
    assert repr(diagram) == "<nearfar.Diagram: nearest, 2 segments, 3 vertices, 7 edges, 5 faces>"
    assert sorted(diagram.faces[diagram.faces_of(1), 1]) == [
        nearfar.Part.END,
        nearfar.Part.INTERIOR,
    ]
    assert set(diagram.boundary(0)) == set(np.flatnonzero((diagram.edge_faces == 0).any(axis=1)))
    assert diagram.neighbors(0).tolist() == [1]
    with pytest.raises(IndexError):
        diagram.boundary(5)


@pytest.mark.parametrize("sites", ALL_SITES)
def test_pickles(sites):
    diagram = nearfar.farthest(sites)
    again = pickle.loads(pickle.dumps(diagram))
    assert repr(again) == repr(diagram)
    assert np.array_equal(again.half_edges, diagram.half_edges)


def test_a_pickle_is_not_moved_by_later_changes_to_the_input():
    points = POINTS.copy()
    diagram = nearfar.nearest(points)
    points[:] = 0
    assert np.array_equal(pickle.loads(pickle.dumps(diagram)).vertices, diagram.vertices)


def test_other_threads_run_while_we_work():
    points = np.random.default_rng(2).random((200_000, 2))
    state = ["waiting"]

    def build():
        state[0] = "building"
        nearfar.nearest(points, threads=1)
        state[0] = "done"

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so that we get a turn only if the worker gives it up
    worker = threading.Thread(target=build)
    worker.start()
    seen = state[0]
    sys.setswitchinterval(interval)
    worker.join()
    assert seen == "building"


def test_cells_agree_with_shapely():
    cells = nearfar.nearest(POINTS).cells(box=(0, 0, 1, 1))
    theirs = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(POINTS)))
    ours, other = shapely.STRtree(theirs).query(shapely.points(POINTS), predicate="within")
    difference = shapely.symmetric_difference(
        cells[ours], shapely.intersection(theirs[other], shapely.box(0, 0, 1, 1))
    )
    assert len(ours) == len(POINTS)
    assert shapely.area(difference).max() < 1e-12


@pytest.mark.parametrize("build", [nearfar.nearest, nearfar.farthest])
@pytest.mark.parametrize("sites", ALL_SITES)
def test_cells_are_valid_and_tile_a_concave_clip(build, sites):
    clip = shapely.Polygon(
        [(0, 0), (1, 0), (0.6, 0.5), (1, 1), (0, 1)], [[(0.1, 0.3), (0.4, 0.5), (0.1, 0.7)]]
    )
    cells = build(sites).cells(clip=clip)
    assert len(cells) == len(sites)
    assert shapely.is_valid(cells).all()
    assert shapely.area(cells).sum() == pytest.approx(clip.area, rel=1e-12)
    assert shapely.symmetric_difference(shapely.union_all(cells), clip).area < 1e-12


def test_a_frame_keeps_its_rows():
    collection = shapely.GeometryCollection(
        [shapely.Point(9, 9), shapely.MultiLineString([[(0, 5), (1, 6), (0, 7)]])]
    )
    shapes = [
        shapely.box(0, 0, 2, 2).difference(shapely.box(0.5, 0.5, 1, 1)),
        None,
        shapely.Point(),
        collection,
        shapely.Point(5, 0, 3),
    ]
    frame = geopandas.GeoDataFrame(
        {"name": list("abcde")}, geometry=shapes, index=[5, 4, 3, 2, 1], crs=3857
    )
    diagram = nearfar.nearest(frame.geometry)
    assert diagram.records.tolist() == [0] * 8 + [3] * 3 + [4]
    cells = frame.set_geometry(diagram.cells())
    assert cells.is_empty.tolist() == [False, True, True, False, False]
    assert cells.covers(frame.geometry).tolist() == [True, False, False, True, True]
    assert diagram.locate([[0, 6], [6, 0]]).records.tolist() == [3, 4]


def test_locate_agrees_with_a_k_d_tree():
    queries = np.random.default_rng(3).normal(size=(500, 2))
    distances, sites = spatial.KDTree(POINTS).query(queries)
    found = nearfar.nearest(POINTS).locate(queries)
    assert np.array_equal(found.sites, sites)
    assert found.distances == pytest.approx(distances)
    assert np.array_equal(
        nearfar.farthest(POINTS).locate(shapely.points(queries)).sites,
        spatial.distance.cdist(queries, POINTS).argmax(1),
    )
    assert [
        a.tolist() for a in nearfar.farthest([[0, 0], [4, 0], [0, 2]]).locate_spanned((0, 6))
    ] == [[0], [1], [6]]


def test_measures_agree_with_scipy_and_shapely():
    diagram = nearfar.nearest(POINTS)
    table = spatial.distance.cdist(POINTS, POINTS)
    assert diagram.smallest_circle().radius == pytest.approx(
        shapely.minimum_bounding_radius(shapely.multipoints(POINTS))
    )
    assert diagram.largest_gap().distance == pytest.approx(table.max())
    assert as_sets(diagram.hull()) == as_sets(POINTS[spatial.ConvexHull(POINTS).vertices])
    assert np.array_equal(diagram.nearest_neighbors().neighbors, table.argsort(1)[:, 1])
    assert diagram.spanning_tree().length == pytest.approx(minimum_spanning_tree(table).sum())
    grid = np.mgrid[0:1:300j, 0:1:300j].reshape(2, -1).T
    assert (
        0
        <= diagram.largest_empty_circle(box=(0, 0, 1, 1)).radius
        - spatial.KDTree(POINTS).query(grid)[0].max()
        < 0.003
    )


def test_skeletons():
    geometry, radii = nearfar.skeleton(shapely.box(0, 0, 10, 2), prune=1)
    assert geometry.equals(shapely.LineString([(1, 1), (9, 1)]))
    assert [list(line) for line in radii] == [[1, 1]]
    several = nearfar.skeleton([None, shapely.box(0, 0, 2, 2), shapely.Point(0, 0)])
    assert (
        shapely.get_num_geometries(several.geometry).tolist()
        == [len(r) for r in several.radii]
        == [0, 4, 0]
    )


@pytest.mark.parametrize("sites", ALL_SITES)
def test_plots_every_edge(sites):
    diagram = nearfar.farthest(sites)
    ax = diagram.plot(matplotlib.figure.Figure().add_subplot(), box=(-1e6, -1e6, 1e6, 1e6))
    assert len(ax.collections[1].get_segments()) == len(diagram.edges)
    assert ax.get_aspect() == 1


def test_the_stub_lists_what_the_extension_has(root):
    stub = (root / "python/nearfar/_core.pyi").read_text()
    owners = (nearfar._core, *(v for v in vars(nearfar._core).values() if isinstance(v, type)))
    names = {name for owner in owners for name in vars(owner) if not name.startswith("_")}
    assert set(re.findall(r"(?:def |class |^)([a-zA-Z]\w*)[(:]", stub, re.MULTILINE)) == names
