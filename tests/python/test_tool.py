"""The command line, as a script uses it."""

import csv
import io
import json
import math
import xml.etree.ElementTree as ET

import numpy as np
import pytest
import shapely
from shapely.geometry import shape

THREE = "0 0\n4 0\n0 2\n"

# Version 1 of the diagram format. Every later release must read it.
VERSION_1 = """{"version": 1, "mode": "nearest", "records": 4,
 "sites": [{"point": [0, 0]}, {"segment": [[4, 0], [5, 1]], "record": 2},
           {"segment": [[5, 1], [7, 0]]}],
 "vertices": [], "edges": [], "faces": []}"""


def test_json_of_three_points(tool):
    diagram = tool.json("--format", "json", text=THREE)
    assert diagram["sites"] == [{"point": [0, 0]}, {"point": [4, 0]}, {"point": [0, 2]}]
    assert diagram["vertices"] == [{"at": [2, 1], "radius": math.sqrt(5)}]
    outward = {}
    for edge in diagram["edges"]:
        sign = 1 if edge["to"] is None else -1
        x, y = edge["direction"]
        outward[(edge["left"], edge["right"])[::sign]] = (
            sign * x / max(abs(x), abs(y)),
            sign * y / max(abs(x), abs(y)),
        )
    assert outward == {(1, 0): (0, -1), (0, 2): (-1, 0), (2, 1): (0.5, 1)}


def test_version_1_reads_back(tool):
    diagram = tool.json("--format", "json", text=VERSION_1)
    assert {key: diagram[key] for key in ("records", "sites")} == {
        key: json.loads(VERSION_1)[key] for key in ("records", "sites")
    }


def test_text_lists_half_edges_and_vertices(tool):
    rows = tool.text("--precision", "1", text=THREE).splitlines()
    assert (rows[0], rows[7:]) == ("Edges:", ["Vertices:", "(2.0, 1.0)"])
    assert {"(2.0, 1.0), inf(2.0, -3.0)", "inf(2.0, -3.0), (2.0, 1.0)"} <= set(rows)
    assert "(-4, 8.5), (2, 2.5) via (-1, -3.5)" in tool.text(text="-4 0 2 0\n0 1\n")


def test_summary_of_the_airports(tool, root):
    done = tool.run(root / "examples/airports.csv", "--format", "summary", "--threads", "1")
    summary = json.loads(done.stdout)
    assert list(summary) == [
        "sites",
        "vertices",
        "edges",
        "faces",
        "threads",
        "read_seconds",
        "build_seconds",
    ]
    assert (summary["sites"], summary["faces"], summary["threads"]) == (3376, 3376, 1)
    assert done.stderr.decode().count("planar") == 1
    assert tool.run(root / "examples/airports.csv", "--quiet").stderr == b""


def test_triangles(tool):
    assert tool.text("triangulate", text=THREE + "1 0.5\n").count("\n") == 3
    assert tool.text("triangulate", "--farthest", text=THREE + "1 0.5\n") == "0 1 2\n"
    (feature,) = tool.json("triangulate", "--format", "geojson", text=THREE)["features"]
    assert shape(feature["geometry"]).area == 4


def test_edges_in_a_window(tool):
    features = tool.json("--format", "geojson", "--box", "-1", "-1", "3", "0.5", text=THREE)[
        "features"
    ]
    (feature,) = features
    assert shape(feature["geometry"]).equals(shapely.LineString([(2, -1), (2, 0.5)]))
    assert {feature["properties"]["left"], feature["properties"]["right"]} == {0, 1}


