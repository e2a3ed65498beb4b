"""Cells from GeoParquet to GeoParquet: two workers with little memory, against one process.

Each run is a new process. The rows are in no spatial order, and a partition has as many of them
however many there are in all.
"""

import logging
import math
import multiprocessing
import re
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import dask_geopandas
import distributed
import geopandas
import nearfar
import numpy as np
import pairs
import pandas as pd
import shapely
from areas import town
from nearfar.dask import _graph, _parts, _steps
from pairs import seconds

WORKER_LIMIT = "1.5GiB"
PARTITION = {"points": 200_000, "buildings": 20_000}


def peak_megabytes() -> float:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1000


def write_input(kind: str, count: int, data: Path, folder: Path) -> None:
    random, size = np.random.default_rng(0), PARTITION[kind]
    houses = (
        random.permutation(np.asarray(town(data, count).geometry)) if kind == "buildings" else None
    )
    folder.mkdir()
    for number in range(math.ceil(count / size)):
        rows = np.arange(number * size, (number + 1) * size)
        shapes = shapely.points(random.random((size, 2)) * 1e6) if houses is None else houses[rows]
        frame = geopandas.GeoDataFrame({"number": rows}, geometry=shapes, crs=3857)
        frame.to_parquet(folder / f"part.{number:05}.parquet")


def on_one_process(folder: Path) -> str:
    def work() -> None:
        cells = nearfar.cells(geopandas.read_parquet(folder / "sites"))
        for first in range(0, len(cells), 1_000_000):
            cells[first : first + 1_000_000].to_parquet(folder / f"alone.{first}.parquet")

    return f"one process {seconds(work):.0f} s, with a peak of {peak_megabytes():.0f} MB"


def builds_in(own: pd.DataFrame, guests: pd.DataFrame) -> pd.Series:
    return pd.Series([len(_parts.distinct(pd.concat([own, guests])))])


def on_two_workers(folder: Path, count: int) -> str:
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        memory_limit=WORKER_LIMIT,
        host="127.0.0.1",
        dashboard_address=None,
        local_directory=folder,
        silence_logs=logging.ERROR,
    )
    with cluster, distributed.Client(cluster) as client:
        frame = dask_geopandas.read_parquet(folder / "sites")
        time = seconds(lambda: nearfar.dask.cells(frame).to_parquet(folder / "cells"))
        peak = max(client.run(peak_megabytes).values())
        job = _steps.Job(None, None, True, "even-odd", None, None, False, frame.npartitions)
        own, guests, _ = _graph.sites_by_tile(frame, job)
        builds = own.map_partitions(builds_in, guests, meta=(None, int)).sum().compute()
    return (
        f"two workers {time:.0f} s, with a peak of {peak:.0f} MB each "
        f"and {peak_megabytes():.0f} MB in the client; "
        f"at most {builds / count - 1:.1%} were built more than once"
    )


def afresh(work: Callable[..., str | None], *arguments: object) -> str | None:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def main() -> None:
    races = pairs.Races("cluster", __doc__)
    for kind, count in (
        ("points", 2_000_000),
        ("points", 20_000_000),
        ("buildings", 100_000),
        ("buildings", 1_000_000),
    ):
        name = f"{kind}/{count}/"
        if not races.wants(name, needs_data=kind == "buildings"):
            continue
        with tempfile.TemporaryDirectory() as folder:
            afresh(write_input, kind, count, races.data, Path(folder) / "sites")
            print(f"cluster/{name}", afresh(on_two_workers, Path(folder), count), flush=True)
            print(f"cluster/{name}", afresh(on_one_process, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
