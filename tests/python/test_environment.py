"""The Python package among other packages."""

import sys

import geopandas
import nearfar
import numpy as np
import pytest
import shapely


def read_only(shapes):
    array = np.array(shapes, object)
    array.flags.writeable = False
    return array


def frame(shapes):
    return geopandas.GeoDataFrame(geometry=shapes)


@pytest.mark.parametrize("holder", [read_only, geopandas.GeoSeries, frame])
def test_geometries_that_cannot_be_written_to(holder):
    squares = holder([shapely.MultiPolygon([shapely.box(0, 0, 2, 2)]), shapely.box(4, 0, 6, 2)])
    diagram = nearfar.nearest(squares)
    assert shapely.area(diagram.cells(clip=squares)).tolist() == [4, 4]
    assert diagram.locate(holder([shapely.Point(7, 1)])).records.tolist() == [1]
    assert diagram.largest_empty_circle(clip=squares).radius == 1
    assert shapely.length(nearfar.skeleton(squares).geometry) == pytest.approx([32**0.5] * 2)


def test_geometries_are_the_same_in_batches_of_any_size(monkeypatch):
    ring = shapely.box(0, 0, 9, 9).difference(shapely.box(4, 4, 5, 5))
    diagram = nearfar.nearest([ring.buffer(-1), *shapely.points([[2, 2], [3, 7], [7, 6], [20, 0]])])

    def results():
        return [*diagram.cells(clip=ring), *nearfar.skeleton([ring, ring]).geometry]

    whole = results()
    monkeypatch.setattr(nearfar._shapely, "_BATCH", 2)
    assert results() == whole


@pytest.mark.parametrize("ours_first", [False, True])
def test_our_tbb_and_the_systems_are_loaded_side_by_side(run, ours_first):
    steps = ["ctypes.CDLL('libtbb.so.12')", "import nearfar"][:: -1 if ours_first else 1]
    script = f"import ctypes; {'; '.join(steps)}; print(open('/proc/self/maps').read())"
    rows = run(sys.executable, "-c", script).stdout.decode().splitlines()
    names = {row.rpartition("/")[2].partition(".")[0] for row in rows}
    assert names >= {"libtbb", "libtbb-nearfar"}
