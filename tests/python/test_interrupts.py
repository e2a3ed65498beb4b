"""Signals during a long call, and the interpreter's exit during one."""

import os
import signal
import sys
import threading
import time

import nearfar
import numpy as np
import pytest
import shapely

RANDOM = np.random.default_rng(0)
POINTS = RANDOM.random((1_000_000, 2))
CROSSING = RANDOM.random((2500, 4))


def oval(count):
    turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.column_stack([2 * np.cos(turns), np.sin(turns)])


# Each is the makings of a call, and a call that takes far longer than the wait for the signal.
CALLS = {
    "points": lambda: (lambda p: nearfar.nearest(p, algorithm="sweep"), POINTS),
    "segments": lambda: (nearfar.nearest, CROSSING),
    "lines": lambda: (nearfar.nearest, nearfar.Lines(CROSSING)),
    "one thread": lambda: (lambda p: nearfar.nearest(p, threads=1), oval(1_000_000)),
    "cells": lambda: (lambda d: d.cells(), nearfar.nearest(CROSSING[:1400])),
    "locate": lambda: (nearfar.farthest(oval(20_000)).locate, POINTS),
    "spanned": lambda: (nearfar.farthest(oval(200_000)).locate_spanned, POINTS[:1]),
    # The caller may take the small polygon, and leave the large one to another thread.
    "skeleton": lambda: (nearfar.skeleton, [shapely.Polygon(oval(n)) for n in (500, 300_000)]),
    "measure": lambda: (nearfar.Diagram.spanning_tree, nearfar.nearest(POINTS)),
}


@pytest.fixture
def signal_soon():
    """Sends this process SIGINT after a while, for `handler`, and notes the processor time then."""
    before = signal.getsignal(signal.SIGINT)
    sent = []

    def send():
        sent.append(time.process_time())
        os.kill(os.getpid(), signal.SIGINT)

    timer = threading.Timer(0.1, send)

    def start(handler):
        signal.signal(signal.SIGINT, handler)
        timer.start()
        return sent

    yield start
    timer.cancel()
    timer.join()
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("name", CALLS)
def test_ctrl_c_stops_the_work(name, signal_soon):
    call, argument = CALLS[name]()
    sent = signal_soon(signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        call(argument)
    stopped = time.process_time()
    time.sleep(0.1)
    # Processor time does not depend on what else the machine is doing.
    assert stopped - sent[0] < 0.6
    assert time.process_time() - stopped < 0.05
    assert len(nearfar.nearest(POINTS[:9000]).faces) == 9000


@pytest.mark.parametrize("threads", [1, None])
def test_a_handler_that_raises_nothing_lets_the_work_finish(threads, signal_soon):
    handled = []
    signal_soon(lambda *_: handled.append(len(nearfar.nearest(POINTS[:9000]).faces)))
    assert len(nearfar.nearest(oval(600_000), threads=threads).faces) == 600_000
    assert handled == [9000]


@pytest.mark.parametrize("sites", ["(100, 2)", "(200_000, 2)", "(900, 4)"])
def test_a_daemon_thread_in_a_call_lets_the_interpreter_exit(run, sites):
    script = f"""if True:
        import sys, threading, time, types, nearfar, numpy as np
        def build():
            while True:
                kept = nearfar.nearest(np.random.default_rng(0).random({sites}))
        class SlowToGo:
            def __del__(self, sleep=time.sleep):
                sleep(0.4)
        sys.modules["slow"] = types.ModuleType("slow")
        sys.modules["slow"].thing = SlowToGo()
        threading.Thread(target=build, daemon=True).start()
        time.sleep(0.2)
        sys.exit(7)
    """
    assert run(sys.executable, "-c", script, status=7, timeout=60).stderr == b""
