"""Offsets, centrelines and drawings, through the tool and the package, against other programs."""

import csv
import io
import json
import math
import re
import xml.etree.ElementTree as ET

import ezdxf
import ezdxf.path
import geopandas
import nearfar
import numpy as np
import pytest
import shapely
import svgelements
from pytest import approx
from shapely.geometry import shape

ELL = "POLYGON ((0 0, 8 0, 8 3, 3 3, 3 8, 0 8, 0 0))"
PLATE = """<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="4cm" viewBox="10 20 100 50">
<rect id="plate" x="20" y="30" width="40" height="20"/><text>cut</text></svg>"""


def geometries(collection):
    return [shape(f["geometry"]) if f["geometry"] else None for f in collection["features"]]


def test_offsets_agree_with_geos(tool, root):
    island = shapely.from_wkt((root / "examples/island.wkt").read_text())
    distances = [-0.4, 0, 0.3, -99]
    found = tool.json("offset", "--distance", "-0.4,0,0.3,-99", text=island.wkt)
    assert [f["properties"] for f in found["features"]] == [
        {"record": 0, "distance": distance} for distance in distances
    ]
    *ours, nothing = geometries(found)
    assert nothing is None
    for distance, polygon in zip(distances, ours, strict=False):
        assert polygon.is_valid
        assert polygon.hausdorff_distance(island.buffer(distance, 256)) <= 3e-3 * abs(distance)
        assert polygon.equals_exact(nearfar.offset(island, distance), 0)


def test_offsets_as_a_table_keep_the_properties(tool):
    text = f'distance,wkt\n=far,"{ELL}"\nnone,POINT (0 0)\n'
    rows = list(
        csv.reader(io.StringIO(tool.text("offset", "--every", 1, "--format=csv", text=text)))
    )
    assert [row[:3] for row in rows] == [["record", "distance_", "distance"], ["0", "'=far", "-1"]]
    merged = tool.text("offset", "--distance=1,-9", "--merge", "--format=csv", text=text)
    assert re.fullmatch(r'distance,wkt\n1,"POLYGON \(\(.*\n-9,"POLYGON EMPTY"\n', merged)
    (feature,) = tool.json("offset", "--distance=1", "--merge", text=text)["features"]
    assert feature["properties"] == {"distance": 1}


def test_our_dxf_has_true_arcs_and_opens_elsewhere(tool, run, tmp_path):
    path = tmp_path / "passes.dxf"
    tool.run("offset", "--distance", "1,-0.5", "-o", path, text=ELL + "\nPOINT (20 20)")
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    grown, shrunk, disk = document.modelspace()
    assert (grown.dxf.layer, shrunk.dxf.layer) == ("OFFSET_1", "OFFSET_-0_5")
    assert [arc.dxf.radius for arc in grown.virtual_entities() if arc.dxftype() == "ARC"] == approx(
        [1] * 5
    )
    areas = [39 + 32 - 1 + 1.25 * math.pi, 39 - 16 + 1.25 - math.pi / 16, math.pi]
    for entity, area in zip((grown, shrunk, disk), areas, strict=True):
        corners = [p.vec2 for p in ezdxf.path.make_path(entity).flattening(1e-5)]
        assert shapely.Polygon(corners).area == approx(area, 1e-3)
    lines = geometries(json.loads(run("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", path).stdout))
    assert [shapely.Polygon(line.coords).area for line in lines] == approx(areas, 2e-3)
    again = geometries(tool.json("offset", path, "--distance=0", "--tolerance=1e-6"))
    assert [polygon.area for polygon in again] == approx([areas[0] - areas[1], areas[2]], 1e-5)


@pytest.mark.parametrize("command", ["skeleton", "centerline"])
def test_axes_open_as_dxf_and_have_true_parabolas_in_svg(tool, command):
    text = ELL + "\nPOLYGON ((20 0, 22 0, 22 2, 20 2, 20 0))"
    document = ezdxf.read(io.StringIO(tool.text(command, "--format=dxf", text=text)))
    lines = document.modelspace().query("POLYLINE")
    length = sum(shapely.LineString([p.vec2 for p in line.points()]).length for line in lines)
    assert length == approx(sum(g.length for g in geometries(tool.json(command, text=text))))
    assert len(document.modelspace().query("POINT")) == (command == "centerline")
    assert re.search(r"Q[\d.]+ ", tool.text(command, "--format=svg", text=ELL))


