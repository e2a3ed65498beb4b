"""Builds the C++ program against the installed package, and runs it."""

from shlex import quote


def test_the_program_builds_and_passes(shell, build_folder, saved):
    shell(f"cmake --install {quote(str(build_folder))} --prefix prefix")
    shell(f'cmake -S {quote(str(saved.parent / "program"))} -B . -DCMAKE_PREFIX_PATH="$PWD/prefix"')
    shell("cmake --build .")
    assert shell(f"./program {quote(str(saved))}").endswith(" checks hold\n")
    assert shell("prefix/bin/nearfar triangulate", "0 0\n4 0\n0 2\n").count("\n") == 1
