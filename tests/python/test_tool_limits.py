"""What the tool does when a job is too large, or its output cannot be written."""

import os
import pty
import re
import resource
import signal
import subprocess
import time

import numpy as np
import pytest


def limit(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


@pytest.fixture(scope="module")
def many(tmp_path_factory):
    """100,000 random rows of four numbers."""
    path = tmp_path_factory.mktemp("many") / "many.txt"
    np.savetxt(path, np.random.default_rng(0).random((100_000, 4)))
    return path


@pytest.fixture
def old(tmp_path):
    """A file that the test must leave as it is, with no other beside it."""
    (tmp_path / "old.json").write_text("old")
    yield tmp_path / "old.json"
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("old.json", "old")]


def test_large_jobs_are_refused_within_four_gigabytes(tool, many):
    cap = {"preexec_fn": limit(resource.RLIMIT_AS, 4 << 30)}
    assert "10000000000 faces" in tool.complaint(many, "--sites", "lines", **cap)
    assert "crossings" in tool.complaint(many, "--max-memory", "1G", **cap)
    assert "crossings" in tool.complaint(many, **cap)
    assert "64 deep" in tool.complaint(text="[" * 1_000_000, **cap)
    assert "beyond 1e100" in tool.complaint(text="1e200 0", **cap)


def test_a_full_disk_spoils_nothing(tool, many, old):
    complaint = tool.complaint(
        many, "--farthest", "-o", old, preexec_fn=limit(resource.RLIMIT_FSIZE, 1000)
    )
    assert "old.json cannot be written: File too large" in complaint
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        assert "No space left" in tool.complaint(text="0 0\n1 1", stdout=full)


def test_one_unwritable_path_stops_all(tool, old):
    assert "No such file" in tool.complaint(
        "-o", old, "-o", old.parent / "absent/new.svg", text="0 0"
    )


def test_a_stream_that_fails_last_replaces_no_file(tool, old, tmp_path_factory):
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        assert "No space" in tool.complaint("-o", old, "--format", "text", text="0 0", stdout=full)
    device = tmp_path_factory.mktemp("device") / "full.svg"
    device.symlink_to("/dev/full")
    assert "No space" in tool.complaint("-o", old, "-o", device, text="0 0")


def test_drafts_are_exclusive_private_and_synced_before_any_rename(tool, run, tmp_path):
    (tmp_path / "a.json").touch(0o600)
    words = [tool.path, "-o", tmp_path / "a.json", "-o", tmp_path / "b.svg"]
    trace = run("strace", "-e", "trace=%file,fsync", *words, input=b"0 0").stderr.decode()
    steps = re.findall(r"nearfar-\w{32}\", (.*O_EXCL.*)\) =|^(fsync|rename)", trace, re.MULTILINE)
    assert [flags[-4:] or call for flags, call in steps] == [
        *["0600", "fsync", "0666", "fsync"],
        *["rename", "rename", "fsync"],
    ]


def test_a_link_is_followed_and_permissions_stay(tool, tmp_path):
    real, link = tmp_path / "real.txt", tmp_path / "link.txt"
    real.touch()
    real.chmod(0o664)
    link.symlink_to(real.name)
    tool.run("-o", link, text="0 0", umask=0o077)
    assert (link.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o664)
    assert real.read_text() == "Edges:\nVertices:\n"


def test_an_interrupt_spoils_nothing(tool, many, old):
    command = [tool.path, many, "--columns", "1,2", *["-o", old] * 200]
    with subprocess.Popen(
        command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        while len(list(old.parent.iterdir())) < 3 and process.poll() is None:
            time.sleep(0.005)
        process.send_signal(signal.SIGINT)
    assert process.returncode == -signal.SIGINT


def test_a_closed_pipe_ends_quietly(tool, many):
    with subprocess.Popen(
        [tool.path, many, "--columns", "1,2"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline() == b"Edges:\n"
        process.stdout.close()
        assert process.stderr.read() == b""


def test_a_closed_pipe_still_leaves_the_files(tool, tmp_path):
    unread, pipe = os.pipe()
    os.close(unread)
    tool.run("-o", tmp_path / "a.txt", "-o", "-", text="0 0", stdout=pipe, status=-signal.SIGPIPE)
    os.close(pipe)
    assert [path.name for path in tmp_path.iterdir()] == ["a.txt"]


def test_long_work_shows_progress_on_a_terminal(tool):
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [tool.path], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=theirs
    ) as process:
        os.close(theirs)
        shown = os.read(ours, 100)  # the work lasts until we close its input
        process.stdin.close()
    os.close(ours)
    assert b"reading standard input" in shown
