"""Polygons as areas, through the tool."""

import csv
import io
import json
from xml.etree import ElementTree

import geopandas
import pytest

TWINS = """name,wkt
west,"POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))"
nothing,POINT EMPTY
east,"POLYGON ((2 0, 4 0, 4 2, 2 2, 2 0))"
"""
NESTED = "POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (2 2, 4 2, 4 4, 2 4, 2 2))\nPOINT (3 3)\n"
DIAMOND = "8 1\n1 7\n-6 1\n1 -5\n"


def measure(tool, words, text=TWINS):
    return tool.json("measure", *words.split(), text=text)


def test_each_side_of_a_wall_has_its_own_cell(tool):
    assert measure(tool, "areas --box 0 0 4 2") == {
        "areas": [4, 0, 4],
        "centroids": [[1, 1], None, [3, 1]],
    }
    assert measure(tool, "neighbors") == {"neighbors": [[2], [], [0]]}
    assert measure(tool, "neighbors --box 0 0 2 2") == {"neighbors": [[], [], []]}


def test_the_fill_rule_reaches_each_job(tool, tmp_path):
    (tmp_path / "query").write_text("3 3.25")
    for rule, hole, owner, gap, branches in (
        ("even-odd", True, "8,1,0.25", 1, None),
        ("nonzero", False, "6,0,0", 0, 4),
    ):
        fill = f"--filled --fill-rule {rule}"
        assert (measure(tool, f"areas {fill}", NESTED)["areas"][1] > 0) == hole
        assert measure(tool, f"spanning-tree --by record {fill}", NESTED)["length"] == gap
        assert (measure(tool, f"inscribed-circle --fill-rule {rule}", NESTED)["radius"] < 3) == hole
        rows = tool.text("locate", "--queries", tmp_path / "query", *fill.split(), text=NESTED)
        assert rows.split()[1] == owner
        lines = tool.json("skeleton", "--fill-rule", rule, text=NESTED)["features"][0]["geometry"]
        assert (len(lines["coordinates"]) == 4) == (branches == 4)
    assert "cover the whole" in tool.complaint(
        "measure", "largest-empty-circle", "--filled", "--fill-rule", "nonzero", text=NESTED
    )


def test_measures_name_records(tool):
    assert measure(tool, "enclosing-circle")["records"] == [0, 0, 2, 2]
    assert measure(tool, "largest-gap")["records"] == [0, 2]
    assert measure(tool, "nearest-neighbors --by record") == {
        "neighbors": [2, None, 0],
        "distances": [0, None, 0],
    }
    assert measure(tool, "spanning-tree --by record") == {"edges": [[0, 2]], "length": 0}
    assert "--by record" in tool.complaint("measure", "spanning-tree", text=TWINS)


def test_each_record_is_measured_apart(tool):
    east = {"center": [3, 1], "radius": 1, "sites": [4, 5, 6, 7], "records": [2] * 4}
    assert measure(tool, "inscribed-circle --each")["each"][1:] == [None, east]
    assert measure(tool, "hull --each")["each"][1:] == [
        None,
        {"points": [[2, 0], [4, 0], [4, 2], [2, 2]]},
    ]
    assert measure(tool, "enclosing-circle --each")["each"][0]["radius"] == pytest.approx(2**0.5)


def test_roundness(tool):
    assert measure(tool, "roundness", DIAMOND) == {"center": [1, 1], "inner": 6, "outer": 7}
    assert "strip" in tool.complaint("measure", "roundness", text="0 0\n1 1\n2 2\n")
    assert "points" in tool.complaint("measure", "roundness", text=TWINS)


def test_a_join_keeps_both_rows_apart_and_as_text(tool, tmp_path):
    (tmp_path / "places.csv").write_text('name,distance,x,y\n"=A1, too",far,7,1\ninner,,3,1.25\n')
    text = tool.text(
        "locate", "--queries", tmp_path / "places.csv", "--join", "--filled", text=TWINS
    )
    assert list(csv.reader(io.StringIO(text))) == [
        ["site", "record", "distance", "x", "y", "name", "distance_", "name_"],
        ["5", "2", "3", "4", "1", "'=A1, too", "far", "east"],
        ["6", "2", "0", "3", "1.25", "inner", "", "east"],
    ]


