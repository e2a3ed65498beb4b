"""Weights in the tool and in the package."""

import json
import pickle

import geopandas
import nearfar
import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure

BOX = ("--box", 0, 0, 5, 1)
# Each has the sites (0, 0) and (2, 0), with the powers 12 and 0, so they part at x = 4.
SPELLINGS = {
    "rows": ("0 0 12\n2 0 0\n", "3"),
    "weight first": ("12 0 0\n0 2 0\n", "1"),
    "table": ("name,W,y,x\na,12,0,0\nb,0,0,2\n", "w"),
    "table by number": ("x,y,w\n0,0,12\n2,0,0\n", "3"),
    "decimal commas": ("x;y;w\n0;0;12,5\n2;0;0,5\n", "w"),
    "commented header": ("# x y w\n0 0 12\n2 0 0\n", "w"),
    "geometry column": ("wkt,w\nPOINT (0 0),12\nPOINT (2 0),0\n", "w"),
    "lists": ("[[0, 0, 12], [2, 0, 0]]", "3"),
    "objects": ('[{"x": 0, "y": 0, "w": "12"}, {"w": 0, "x": 2, "y": 0}]', "w"),
    "geojson": (
        geopandas.GeoDataFrame({"w": [12, 0]}, geometry=shapely.points([0, 2], 0)).to_json(),
        "w",
    ),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_column_of_weights_is_found(tool, spelling):
    text, column = SPELLINGS[spelling]
    assert tool.json("measure", "areas", "--power", column, *BOX, text=text)["areas"] == [4, 1]


def test_weights_come_with_chosen_columns_and_from_layers(tool, tmp_path):
    for text in (
        "a 12 0 0\nb 0 2 0\n",
        "[[7, 12, 0, 0], [8, 0, 2, 0]]",
        '[["a", 12, 0, 0], ["b", 0, 2, 0]]',
    ):
        found = tool.json("measure", "areas", "--columns", "3,4", "--power", 2, *BOX, text=text)
        assert found["areas"] == [4, 1]
    frame = geopandas.GeoDataFrame(
        {"w": [12, None, 0]}, geometry=[shapely.Point(0, 0), None, shapely.Point(2, 0)], crs=3857
    )
    frame.to_file(tmp_path / "sites.gpkg")
    found = tool.json("measure", "areas", tmp_path / "sites.gpkg", "--power", "w", *BOX)
    assert found["areas"] == [4, 0, 1]
    assert "record 0" in tool.complaint(tmp_path / "sites.gpkg", "--power", "other")


@pytest.mark.parametrize(
    ("words", "text", "status", "message"),
    [
        (("--radii", 3), "0 0 1\n1 0 -2\n", 1, "line 2: the radius is -2"),
        (("--power", "w"), "x,y,w\n0,0,1\n1,0,\n", 1, "line 3: this record has no number"),
        (("--power", "v"), "x,y,w\n0,0,1\n", 1, "not in this table"),
        (("--power", "x"), "x,y,w\n0,0,1\n", 1, "holds coordinates"),
        (("--power", "w"), "0 0 1\n", 1, "number from 1"),
        (("--power", 3), "0 0 1\n1 0\n", 1, "line 2: the row has 2 numbers"),
        (("--power", 2), "a 5 0 0\nb 6 1 0\n", 1, "in doubt"),
        (("--sites", "lines", "--weights", 5), "0 0 1 1 0\n", 1, "from 1e-50 to 1e50"),
        (("--weights", 3), "0 0 1\n", 2, "--power, --radii"),
        (("--weights", 5), "0 0 1 1 1\n", 2, "--sites lines"),
        (("--metric", "l1"), "0 0\n", 2, "--power, --radii"),
        (("--sites", "lines", "--power", 5), "0 0 1 1 1\n", 2, "--weights, --metric"),
        (("--power", 3, "--radii", 3), "0 0 1\n", 2, "only one of"),
        (("--power", 3, "--sphere"), "0 0 1\n", 2, "does not go with --sphere"),
        (("measure", "hull", "--power", 3), "0 0 1\n", 2, "takes no powers"),
    ],
)
def test_the_tool_refuses(tool, words, text, status, message):
    assert message in tool.complaint(*words, text=text, status=status)


@pytest.mark.parametrize(
    ("words", "text"),
    [
        (("--radii", "r"), 'wkt,r\n"MULTIPOINT (0 0, 5 1)",1e100\nPOINT EMPTY,\n'),
        (("--radii", 3), "0 0 3\n4 0 1\n0 4 1\n"),
        (("--sites", "lines", "--weights", 4, "--metric", "linf"), "0 0 1 2\n1 0 2 3\n0 5 0 1\n"),
        (("--sites", "lines", "--metric", "l1"), "0 0 1\n1 0 2\n"),
    ],
)
def test_json_reads_back(tool, words, text):
    first = tool.text(*words, "--format", "json", text=text)
    assert json.loads(first)["version"] == 2
    assert tool.text("--format", "json", text=first) == first
    assert "takes no" in tool.complaint("measure", "hull", text=first, status=2)


def test_the_euclidean_metric_alone_stays_version_1(tool):
    job = ("--sites", "lines", "--format", "json")
    rows = "0 0 1\n1 0 2\n"
    assert tool.text(*job, "--metric", "l2", text=rows) == tool.text(*job, text=rows)


def test_each_disk_of_a_packing_lies_in_its_cell_and_is_drawn(tool, root):
    path = root / "examples/disks.csv"
    x, y, r = np.loadtxt(path, delimiter=",", skiprows=1).T
    cells = shapely.from_wkt(
        tool.text(
            "cells", path, "--radii", "r", "--format", "wkt", "--box", 0, 0, 12, 8
        ).splitlines()
    )
    assert shapely.covers(cells, shapely.buffer(shapely.points(x, y), r - 1e-9)).all()
    assert tool.text("cells", path, "--radii", "r", "--format", "svg").count(
        'class="weights"'
    ) == len(r)


@pytest.mark.parametrize("build", [nearfar.nearest, nearfar.farthest])
def test_power_diagrams_against_brute_force(build):
    rng = np.random.default_rng(0)
    points, power, queries = (
        rng.random((300, 2)),
        rng.normal(0, 0.01, 300),
        rng.normal(0.5, 1, (500, 2)),
    )
    diagram = build(points, power=power)
    powers = ((queries[:, None] - points) ** 2).sum(-1) - power
    owners = powers.argmin(1) if build is nearfar.nearest else powers.argmax(1)
    found = diagram.locate(queries)
    assert (found.sites == owners).all()
    assert found.distances == pytest.approx(powers[np.arange(500), owners])
    assert shapely.intersects(diagram.cells((-9, -9, 9, 9))[owners], shapely.points(queries)).all()
    corner = diagram.triangles()[:, 0]
    assert diagram.powers == pytest.approx(
        ((diagram.vertices - points[corner]) ** 2).sum(1) - power[corner]
    )


@pytest.mark.parametrize(("metric", "dual"), [("l2", 2), ("l1", np.inf), ("linf", 1)])
@pytest.mark.parametrize("build", [nearfar.nearest, nearfar.farthest])
def test_weighted_lines_against_brute_force(build, metric, dual):
    rng = np.random.default_rng(0)
    rows, weights, queries = (
        rng.normal(size=(40, 3)),
        rng.uniform(1, 4, 40),
        rng.normal(0, 2, (500, 2)),
    )
    diagram = build(nearfar.Lines.from_coefficients(rows), weights=weights, metric=metric)
    distances = (
        abs(queries @ rows[:, :2].T - rows[:, 2])
        / np.linalg.norm(rows[:, :2], dual, axis=1)
        / weights
    )
    owners = distances.argmin(1) if build is nearfar.nearest else distances.argmax(1)
    assert (diagram.locate(queries).sites == owners).all()
    assert shapely.intersects(diagram.cells((-9, -9, 9, 9))[owners], shapely.points(queries)).all()


def test_a_frame_names_its_column_of_weights():
    frame = geopandas.GeoDataFrame({"w": [12, 0]}, geometry=shapely.points([0, 2], 0))
    assert nearfar.cells(frame, (0, 0, 5, 1), power="w").area.tolist() == [4, 1]


def test_weights_are_copied_pickled_and_plotted():
    radii = np.array([3.0, 1, 1])
    lines = nearfar.Lines([(0, 0, 1, 0), (0, 0, 1, 2), (3, 0, 0, 4)])
    diagrams = [
        nearfar.nearest([(0, 0), (4, 0), (0, 4)], radii=radii),
        nearfar.farthest(lines, weights=radii, metric="l1"),
    ]
    radii[0] = 0
    for diagram in diagrams:
        again = pickle.loads(pickle.dumps(diagram))
        assert again.metric == diagram.metric
        assert np.array_equal(again.weights, diagram.weights)
        assert np.array_equal(again.vertices, diagram.vertices)
        assert len(diagram.plot(Figure().subplots()).collections[-1].get_segments()) == 3
    assert diagrams[0].__getstate__()["version"] == 2
    assert nearfar.nearest(lines).__getstate__()["version"] == 1
    assert nearfar.nearest(lines).weights is None


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"power": [1]}, "2 records and 1"),
        ({"power": [1, np.nan]}, "row 1.*NaN"),
        ({"power": [[1], [2]]}, "shape"),
        ({"power": "w"}, "names no column"),
        ({"power": [1, 2], "radii": [1, 2]}, "only one"),
        ({"weights": [1, 2]}, "points take powers or radii"),
        ({"metric": "l1"}, "is for lines"),
        ({"metric": "l3"}, "metric must be"),
        ({"radii": [1, 2], "sphere": True}, "does not go with sphere"),
    ],
)
def test_the_package_refuses(options, message):
    with pytest.raises(ValueError, match=message):
        nearfar.nearest([(0, 0), (1, 0)], **options)
