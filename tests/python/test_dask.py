"""Cells in tiles, against those of one machine."""

import os
import signal

import dask_geopandas
import distributed
import geopandas
import nearfar
import numpy as np
import pytest
import shapely

RANDOM = np.random.default_rng(0)


def scattered(count=600):
    return RANDOM.random((count, 2))


def houses():
    x, y = (scattered(150) * 20).round().T
    return shapely.box(x, y, x + RANDOM.integers(1, 3, 150), y + 1)


def long_line():
    turn = np.linspace(0, 1, 2000)
    return shapely.LineString(
        0.5 + 0.5 * turn[:, None] * np.c_[np.cos(20 * turn), np.sin(20 * turn)]
    )


INPUTS = {
    "uniform": shapely.points(scattered()),
    "lattice": shapely.points(RANDOM.permutation(np.mgrid[:20, :20].reshape(2, -1).T)),
    "oceans": shapely.points(scattered(5)[RANDOM.integers(5, size=600)] + scattered() / 300),
    "outlier": shapely.points(np.r_[scattered(), [(4e6, -3e6)]]),
    "repeats": shapely.points(RANDOM.integers(0, 4, (600, 2))),
    "collinear": shapely.points(scattered(99)[:, :1] * (1, 0)),
    "one": shapely.points([(1, 2)] * 9),
    "long line": np.array([*shapely.points(scattered(300)), long_line(), None, shapely.Point()]),
    "houses": np.array(
        [*houses(), shapely.box(3, 3, 17, 17), shapely.LineString([(0, 0), (21, 20)])]
    ),
}


def frame_of(shapes):
    index = [f"r{i}" for i in RANDOM.permutation(len(shapes))]
    frame = geopandas.GeoDataFrame({"shape": shapes, "size": range(len(shapes))}, index=index)
    return frame.set_geometry("shape", crs=3857)


def parted(frame, count=7):
    return dask_geopandas.from_geopandas(frame, npartitions=count, sort=False)


def check(found, frame, **options):
    wanted = nearfar.cells(frame, **options)
    assert (type(found), found.crs, list(found.index)) == (
        type(frame),
        frame.crs,
        list(frame.index),
    )
    ours, theirs = found.geometry.to_numpy(), wanted.geometry.to_numpy()
    assert shapely.is_valid(ours).all()
    assert shapely.is_ccw(
        shapely.get_exterior_ring(shapely.get_parts(ours[shapely.area(ours) > 0]))
    ).all()
    slack = 4 * options.get("tolerance", 1e-13 * np.abs(wanted.total_bounds).max())
    assert (
        shapely.area(shapely.symmetric_difference(ours, theirs)) <= slack * shapely.length(theirs)
    ).all()
    # A side that is in no other cell, bit for bit, is on the border of the whole.
    corners, rings = shapely.get_coordinates(
        shapely.get_rings(shapely.get_parts(ours)), return_index=True
    )
    sides = {tuple(side) for side in np.c_[corners[:-1], corners[1:]][np.diff(rings) == 0].tolist()}
    lone = np.array([side for side in sides if side[2:] + side[:2] not in sides])
    border = shapely.length(shapely.union_all(theirs))
    assert np.hypot(*(lone[:, 2:] - lone[:, :2]).T).sum() == pytest.approx(
        border, 1e-3 if "within" in options else 1e-12
    )


@pytest.mark.parametrize("name", INPUTS)
def test_cells_are_those_of_one_machine(name):
    frame = frame_of(INPUTS[name])
    options = {"tolerance": 1e-6} if name in ("long line", "houses") else {}
    found = nearfar.dask.cells(
        parted(frame), tiles=21 if name == "oceans" else None, **options
    ).compute()
    assert list(found.columns) == ["shape", "size"]
    assert list(found["size"]) == list(frame["size"])
    check(found, frame, **options)


@pytest.mark.parametrize(
    "options",
    [
        {"box": (4, 5, 9, 30)},
        {"clip": shapely.Point(10, 10).buffer(9) - shapely.box(8, 8, 11, 11)},
        {"within": 0.7},
        {"filled": False},
    ],
    ids=lambda options: next(iter(options)),
)
def test_options_mean_the_same(options):
    series = frame_of(INPUTS["houses"]).geometry
    found = nearfar.dask.cells(parted(series, 5), tolerance=1e-5, **options).compute()
    check(found, series, tolerance=1e-5, **options)


def test_partitions_may_be_empty_and_are_kept():
    frame = frame_of(INPUTS["uniform"]).reset_index(drop=True)
    whole = dask_geopandas.from_geopandas(frame, npartitions=6)
    for least in (250, 999):
        lazy = nearfar.dask.cells(whole[whole["size"] >= least])
        assert lazy.divisions == whole.divisions
        assert list(lazy.map_partitions(len).compute()) == (
            [0, 0, 50, 100, 100, 100] if least == 250 else [0] * 6
        )
    lazy = nearfar.dask.cells(whole[whole["size"] >= 250])
    check(lazy.compute(), frame[250:])
    assert lazy.partitions[4].compute().equals(lazy.compute().loc[400:499])
    check(nearfar.dask.cells(parted(frame, 1)).compute(), frame)


def test_it_is_lazy_and_a_bad_row_gives_its_index():
    frame = frame_of(INPUTS["uniform"])
    frame.loc["r77", "shape"] = shapely.Point(np.inf, 0)
    lazy = nearfar.dask.cells(parted(frame))
    with pytest.raises(ValueError, match="row 'r77'"):
        lazy.compute()
    with pytest.raises(ValueError, match="box"):
        nearfar.dask.cells(parted(frame), box=(1, 1, 0, 0))


@pytest.mark.parametrize("far", [0, 1e7])
def test_no_task_gets_many_sites(monkeypatch, far):
    places = np.r_[scattered(8000), scattered(8000) + 50, [(far, far)]]
    sizes = []
    shapes_of = nearfar.dask._parts.shapes_of
    monkeypatch.setattr(
        nearfar.dask._parts, "shapes_of", lambda parts: sizes.append(len(parts)) or shapes_of(parts)
    )
    assert len(nearfar.dask.cells(parted(frame_of(shapely.points(places)), 8)).compute()) == len(
        places
    )
    assert len(places) / 8 < max(sizes) < len(places) / 4


class Saboteur(distributed.WorkerPlugin):
    """Kills the first worker that has cut a tile."""

    def __init__(self, mark):
        self.mark = mark

    def transition(self, key, start, finish, **_):
        if start == "executing" and finish == "memory" and "cut" in str(key):
            try:
                self.mark.touch(exist_ok=False)
            except FileExistsError:
                return
            os.kill(os.getpid(), signal.SIGKILL)


def test_two_workers_give_the_same_even_if_one_is_killed(tmp_path):
    frame = frame_of(INPUTS["houses"])
    parted(frame).to_parquet(tmp_path / "sites")
    lazy = nearfar.dask.cells(dask_geopandas.read_parquet(tmp_path / "sites"))
    wanted = lazy.compute(scheduler="threads").geometry.to_wkb().tolist()
    settings = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with (
        distributed.LocalCluster(**settings, local_directory=tmp_path) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert lazy.compute().geometry.to_wkb().tolist() == wanted
        client.register_plugin(Saboteur(tmp_path / "killed"))
        lazy.to_parquet(tmp_path / "cells")
    assert (tmp_path / "killed").exists()
    assert geopandas.read_parquet(tmp_path / "cells").geometry.to_wkb().tolist() == wanted