def test_we_read_what_ezdxf_draws(tool, tmp_path):
    document = ezdxf.new(units=ezdxf.units.MM)
    block = document.blocks.new("part", base_point=(1, 2))
    block.add_lwpolyline([(0, 0, 0.4), (5, 1, -1.5), (6, 5, 0)], format="xyb")
    block.add_ellipse((9, 9), (2, 1), 0.4, 0.5, 4, dxfattribs={"extrusion": (0, 0, -1)})
    block.add_rational_spline([(0, 9), (2, 14), (4, 7), (6, 12), (7, 9)], [1, 3, 1, 0.5, 1])
    block.add_arc((3, -4), 2, 200, 10, dxfattribs={"extrusion": (0.3, 0.2, -1)})
    space = document.modelspace()
    space.add_blockref("part", (30, 5), {"rotation": 25, "xscale": 2, "yscale": 2})
    document.saveas(tmp_path / "a.dxf")
    theirs = [ezdxf.path.make_path(entity) for entity in space[0].virtual_entities()]
    lines = shapely.MultiLineString([[p.vec2 for p in path.flattening(1e-4)] for path in theirs])
    sites = tool.json(tmp_path / "a.dxf", "--format=json", "--tolerance=1e-3", "--farthest")[
        "sites"
    ]
    assert shapely.MultiLineString([s["segment"] for s in sites]).hausdorff_distance(lines) < 0.02
    assert "$INSUNITS\n70\n4\n" in tool.text(
        "offset", tmp_path / "a.dxf", "--distance=1", "--format=dxf"
    )


def test_true_scale_lies_on_the_original(tool, run):
    def bounds(text):
        drawing = svgelements.SVG.parse(io.StringIO(text))
        (drawn,) = [e for e in drawing.elements() if isinstance(e, svgelements.Shape)]
        return np.array([drawing.width, drawing.height, *drawn.bbox()]) * 25.4 / 96

    grown = tool.text("offset", "--distance=2", "--true-scale", "--format=svg", text=PLATE)
    assert bounds(grown) == approx(bounds(PLATE) + np.array([0, 0, -1, -1, 1, 1]), abs=1e-3)
    assert ET.fromstring(grown)[0][0].get("d").count("A2 2 ") == 4
    (again,) = geometries(tool.json("offset", "--distance=0", text=grown))
    assert again.bounds == approx((18, -52, 62, -28))
    pdf = tool.run("offset", "--distance=2", "--true-scale", "--format=pdf", text=PLATE).stdout
    size = re.search(rb"/MediaBox \[ 0 0 (\S+) (\S+)", pdf).groups()
    assert [float(points) * 25.4 / 72 for points in size] == approx([50, 40], 1e-4)


def test_a_drawing_opens_no_other_file(tool, run, tmp_path):
    (tmp_path / "secret.svg").write_text(PLATE)
    (tmp_path / "a.svg").write_text(
        '<?xml-stylesheet href="secret.svg"?><!DOCTYPE svg SYSTEM "secret.svg" '
        '[<!ENTITY e SYSTEM "secret.svg">]><svg><style>@import "secret.svg";</style>&e;'
        '<use href="secret.svg#plate"/><image href="secret.svg"/><circle r="1"/></svg>'
    )
    log = tmp_path / "log"
    done = run(
        "strace",
        "-fo",
        log,
        "-e",
        "trace=file,network",
        tool.path,
        "centerline",
        "a.svg",
        cwd=tmp_path,
    )
    assert len(geometries(json.loads(done.stdout))) == 1
    assert "a.svg" in log.read_text()
    assert not re.search("secret|socket", log.read_text())


