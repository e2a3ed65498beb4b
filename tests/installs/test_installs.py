"""Each way to install, from a copy of the working tree, into a place outside the checkout."""

import os
import shutil
import sys
import tarfile

import pytest
from versions import FLOORS, newest_python, oldest_python

USE = """
import sys, nearfar
diagram = nearfar.nearest([[0, 0], [4, 0], [0, 2]])
assert diagram.vertices.tolist() == [[2, 1]]
assert nearfar.__file__.startswith(sys.prefix)
with open("/proc/self/maps") as maps:
    assert {sys.prefix in row for row in maps if "/libtbb-" in row or "/libtbb." in row} == {True}
for extra, use in (("Shapely", diagram.cells), ("Matplotlib", diagram.plot)):
    try:
        use()
    except ImportError as error:
        print(extra in str(error))
"""
EXTRAS = ("shapely", "matplotlib")
FOR_TESTS = ("pytest", "scipy", "geopandas")
PACKAGE_TESTS = (
    *("-m", "pytest", "-q", "-p", "no:cacheprovider"),
    "tests/python/test_package.py",
    "tests/python/test_environment.py",
    "tests/release/test_release_package.py",
)


def pip(run, python, *words, **more):
    options = ("--no-compile", "--prefer-binary")
    run(sys.executable, "-m", "pip", "--python", python, "install", *options, *words, **more)


@pytest.fixture(scope="module")
def clone(tmp_path_factory, root, run):
    folder = tmp_path_factory.mktemp("clone")
    for name in (
        run("git", "ls-files", "-co", "--exclude-standard", cwd=root).stdout.decode().splitlines()
    ):
        if (root / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(root / name, folder / name)
    run("git", "init", "--initial-branch=main", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "commit",
        "-m",
        "Copy",
        cwd=folder,
    )
    return folder


@pytest.fixture(scope="module")
def sdist(clone, tmp_path_factory, run):
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--sdist", "--no-isolation", "--outdir", folder, clone)
    return next(folder.glob("*.tar.gz"))


@pytest.fixture
def install(tmp_path, run, monkeypatch, tool):
    """Installs into a new environment, and uses the package there.

    The geometry does not depend on the Python or on how its source came. So only a `whole` install
    compiles that again, as a user's does. The others test packaging, and do without the optimizer.
    """

    def install_and_use(what, cwd=tmp_path, base=sys.executable, pins=(), whole=False):
        if not whole:
            library = f"NEARFAR_LIBRARY={tool.path.parent}/libnearfar.a"
            monkeypatch.setenv("SKBUILD_CMAKE_DEFINE", f"CMAKE_CXX_FLAGS_RELEASE=-O0;{library}")
        run(base, "-m", "venv", "--without-pip", tmp_path / "venv")
        python = tmp_path / "venv/bin/python"
        if pins:
            pip(run, python, *[pin for pin in pins if not pin.startswith(EXTRAS)])
        pip(run, python, what, *["--no-build-isolation"] * bool(pins), cwd=cwd)
        assert run(python, "-c", USE, cwd=tmp_path).stdout == b"True\nTrue\n"
        return python

    return install_and_use


def test_an_optimized_pip_install_from_a_folder(install, clone):
    install(".", cwd=clone, whole=True)


def test_the_sdist_has_all_the_sources(sdist, clone):
    with tarfile.open(sdist) as archive:
        packed = {name.partition("/")[2] for name in archive.getnames()}
    for folder in ("cmake", "include", "python", "src"):
        files = [path for path in (clone / folder).rglob("*") if path.is_file()]
        assert files
        assert {path.relative_to(clone).as_posix() for path in files} <= packed


def test_pip_install_from_git_with_the_newest_versions(install, clone, root, run):
    python = install(f"git+file://{clone}", base=newest_python())
    pip(run, python, *EXTRAS, *FOR_TESTS)
    run(python, *PACKAGE_TESTS, cwd=root)


def test_pip_install_from_the_sdist_with_the_lowest_versions(install, sdist, root, run):
    python = install(sdist, base=oldest_python(), pins=FLOORS)
    pip(run, python, *FLOORS, *FOR_TESTS)
    # Old packages warn of each other, and of the tests' own bad input.
    run(python, *PACKAGE_TESTS, "-W", "ignore", cwd=root)


@pytest.mark.parametrize("version", ["2.0.7", "2.1.2"])
def test_an_older_shapely_with_todays_pandas(version, root, run, tmp_path):
    pip(run, sys.executable, "--no-deps", "--target", tmp_path, f"shapely=={version}")
    run(sys.executable, *PACKAGE_TESTS, cwd=root, env={**os.environ, "PYTHONPATH": str(tmp_path)})


def test_pip_install_from_a_wheel(install, root, run, tool, tmp_path):
    settings = (  # as `make python` has built it
        f"--config-settings=build-dir={tool.path.parent}/wheel",
        f"--config-settings=cmake.define.NEARFAR_LIBRARY={tool.path.parent}/libnearfar.a",
    )
    options = ("--no-deps", "--no-build-isolation", *settings)
    run(sys.executable, "-m", "pip", "wheel", *options, "-w", tmp_path, root)
    install(next(tmp_path.glob("*.whl")))


def test_clang_and_fetch_content_give_the_bytes_of_gcc(clone, installed, build_user, run):
    clang = os.environ.get("CLANG", "clang++")
    fetched = build_user(
        f"-DNEARFAR_URL=file://{clone}",
        f"-DCMAKE_CXX_COMPILER={clang}",
        "-DCMAKE_CXX_FLAGS=-march=native",  # where Clang would fuse, even with no optimizer
    )
    found = build_user(f"-DCMAKE_PREFIX_PATH={installed}")
    assert not (fetched / "files").exists()
    assert run(fetched / "geometry").stdout == run(found / "geometry").stdout
