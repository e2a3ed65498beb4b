"""Races relaxing, fitting areas and interpolating on 100,000 uniform points, on one thread.

Each time comes from a new process, with the input ready in memory.
"""

import subprocess
import tempfile
from functools import partial
from pathlib import Path

import nearfar
import numpy as np
import pairs
import scipy.interpolate
import startinpy
from pairs import seconds

SQUARE = (0, 0, 1, 1)
STEPS = 10


def scatter() -> np.ndarray:
    return np.random.default_rng(0).random((100_000, 2))


def diagram() -> float:
    """As many times as there are steps, so that both sides have their memory at hand as often."""
    points = scatter()
    return sum(seconds(lambda: nearfar.nearest(points, threads=1)) for _ in range(STEPS)) / STEPS


def relax(ours: bool) -> float:
    points = scatter()
    if ours:
        return seconds(lambda: nearfar.relax(points, STEPS, SQUARE, threads=1)) / STEPS
    with tempfile.NamedTemporaryFile() as file:
        points.tofile(file.name)
        script = Path(__file__).parent / "d3/relax.js"
        return float(subprocess.check_output(["node", script, file.name, str(STEPS)]))


def fit(spread: float) -> float:
    points = scatter()
    shares = spread ** np.random.default_rng(1).random(len(points))
    return seconds(lambda: nearfar.fit_areas(points, shares, SQUARE, threads=1))


def interpolate(side: str) -> float:
    """The triangulation, and a million values. startinpy gets a tenth, and its time is scaled."""
    points = scatter()
    values = np.sin(9 * points[:, 0]) * points[:, 1]
    centers = (np.arange(1000) + 0.5) / 1000
    places = np.stack(np.meshgrid(centers, centers), -1).reshape(-1, 2)
    if side == "ours":
        return seconds(lambda: nearfar.NaturalNeighbor(points, values, threads=1)(places))
    if side == "SciPy":
        return seconds(lambda: scipy.interpolate.LinearNDInterpolator(points, values)(places))
    mesh = startinpy.DT()
    mesh.snap_tolerance = 1e-12
    building = seconds(lambda: mesh.insert(np.c_[points, values], insertionstrategy="BBox"))
    method = {"method": "NNI", "precompute": False}
    return building + 10 * seconds(lambda: mesh.interpolate(method, places[450_000:550_000]))


def main() -> None:
    races = pairs.Races("fitting", __doc__)
    if races.wants("relax"):
        races.run("relax, the diagram", diagram, "a step", partial(relax, True), "at most 1.5x")
        races.run("relax", partial(relax, True), "d3-delaunay", partial(relax, False), "3x")
    for name, spread in (("areas/equal", 1), ("areas/uneven", 10)):
        if races.wants(name):
            races.run(
                f"{name}, the diagram", diagram, "fitting", partial(fit, spread), "at most 400x"
            )
    if races.wants("interpolate"):
        for peer, target in (("SciPy", "2x"), ("startinpy", "10x")):
            ours, theirs = partial(interpolate, "ours"), partial(interpolate, peer)
            races.run("interpolate", ours, peer, theirs, target)


if __name__ == "__main__":
    main()
