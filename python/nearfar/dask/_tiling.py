"""Tiles of about equal load, as the leaves of a tree of cuts.

A node is a range of tiles, and its two children are the halves of that range.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .._results import Box, Floats
from ._parts import extents_of

# Data are seldom laid out by this ratio, so a cut seldom runs along a border between cells.
_ODD_SHARE = (3 - 5**0.5) / 2


def summary_of(parts: Any) -> Any:
    """A sample of a partition, in which each place stands for an equal `load` of coordinates. Two
    more rows, of no load, are the corners of its box."""
    if len(parts) == 0:
        return pd.DataFrame(np.empty((0, 3)), columns=["x", "y", "load"])
    bounds, sizes = extents_of(parts)
    count = min(512, len(parts) // 16 + 1)
    chosen = np.random.default_rng(0).choice(len(parts), count, p=sizes / sizes.sum())
    sample = np.c_[parts[["x", "y"]].to_numpy()[chosen], np.full(count, sizes.sum() / count)]
    corners = np.c_[[bounds[:, :2].min(0), bounds[:, 2:].max(0)], [0, 0]]
    return pd.DataFrame(np.r_[sample, corners], columns=["x", "y", "load"])


def starts_at(depth: int, count: int) -> list[int]:
    """The first tile of each node so many cuts below the root, and last the number of tiles."""
    starts = [0, count]
    for _ in range(depth):
        starts = sorted({*starts, *((a + b) // 2 for a, b in pairwise(starts))})
    return starts


@dataclass(frozen=True)
class Tiling:
    """The tiles cover the window and all the sites."""

    boxes: Floats
    window: Box

    @classmethod
    def of(cls, summary: Any, window: Box, count: int) -> "Tiling":
        places = np.r_[summary[["x", "y"]].to_numpy(), np.reshape(window, (2, 2))]
        root = np.r_[places.min(0), places.max(0)]
        sample = summary[summary["load"] > 0][["x", "y", "load"]].to_numpy()
        return cls(np.array(list(_cut(root, sample, count))), window)

    def box_of(self, first: int, end: int) -> Floats:
        return np.concatenate([self.boxes[first, :2], self.boxes[end - 1, 2:]])

    def seams_of(self, first: int, end: int) -> Floats:
        """The sides of a node that have other tiles beyond them, as segments."""
        x0, y0, x1, y1 = box = self.box_of(first, end)
        sides = np.array([[x0, y0, x0, y1], [x0, y0, x1, y0], [x1, y0, x1, y1], [x0, y1, x1, y1]])
        seams: Floats = sides[box != self.box_of(0, len(self.boxes))]
        return seams

    def window_in(self, tile: int) -> Box | None:
        """What the tile has of the window, if that is an area."""
        x0, y0 = np.maximum(self.boxes[tile, :2], self.window[:2]).tolist()
        x1, y1 = np.minimum(self.boxes[tile, 2:], self.window[2:]).tolist()
        return (x0, y0, x1, y1) if x0 < x1 and y0 < y1 else None

    def meetings(self, bounds: Floats) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Each pair of one of the boxes and a tile that it meets."""
        numbers, tiles = [np.empty(0, np.intp)], [np.empty(0, np.intp)]
        nodes = [(0, len(self.boxes), np.arange(len(bounds)))]
        while nodes:
            first, end, within = nodes.pop()
            if end - first == 1:
                numbers.append(within)
                tiles.append(np.full(len(within), first))
            elif len(within):
                middle = (first + end) // 2
                before, after = self.boxes[middle - 1, 2:], self.boxes[middle, :2]
                nodes.append((first, middle, within[(bounds[within, :2] <= before).all(1)]))
                nodes.append((middle, end, within[(bounds[within, 2:] >= after).all(1)]))
        return np.concatenate(numbers), np.concatenate(tiles)


def _cut(box: Floats, sample: Floats, count: int) -> Iterator[Floats]:
    """Across the longer side of the bulk of the sample, so that an outlier makes no thin tiles."""
    if count == 1:
        yield box
        return
    spread = np.ptp(np.quantile(sample[:, :2], [0.1, 0.9], axis=0), axis=0) if len(sample) else 0
    axis = int(np.argmax(spread if np.any(spread) else box[2:] - box[:2]))
    sample = sample[np.argsort(sample[:, axis], kind="stable")]
    stops = np.r_[box[axis], sample[:, axis], box[2 + axis]]
    loads = np.r_[0, np.cumsum(sample[:, 2])]
    gaps = np.flatnonzero(np.diff(stops) > 0)
    place = box[axis]
    if len(gaps):
        gap = gaps[np.argmin(np.abs(loads[gaps] - loads[-1] * (count // 2) / count))]
        place = stops[gap] + _ODD_SHARE * (stops[gap + 1] - stops[gap])
    before, after = box.copy(), box.copy()
    before[2 + axis] = after[axis] = place
    is_before = sample[:, axis] <= place
    yield from _cut(before, sample[is_before], count // 2)
    yield from _cut(after, sample[~is_before], count - count // 2)


def plan_of(tiling: Tiling) -> Any:
    """As a table, which Dask can hand to every task: the window, and then the tiles."""
    return pd.DataFrame(np.r_[[tiling.window], tiling.boxes], columns=["x0", "y0", "x1", "y1"])


def tiling_in(plan: Any) -> Tiling:
    boxes = plan.to_numpy()
    x0, y0, x1, y1 = boxes[0].tolist()
    return Tiling(boxes[1:], (x0, y0, x1, y1))
