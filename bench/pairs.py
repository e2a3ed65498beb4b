"""Races of two timers. Each time comes from a new process, and the two sides take turns."""

import argparse
import multiprocessing
import os
import re
import statistics
import time
from collections.abc import Callable
from pathlib import Path

# It makes its input, and gives the seconds that its work took. It must be possible to pickle it.
Timer = Callable[[], float]


def seconds(work: Callable[[], object], rounds: int = 1) -> float:
    """With several rounds it is a warm figure: the least of them."""
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_new_process(timer: Timer) -> float:
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(timer)


def race(name: str, ours: Timer, peer: str, theirs: Timer, target: str, *, pairs: int) -> None:
    """Prints the median time of each side, and the median of their ratios."""
    runs = [(in_new_process(ours), in_new_process(theirs)) for _ in range(pairs)]
    mine, other = (1000 * statistics.median(times) for times in zip(*runs, strict=True))
    ratio = statistics.median(b / a for a, b in runs)
    times = f"ours {mine:.4g} ms; {peer} {other:.4g} ms ({ratio:.2f}x)"
    print(f"{name}: {times}; target: {target}", flush=True)


class Races:
    """The races of one script, as its command line chooses them."""

    def __init__(self, group: str, about: str | None) -> None:
        parser = argparse.ArgumentParser(description=about)
        parser.add_argument("--tool", type=Path, default=Path("build/nearfar"))
        parser.add_argument("--data", type=Path, help="a folder of real polygons")
        parser.add_argument("--filter", default=".")
        parser.add_argument("--pairs", type=int, default=3)
        self._group, self._options = group, parser.parse_args()
        self.tool: Path = self._options.tool
        self.data: Path = self._options.data

    def wants(self, name: str, *, needs_data: bool = False) -> bool:
        wanted = re.search(self._options.filter, f"{self._group}/{name}") is not None
        if wanted and needs_data and self.data is None:
            print(f"{self._group}/{name}: skipped, since it needs DATA")
            return False
        return wanted

    def run(self, name: str, ours: Timer, peer: str, theirs: Timer, target: str) -> None:
        race(f"{self._group}/{name}", ours, peer, theirs, target, pairs=self._options.pairs)
