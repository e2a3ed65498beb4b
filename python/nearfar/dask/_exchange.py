"""Tells each tile what the others have along its seams, through the tree of cuts.

What matters on the seams of a node matters on those of one of its children. So on the way up, each
node sifts what its children have kept. On the way down, it sifts that and what its parent has sent,
for each child's seams. No task then holds more than lies along a few seams.

Every frame here has a partition for each node of one level. Its index is the node's first tile.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, TypeAlias

import dask.dataframe as dd
import numpy as np
import pandas as pd

from .._results import Floats
from ._tiling import starts_at, tiling_in

# For each set of seams, the items that matter on them.
Sift: TypeAlias = Callable[[Any, list[Floats]], list[Any]]

_CUTS_IN_A_STEP = 4  # so a task takes in 16 nodes


def per_node(
    step: Callable[..., Any], starts: list[int], *frames: Any, meta: Any, **more: Any
) -> Any:
    """Calls `step(node, *partitions)` for each node, which is a range of tiles or partitions.

    A frame has a partition for each node, or one that all of them get.
    """
    table = pd.DataFrame({"end": starts[1:]}, index=starts[:-1])
    nodes = dd.from_pandas(table, chunksize=1).clear_divisions()
    frames = tuple(frame.clear_divisions() for frame in frames)
    return nodes.map_partitions(
        _call,
        *frames,
        step=step,
        token=step.__name__.strip("_"),
        meta=meta,
        enforce_metadata=False,
        **more,
    )


def _call(node: Any, *partitions: Any, step: Callable[..., Any], **more: Any) -> Any:
    return step(range(int(node.index[0]), int(node["end"].iloc[0])), *partitions, **more)


def labelled(table: Any, numbers: Any) -> Any:
    """With the tile or the partition that each row is for as its index."""
    return table.set_axis(np.broadcast_to(numbers, len(table)).astype(np.int64))


def exchange(items: Any, plan: Any, sift: Sift) -> Any:
    """`items` has a partition for each tile, and so has the result."""
    count, meta = items.npartitions, labelled(items._meta, 0)
    depths = (*range((count - 1).bit_length(), 0, -_CUTS_IN_A_STEP), 0)
    levels = [starts_at(depth, count) for depth in depths]

    steps = []  # from the tiles up: the children, their parents, and what those are offered
    for children, parents in pairwise(levels):
        kept = per_node(_sift_up, children, items, plan, meta=meta, sift=sift)
        items = _regrouped(kept, children, parents)
        steps.append((children, parents, items))
    news = dd.from_pandas(meta, npartitions=1)
    for children, parents, offers in reversed(steps):
        sent = per_node(
            _sift_down, parents, offers, news, plan, meta=meta, sift=sift, firsts=children
        )
        news = _regrouped(sent, parents, children)
    return news


def _regrouped(frame: Any, old: list[int], new: list[int]) -> Any:
    return (
        frame.reset_index()
        .set_index("index", divisions=old, sorted=True)
        .repartition(divisions=new)
    )


def _sift_up(node: range, items: Any, plan: Any, sift: Sift) -> Any:
    (kept,) = sift(items, [tiling_in(plan).seams_of(node.start, node.stop)])
    return labelled(kept, node.start)


def _sift_down(
    node: range, offers: Any, news: Any, plan: Any, sift: Sift, firsts: list[int]
) -> Any:
    children = [child for child in pairwise(firsts) if child[0] in node]
    tiling = tiling_in(plan)
    kept = sift(pd.concat([offers, news]), [tiling.seams_of(*child) for child in children])
    return pd.concat(labelled(some, first) for some, (first, _) in zip(kept, children, strict=True))
