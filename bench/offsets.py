"""Races offsets against GEOS and Clipper2, and centrelines against pygeoops, on one thread.

Each time comes from a new process, with the input ready in memory. Ours includes the diagram, and
making Shapely's geometries. The peers get as few chords as keep our default tolerance.
"""

import math
from functools import partial
from pathlib import Path

import nearfar
import numpy as np
import pairs
import pyclipr
import pygeoops
import shapely
from areas import town
from pairs import seconds

TOLERANCE = 1e-3  # as a share of the distance
CHORDS = math.ceil(math.pi / 4 / math.acos(1 - TOLERANCE))  # to a quarter circle


def wavy_polygon(count: int) -> shapely.Polygon:
    """The polygon of the benchmarks of segments, with a radius near 1."""
    random = np.random.default_rng(0)
    angle = (np.arange(count) + 0.8 * random.random(count)) * 2 * np.pi / count
    radius = 1 + 0.3 * np.sin(7 * angle) + 0.1 * np.sin(31 * angle)
    radius += random.random(count) * min(0.5, 20 / count)
    return shapely.Polygon(np.c_[np.cos(angle), np.sin(angle)] * radius[:, None])


def river(count: int) -> shapely.Polygon:
    """A winding band with rough banks, about 40 times as long as it is wide."""
    random = np.random.default_rng(0)
    x = np.linspace(0, 100, count // 2)
    middle = 6 * np.sin(x / 7) + 2 * np.sin(x / 2.3)
    banks = [np.c_[x, middle + side * (2 + 40 / count * random.random(len(x)))] for side in (-1, 1)]
    return shapely.Polygon(np.r_[banks[0], banks[1][::-1]])


def shapes_of(name: str, data: Path) -> np.ndarray:
    if name in ("polygon", "river"):
        return np.array([wavy_polygon(20_000) if name == "polygon" else river(2000)])
    if name == "buildings":
        return np.asarray(town(data, 100_000).geometry)
    if name == "glyphs":
        return shapely.get_parts(shapely.from_wkt((data / "glyphs.wkt").read_text().splitlines()))
    return np.array([shapely.from_geojson((data / f"{name}.geojson").read_text())])


def clip(rings: list[np.ndarray], distances: list[float]) -> None:
    """Clipper2 works on integers, here fine enough to take a hundredth of the tolerance."""
    offsetter = pyclipr.ClipperOffset()
    offsetter.scaleFactor = scale = 100 / TOLERANCE / min(map(abs, distances))
    offsetter.addPaths(rings, pyclipr.JoinType.Round, pyclipr.EndType.Polygon)
    for distance in distances:
        offsetter.arcTolerance = TOLERANCE * abs(distance) * scale
        offsetter.execute(distance)


def grow(name: str, data: Path, distances: list[float], side: str) -> float:
    shapes = shapes_of(name, data)
    if side == "ours":
        return seconds(lambda: nearfar.offset(shapes, distances, threads=1))
    if side == "GEOS":
        return seconds(lambda: [shapely.buffer(shapes, d, quad_segs=CHORDS) for d in distances])
    paths = [
        [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(parts)]
        for parts in (
            shapely.get_parts(shapely.get_parts(s)) for s in shapely.orient_polygons(shapes)
        )
    ]
    return seconds(lambda: [clip(rings, distances) for rings in paths])


def center(name: str, data: Path, ours: bool) -> float:
    shapes = shapes_of(name, data)[:500]
    if ours:
        return seconds(lambda: nearfar.centerline(shapes, threads=1))
    return seconds(lambda: pygeoops.centerline(shapes))


def main() -> None:
    races = pairs.Races("offsets", __doc__)
    for title, name, distances, target in (
        ("polygon/out", "polygon", [0.005], "2x"),
        ("polygon/in", "polygon", [-0.05], "10x"),
        ("united-states", "united-states", [-0.2 * k for k in range(1, 51)], "50x"),
        ("buildings/out", "buildings", [1.0], "none"),
        ("buildings/in", "buildings", [-1.0], "none"),
    ):
        if races.wants(title, needs_data=name != "polygon"):
            job = partial(grow, name, races.data, distances)
            for peer in ("GEOS", "Clipper2"):
                races.run(title, partial(job, "ours"), peer, partial(job, peer), target)
    for name in ("river", "polygon", "glyphs", "buildings"):
        if races.wants(f"centerline/{name}", needs_data=name in ("glyphs", "buildings")):
            job = partial(center, name, races.data)
            races.run(
                f"centerline/{name}", partial(job, True), "pygeoops", partial(job, False), "10x"
            )


if __name__ == "__main__":
    main()
