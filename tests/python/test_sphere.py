"""The sphere, in the tool and the package, against SciPy, GEOS, GDAL and brute force."""

import csv
import io
import json
import pickle
import xml.etree.ElementTree as ET

import geopandas
import nearfar
import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure
from scipy.spatial import SphericalVoronoi

EARTH = 6371008.8
PLACES = np.random.default_rng(1).uniform((-180, -80), (180, 80), (30, 2))
ROWS = "".join(f"{x} {y}\n" for x, y in PLACES.tolist())
HARD = {
    "one": [(5, 5)],
    "antipodes": [(0, 90), (10, -90)],
    "edges through the poles": [(x, 0) for x in range(0, 360, 45)],
    "a town": [(13.4 + 1e-5 * (i % 3), 52.5 + 1e-5 * (i // 3)) for i in range(9)],
    "the antimeridian": [(179, -17), (-179, -17), (180, -15), (540, -19)],
}


def vectors(places):
    lon, lat = np.radians(np.reshape(places, (-1, 2))).T
    return np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]


def angles(a, b):
    a, b = vectors(a)[:, None], vectors(b)
    return np.arctan2(np.linalg.norm(np.cross(a, b), axis=-1), (a * b).sum(-1))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_areas_and_vertices_are_scipys():
    theirs = SphericalVoronoi(3 * vectors(PLACES), 3)
    theirs.sort_vertices_of_regions()
    for sites in (PLACES, 1e-200 * vectors(PLACES), shapely.points(PLACES)):
        ours = nearfar.nearest(sites, sphere=True, radius=3)
        assert ours.areas().areas == pytest.approx(theirs.calculate_areas(), rel=1e-10)
        for site, region in enumerate(theirs.regions):
            corners = 3 * ours.unit_vertices[ours.region(ours.faces_of(site)[0])]
            assert np.sort(corners, 0) == pytest.approx(np.sort(theirs.vertices[region], 0))
            assert len(ours.neighbors(site)) == len(ours.boundary(site)) == len(region)


@pytest.mark.parametrize("farthest", [False, True])
@pytest.mark.parametrize("name", HARD)
def test_cells_are_valid_and_tile(name, farthest):
    cells = nearfar.cells(HARD[name], sphere=True, farthest=farthest)
    assert shapely.is_valid(cells).all()
    assert not shapely.is_empty(cells).any()
    assert shapely.area(cells).sum() == pytest.approx(360 * 180, rel=1e-12)
    assert shapely.union_all(cells).equals(shapely.box(-180, -90, 180, 90))


def test_locate_and_the_measures_agree_with_brute_force():
    queries = np.random.default_rng(2).uniform((-400, -90), (400, 90), (50, 2))
    table, apart = angles(queries, PLACES), angles(PLACES, PLACES)
    for build, pick in ((nearfar.nearest, np.argmin), (nearfar.farthest, np.argmax)):
        diagram = build(PLACES, sphere=True)
        found = diagram.locate(queries, join=True)
        assert found.sites.tolist() == pick(table, 1).tolist()
        assert found.distances == pytest.approx(EARTH * table[range(50), found.sites])
        assert (found.points == PLACES[found.sites]).all()
        assert diagram.locate(vectors(queries)).sites.tolist() == found.sites.tolist()
        assert diagram.largest_gap().distance == pytest.approx(EARTH * apart.max())
        assert diagram.nearest_neighbors().neighbors.tolist() == apart.argsort()[:, 1].tolist()
        empty, smallest = diagram.largest_empty_circle(), diagram.smallest_circle()
        assert empty.radius == pytest.approx(EARTH * angles(empty.center, PLACES).min())
        assert empty.radius + smallest.radius == pytest.approx(EARTH * np.pi)
        assert (len(diagram.triangles()), len(diagram.spanning_tree().edges)) == (56, 29)


def test_a_longitude_may_be_any_finite_number(tool):
    huge = [(1e300, 5), (-1.7e308, -20), (1e99, 40)]
    plain = [(int(x) % 360, y) for x, y in huge]
    expected = nearfar.nearest(plain, sphere=True).areas().areas
    for sites in (huge, shapely.points(huge)):
        diagram = nearfar.nearest(sites, sphere=True)
        assert diagram.areas().areas == pytest.approx(expected, rel=1e-12)
        assert diagram.locate(huge).distances.max() < 1e-6
    rows = "".join(f"{x} {y}\n" for x, y in huge)
    found = tool.json("measure", "areas", "--sphere", text=rows)["areas"]
    assert found == pytest.approx(expected, rel=1e-12)


def test_a_pickle_keeps_the_sphere_and_the_directions():
    directions = vectors(PLACES)
    diagram = nearfar.farthest(directions, sphere=True, radius=2)
    directions[:] = 1
    again = pickle.loads(pickle.dumps(diagram))
    assert (again.mode, again.radius) == ("farthest", 2)
    assert (again.unit_vertices == diagram.unit_vertices).all()


def test_a_frame_gets_its_cells_unless_it_is_projected():
    frame = geopandas.GeoDataFrame({"n": range(30)}, geometry=shapely.points(PLACES), crs=4326)
    cells = nearfar.cells(frame, sphere=True)
    assert cells.crs == frame.crs
    assert cells.covers(frame.geometry).all()
    with pytest.raises(ValueError, match="EPSG:3857"):
        nearfar.cells(frame.to_crs(3857), sphere=True)


def test_plots_are_maps_or_globes():
    diagram = nearfar.nearest(HARD["the antimeridian"], sphere=True)
    west, east = diagram.plot(Figure().add_subplot()).get_xlim()
    assert 175 < west < 179 < 181 < east < 185
    far_side = diagram.plot(Figure().add_subplot(), globe=(0, 0))
    assert np.isnan(far_side.lines[0].get_xydata()).all()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: nearfar.nearest([(0, 0), (40, -120)], sphere=True), "row 1: .* swapped"),
        (lambda: nearfar.nearest([(1, 0, 0), (0, 0, 0)], sphere=True), "row 1: .* no length"),
        (lambda: nearfar.nearest([(0, 0, 1, 1)], sphere=True), "project"),
        (lambda: nearfar.nearest(np.ones((2, 5)), sphere=True), r"\(n, 3\) for directions"),
        (lambda: nearfar.nearest(PLACES, radius=1), "radius goes only"),
        (lambda: nearfar.farthest(PLACES, sphere=True, farthest_end=True), "farthest_end"),
        (lambda: nearfar.cells(PLACES, sphere=True, filled=True), "filled"),
    ],
)
def test_bad_calls_are_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


