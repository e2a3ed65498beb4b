"""Relaxing, fitting and interpolating, through the tool and the package."""

import csv
import io
import json
import pickle

import geopandas
import matplotlib.image
import nearfar
import numpy as np
import pytest
import scipy.interpolate
import shapely
from pytest import approx
from shapely.geometry import shape

TOWNS = "name,x,y,people,power\nAsh,1,1,100,coal\nElm,2,1,300,wind\nOak,9,9,400,sun\n"
PLACES = [(1, 1), (2, 1), (9, 9)]
SLOPE = "0 0 0\n8 0 8\n0 8 -80000\n"


def rows_in(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_relax_keeps_the_rows_and_agrees_with_geos(tool):
    rows = rows_in(tool.text("relax", "--steps", 1, "--box", 0, 0, 4, 4, text=TOWNS))
    assert [list(row)[:3] for row in rows] == [["x", "y", "name"]] * 3
    moved = [(float(row["x"]), float(row["y"])) for row in rows]
    assert moved == [approx((0.75, 2)), approx((2.75, 2)), (9, 9)]
    assert nearfar.relax(PLACES, 1, box=(0, 0, 4, 4)).tolist() == [list(p) for p in moved]
    text = "POINT EMPTY\nMULTIPOINT (0 0, 1 0)"
    assert tool.text("relax", "--steps=0", text=text) == "x,y\n,\n0,0\n1,0\n"
    found = tool.json("relax", "--steps=0", "--format=geojson", text=text)["features"]
    assert [f["properties"]["record"] for f in found] == [0, 1, 1]


def test_relax_says_when_it_has_not_come_to_rest(tool):
    assert b"after 2 steps" in tool.run("relax", "--steps=2", "--until=1e-9", text=TOWNS).stderr
    assert not tool.run("relax", "--until=1e-3", text=TOWNS).stderr


def test_cells_have_their_shares_and_carry_their_powers(tool, root):
    path = root / "examples/island.wkt"
    island = shapely.from_wkt(path.read_text())
    found = tool.json("cells", "--areas", "people", "--clip", path, text=TOWNS)["features"]
    assert [shape(f["geometry"]).area / island.area for f in found] == approx([1 / 8, 3 / 8, 1 / 2])
    assert found[0]["properties"]["power_"] == "coal"
    powers = [f["properties"]["power"] for f in found]
    assert nearfar.fit_areas(PLACES, [1, 3, 4], clip=island).tolist() == powers

    frame = geopandas.GeoDataFrame(rows_in(TOWNS), geometry=shapely.points(PLACES), crs=3857)
    frame["people"] = frame["people"].astype(float)
    cells = nearfar.cells(frame, clip=island, areas="people")
    assert list(cells.geometry) == [shape(f["geometry"]) for f in found]
    assert (list(cells["power"]), cells["power_"][0]) == (powers, "coal")
    moved = nearfar.relax(frame, 5, clip=island, areas="people")
    assert list(nearfar.cells(moved, clip=island, power="power").area) == approx(list(cells.area))


def test_the_result_of_relax_with_areas_reads_back(tool):
    window = ["--box", 0, 0, 4, 2]
    moved = tool.text("relax", "--steps=3", "--areas=3", *window, text="1 1 1\n2 1 3\n3 0 4\n")
    areas = tool.json("measure", "areas", "--power=power", *window, text=moved)["areas"]
    assert areas == approx([1, 3, 4])


def test_a_grid_opens_in_gdal_and_has_a_scale(tool, run, tmp_path):
    grid, picture = tmp_path / "a.asc", tmp_path / "a.png"
    (tmp_path / "5").write_text(SLOPE)
    window = ["--values=3", "--box", 0, 0, 8, 7]
    tool.run("interpolate", "--grid", 4, "./5", *window, "-o", grid, "-o", picture, cwd=tmp_path)
    about = json.loads(run("gdalinfo", "-json", "-stats", grid).stdout)
    assert (about["size"], about["geoTransform"]) == ([4, 4], [0, 2, 0, 8, 0, -2])
    (band,) = about["bands"]
    assert (band["minimum"], band["maximum"], band["noDataValue"]) == (-69999, -9993, -999999)
    scale = matplotlib.image.imread(picture)[40:900:20, 1475, :3] @ [0.3, 0.6, 0.1]
    assert (np.diff(scale) <= 0).all()
    assert scale[0] - scale[-1] > 0.7
    assert "square cells" in tool.complaint(
        "interpolate", "--grid", 4, 4, *window, text=SLOPE, status=2
    )


def test_the_interpolator_is_called_as_scipys_are(tool, tmp_path):
    random = np.random.default_rng(0)
    points = random.random((40, 2))
    planes = points @ [[2, 1], [-3, 5]]
    x, y = np.meshgrid(np.linspace(0, 1, 5), np.linspace(0, 1, 4))
    for values in (planes, planes[:, 0]):
        ours = nearfar.NaturalNeighbor(points, values)
        theirs = scipy.interpolate.LinearNDInterpolator(points, values)
        for call in [
            (x, y),
            ((x, y),),
            (np.dstack([x, y]),),
            (points[:3],),
            (0.5, y),
            ([0.5, 0.5],),
            (0.5, 0.5),
        ]:
            np.testing.assert_allclose(ours(*call), theirs(*call), atol=1e-12, strict=True)
    assert pickle.loads(pickle.dumps(ours))(shapely.points(points)).tolist() == values.tolist()

    np.savetxt(tmp_path / "queries", [(0.5, 0.5), (2, 2)])
    np.savetxt(tmp_path / "sites", np.c_[points, values])
    text = tool.text("interpolate", "sites", "--values=3", "--queries=queries", cwd=tmp_path)
    assert text == f"value\n{float(ours(0.5, 0.5))}\nnan\n"
    assert ours.grid(3, 2, box=(0, 0, 1, 1)).values[0, 1] == ours(0.5, 0.75)


@pytest.mark.parametrize(
    ("words", "text", "status", "named"),
    [
        ("cells --areas people", TOWNS.replace("300", ""), 1, "line 3"),
        ("cells --areas people", TOWNS.replace("300", "0"), 1, "line 3: the share"),
        ("cells --areas people", TOWNS.replace("2,1", "1,1"), 1, "same place as site 0"),
        ("cells --areas size", TOWNS, 1, '"size"'),
        ("interpolate --values people --grid 2", TOWNS.replace("300", "inf"), 1, "line 3"),
        ("relax --steps 1", "0 0 1 1", 1, "takes points"),
        ("relax", TOWNS, 2, "--steps"),
        ("relax --steps -1", TOWNS, 2, "--steps"),
        ("relax --steps 1 --sphere", TOWNS, 2, "--sphere"),
        ("relax --steps 1 --power people", TOWNS, 2, "relax"),
        ("cells --areas people --farthest", TOWNS, 2, "--areas"),
        ("cells --areas people --radii people", TOWNS, 2, "--areas"),
        ("diagram --areas people", TOWNS, 2, "--areas"),
        ("interpolate --grid 2", TOWNS, 2, "--values"),
        ("interpolate --values people", TOWNS, 2, "--grid"),
        ("interpolate --values people --grid 2 --format csv", TOWNS, 2, "asc"),
    ],
)
def test_refusals_name_their_cause(tool, words, text, status, named):
    assert named in tool.complaint(*words.split(), text=text, status=status)
