"""The tables of docs/algorithms.md lead to files that exist."""

import re


def test_every_file_that_is_named_exists(root):
    page = (root / "docs/algorithms.md").read_text()
    named = re.findall(r"`((?:src|tests)/[^`]*)`", page)
    assert named
    assert [name for name in named if not (root / name).exists()] == []


def test_every_section_of_a_paper_has_a_file_or_says_why_not(root):
    page = (root / "docs/algorithms.md").read_text()
    table = page.split("## From the papers to the files")[1].split("\n## ")[0]
    rows = [line.split("|") for line in table.splitlines() if line.startswith("|")][2:]
    assert re.findall(r"\[(\d)\]", "".join(row[1] for row in rows)) == ["1", "2", "3", "4"]
    for row in rows:
        assert re.search(r"`(src|tests)/|not implemented|nothing to implement", row[3]), row
