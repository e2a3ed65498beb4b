"""A limit of one thread holds for every command and method. Workers live until the process ends."""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

pytestmark = pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="one processor")

SCRIPT = """
import os, pickle, matplotlib.figure, nearfar, numpy as np, shapely
points = np.random.default_rng(0).random((9000, 2))
disk = shapely.Point(0.5, 0.5).buffer(0.4, 2000)
axes = matplotlib.figure.Figure().add_subplot()
before = len(os.listdir("/proc/self/task"))
d = nearfar.nearest(points, threads=1)
for call in '''
    d.hull(); d.largest_empty_circle(); d.largest_empty_circle((0, 0, 1, 1), clip=disk)
    d.smallest_circle(); d.largest_gap(); d.nearest_neighbors(); d.spanning_tree(); d.triangles()
    d.cells(clip=disk); d.locate(points); d.locate_spanned(points); d.plot(axes); d.radii
    pickle.loads(pickle.dumps(d)).hull(); nearfar.skeleton([disk, disk], threads=1)
    nearfar.nearest(points, threads=2)
'''.strip().replace("\\n", ";").split(";"):
    eval(call)
    if len(os.listdir("/proc/self/task")) > before:
        print(call.strip())
        break
"""


def test_in_python_only_the_call_that_asks_for_two_starts_a_thread(run):
    assert run(sys.executable, "-c", SCRIPT).stdout == b"nearfar.nearest(points, threads=2)\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("threads")
    np.savetxt(folder / "points", np.random.default_rng(0).random((9000, 2)))
    turns = np.arange(5001) % 5000 * (2 * np.pi / 5000)
    ring = ", ".join(f"{0.5 + np.cos(t) / 2} {0.5 + np.sin(t) / 3}" for t in turns)
    (folder / "oval").write_text(f"POLYGON (({ring}))")
    return folder


@pytest.mark.parametrize(
    "words",
    [
        "diagram points --format svg",
        "triangulate points",
        "cells points --clip oval",
        "skeleton oval --format svg",
        "locate points --queries points",
        "locate points --queries points --farthest --spanned",
        "measure hull points",
        "measure largest-empty-circle points",
        "measure largest-empty-circle points --box 0 0 1 1 --clip oval",
        "measure smallest-circle points",
        "measure largest-gap points",
        "measure nearest-neighbors points",
        "measure spanning-tree points",
    ],
)
def test_in_the_tool(tool, folder, words):
    def threads_at_the_end(limit):
        """A full pipe holds the tool at its first write."""
        reader, writer = os.pipe2(os.O_NONBLOCK)
        os.write(writer, bytes(1 << 24))
        os.set_blocking(writer, True)
        command = [tool.path, *words.split(), "--quiet", "--threads", limit]
        with subprocess.Popen(command, stdout=writer, cwd=folder) as process:
            about = Path(f"/proc/{process.pid}")
            asleep = 0
            while asleep < 5:
                assert process.poll() is None
                time.sleep(0.005)
                asleep = asleep + 1 if "State:\tS" in (about / "status").read_text() else 0
            count = len(list((about / "task").iterdir()))
            process.kill()
        os.close(reader)
        os.close(writer)
        return count

    assert threads_at_the_end("1") == 1
    assert threads_at_the_end("2") == 2
