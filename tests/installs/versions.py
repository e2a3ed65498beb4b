"""The ends of the range of versions that pyproject.toml allows."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = (Path(__file__).resolve().parents[2] / "pyproject.toml").read_text()
FLOORS = sorted({f"{name}=={low}" for name, low in re.findall(r'"([\w-]+)>=([\d.]+)', PROJECT)})
OLDEST_MINOR = int(re.search(r'requires-python = ">=3\.(\d+)"', PROJECT)[1])


def first_python(minors):
    """The first of these versions of Python 3 that is installed, or else the one that runs us."""
    for minor in minors:
        if program := shutil.which(f"python3.{minor}"):
            found = subprocess.run(
                [program, "-c", "import sys; print(sys.executable, end='')"],
                env={**os.environ, "PYENV_VERSION": f"3.{minor}"},
                capture_output=True,
                text=True,
                check=False,
            )
            if found.returncode == 0:
                return found.stdout
    return sys.executable


def oldest_python():
    return first_python(range(OLDEST_MINOR, sys.version_info.minor))


def newest_python():
    return first_python(range(sys.version_info.minor + 9, sys.version_info.minor, -1))
