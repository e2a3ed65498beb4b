"""nearfar.js under Node against d3-delaunay, and the playground's frames during a drag."""

import os
import statistics
import subprocess
from functools import partial
from itertools import product
from pathlib import Path

from pairs import Races

SCRIPTS = Path(__file__).parent / "d3"


def node(script: str, *words: object) -> list[float]:
    command = ["node", str(SCRIPTS / script), *map(str, words)]
    return [float(word) for word in subprocess.check_output(command).split()]


def timed(who: object, job: str, count: int, rounds: int) -> float:
    return node("web.js", who, job, count, rounds)[0]


def main() -> None:
    races = Races("web", __doc__)
    build = races.tool.absolute().parent
    for name, job, count, rounds, target in [
        ("million", "diagram", 1_000_000, 1, "1.5x"),
        ("thousand", "diagram", 1000, 1, "none"),
        ("thousand/warm", "diagram", 1000, 1000, "none"),
        ("cells", "cells", 1_000_000, 1, "none"),
    ]:
        if races.wants(name):
            ours, theirs = (
                partial(timed, who, job, count, rounds) for who in (build / "web", "d3")
            )
            races.run(name, ours, "d3-delaunay", theirs, target)

    os.environ["NEARFAR_BUILD"] = str(build)
    for scale, reach in product((1, 2), (200, 2000)) if races.wants("drag") else ():
        runs = [node("drag.js", scale, reach) for _ in range(3)]
        rate, slow = (statistics.median(values) for values in zip(*runs, strict=True))
        figures = f"{rate:.0f} frames a second; one in 20 takes {slow:.0f} ms"
        print(f"web/drag/{scale}x/{reach}: {figures}; target: 30")


if __name__ == "__main__":
    main()