def test_cells_carry_properties_and_crs(tool):
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32633"}}
    properties = [{"a": [1, {"b": None}], "record": "mine"}, {"a": 'é"\n'}, {}]
    geometries = [
        {"type": "Point", "coordinates": [0, 0, 9]},
        None,
        {"type": "Point", "coordinates": [2, 0]},
    ]
    features = [
        {"type": "Feature", "id": 7, "properties": p, "geometry": g}
        for p, g in zip(properties, geometries, strict=True)
    ]
    cells = tool.json(
        "cells", text=json.dumps({"type": "FeatureCollection", "crs": crs, "features": features})
    )
    assert cells["crs"] == crs
    assert [f["properties"] for f in cells["features"]] == [
        {"a": [1, {"b": None}], "record_": "mine", "record": 0},
        {"a": 'é"\n', "record": 1},
        {"record": 2},
    ]
    assert [(f["id"], f["geometry"] is None) for f in cells["features"]] == [
        (7, False),
        (7, True),
        (7, False),
    ]


def test_text_stays_text(tool):
    table = 'name,x,y\n=1+1,0,0\n"</svg> & ""x""",1,0\n-5,2,0\n'
    rows = list(csv.DictReader(io.StringIO(tool.text("cells", "--format", "csv", text=table))))
    assert [row["name"] for row in rows] == ["'=1+1", '</svg> & "x"', "-5"]
    assert [row["wkt"] for row in rows] == tool.text(
        "cells", "--format", "wkt", text=table
    ).splitlines()
    picture = ET.fromstring(tool.text("cells", "--format", "svg", text=table))
    assert [title.text for title in picture.findall(".//{*}title")] == [
        "name: =1+1",
        'name: </svg> & "x"',
        "name: -5",
    ]


def test_gdal_opens_our_geojson(tool, run, root, tmp_path):
    tool.run("cells", root / "examples/airports.csv", "-o", tmp_path / "cells.geojson")
    report = run("ogrinfo", "-al", "-so", tmp_path / "cells.geojson").stdout.decode()
    assert "Feature Count: 3376" in report
    assert "iata: String" in report


@pytest.mark.parametrize(
    "command",
    [
        "diagram",
        "triangulate",
        "cells",
        "measure hull",
        "measure spanning-tree",
        "measure nearest-neighbors",
        "measure largest-gap",
        "measure smallest-circle",
        "measure largest-empty-circle",
        "skeleton",
    ],
)
def test_pictures_in_every_format(tool, root, tmp_path, command):
    source = root / "examples" / ("island.wkt" if command == "skeleton" else "points.txt")
    outputs = [
        word for ending in ("svg", "pdf", "png") for word in ("-o", tmp_path / f"a.{ending}")
    ]
    assert tool.text(*command.split(), source, *outputs) == ""
    picture = ET.parse(tmp_path / "a.svg")
    assert bool(len(picture.find("{*}g[@class='result']"))) == (command not in ("diagram", "cells"))
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert b"CreationDate" not in (tmp_path / "a.pdf").read_bytes()


def test_a_picture_has_y_upward_equal_scales_and_true_curves(tool):
    picture = ET.fromstring(
        tool.text("--format", "svg", "--box", "-5", "-1", "5", "4", text="-4 0 2 0\n0 1\n")
    )
    assert (picture.get("width"), picture.get("height")) == ("900", "450")
    dot = picture.find(".//{*}circle")
    assert (dot.get("cx"), dot.get("cy")) == ("450", "270")
    assert "Q360 675" in picture.find("{*}g[@class='edges']/{*}path").get("d")


def test_skeleton_has_radii_in_the_shape_of_its_coordinates(tool, root):
    (feature,) = tool.json("skeleton", root / "examples/island.wkt")["features"]
    island = shapely.from_wkt((root / "examples/island.wkt").read_text())
    assert feature["geometry"]["type"] == "MultiLineString"
    for line, radii in zip(
        feature["geometry"]["coordinates"], feature["properties"]["radii"], strict=True
    ):
        assert shapely.distance(shapely.points(line), island.boundary) == pytest.approx(
            radii, abs=1e-12
        )
    assert "polygon" in tool.complaint("skeleton", text=THREE)


