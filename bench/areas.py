"""Races the jobs on polygons against momepy, Shapely and d3-delaunay, on one thread.

Each time comes from a new process, with the input ready in memory. The two sides take turns, and
the median of their ratios counts.
"""

import json
import math
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import geopandas
import nearfar
import numpy as np
import pairs
import shapely
from pairs import seconds


def town(data: Path, count: int) -> geopandas.GeoDataFrame:
    """Copies of the real buildings, side by side on a square grid."""
    block = geopandas.read_file(data / "buildings.geojson")
    x0, y0, x1, y1 = block.total_bounds
    copies = math.ceil(count / len(block))
    width = math.ceil(math.sqrt(copies))
    moved = [
        block.translate((x1 - x0 + 20) * (i % width), (y1 - y0 + 20) * (i // width))
        for i in range(copies)
    ]
    shapes = np.concatenate([copy.array for copy in moved])[:count]
    return geopandas.GeoDataFrame({"number": range(count)}, geometry=shapes, crs=block.crs)


def tessellate(data: Path, count: int, ours: bool) -> float:
    """Seconds for each building."""
    frame = town(data, count)
    if ours:
        return seconds(lambda: nearfar.cells(frame, threads=1)) / count
    import momepy

    return seconds(lambda: momepy.morphological_tessellation(frame)) / count


def run_tool(tool: Path, path: Path, cells: bool) -> float:
    """From file to file, or else the diagram alone."""
    options = [str(path), "--threads", "1", "--quiet"]
    if cells:
        command = [str(tool), "cells", *options, "--filled", "-o", str(path.with_stem("cells"))]
        return seconds(lambda: subprocess.run(command, check=True))
    summary = subprocess.check_output([tool, *options, "--format", "summary"])
    return float(json.loads(summary)["build_seconds"])


def locate(data: Path, ours: bool) -> float:
    countries = geopandas.read_file(data / "countries.geojson").geometry
    places = np.random.default_rng(0).uniform((-180, -90), (180, 90), (200_000, 2))
    if ours:
        return seconds(lambda: nearfar.nearest(countries, threads=1).locate(places, filled=True))
    points = shapely.points(places)
    return seconds(lambda: shapely.STRtree(countries).query_nearest(points, all_matches=False))


def inscribe(data: Path, name: str, ours: bool) -> float:
    frame = (
        town(data, 10_000) if name == "buildings" else geopandas.read_file(data / f"{name}.geojson")
    )
    if ours:
        return seconds(lambda: nearfar.inscribed_circle(frame, each=True, threads=1))
    return seconds(lambda: shapely.maximum_inscribed_circle(frame.geometry.array))


def cell_areas(count: int, rounds: int, ours: bool) -> float:
    points = np.random.default_rng(0).random((count, 2))
    if ours:
        return seconds(lambda: nearfar.nearest(points, threads=1).areas((0, 0, 1, 1)), rounds)
    with tempfile.NamedTemporaryFile() as file:
        points.tofile(file.name)
        script = Path(__file__).parent / "d3/areas.js"
        return float(subprocess.check_output(["node", script, file.name, str(rounds)]))


def main() -> None:
    races = pairs.Races("areas", __doc__)
    data, race = races.data, races.run
    is_wanted = partial(races.wants, needs_data=True)
    if is_wanted("tessellation"):
        ours = partial(tessellate, data, 100_000, True)
        peer = partial(tessellate, data, 2000, False)
        race("tessellation, a building", ours, "momepy", peer, "50x")
    if is_wanted("files"):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "town.geojson"
            town(data, 100_000).to_file(path)
            diagram, cells = (partial(run_tool, races.tool, path, cells) for cells in (False, True))
            race("files, the diagram alone", diagram, "file to file", cells, "at most 4x")
    if is_wanted("locate"):
        race("locate", partial(locate, data, True), "STRtree", partial(locate, data, False), "10x")
    for name in ("buildings", "countries"):
        if is_wanted(f"inscribed/{name}"):
            job = partial(inscribe, data, name)
            race(f"inscribed/{name}", partial(job, True), "GEOS", partial(job, False), "1x")
    for count, rounds in ((1000, 1), (1000, 300), (100_000, 1), (100_000, 10)):
        name = f"cell-areas/{count}/{'once' if rounds == 1 else 'warm'}"
        if is_wanted(name, needs_data=False):
            job = partial(cell_areas, count, rounds)
            race(name, partial(job, True), "d3-delaunay", partial(job, False), "1x")


if __name__ == "__main__":
    main()
