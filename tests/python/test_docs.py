"""Runs the examples in the README and in docs/.

Python blocks are doctests. Console blocks are commands after `$ `, with what they print.
C++ blocks are whole programs, built against the installed package, with what they print in a last
comment. Blocks of plain shell are the ways to build and install, which other tests take.
"""

import doctest
import os
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(language):
    found = [
        (page, re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL))
        for page in PAGES
    ]
    return [pytest.param(blocks, id=page.name) for page, blocks in found if blocks]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, tool):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{tool.path.parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("MPLBACKEND", "agg")


@pytest.mark.parametrize("blocks", examples("python"))
def test_python(blocks):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "page", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert failed == 0 < attempted


@pytest.mark.parametrize("blocks", examples("console"))
def test_commands(blocks, run):
    for step in re.split(r"^\$ ", "".join(blocks), flags=re.MULTILINE)[1:]:
        command, _, expected = step.partition("\n")
        printed = run("bash", "-o", "pipefail", "-c", command).stdout.decode()
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


@pytest.mark.parametrize("blocks", examples("cpp"))
def test_programs(blocks, run, installed):
    for program in blocks:
        Path("example.cpp").write_text(program)
        library = next(installed.rglob("libnearfar.a"))
        run("c++", "-std=c++20", "example.cpp", f"-I{installed}/include", library, "-ltbb")
        assert (
            run("./a.out").stdout.decode().strip() == program.rpartition("// Prints: ")[2].strip()
        )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src=")([^)"#]+)', page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []
