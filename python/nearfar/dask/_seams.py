"""Makes the pieces of cells meet corner to corner along the seams, and joins them.

The two tiles at a seam each round the places where borders cross it. So each takes the other's
corners on the seam into its own pieces. Then all pieces share their sides bit for bit, and their
unions need no new corner.
"""

from typing import Any

import numpy as np
import pandas as pd
import shapely

from .._results import Floats, Geometries


def is_on(places: Floats, seams: Floats) -> Any:
    """Whether each place is on any of the seams."""
    within = (places[:, None] >= seams[:, :2]) & (places[:, None] <= seams[:, 2:])
    return np.any(np.all(within, axis=2), axis=1)


def corners_of(pieces: Geometries, seams: Floats) -> Any:
    places = shapely.get_coordinates(pieces)
    return pd.DataFrame(places[is_on(places, seams)], columns=["x", "y"])


def corners_along(corners: Any, seams_of_boxes: list[Floats]) -> list[Any]:
    corners = corners.drop_duplicates()
    return [corners[is_on(corners.to_numpy(), seams)] for seams in seams_of_boxes]


def with_corners(pieces: Geometries, corners: Floats, seams: Floats) -> Geometries:
    """Each side that runs along a seam gets the corners that lie within it."""
    if len(pieces) == 0:
        return pieces
    kind, places, (rings, *groups) = shapely.to_ragged_array(pieces)
    follows = np.ones(len(places), bool)
    follows[rings[:-1]] = False
    spots, added = [np.empty(0, np.intp)], [np.empty((0, 2))]
    for seam in seams[:, None]:
        along = int(seam[0, 0] == seam[0, 2])
        stops = corners[is_on(corners, seam)]
        stops = stops[np.argsort(stops[:, along])]
        touches = is_on(places, seam)
        for end in np.flatnonzero(touches & np.roll(touches, 1) & follows):
            a, b = places[end - 1 : end + 1, along]
            first = np.searchsorted(stops[:, along], min(a, b), "right")
            within = stops[first : np.searchsorted(stops[:, along], max(a, b))]
            added.append(within if a < b else within[::-1])
            spots.append(np.full(len(within), end))
    where = np.concatenate(spots)
    places = np.insert(places, where, np.concatenate(added), axis=0)
    rings = rings + np.searchsorted(np.sort(where), rings)
    mended: Geometries = shapely.from_ragged_array(kind, places, (rings, *groups))
    return mended


def joined(pieces: Geometries) -> Any:
    """One cell, with its outlines counter-clockwise."""
    return shapely.reverse(shapely.normalize(shapely.union_all(pieces)))
