"""Every form of input that the tool reads, and the diagrams that the release wrote."""

import json
import math
from pathlib import Path
from shlex import quote

import pytest
from pytest import approx

POINTS = [{"point": [1, 2]}, {"point": [-3, 4.5]}]
SEGMENT = [{"segment": [[1, 2], [-3, 4.5]]}]
LINE = [{"line": {"through": [[1, 2], [-3, 4.5]]}}]
TRIANGLE = [
    {"segment": ends, "polygon": True}
    for ends in ([[0, 0], [4, 0]], [[4, 0], [0, 2]], [[0, 2], [0, 0]])
]
TABLE = "name,x,y\nCafé,1,2\nb,-3,4.5\n"


def assert_same_sites(found, expected):
    """Members may have been added."""
    assert len(found) == len(expected)
    for site, (new, old) in enumerate(zip(found, expected, strict=True)):
        new = {"record": site, **new}
        assert new.items() >= {key: old[key] for key in old.keys() - {"line"}}.items()
        assert new.get("line", {}).items() >= old.get("line", {}).items()


@pytest.mark.parametrize(
    ("options", "given", "sites"),
    [
        ("", "1 2\n-3 4.5\n", POINTS),
        ("--sites points", "# a\n\n1,2\r\n% b\n-3,45e-1\n-\n7 7\n", POINTS),
        ("", "(1, 2)\n{a -3}(! 4.5)\n", POINTS),
        ("", "A1 1 2\nA2 -3 4.5\n", POINTS),
        ("", "1,0;2,0\n-3,0;4,5\n", POINTS),
        ("--columns 3,1", "2 9 1\n4.5 9 -3\n", POINTS),
        ("", "1 2 -3 4.5\n", SEGMENT),
        ("--sites lines", "1 2 -3 4.5\n", LINE),
        ("", "Y,X\n2,1\n4.5,-3\n", POINTS),
        ("", "lon;lat\n1;2\n-3;4.5\n", POINTS),
        ("", "latitude\tlongitude\n2\t1\n4.5\t-3\n", POINTS),
        ("", "lng|lat\n1|2\n-3|4.5\n", POINTS),
        ("", "long lat\n1 2\n-3 4.5\n", POINTS),
        ("", 'A title\nEasting (m),Northing (m)\n"1",2\n-3,4.5\n', POINTS),
        ("--columns e,n", "n,e\n2,1\n4.5,-3\n", POINTS),
        ("", "x1,y1,x2,y2\n1,2,-3,4.5\n", SEGMENT),
        ("", 'id,wkt\na,"LINESTRING (1 2, -3 4.5)"\n', SEGMENT),
        ("", "id,geometry\na,POINT (1 2)\nb,POINT (-3 4.5)\n", POINTS),
        ("", "POINT Z (1 2 9)\npoint(-3 4.5)\n", POINTS),
        ("", "MULTIPOINT ((1 2), (-3 4.5))", [{**point, "record": 0} for point in POINTS]),
        ("", "POINT EMPTY\nMULTILINESTRING ((1 2, -3 4.5))", [{**SEGMENT[0], "record": 1}]),
        ("", "GEOMETRYCOLLECTION (LINESTRING (1 2, -3 4.5))", SEGMENT),
        ("", "MULTIPOLYGON (((0 0, 4 0, 0 2, 0 0)))", TRIANGLE),
        ("", '{"type": "MultiPoint", "coordinates": [[1, 2, 9], [-3, 4.5, 9]]}', POINTS),
        ("", '{"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [0, 2], [0, 0]]]}', TRIANGLE),
        (
            "",
            '{"type": "Feature", "properties": null, "geometry": {"type": "GeometryCollection", '
            '"geometries": [{"type": "LineString", "coordinates": [[1, 2], [-3, 4.5]]}]}}',
            SEGMENT,
        ),
    ],
)
def test_forms(shell, options, given, sites):
    assert_same_sites(json.loads(shell(f"nearfar --format json {options}", given))["sites"], sites)


@pytest.mark.parametrize(
    ("options", "given"),
    [
        ("--sites lines", f"1 2 {math.pi / 2!r}\n"),
        ("--sites lines --degrees", "1 2 90\n"),
        ("--degrees", "angle,x,y\n90,1,2\n"),
    ],
)
def test_angles(shell, options, given):
    (site,) = json.loads(shell(f"nearfar --format json {options}", given))["sites"]
    x, y = site["line"]["direction"]
    assert site["line"]["through"] == [[1, 2]]
    assert x == 0 < y


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_encodings(shell, encoding):
    cells = json.loads(shell("nearfar cells", TABLE.encode(encoding)))["features"]
    assert [cell["properties"]["name"] for cell in cells] == ["Café", "b"]


def described(diagram, edge, backward=False):
    """An edge, in words that do not depend on the numbering or on the length of a direction."""
    ends, sides = [edge["from"], edge["to"]], [edge["left"], edge["right"]]
    if backward:
        ends, sides = ends[::-1], sides[::-1]
    words = []
    for face in (diagram["faces"][side] for side in sides):
        words += [face["site"], face["part"]]
    for end in ends:
        vertex = None if end is None else diagram["vertices"][end]
        words += [*vertex["at"], vertex["radius"]] if vertex else ["infinity"]
    words += edge.get("control", [])
    if None in ends:
        length = math.hypot(*edge["direction"]) * (-1 if backward else 1)
        x, y = (number / length for number in edge["direction"])
        words += [x, y]
        if ends == [None, None]:
            words.append(x * edge["through"][1] - y * edge["through"][0])
    return words


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).with_name("saved").glob("*.json")), ids=lambda path: path.stem
)
def test_a_saved_diagram_reads_back_and_is_built_again(shell, path):
    old = json.loads(path.read_text())
    mode = path.suffixes[0][1:]
    option = "" if mode == "nearest" else f"--{mode}"
    new = json.loads(shell(f"nearfar {quote(str(path))} {option} --format json"))

    for name in old.keys() & {"version", "mode", "distance", "records"}:
        assert new[name] == old[name]
    assert_same_sites(new["sites"], old["sites"])
    for name in ("vertices", "edges", "faces"):
        assert len(new[name]) == len(old[name])
    edges = [described(new, edge, backward) for edge in new["edges"] for backward in (False, True)]
    for edge in old["edges"]:
        assert approx(described(old, edge), abs=1e-9) in edges
    for number, face in enumerate(new["faces"]):
        beside = [i for i, e in enumerate(new["edges"]) if number in (e["left"], e["right"])]
        assert sorted(face["edges"]) == beside