@pytest.mark.parametrize("rows", [ROWS, "-10 0\n370 0\n", "1 2\n", ""])
def test_json_reads_back_as_the_same_job(tool, rows):
    first = tool.text("--sphere", "--radius", 2.5, "--farthest", "--format", "json", text=rows)
    assert tool.text("--farthest", "--format", "json", text=first) == first
    assert json.loads(first)["version"] == 2
    assert "--radius differs" in tool.complaint("--sphere", "--radius", 3, text=first, status=2)
    assert "hull does not go" in tool.complaint("measure", "hull", text=first, status=2)


def test_the_tool_gives_what_the_package_does(tool, tmp_path):
    diagram = nearfar.nearest(PLACES, sphere=True)
    written = tool.json("--sphere", "--format", "json", text=ROWS)
    assert [v["at"] for v in written["vertices"]] == diagram.vertices.tolist()
    assert [v["radius"] for v in written["vertices"]] == diagram.radii.tolist()
    assert [e["through"] for e in written["edges"]] == diagram.through.tolist()
    assert tool.text("--sphere", text=ROWS).count(" via ") == len(diagram.half_edges)
    box = (150, -40, -120, 70)
    areas = tool.json("measure", "areas", "--sphere", "--box", *box, text=ROWS)["areas"]
    assert areas == diagram.areas(box).areas.tolist()
    assert sum(areas) == pytest.approx(
        EARTH**2 * np.pi / 2 * np.diff(np.sin(np.radians(box[1::2])))[0]
    )
    neighbors = tool.json("measure", "neighbors", "--sphere", text=ROWS)["neighbors"]
    assert neighbors == [row.tolist() for row in diagram.cell_neighbors()]
    (tmp_path / "q.csv").write_text("name,lat,lon\nhere,10,-170\n")
    done = tool.run("locate", "--sphere", "--queries", "q.csv", "--join", text=ROWS)
    (row,) = csv.DictReader(io.StringIO(done.stdout.decode()))
    assert (row["name"], int(row["site"])) == ("here", diagram.locate((-170, 10)).sites[0])
    assert not done.stderr


