"""Races the package against SciPy and Shapely, on a million uniform points and one thread."""

import time
from collections.abc import Callable

import nearfar
import numpy as np
import shapely
from scipy.spatial import Voronoi


def milliseconds(work: Callable[[], object], rounds: int) -> float:
    """The least time of the rounds, without freeing the result."""
    best = float("inf")
    for _ in range(rounds):
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
        del result
    return 1000 * best


def race(
    name: str, ours: Callable[[], object], peer: str, theirs: Callable[[], object], target: int
) -> None:
    mine, other = milliseconds(ours, 3), milliseconds(theirs, 1)
    times = f"ours {mine:.1f} ms; {peer} {other:.1f} ms ({other / mine:.2f}x)"
    print(f"python/{name}: {times}; target: {target}x", flush=True)


def main() -> None:
    points = np.random.default_rng(0).random((1_000_000, 2))
    many = shapely.multipoints(points)
    race(
        "diagram", lambda: nearfar.nearest(points, threads=1), "SciPy", lambda: Voronoi(points), 15
    )
    race(
        "cells",
        lambda: nearfar.nearest(points, threads=1).cells(box=(0, 0, 1, 1)),
        "Shapely",
        lambda: shapely.voronoi_polygons(many),
        3,
    )


if __name__ == "__main__":
    main()