def test_centrelines_have_the_shape_of_their_parts(tool):
    bar, square = shapely.box(0, 0, 9, 2), shapely.box(20, 0, 24, 4)
    other = shapely.box(0, 5, 2, 9)
    rows = [bar, square, bar | other, bar | square, square | shapely.box(0, 0, 2, 2)]
    found = tool.json("centerline", text="\n".join(row.wkt for row in rows))
    kinds = ["LineString", "Point", "MultiLineString", "GeometryCollection", "GeometryCollection"]
    assert [g.geom_type for g in geometries(found)] == kinds
    radii = [f["properties"]["radii"] for f in found["features"]]
    assert radii[:3] == [[1, 1], 2, [[1, 1], [1, 1]]]
    assert sorted(radii[3], key=str) == [2, [1, 1]]
    ours = nearfar.centerline([*rows, None])
    assert list(ours.geometry[:-1]) == geometries(found)
    assert list(ours.length) == [7, 0, 9, 7, 0, 0]
    text = tool.text("centerline", "--format=wkt", text="\n".join(row.wkt for row in rows))
    assert list(shapely.from_wkt(text.splitlines())) == geometries(found)
    assert nearfar.centerline(bar, extend=True).radii.tolist() == [0, 1, 1, 0]


def test_the_graph_is_the_same_in_the_tool_and_the_package(tool, tmp_path):
    (theirs,) = tool.json("skeleton", "--format=json", "-o", tmp_path / "a.json", text=ELL)[
        "skeletons"
    ]
    graph = nearfar.skeleton_graph(shapely.from_wkt(ELL))
    assert graph.nodes.tolist() == [node["at"] for node in theirs["nodes"]]
    assert graph.branches.tolist() == [[b["from"], b["to"]] for b in theirs["branches"]]
    assert [r.tolist() for r in graph.radii] == [b["radii"] for b in theirs["branches"]]
    assert [len(g.nodes) for g in nearfar.skeleton_graph([None, shapely.box(0, 0, 1, 1)])] == [0, 5]
    both = tool.json("skeleton", text=ELL) | {"skeletons": [theirs]}
    assert json.loads((tmp_path / "a.json").read_text()) == both


def test_offsets_come_back_in_their_container():
    frame = geopandas.GeoDataFrame(
        {"name": ["a", "b"]}, geometry=[shapely.box(0, 0, 4, 4), None], index=[7, 3], crs=3857
    )
    shrunk = nearfar.offset(frame, -1)
    assert (shrunk.crs, list(shrunk.index), list(shrunk.area)) == (frame.crs, [7, 3], [4, 0])
    assert nearfar.offset([(0, 0), (1, 0)], 1, merge=True).geom_type == "Polygon"
    table = nearfar.offset(frame, every=0.75)
    assert (table.records.tolist(), table.distances.tolist()) == ([0, 0], [-0.75, -1.5])
    ((circle,),) = nearfar.offset([(1, 2)], 3, arcs=True).contours
    assert circle.tolist() == [[4, 2, 4, 2, 2 * math.pi, 1, 2]]
    with pytest.raises(ValueError, match="longer step"):
        nearfar.offset(frame, every=1e-13)


def test_cells_within_a_distance(tool, root):
    path = root / "examples/buildings.csv"
    found = geometries(tool.json("cells", path, "--filled", "--within", 6))
    buildings = shapely.from_wkt(
        [row["wkt"] for row in csv.DictReader(path.read_text().splitlines())]
    )
    whole = nearfar.cells(buildings, (-99, -99, 199, 199), tolerance=1e-3)
    wanted = shapely.area(shapely.intersection(whole, shapely.buffer(buildings, 6, quad_segs=64)))
    assert shapely.area(found) == approx(wanted, 1e-3)
    assert list(nearfar.cells(buildings, within=6)) == found
    assert shapely.coverage_is_valid(found)


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("offset", "--distance"),
        ("offset --distance 1 --every 1", "--every"),
        ("offset --every 0", "--every"),
        ("offset --distance 1 --farthest", "--farthest"),
        ("offset --distance 1 --sphere", "--sphere"),
        ("offset --distance 1 --true-scale --format png", "--true-scale"),
        ("offset --distance 1 --box 0 0 1 1", "--box"),
        ("centerline --prune 1", "--prune"),
        ("skeleton --extend", "--extend"),
        ("cells --within 1 --farthest", "--within"),
        ("cells --within 1 --power 3", "--within"),
        ("cells --merge", "--merge"),
    ],
)
def test_options_that_do_not_combine_are_named(tool, words, named):
    assert named in tool.complaint(*words.split(), text=ELL, status=2)
