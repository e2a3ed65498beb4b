import json


def test_a_separate_project_uses_the_installed_package(installed, build_user, run):
    build = build_user(f"-DCMAKE_PREFIX_PATH={installed}")
    assert run(build / "geometry").stdout.count(b"faces") == 12
    assert run(build / "files", input=b"0 0\n1 1\n").stdout.startswith(b"%PDF")
    layer = run(installed / "bin/nearfar", "cells", "--format", "gpkg", input=b"0 0\n1 1\n").stdout
    assert run(build / "files", input=layer).stdout.startswith(b"%PDF")  # both found the module
    assert run(installed / "bin/nearfar", "--version").stdout.startswith(b"nearfar 1.")

    libraries = run("ldd", build / "geometry").stdout
    assert not [name for name in (b"cairo", b"simdjson", b"geos", b"fmt") if name in libraries]
    for unit in json.loads((build / "compile_commands.json").read_text()):
        assert not [word for word in unit["command"].split() if word.startswith(("-W", "-f", "-O"))]


def test_the_geometry_needs_none_of_the_packages_for_files(installed, build_user):
    absent = [
        f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"
        for name in ("simdjson", "fmt", "PkgConfig", "Boost")
    ]
    build = build_user(f"-DCMAKE_PREFIX_PATH={installed}", *absent)
    assert (build / "geometry").exists()
    assert not (build / "files").exists()


def test_a_missing_package_is_named(root, run, tmp_path):
    done = run("cmake", "-S", root, "-B", tmp_path, "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON", status=1)
    assert b"apt-get install libtbb-dev" in b" ".join(done.stderr.split())