def test_triangles_and_links_are_cut_at_the_antimeridian(tool):
    def shapes(*words):
        found = tool.json(*words, "--sphere", "--format", "geojson", text=ROWS)["features"]
        return [shapely.geometry.shape(f["geometry"]) for f in found], found

    triangles = shapes("triangulate")[0]
    assert shapely.is_valid(triangles).all()
    assert shapely.area(triangles).sum() == pytest.approx(360 * 180, rel=1e-4)
    links, features = shapes("measure", "spanning-tree")
    assert max(abs(np.diff(p.xy[0])).max() for p in shapely.get_parts(links)) <= 4
    length = tool.json("measure", "spanning-tree", "--sphere", text=ROWS)["length"]
    assert sum(f["properties"]["length"] for f in features) == pytest.approx(length)
    assert len(shapes("diagram")[0]) == 84


def test_gdal_projects_the_cells_to_their_true_areas(tool, run, tmp_path):
    tool.run("measure", "areas", "--sphere", "-o", "cells.gpkg", text=ROWS)
    sphere = f"+R={EARTH} +no_defs"
    systems = ["-s_srs", f"+proj=longlat {sphere}", "-t_srs", f"+proj=eqearth {sphere}"]
    assert not run("ogr2ogr", "flat.geojson", "cells.gpkg", *systems).stderr
    with (tmp_path / "flat.geojson").open() as file:
        for feature in json.load(file)["features"]:
            cell = shapely.geometry.shape(feature["geometry"])
            assert cell.is_valid
            assert cell.area == pytest.approx(feature["properties"]["area"], rel=2e-3)


@pytest.mark.parametrize("view", [[], ["--globe", 20, -30], ["--box", 100, -50, -100, 50]])
def test_every_command_draws(tool, view):
    measures = ["areas", "neighbors", "largest-empty-circle", "largest-gap"]
    for command in [["diagram"], ["cells"], ["triangulate"], *(["measure", m] for m in measures)]:
        picture = ET.fromstring(
            tool.text(*command, "--sphere", *view, "--format", "svg", text=ROWS)
        )
        layers = {group.get("class"): len(group) for group in picture if len(group)}
        assert layers["faces"] >= 10
        assert ("grid" in layers) == ("--globe" in view)
        assert ("result" in layers) == (command[0] not in ("diagram", "cells"))


def test_the_plane_offers_the_sphere(tool):
    table = "lon,lat\n1,2\n3,4\n"
    assert "--sphere" in tool.run(text=table).stderr.decode()
    assert not tool.run("--sphere", text=table).stderr


@pytest.mark.parametrize(
    "words",
    [
        ["--farthest-end"],
        ["cells", "--filled"],
        ["skeleton"],
        ["measure", "roundness"],
        ["measure", "spanning-tree", "--by", "record"],
        ["locate", "--queries", "q", "--farthest", "--spanned"],
    ],
)
def test_what_does_not_combine_is_refused_by_name(tool, words):
    assert f"{words[-1]} does not go with --sphere" in tool.complaint(*words, "--sphere", status=2)


def test_bad_input_is_named(tool, tmp_path):
    (tmp_path / "clip.wkt").write_text("SRID=3857;POLYGON ((0 0, 9 0, 0 9, 0 0))")
    assert "projected" in tool.complaint("cells", "--sphere", "--clip", "clip.wkt", text=ROWS)
    assert "--radius goes only with --sphere" in tool.complaint("--radius", 1, status=2)
    assert "picture" in tool.complaint("--sphere", "--globe", 0, 0, status=2)
    swapped = tool.complaint("--sphere", text="1 2\n40 -120\n")
    assert "line 2" in swapped
    assert "swapped" in swapped
    assert "project" in tool.complaint("--sphere", text="LINESTRING (0 0, 1 1)")
    assert "EPSG:3857" in tool.complaint("--sphere", text="SRID=3857;POINT (5e5 6e6)")
