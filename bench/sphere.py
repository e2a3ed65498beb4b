"""Races the diagram of 100,000 uniform directions, with its areas, against SciPy's."""

from functools import partial

import nearfar
import numpy as np
from pairs import race, seconds
from scipy.spatial import SphericalVoronoi


def areas(ours: bool) -> float:
    points = np.random.default_rng(0).normal(size=(100_000, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)

    def work() -> None:
        if ours:
            found = nearfar.nearest(points, sphere=True, radius=1, threads=1).areas().areas
        else:
            found = SphericalVoronoi(points).calculate_areas()
        if abs(found.sum() - 4 * np.pi) > 1e-6:
            raise RuntimeError("the areas do not cover the sphere")

    return seconds(work)


if __name__ == "__main__":
    race(
        "sphere/areas/python", partial(areas, True), "SciPy", partial(areas, False), "20x", pairs=5
    )
