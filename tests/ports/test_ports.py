"""Other platforms give the bytes that GCC gives here. `make test-ports` builds what this needs."""

import os
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DIGEST = "tests/ports/nearfar_digest"
RUNNERS = {"libcxx": [], "aarch64": ["qemu-aarch64"], "mingw": ["wine"]}


@pytest.fixture(scope="module")
def inputs(build, run, tmp_path_factory):
    path = tmp_path_factory.mktemp("ports") / "inputs.txt"
    path.write_bytes(run(build / "tests/ports/nearfar_inputs").stdout)
    return path


@pytest.fixture(scope="module")
def expected(build, run, inputs):
    lines = run(build / DIGEST, inputs).stdout.splitlines()
    assert len({line.rpartition(b" ")[2] for line in lines if b"refused" not in line}) > 4000
    return lines


@pytest.mark.parametrize("port", RUNNERS)
def test_the_geometry(port, build, run, inputs, expected):
    (program,) = (build / port).glob(f"{DIGEST}*")
    environment = {**os.environ, "WINEPREFIX": str(build / "wine"), "WINEDEBUG": "-all"}
    found = run(*RUNNERS[port], program, inputs.name, cwd=inputs.parent, env=environment)
    assert found.stdout.splitlines() == expected


def commands():
    """Those that draw the manual's pictures. They read every kind of file in `examples`."""
    rows = re.findall(r"^draw [\w-]+ (.*)", (ROOT / "scripts/pictures").read_text(), re.MULTILINE)
    assert len(rows) > 15
    return [shlex.split(row) for row in rows]


@pytest.mark.parametrize("words", commands(), ids=" ".join)
def test_the_tool_with_libcxx(words, build, run):
    data = [] if "--globe" in words else [[], ["--format", "geojson"]]  # a globe is only drawn
    for more in (*data, ["--format", "svg"]):
        ours, theirs = (
            run(tool, *words, *more, cwd=ROOT)
            for tool in (build / "nearfar", build / "libcxx/nearfar")
        )
        assert (theirs.stdout, theirs.stderr) == (ours.stdout, ours.stderr)


def test_encodings_numbers_and_errors_with_libcxx(build, run):
    assert b"libc++" in run("ldd", build / "libcxx/nearfar").stdout
    table = "name,x,y\nZürich,1e-999,0.1\nMálaga,4.9e-324,2.5e10\n".encode("cp1252")
    cells = run(build / "libcxx/nearfar", "cells", input=table).stdout
    assert "Málaga" in cells.decode()
    assert cells == run(build / "nearfar", "cells", input=table).stdout
    complaint = run(build / "libcxx/nearfar", input=b"0 0\n1 1e999\n", status=1).stderr
    assert complaint == run(build / "nearfar", input=b"0 0\n1 1e999\n", status=1).stderr
