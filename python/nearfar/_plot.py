"""Draws a diagram with Matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from . import _core
from ._extras import require
from ._numbers import split
from ._results import Box, Floats
from ._shapely import Starts
from ._weights import Weighting

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot(
    diagram: _core.Diagram, kind: str, ax: Axes | None, window: Box, tint: _core.CellOptions | None
) -> Axes:
    collections = require("matplotlib.collections", "plotting")
    if ax is None:
        ax = require("matplotlib.pyplot", "plotting").gca()
    weight = float(np.clip(6 / (diagram.site_count() + 1) ** 0.4, 0.08, 1))
    if tint is not None:
        _tint_cells(ax, *_core.cells(diagram, tint))
    edges = split(*_core.trace(diagram, window))
    ax.add_collection(collections.LineCollection(edges, colors="#4a5568", linewidths=weight))

    shapes = diagram.shapes().reshape(-1, 2, 2)
    if kind == "lines":
        for (x, y), (dx, dy) in shapes.tolist():
            ax.axline(
                (x, y), slope=dy / dx if dx else np.inf, color="#111827", linewidth=1.6 * weight
            )
    else:
        is_point = (shapes[:, 0] == shapes[:, 1]).all(axis=1)
        ax.add_collection(
            collections.LineCollection(shapes[~is_point], colors="#111827", linewidths=2 * weight)
        )
        ax.plot(
            *shapes[is_point, 0].T, "o", color="#111827", markersize=4 * weight, markeredgewidth=0
        )
    ax.set(xlim=window[0::2], ylim=window[1::2], aspect="equal")
    return ax


def plot_weights(diagram: _core.Diagram, weighting: Weighting, ax: Axes, window: Box) -> None:
    """A power is the circle of its radius. A line has its metric's circle, in proportion."""
    collections = require("matplotlib.collections", "plotting")
    centers, along = diagram.shapes().reshape(-1, 2, 2).transpose(1, 0, 2)
    weights = np.ones(len(centers)) if weighting.meaning is None else diagram.weights()
    if weighting.has_powers:
        radii = np.sqrt(np.maximum(weights, 0))
    else:
        low, high = np.reshape(window, (2, 2))
        extent = (high - low).max()
        along = along / np.hypot(*along.T)[:, None]
        to_middle = (((low + high) / 2 - centers) * along).sum(axis=1, keepdims=True)
        centers = (
            centers + (to_middle - extent / 4) * along
        )  # clear of the middle, where lines crowd
        radii = weights / weights.max(initial=0) * extent / 30
    count, start, reach = {"l2": (64, 0, 1), "l1": (4, 0, 1), "linf": (4, 0.5, 2**0.5)}[
        weighting.metric
    ]
    angles = 2 * np.pi * (np.arange(count + 1) + start) / count
    outline = reach * np.c_[np.cos(angles), np.sin(angles)]
    rings = (centers[:, None] + radii[:, None, None] * outline)[radii > 0]
    ax.add_collection(collections.LineCollection(rings, colors="#718096", linewidths=0.6))


def plot_sphere(picture: _core._Picture, ax: Axes | None, tint: bool, *, is_globe: bool) -> Axes:
    collections = require("matplotlib.collections", "plotting")
    if ax is None:
        ax = require("matplotlib.pyplot", "plotting").gca()
    window, narrowing, fills, borders, graticule, sites = picture
    weight = float(np.clip(6 / (len(sites) + 1) ** 0.4, 0.08, 1))
    if tint:
        _tint_cells(ax, *fills)
    for lines, color, width in ((graticule, "#9aa7b8", 0.5), (borders, "#4a5568", weight)):
        ax.add_collection(collections.LineCollection(split(*lines), colors=color, linewidths=width))
    ax.plot(*sites.T, "o", color="#111827", markersize=4 * weight, markeredgewidth=0)
    ax.set(xlim=window[0::2], ylim=window[1::2], aspect=1 / narrowing)
    if is_globe:
        ax.set_axis_off()
    return ax


def _tint_cells(ax: Axes, corners: Floats, rings: Starts, polygons: Starts, cells: Starts) -> None:
    collections = require("matplotlib.collections", "plotting")
    path = require("matplotlib.path", "plotting").Path
    codes = np.full(len(corners), path.LINETO, np.uint8)
    codes[rings[:-1]] = path.MOVETO
    codes[rings[1:] - 1] = path.CLOSEPOLY
    starts = rings[polygons[cells]]
    owners = np.flatnonzero(np.diff(starts))
    paths = [
        path(corners[a:b], codes[a:b])
        for a, b in zip(starts[owners], starts[owners + 1], strict=True)
    ]
    turns = (
        owners[:, None] * (1 + 5**0.5) / 2 + np.arange(3) / 3
    )  # the golden angle keeps hues apart
    colors = 0.86 + 0.12 * np.cos(2 * np.pi * turns)
    ax.add_collection(collections.PathCollection(paths, facecolors=colors, edgecolors="none"))
