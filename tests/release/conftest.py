"""Runs the tool that `make` has built."""

import os
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent


@pytest.fixture(scope="session")
def build_folder():
    return Path(os.environ.get("NEARFAR_BUILD", HERE.parents[1] / "build")).resolve()


@pytest.fixture(scope="session")
def saved():
    return HERE / "saved"


@pytest.fixture
def shell(build_folder, tmp_path):
    """Runs a command line in an empty folder, with `given` as its input, and returns its output."""
    path = f"{build_folder}{os.pathsep}{os.environ['PATH']}"

    def run(line, given="", status=0):
        done = subprocess.run(
            ["bash", "-o", "pipefail", "-c", line],
            input=given if isinstance(given, bytes) else given.encode(),
            capture_output=True,
            cwd=tmp_path,
            env={**os.environ, "PATH": path},
            check=False,
        )
        assert done.returncode == status, (done.stdout + done.stderr).decode(errors="replace")
        assert status == 0 or done.stderr
        return done.stdout.decode(errors="replace")

    return run
