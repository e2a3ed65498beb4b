"""Races the package against SciPy and Shapely, on a million uniform points and one thread."""

from functools import partial

import nearfar
import numpy as np
import shapely
from pairs import race, seconds
from scipy.spatial import Voronoi

COUNT = 1_000_000


def diagram(ours: bool) -> float:
    points = np.random.default_rng(0).random((COUNT, 2))
    return seconds(lambda: nearfar.nearest(points, threads=1) if ours else Voronoi(points))


def cells(ours: bool) -> float:
    points = np.random.default_rng(0).random((COUNT, 2))
    if ours:
        return seconds(lambda: nearfar.nearest(points, threads=1).cells(box=(0, 0, 1, 1)))
    many = shapely.multipoints(points)
    return seconds(lambda: shapely.voronoi_polygons(many))


if __name__ == "__main__":
    race("python/diagram", partial(diagram, True), "SciPy", partial(diagram, False), "15x", pairs=3)
    race("python/cells", partial(cells, True), "Shapely", partial(cells, False), "3x", pairs=3)
