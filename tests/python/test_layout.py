"""The rules of docs/architecture.md."""

import re

LAYERS = [
    "support",
    "model",
    "exact",
    "topology",
    "points",
    "lines",
    "segments",
    "assemble",
    "derive",
    "io",
]


def includes_of(path):
    return re.findall(r'#include ["<](.*)[">]', path.read_text())


def test_includes_run_one_way(root):
    assert sorted(folder.name for folder in (root / "src").iterdir()) == sorted(LAYERS)
    for rank, layer in enumerate(LAYERS):
        for path in (root / "src" / layer).rglob("*pp"):
            later = [name for name in includes_of(path) if name.split("/")[0] in LAYERS[rank + 1 :]]
            assert not later, path


def test_public_headers_and_front_ends_see_nothing_internal(root):
    for path in (root / "include").rglob("*.hpp"):
        assert all(name.startswith("nearfar/") or "." not in name for name in includes_of(path)), (
            path
        )
    for path in [*(root / "cli").glob("*pp"), *(root / "python/ext").glob("*pp")]:
        assert not [name for name in includes_of(path) if name.split("/")[0] in LAYERS], path
