"""Races of two timers. Each time comes from a new process, and the two sides take turns."""

import multiprocessing
import os
import statistics
import time
from collections.abc import Callable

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
