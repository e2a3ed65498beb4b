"""Shapefile, GeoPackage and FlatGeobuf, held against GDAL's own tools."""

import json
import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import shapely
from shapely.geometry import shape

ENDINGS = ["shp", "gpkg", "fgb"]
UTM = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32633"}}
ROWS = [
    {"name": "Łódź 東京", "count": 7, "big": 2**53 + 1, "share": 1 / 7},
    {"name": "none", "count": None, "big": -1, "share": 1e-20},
    {"name": "two", "count": -3, "big": 0, "share": 2.0},
]
SHAPES = ["POINT (500 500)", None, "MULTIPOINT (496 500, 504 500)"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(name, rows=ROWS, shapes=SHAPES, crs=UTM):
    features = [
        {
            "type": "Feature",
            "properties": row,
            "geometry": wkt and shapely.from_wkt(wkt).__geo_interface__,
        }
        for row, wkt in zip(rows, shapes, strict=True)
    ]
    stated = {"crs": crs} if crs else {}
    Path(name).write_text(json.dumps({"type": "FeatureCollection", **stated, "features": features}))
    return name


def properties(collection):
    return [feature["properties"] for feature in collection["features"]]


def shapes(collection):
    found = [
        feature["geometry"] and shape(feature["geometry"]) for feature in collection["features"]
    ]
    return [shapely.get_parts(shapely.normalize(g)).tolist() if g else [] for g in found]


@pytest.fixture
def by_gdal(run):
    def read(name):
        words = ["ogr2ogr", "-f", "GeoJSON", "-lco", "SIGNIFICANT_FIGURES=17", "/vsistdout/", name]
        return json.loads(run(*words).stdout)

    return read


@pytest.mark.parametrize("ending", ENDINGS)
def test_cells_keep_their_order_columns_and_system(tool, run, by_gdal, ending):
    name = f"cells.{ending}"
    done = tool.run(
        "cells", save("in.json"), "--box", 490, 490, 510, 510, "-o", name, "-o", "a.json"
    )
    assert done.stderr == b""
    theirs = by_gdal(name)
    assert theirs["crs"] == UTM
    known = [{k: v for k, v in row.items() if v is not None} for row in properties(theirs)]
    assert known == [
        {k: v for k, v in row.items() if v is not None} | {"record": record}
        for record, row in enumerate(ROWS)
    ]
    assert shapes(theirs) == shapes(json.loads(Path("a.json").read_text()))
    assert [len(parts) for parts in shapes(theirs)] == [1, 0, 2]
    report = run("ogrinfo", "-al", "-so", name).stdout.decode()
    for line in (
        "name: String",
        "count: Integer ",
        "big: Integer64",
        "share: Real",
        "Extent: (490",
    ):
        assert line in report

    ours = tool.json("cells", name)
    assert ours["crs"] == UTM
    assert properties(ours) == [row | {"record_": i, "record": i} for i, row in enumerate(ROWS)]
    assert isinstance(properties(ours)[2]["share"], float)

    before = Path(name).read_bytes()
    tool.run("cells", "in.json", "--box", 490, 490, 510, 510, "-o", name)
    assert Path(name).read_bytes() == before


@pytest.mark.parametrize("command", ["diagram", "triangulate", "skeleton"])
def test_every_result_in_geojson_has_the_other_formats(tool, by_gdal, command):
    text = "POLYGON ((0 0, 4 0, 0 3, 0 0))\nPOLYGON ((7 7, 8 8, 7 7))"
    outputs = [word for ending in ["geojson", *ENDINGS] for word in ("-o", f"a.{ending}")]
    tool.run(command, *outputs, text=text if command == "skeleton" else "0 0\n4 0\n0 2\n5 5")
    expected = json.loads(Path("a.geojson").read_text())
    for ending in ENDINGS:
        found = by_gdal(f"a.{ending}")
        for mine, theirs in zip(expected["features"], found["features"], strict=True):
            values = theirs["properties"].values()
            assert [json.loads(v) if isinstance(v, str) else v for v in values] == list(
                mine["properties"].values()
            )
            length = shape(theirs["geometry"]).length if theirs["geometry"] else 0
            assert length == pytest.approx(shape(mine["geometry"]).length)


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_result_with_no_feature_keeps_its_columns(tool, run, ending):
    tool.run("cells", "-o", f"a.{ending}", text="name,x,y\n")
    assert b"name: String" in run("ogrinfo", "-al", "-so", f"a.{ending}").stdout
    assert b"no site" in tool.run(f"a.{ending}").stderr


def test_declared_types_and_a_system_with_no_code_survive(tool, run, by_gdal):
    Path("in.csv").write_text(
        "WKT,a,b,c,d,e,f,g\nPOINT (1 2),1,2,0.1,2020-01-02,2020-01-02T03:04:05.5Z,3,\n"
    )
    types = [
        "Integer(Boolean)",
        "Integer(Int16)",
        "Real(Float32)",
        "Date",
        "DateTime",
        "Integer64",
        "Real",
    ]
    Path("in.csvt").write_text(",".join(["WKT", *types]))
    system = "+proj=laea +lat_0=12.5 +lon_0=34.5 +datum=WGS84"
    run("ogr2ogr", "in.gpkg", "in.csv", "-a_srs", system, "-oo", "KEEP_GEOM_COLUMNS=NO")
    tool.run("cells", "in.gpkg", "-o", "out.gpkg", "-o", "out.geojson", "-o", "out.shp")
    report = run("ogrinfo", "-al", "-so", "out.gpkg").stdout.decode()
    assert [f"{n}: {t} " in report for n, t in zip("abcdefg", types, strict=True)] == [True] * 7
    assert properties(by_gdal("out.gpkg"))[0] == properties(by_gdal("in.gpkg"))[0] | {"record": 0}
    tool.run("cells", "out.geojson", "--clip", "out.shp", "-o", "again.fgb")
    for name in ("out.gpkg", "out.geojson", "again.fgb"):
        assert b"+lat_0=12.5 +lon_0=34.5" in run("gdalsrsinfo", "-o", "proj4", name).stdout


def test_what_a_format_cannot_hold_gets_a_note(tool, by_gdal):
    row = {"Name": "a", "name": "b", "population_1": 1, "population_2": 2, "Население": "é" * 200}
    row |= {"record": "mine", "fid": "f", "geom": "g", "list": list(range(100)), "huge": 10**30 + 1}
    save("in.json", [row], SHAPES[:1])
    notes = tool.run("cells", "in.json", "-o", "a.shp", "-o", "a.gpkg").stderr.decode()
    kept = {"Name": "a", "name_": "b", "record_": "mine", "fid": "f", "geom": "g", "record": 0}
    kept["huge"] = str(10**30 + 1)
    assert properties(by_gdal("a.shp")) == [
        kept | {"population": 1, "populatio_": 2, "Насел": "é" * 127}
    ]
    assert properties(by_gdal("a.gpkg")) == [
        kept | {key: row[key] for key in ("population_1", "population_2", "Население", "list")}
    ]
    for words in ('"population_2" as "populatio_"', '"Население" is cut', '"list" is left out'):
        assert words in notes
    assert 'a.gpkg: the column "huge" is written as text' in notes


def test_layers_are_chosen_or_listed(tool, run):
    run("ogr2ogr", "all.gpkg", save("in.json"), "-nln", "wells")
    save("land.json", [{}], ["POLYGON ((499 499, 501 499, 501 501, 499 499))"])
    run("ogr2ogr", "-update", "all.gpkg", "land.json", "-nln", "the land")
    assert '"wells", "the land"' in tool.complaint("all.gpkg")
    assert 'no layer "x"' in tool.complaint("all.gpkg", "--layer", "x")
    assert "--layer goes only" in tool.complaint("in.json", "--layer", "wells", status=2)
    for words in (
        ["all.gpkg", "--layer", "wells", "--clip-layer", "the land"],
        ["in.json", "--layer", "the land"],
    ):
        cells = shapes(tool.json("cells", *words, "--clip", "all.gpkg"))
        assert [sum(part.area for part in parts) for parts in cells] == [2, 0, 0]
    with Path("all.gpkg").open("rb") as piped:
        hull = run(tool.path, "measure", "hull", "--layer", "wells", stdin=piped).stdout
    assert json.loads(hull)["points"] == [[496, 500], [504, 500]]


def test_a_key_that_is_the_users_and_arcs_are_read(tool, run):
    Path("in.csv").write_text('WKT,n\n"CIRCULARSTRING (0 0, 1 1, 2 0)",a\n')
    run("ogr2ogr", "in.gpkg", "in.csv", "-oo", "KEEP_GEOM_COLUMNS=NO", "-lco", "SPATIAL_INDEX=NO")
    with closing(sqlite3.connect("in.gpkg")) as database, database:
        database.execute('UPDATE "in" SET fid = 42')
    done = tool.run("cells", "in.gpkg")
    assert properties(json.loads(done.stdout)) == [{"fid": 42, "n": "a", "record": 0}]
    assert "crs" not in json.loads(done.stdout)
    assert b"arcs are flattened" in done.stderr


def test_the_text_of_a_shapefile(tool, run):
    name = "Городская больница"
    save("in.json", [{"имя": name}], SHAPES[:1])
    run("ogr2ogr", "a.shp", "in.json", "-lco", "ENCODING=CP1251")

    def read(*more):
        done = tool.run("cells", "a.shp", *more)
        return properties(json.loads(done.stdout))[0].get("имя"), b"--encoding" in done.stderr

    assert read() == (name, False)
    Path("a.cpg").unlink()
    assert read() == (name, True)
    Path("a.cpg").write_text("UTF-8")
    assert read() == (None, True)
    assert read("--encoding", "CP1251") == (name, False)


@pytest.mark.parametrize("name", ["a.shp", "a.dbf", "a.gpkg", "a.fgb"])
def test_a_file_that_is_cut_short_is_an_error(tool, root, name):
    main = name.replace("dbf", "shp")
    tool.run("cells", root / "examples/airports.csv", "-o", main)
    os.truncate(name, Path(name).stat().st_size * 2 // 3)
    assert f"{main}: the file cannot be read" in tool.complaint(main)


def test_side_files_come_and_go_together(tool):
    tool.run("cells", save("in.json"), "-o", "a.shp")
    for name in ("a.qix", "a.SBN", "a.shp.xml", "a.txt", "a.gpkg-wal"):
        Path(name).write_text("old")
    before = {path.name: path.read_bytes() for path in Path().iterdir()}
    with Path("/dev/full").open("wb") as full:
        tool.complaint("cells", "-o", "a.shp", "--format", "wkt", text="0 0", stdout=full)
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == before

    tool.run("cells", "-o", "a.shp", "-o", "a.gpkg", text="0 0")
    assert sorted(path.name for path in Path().glob("a.*")) == [
        f"a.{ending}" for ending in ("cpg", "dbf", "gpkg", "shp", "shx", "txt")
    ]
    Path("a.shx").unlink()
    assert ".shx" in tool.complaint("a.shp")
    assert "several files" in tool.complaint("cells", "--format", "shp", status=2)


def test_gdal_is_loaded_only_on_need_and_its_lack_is_named(tool, run):
    def loads_gdal(*words):
        return b"libgdal" in tool.run(*words, env=os.environ | {"LD_DEBUG": "files"}).stderr

    assert not loads_gdal("cells", save("in.json"), "-o", "a.geojson")
    assert loads_gdal("cells", "in.json", "-o", "a.fgb")
    alone = Path(shutil.copy(tool.path, "nearfar")).resolve()
    run(alone, "cells", "in.json")
    for words in (["a.fgb"], ["in.json", "-o", "b.gpkg"]):
        assert b"libgdal-dev" in run(alone, "cells", *words, status=1).stderr


def test_inputs_in_different_systems_are_refused(tool):
    Path("clip.wkt").write_text("SRID=4326;POLYGON ((0 0, 1 0, 0 1, 0 0))")
    Path("query.wkt").write_text("SRID=3857;POINT (0 0)")
    tool.run("cells", save("in.json"), "-o", "in.shp")
    assert '"EPSG:32633", and clip.wkt has "EPSG:4326"' in tool.complaint(
        "cells", "in.shp", "--clip", "clip.wkt"
    )
    assert "EPSG:3857" in tool.complaint("locate", "in.json", "--queries", "query.wkt")
    tool.run("cells", "in.json", "--clip", "in.shp")
    tool.run("cells", "--clip", "clip.wkt", text="0 0")


def test_the_airports_stay_on_the_globe_and_can_be_projected(tool, run, root):
    airports = root / "examples/airports.csv"
    for command in ("cells", "diagram"):
        result = tool.json(command, airports, "--format", "geojson")
        low_x, _, _, high_y = shapely.total_bounds([p for parts in shapes(result) for p in parts])
        assert (low_x, high_y) == (-180, 90)
    assert b"WGS 84" in tool.run("cells", airports, "-o", "a.gpkg").stderr
    assert run("ogr2ogr", "b.gpkg", "a.gpkg", "-t_srs", "EPSG:6933").stderr == b""

    corners = "lon,lat\n-180,-90\n180,90\n"
    for command in (["diagram"], ["cells"], ["measure", "smallest-circle"]):
        assert 'width="900" height="450"' in tool.text(*command, "--format", "svg", text=corners)
    unstated = save("in.json", [{}], ["MULTIPOINT (0 0, 179 0)"], crs=None)
    assert b"--box -180 -90 180 90" in tool.run("cells", unstated).stderr
