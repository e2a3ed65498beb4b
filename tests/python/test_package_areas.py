"""Polygons as areas, in Python, against Shapely."""

import geopandas
import matplotlib.figure
import nearfar
import numpy as np
import pytest
import shapely

TWINS = [shapely.box(0, 0, 2, 2), None, shapely.box(2, 0, 4, 2)]


@pytest.fixture
def blobs():
    """Polygons that overlap here and there."""
    rng = np.random.default_rng(1)
    corners = rng.random((30, 1, 2)) * 12 + rng.random((30, 6, 2)) * 3
    return shapely.convex_hull(shapely.multipoints(corners))


def test_a_frame_comes_back_with_its_index_columns_and_system():
    frame = geopandas.GeoDataFrame(
        {"use": list("abc"), "shape": TWINS}, index=[7, 7, 3], geometry="shape", crs=3857
    )
    cells = nearfar.cells(frame, box=(0, 0, 6, 2))
    assert type(cells) is geopandas.GeoDataFrame
    assert (list(cells.index), list(cells.columns), cells.crs) == (
        [7, 7, 3],
        ["use", "shape"],
        frame.crs,
    )
    assert list(cells.area) == [4, 0, 8]
    assert cells.geometry.iloc[1].geom_type == "Polygon"
    assert frame.geometry.iloc[2].area == 4
    series = nearfar.cells(frame.geometry)
    assert (type(series), series.name, series.crs) == (geopandas.GeoSeries, "shape", frame.crs)
    assert len(nearfar.cells(frame.iloc[:0])) == 0
    assert [cell.area for cell in nearfar.cells([(0, 0), (2, 0)], (0, 0, 4, 1))] == [1, 3]
    assert [cell.area for cell in nearfar.cells([(0, 0), (2, 0)], (0, 0, 4, 1), farthest=True)] == [
        3,
        1,
    ]


def test_a_frame_of_degrees_stays_on_the_globe_and_in_its_system():
    places = geopandas.GeoSeries(shapely.points([(-179, -89), (179, 80)]), crs=4326)
    assert nearfar.cells(places).total_bounds.tolist() == [-180, -90, 180, 90]
    with pytest.raises(ValueError, match=r"4326.*3857"):
        nearfar.cells(places, clip=geopandas.GeoSeries(TWINS[:1], crs=3857))


def test_cells_fill_polygons_unless_told_not_to():
    shapes = [shapely.Point(1, 1), TWINS[0]]
    assert nearfar.cells(shapes)[0].is_empty
    assert nearfar.cells(shapes, filled=False)[0].area > 0
    assert nearfar.nearest(shapes).cells()[0].area > 0


def test_a_filled_cell_has_what_no_lower_polygon_covers(blobs):
    cells = nearfar.cells(blobs)
    assert shapely.is_valid(cells).all()
    for i, blob in enumerate(blobs):
        own = blob.difference(shapely.union_all(blobs[:i]))
        assert cells[i].intersection(shapely.union_all(blobs)).symmetric_difference(own).area < 1e-9


def test_areas_and_neighbours_are_those_of_the_cells(blobs):
    diagram, window = (
        nearfar.nearest(blobs),
        {"clip": shapely.Point(7, 7).buffer(6), "filled": True},
    )
    cells, (areas, centroids) = diagram.cells(**window), diagram.areas(**window)
    assert areas == pytest.approx(shapely.area(cells))
    assert centroids[areas > 0] == pytest.approx(
        shapely.get_coordinates(shapely.centroid(cells[areas > 0]))
    )
    assert np.isnan(centroids[areas == 0]).all()
    shared = shapely.length(shapely.intersection(cells[:, None], cells)) > 0
    np.fill_diagonal(shared, False)
    assert [list(row) for row in diagram.cell_neighbors(**window)] == [
        list(np.flatnonzero(row)) for row in shared
    ]


def test_locating_among_filled_polygons(blobs):
    places = np.random.default_rng(2).random((500, 2)) * 15
    gaps = shapely.distance(shapely.points(places)[:, None], blobs)
    found = nearfar.nearest(blobs).locate(places, filled=True, join=True)
    assert found.records.tolist() == gaps.argmin(1).tolist()
    assert found.distances == pytest.approx(gaps.min(1))
    assert np.hypot(*(found.points - places).T) == pytest.approx(found.distances)
    assert shapely.distance(shapely.points(found.points), blobs[found.records]).max() < 1e-12


def test_ties_can_follow_the_cells():
    roofs = nearfar.nearest([(0, 0, 2, 2), (2, 2, 4, 0)])
    assert [roofs.locate((2.5, 5), ties=rule).records[0] for rule in ("lowest", "cells")] == [0, 1]


def test_records_link_by_their_gaps(blobs):
    gaps = shapely.distance(blobs[:, None], blobs) + np.diag(np.full(len(blobs), np.inf))
    diagram = nearfar.nearest([*blobs, None])
    others, distances = diagram.nearest_neighbors(by="record", filled=True)
    assert distances[:-1] == pytest.approx(gaps.min(1))
    assert others[-1] == -1
    edges, length = diagram.spanning_tree(by="record", filled=True)
    assert len(edges) == len(blobs) - 1
    assert length == pytest.approx(gaps[tuple(edges.T)].sum())


def test_circles_of_each_record(blobs):
    outer = nearfar.enclosing_circle(blobs, each=True)
    assert outer.radii == pytest.approx(shapely.minimum_bounding_radius(blobs))
    inner = nearfar.inscribed_circle(blobs, each=True)
    assert shapely.distance(
        shapely.points(inner.centers), shapely.boundary(blobs)
    ) == pytest.approx(inner.radii)
    assert shapely.is_empty(shapely.buffer(blobs, -1.0001 * inner.radii)).all()
    diagram = nearfar.nearest(TWINS)
    assert np.isnan(diagram.inscribed_circle(each=True).radii).tolist() == [False, True, False]
    assert diagram.inscribed_circle()[:2] == ((1, 1), 1)
    assert diagram.enclosing_circle().radius == pytest.approx(5**0.5)
    assert [len(hull) for hull in diagram.hull(each=True)] == [4, 0, 4]
    assert diagram.largest_empty_circle((0, 0, 4.5, 2), filled=True).radius == 0.5
    assert nearfar.nearest([(8, 1), (1, 7), (-6, 1), (1, -5)]).roundness() == ((1, 1), 6, 7)


def test_a_plot_has_one_colour_for_each_record():
    axes = nearfar.nearest(TWINS).plot(matplotlib.figure.Figure().subplots())
    assert len(axes.collections[0].get_paths()) == 2


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda d: d.cells(fill_rule="odd"), "fill_rule must be"),
        (lambda d: d.locate((0, 0), ties="first"), "ties must be"),
        (lambda d: d.spanning_tree(by="row"), "by must be"),
        (lambda d: d.spanning_tree(filled=True), "by='record'"),
        (lambda _: nearfar.farthest(TWINS).cells(filled=True), "nearest diagram"),
        (lambda d: d.roundness(), "for points"),
    ],
)
def test_what_does_not_combine_is_refused(call, words):
    with pytest.raises(ValueError, match=words):
        call(nearfar.nearest(TWINS))
