"""Fixtures for the tests that use nearfar from outside. `make test` builds what they need."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("NEARFAR_BUILD", ROOT / "build"))


def run(*words, status=0, **more):
    more.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run(
        [str(word) for word in words], stderr=subprocess.PIPE, check=False, **more
    )
    assert done.returncode == status, (done.stdout or b"")[-3000:].decode(
        errors="replace"
    ) + done.stderr.decode()
    return done


class Tool:
    path = BUILD / "nearfar"

    def run(self, *words, text="", **more):
        return run(self.path, *words, input=text.encode(), **more)

    def text(self, *words, **more):
        return self.run(*words, **more).stdout.decode()

    def json(self, *words, **more):
        return json.loads(self.text(*words, **more))

    def complaint(self, *words, status=1, **more):
        done = self.run(*words, status=status, **more)
        assert not done.stdout
        return done.stderr.decode()


@pytest.fixture
def tool():
    return Tool()


@pytest.fixture(name="run", scope="session")
def run_fixture():
    """Runs a command, which must end with the given status."""
    return run


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    return BUILD


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """The prefix of a `cmake --install`, moved since."""
    folder = tmp_path_factory.mktemp("installed")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


@pytest.fixture(scope="session")
def build_user(tmp_path_factory):
    """Builds tests/package outside the checkout with these options, and gives its build folder."""

    def build(*options):
        folder = tmp_path_factory.mktemp("user")
        shutil.copytree(ROOT / "tests/package", folder / "source")
        run("cmake", "-S", folder / "source", "-B", folder / "build", *options)
        run("cmake", "--build", folder / "build")
        return folder / "build"

    return build