def test_ties_can_follow_the_cells(tool, tmp_path):
    (tmp_path / "query").write_text("2.5 5")
    words = "locate", "--queries", tmp_path / "query"
    roofs = "0 0 2 2\n2 2 4 0\n"
    assert [
        tool.text(*words, "--ties", rule, text=roofs).split()[1][0] for rule in ("lowest", "cells")
    ] == ["0", "1"]


def test_one_note_offers_filling_where_it_could_matter(tool):
    def notes(*words, text=TWINS):
        return tool.run(*words, text=text).stderr.decode().count("--filled")

    assert notes("cells") == notes("measure", "largest-empty-circle") == 1
    assert notes("cells", "--filled") == notes("cells", "--farthest") == notes("cells", "-q") == 0
    assert notes("measure", "hull") == notes("diagram") == notes("cells", text=DIAMOND) == 0


@pytest.mark.parametrize(
    ("words", "option"),
    [
        ("cells --farthest --filled", "--filled"),
        ("diagram --filled", "--filled"),
        ("measure spanning-tree --filled", "--filled"),
        ("measure hull --fill-rule nonzero", "--fill-rule"),
        ("cells --fill-rule odd", "--fill-rule"),
        ("cells --ties cells", "--ties"),
        ("cells --join", "--join"),
        ("measure hull --by record", "--by"),
        ("measure smallest-circle --each", "--each"),
        ("measure roundness --farthest", "--farthest"),
        ("measure inscribed-circle --algorithm sweep", "--algorithm"),
    ],
)
def test_an_option_that_does_not_combine_is_refused_by_name(tool, words, option):
    assert option in tool.complaint(*words.split(), text=TWINS, status=2)


@pytest.mark.parametrize(
    ("words", "text", "types", "column", "first"),
    [
        ("areas --box 0 0 4 2", TWINS, ["Polygon", None, "Polygon"], "area", 4),
        ("neighbors", TWINS, ["Polygon", None, "Polygon"], "neighbors", [2]),
        ("inscribed-circle --each", TWINS, ["Point", None, "Point"], "name", "west"),
        ("enclosing-circle", DIAMOND, ["Point"], "radius", 7),
        ("largest-empty-circle --filled --box 0 0 5 2", TWINS, ["Point"], "radius", 1),
        ("roundness", DIAMOND, ["Point"], "inner", 6),
        ("largest-gap", DIAMOND, ["LineString"], "sites", [0, 2]),
        (
            "hull --each",
            TWINS + "dot,POINT (9 9)",
            ["Polygon", None, "Polygon", "Point"],
            "record",
            0,
        ),
        ("nearest-neighbors", DIAMOND, ["LineString"] * 4, "neighbor", 1),
        ("nearest-neighbors --by record", TWINS, ["LineString", None, "LineString"], "neighbor", 2),
        ("spanning-tree", DIAMOND, ["LineString"] * 3, "sites", [0, 1]),
        ("spanning-tree --by record", NESTED, ["LineString"], "length", 1),
    ],
)
def test_a_measure_is_features_and_a_picture(tool, tmp_path, words, text, types, column, first):
    files = [tmp_path / f"result.{ending}" for ending in ("geojson", "gpkg", "svg")]
    tool.run("measure", *words.split(), *(f"--output={path}" for path in files), text=text)
    features = json.loads(files[0].read_text())["features"]
    assert [feature["geometry"] and feature["geometry"]["type"] for feature in features] == types
    assert features[0]["properties"][column] == first
    assert column in geopandas.read_file(files[1], ignore_geometry=True).columns
    result = [
        group for group in ElementTree.parse(files[2]).iter() if group.get("class") == "result"
    ]
    assert len(result[0]) > 0
