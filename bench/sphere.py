"""Races the diagram of 100,000 uniform directions, with its areas, against SciPy's.

Each run is a new process on one thread, and the least time of each side counts.
"""

import os
import subprocess
import sys
import time

import nearfar
import numpy as np
from scipy.spatial import SphericalVoronoi

RUNNERS = {
    "ours": lambda points: nearfar.nearest(points, sphere=True, radius=1, threads=1).areas().areas,
    "SciPy": lambda points: SphericalVoronoi(points).calculate_areas(),
}


def milliseconds_here(runner: str) -> float:
    points = np.random.default_rng(0).normal(size=(100_000, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    start = time.perf_counter()
    areas = RUNNERS[runner](points)
    seconds = time.perf_counter() - start
    if abs(areas.sum() - 4 * np.pi) > 1e-6:
        raise RuntimeError(f"the areas of {runner} do not cover the sphere")
    return 1000 * seconds


def milliseconds_apart(runner: str) -> float:
    one_thread = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    return float(subprocess.check_output([sys.executable, __file__, runner], env=one_thread))


def main() -> None:
    if len(sys.argv) == 2:
        print(milliseconds_here(sys.argv[1]))
        return
    ours, other = np.min([[milliseconds_apart(name) for name in RUNNERS] for _ in range(5)], axis=0)
    times = f"ours {ours:.1f} ms; SciPy {other:.1f} ms ({other / ours:.2f}x)"
    print(f"sphere/areas/python: {times}; target: 20x", flush=True)


if __name__ == "__main__":
    main()