def test_locate(tool, tmp_path):
    (tmp_path / "q.csv").write_text("y,x\n0,2\n6,0\n")
    queries = ("locate", "--queries", tmp_path / "q.csv")
    assert (
        tool.text(*queries, text="MULTIPOINT (0 0, 4 0)\nPOINT (0 2)")
        == "site,record,distance\n0,0,2\n2,1,4\n"
    )
    assert tool.text(*queries, "--farthest", "--spanned", text=THREE).splitlines()[::2] == [
        "site,other,distance",
        "0,1,6",
    ]
    (tmp_path / "q.csv").write_text("POINT (0 0)\nPOINT EMPTY\n")
    assert "record 1 is not one point" in tool.complaint(*queries, text=THREE)


def test_the_encoding_serves_the_queries_too(tool, tmp_path):
    for encoding in ("koi8-r", "utf-8"):
        (tmp_path / "q.csv").write_text("север,восток\n0,3\n", encoding)
        words = ["--queries", tmp_path / "q.csv", "--query-columns", "восток,север"]
        assert tool.text("locate", *words, "--encoding", "KOI8-R", text=THREE).endswith("1,1,1\n")


def test_a_poly_file_finds_its_vertices_beside_it(tool, tmp_path):
    (tmp_path / "a.1.node").write_text("2 2 0 0\n1 0 0\n2 4 0.5\n")
    (tmp_path / "a.1.poly").write_text("0 2 0 1\n1 1\n1 2 1 5\n0\n")
    sites = tool.json(tmp_path / "a.1.poly", "--format", "json")["sites"]
    assert sites == [{"segment": [[4, 0.5], [0, 0]]}]


def test_measures(tool):
    def measure(what, *more):
        return tool.json("measure", what, *more, text="0 0\n6 0\n0 8\n0 8\n")

    assert measure("smallest-circle") == {
        "center": [3, 4],
        "radius": 5,
        "sites": [0, 1, 2],
        "records": [0, 1, 2],
    }
    assert measure("largest-empty-circle", "--box", "0", "0", "3", "0.5")["center"] == [3, 0.5]
    assert measure("largest-gap") == {
        "distance": 10,
        "sites": [1, 2],
        "bridge": [[6, 0], [0, 8]],
        "records": [1, 2],
    }
    assert measure("hull") == {"points": [[0, 0], [6, 0], [0, 8]]}
    assert measure("nearest-neighbors") == {"neighbors": [1, 0, 3, 2], "distances": [6, 6, 0, 0]}
    assert measure("spanning-tree") == {"edges": [[2, 3], [0, 1], [0, 2]], "length": 14}


@pytest.mark.parametrize(
    "words",
    [
        "--nonsense",
        "cells --format json",
        "-o out.doc",
        "--box 0 0 0 1",
        "--box 1 2 3",
        "--threads -1",
        "--max-memory lots",
        "--algorithm sweep --farthest",
        "--algorithm quick",
        "measure area",
        "locate",
        "--prune 1",
        "--spanned",
        "a b",
        "--tolerance 0",
        "--encoding klingon",
        "--layer wells",
        "cells --clip-layer land",
        "cells --query-layer wells",
        "locate --queries q.txt -o a.gpkg",
    ],
)
def test_a_wrong_command_line_is_status_2(tool, words):
    assert "--help" in tool.complaint(*words.split(), text=THREE, status=2)


def test_bad_input_is_status_1_with_its_place(tool, tmp_path):
    (tmp_path / "sites.txt").write_text("0 0\n1 inf\n")
    assert "sites.txt, line 2" in tool.complaint(tmp_path / "sites.txt")
    assert "No such file" in tool.complaint(tmp_path / "absent.txt")
    assert "directory" in tool.complaint(tmp_path)


def test_the_same_bytes_on_any_number_of_threads(tool):
    rows = "\n".join(f"{x} {y}" for x, y in np.random.default_rng(1).integers(0, 500, (40_000, 2)))
    for command in (["--format", "json"], ["cells"]):
        assert len({tool.text(*command, "--threads", count, text=rows) for count in (1, 2, 7)}) == 1
