"""Every command, option and format of the tool, as a script uses them."""

import csv
import io
import json
import math
import re
import xml.etree.ElementTree as ET

import pytest
import shapely
from pytest import approx
from shapely.geometry import shape

THREE = "0 0\n4 0\n0 2\n"
FOUR = "0 0\n6 0\n3 9\n3 1\n"
CROSS = "-1 0 1 0\n0 -1 0 1\n"
SIDES = "0 0 2 0\n2 0 2 2\n2 2 0 2\n0 2 0 0\n"
PARABOLA = "-4 0 2 0\n0 1\n"  # y = (x^2 + 1) / 2
STRIP = "POLYGON ((0 0, 10 0, 10 2, 0 2, 0 0))\n"
TOWNS = "name,x,y\nAsh,0,0\nBox,4,0\nCob,0,2\nDun,0,2\n"


def features(text):
    collection = json.loads(text)
    assert collection["type"] == "FeatureCollection"
    return [
        (feature["properties"], feature["geometry"] and shape(feature["geometry"]))
        for feature in collection["features"]
    ]


def table(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.mark.parametrize(
    ("options", "given", "counts"),
    [
        ("", "", (0, 0, 0, 0)),
        ("diagram -", THREE, (3, 1, 3, 3)),
        ("--algorithm auto --max-memory 4G --threads 0", FOUR, (4, 3, 6, 4)),
        ("--algorithm sweep --max-memory 512MiB", FOUR, (4, 3, 6, 4)),
        ("--algorithm divide-and-conquer --farthest", FOUR, (4, 1, 3, 3)),
        ("--algorithm incremental --sites segments", CROSS, (2, 5, 12, 8)),
        ("--algorithm collapse --farthest", CROSS, (2, 5, 16, 12)),
        ("--farthest-end", CROSS, (2, 1, 4, 4)),
        ("--farthest --farthest-end -q", CROSS, (2, 1, 4, 4)),
        ("--sites=lines --quiet", SIDES, (4, 9, 20, 12)),
        ("--sites lines --farthest", SIDES, (4, 1, 4, 4)),
        # These do nothing to a summary, and are accepted.
        ("--degrees --precision 3 --tolerance 1 --box 0 0 1 1", THREE, (3, 1, 3, 3)),
    ],
)
def test_summary(shell, options, given, counts):
    summary = json.loads(shell(f"nearfar {options} --format summary", given))
    assert tuple(summary[name] for name in ("sites", "vertices", "edges", "faces")) == counts
    assert summary["threads"] >= 1
    assert summary["read_seconds"] >= 0 <= summary["build_seconds"]


def test_threads(shell):
    assert json.loads(shell("nearfar --threads 1 --format summary", THREE))["threads"] == 1


def test_text(shell):
    rows = shell("nearfar", THREE).splitlines()
    assert (rows[0], rows[7:]) == ("Edges:", ["Vertices:", "(2, 1)"])
    assert sum(bool(re.fullmatch(r"\(2, 1\), inf\(\S+, \S+\)", row)) for row in rows) == 3
    assert "(2.00, 1.00)" in shell("nearfar --format text --precision 2", THREE).splitlines()
    assert "(-4, 8.5), (2, 2.5) via (-1, -3.5)" in shell("nearfar", PARABOLA).splitlines()


def test_edges_as_geojson(shell):
    given = "MULTIPOINT (0 0, 0 2)\nPOINT (4 0)\n"
    ((edge, line),) = features(shell("nearfar --format geojson --box 1 -1 3 0.5", given))
    assert line.equals(shapely.LineString([(2, -1), (2, 0.5)]))
    sides = [(edge[side], edge[f"{side}_record"]) for side in ("left", "right")]
    assert sides == ([(0, 0), (2, 1)] if line.coords[0][1] < 0 else [(2, 1), (0, 0)])
    assert edge["edge"] in range(3)


def test_triangulate(shell):
    def triangles(options):
        rows = shell(f"nearfar triangulate {options}", FOUR).splitlines()
        found = [[int(word) for word in row.split()] for row in rows]
        return sorted(min(t[i:] + t[:i] for i in range(3)) for t in found)

    assert triangles("") == [[0, 1, 3], [0, 3, 2], [1, 2, 3]]
    assert triangles("--farthest --format text") == [[0, 1, 2]]
    ((about, triangle),) = features(shell("nearfar triangulate --format geojson", THREE))
    assert (sorted(about["sites"]), triangle.area) == ([0, 1, 2], 4)


def test_cells(shell):
    line, areas = "nearfar cells --box 0 0 4 2", approx([2, 3.75, 2.25, 0])
    named = list(enumerate(["Ash", "Box", "Cob", "Dun"]))
    found = features(shell(line, TOWNS))
    assert [(about["record"], about["name"]) for about, _ in found] == named
    assert [0 if cell is None else cell.area for _, cell in found] == areas
    assert found[3][1] is None
    assert found[0][1].exterior.is_ccw

    rows = shell(f"{line} --format wkt", TOWNS).splitlines()
    assert [shapely.from_wkt(row).area for row in rows] == areas
    rows = table(shell(f"{line} --format csv", TOWNS))
    assert [(int(row["record"]), row["name"]) for row in rows] == named
    assert [shapely.from_wkt(row["wkt"]).area for row in rows] == areas


@pytest.mark.parametrize(
    ("options", "given", "areas"),
    [
        ("--clip clip.wkt", "0 0\n4 0\n", [3.5, 4]),
        ("--clip clip.wkt --box 0 0 3 2", "0 0\n4 0\n", [3.5, 2]),
        ("--farthest --box 0 0 3 2", "0 0\n4 0\n", [2, 4]),
        ("--farthest-end --box 0 0 3 2", "0 0 1 0\n3 0 4 0\n", [2, 4]),
        ("--sites lines --box 0 0 1 4", "0 0 1 0\n0 2 1 2\n", [1, 3]),
        ("--box -1 0 1 1 --tolerance 1e-7", PARABOLA, [4 / 3, 2 / 3]),
        ("--box -1 -1 1 1", "0 0 1 0\n0 0 0 1\n", [2, 2]),
    ],
)
def test_the_areas_of_cells(shell, tmp_path, options, given, areas):
    clip = "POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0), (0.5 0.5, 1.5 0.5, 1.5 1, 0.5 1, 0.5 0.5))"
    (tmp_path / "clip.wkt").write_text(clip)
    found = features(shell(f"nearfar cells {options}", given))
    assert [cell.area for _, cell in found] == approx(areas, abs=1e-6)


def test_cells_carry_what_the_input_has(shell):
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32633"}}
    feature = {
        "type": "Feature",
        "id": 7,
        "properties": {"a": [1, {"b": None}], "record": "é", "sum": "=1+1"},
        "geometry": {"type": "Point", "coordinates": [0, 0]},
    }
    given = json.dumps({"type": "FeatureCollection", "crs": crs, "features": [feature]})
    result = json.loads(shell("nearfar cells", given))
    (cell,) = result["features"]
    assert (result["crs"], cell["id"]) == (crs, 7)
    assert cell["properties"].items() >= {"a": [1, {"b": None}], "record_": "é"}.items()
    assert table(shell("nearfar cells --format csv", given))[0]["sum"] == "'=1+1"


@pytest.mark.parametrize(
    ("options", "length"),
    [("", 8 + 4 * math.sqrt(2)), ("--prune 1 --tolerance 0.01", 8), ("--prune 1 --box 0 0 9 9", 8)],
)
def test_skeleton(shell, options, length):
    ((about, axis),) = features(shell(f"nearfar skeleton {options}", "POINT (0 9)\n" + STRIP))
    assert (about["record"], axis.geom_type, axis.length) == (1, "MultiLineString", approx(length))
    for line, radii in zip(axis.geoms, about["radii"], strict=True):
        assert radii == approx([min(x, y, 10 - x, 2 - y) for x, y in line.coords])
    assert shapely.from_wkt(shell(f"nearfar skeleton {options} --format wkt", STRIP)).equals(axis)


@pytest.mark.parametrize(
    ("options", "given", "second", "rows"),
    [
        ("", "MULTIPOINT (0 0, 4 0)\nPOINT (0 2)", "record", [2, 1, 4, 0, 0, 2]),
        ("--format csv --farthest", "0 0\n8 0\n", "record", [1, 1, 10, 1, 1, 6]),
        ("--farthest", "0 0 8 0\n0 5 8 5\n", "record", [0, 0, 6, 1, 1, 5]),
        ("--farthest-end", "0 0 8 0\n1 1 2 1\n", "record", [0, 0, 10, 0, 0, 6]),
        ("--sites lines", "0 1 1 1\n3 0 3 1\n", "record", [1, 1, 3, 0, 0, 1]),
        ("--farthest --spanned", "0 0\n4 0\n2 3\n", "other", [0, 1, 6, 0, 2, 6 / 13**0.5]),
    ],
)
def test_locate(shell, tmp_path, options, given, second, rows):
    (tmp_path / "sites").write_text(given)
    (tmp_path / "queries.csv").write_text("b,a\n6,0\n0,2\n")
    for queries in ("-", "queries.csv --query-columns a,b"):
        found = table(shell(f"nearfar locate sites {options} --queries {queries}", "0 6\n2 0\n"))
        numbers = [float(row[name]) for row in found for name in ("site", second, "distance")]
        # The last query is as far from two spans, and either may be given.
        assert numbers[:3] + numbers[5:] == approx(rows[:3] + rows[5:])
        assert second == "other" or numbers == approx(rows)


@pytest.mark.parametrize(
    ("words", "given", "fields"),
    [
        ("smallest-circle", FOUR, {"center": [3, 4], "radius": 5, "sites": [0, 1, 2]}),
        ("smallest-circle --farthest --sites lines", SIDES, {"center": [1, 1], "radius": 1}),
        ("largest-empty-circle", THREE, {"center": [2, 1], "radius": 5**0.5, "sites": [0, 1, 2]}),
        ("largest-empty-circle --box 5 0 7 4", THREE, {"center": [7, 4], "radius": 5}),
        ("largest-empty-circle --clip clip.wkt", THREE, {"center": [10, 2], "sites": [1]}),
        ("largest-empty-circle --sites lines --box 0 0 2 2", SIDES, {"center": [1, 1]}),
        ("largest-gap", "0 0 1 0\n4 4 5 5\n", {"distance": 5, "sites": [0, 1]}),
        ("nearest-neighbors", THREE, {"neighbors": [2, 0, 0], "distances": [2, 4, 2]}),
        ("spanning-tree --format json", THREE, {"length": 6}),
    ],
)
def test_measures(shell, tmp_path, words, given, fields):
    (tmp_path / "clip.wkt").write_text(STRIP)
    result = json.loads(shell(f"nearfar measure {words}", given))
    for name, value in fields.items():
        assert result[name] == approx(value)


def test_measures_that_list_pairs(shell):
    def measure(what, given):
        return json.loads(shell(f"nearfar measure {what} -", given))

    assert measure("hull", FOUR + "3 0\n")["points"] == [[0, 0], [6, 0], [3, 9]]
    assert measure("hull", CROSS)["points"] == [[-1, 0], [0, -1], [1, 0], [0, 1]]
    assert measure("spanning-tree", THREE)["edges"] == [[0, 2], [0, 1]]
    assert measure("largest-gap", THREE)["bridge"] == [[4, 0], [0, 2]]


MEASURES = "smallest-circle largest-empty-circle largest-gap hull nearest-neighbors spanning-tree"


@pytest.mark.parametrize(
    "command",
    ["diagram", "triangulate", "cells", "skeleton", *(f"measure {m}" for m in MEASURES.split())],
)
def test_pictures(shell, tmp_path, command):
    line = f"nearfar {command} -o a.svg -o a.pdf --output a.PNG"
    assert shell(line, STRIP if command == "skeleton" else FOUR) == ""
    assert ET.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "a.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(("name", "mark"), [("svg", "Ash"), ("pdf", "%PDF"), ("png", "PNG")])
def test_pictures_on_standard_output(shell, name, mark):
    assert mark in shell(f"nearfar cells --format {name} --box 0 0 4 2", TOWNS)


@pytest.mark.parametrize(
    ("command", "ending", "name"),
    [
        ("diagram", "txt", "text"),
        ("diagram", "json", "json"),
        ("diagram", "geojson", "geojson"),
        ("triangulate", "txt", "text"),
        ("cells", "json", "geojson"),
        ("cells", "wkt", "wkt"),
        ("cells", "csv", "csv"),
        ("measure hull", "json", "json"),
        ("locate --queries sites", "csv", "csv"),
    ],
)
def test_a_file_has_the_format_of_its_ending(shell, tmp_path, command, ending, name):
    (tmp_path / "sites").write_text(THREE)
    printed = shell(f"nearfar {command} sites -o out.{ending} --format {name}")
    assert (tmp_path / f"out.{ending}").read_text() == printed != ""
    assert shell(f"nearfar {command} sites -o - --format {name}") == printed


def test_help_version_and_quiet(shell):
    assert "--farthest" in shell("nearfar --help")
    assert "--farthest" in shell("nearfar -h")
    assert re.match(r"nearfar \d+\.\d+", shell("nearfar --version"))
    assert shell("nearfar --quiet -o a.txt 2>&1", "lon,lat\n1,2\n") == ""


@pytest.mark.parametrize(
    ("words", "given", "status"),
    [
        ("", "0 0\n1 1e200\n", 1),
        ("absent.txt", "", 1),
        ("-o absent/a.txt", THREE, 1),
        ("--sites lines --max-memory 1", SIDES, 1),
        ("--no-such-option", THREE, 2),
        ("--format no-such-format", THREE, 2),
        ("--box 0 0 1 0", THREE, 2),
        ("locate", THREE, 2),
    ],
)
def test_exit_status(shell, words, given, status):
    assert shell(f"nearfar {words}", given, status) == ""
