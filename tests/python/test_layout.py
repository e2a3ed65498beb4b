"""The rules of docs/architecture.md."""

import re

LAYERS = ["support", "exact", "topology", "planar", "sites", "build", "derive", "io"]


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
    for path in [p for end in ("cli", "python/ext", "web/wasm") for p in (root / end).glob("*pp")]:
        assert not [name for name in includes_of(path) if name.split("/")[0] in LAYERS], path


def sources(root, *folders):
    found = [path for folder in folders for path in (root / "src" / folder).rglob("*pp")]
    assert found
    return found


def test_plane_geometry_knows_no_diagram(root):
    known = {"nearfar/geometry.hpp", "nearfar/error.hpp", "nearfar/control.hpp"}
    for path in sources(root, "exact", "planar"):
        names = {name for name in includes_of(path) if name.startswith(("nearfar/", "topology/"))}
        assert names <= known, path


def test_results_reach_a_builder_by_two_entries(root):
    for path in sources(root, "derive", "io"):
        names = {name for name in includes_of(path) if name.startswith(("build/", "topology/"))}
        assert names <= {"build/feature_graph.hpp", "build/weighted_search.hpp"}, path


def test_only_the_model_and_the_choice_of_a_builder_ask_for_the_kind_of_site(root):
    asking = {
        path.relative_to(root / "src").as_posix()
        for path in sources(root, *LAYERS[:-1], "io/draw")
        if re.search(r"SiteKind|\.kind\(\)", path.read_text())
    }
    assert asking == {"sites/sites.cpp", "sites/model.cpp", "build/builders.cpp"}


def test_results_name_no_kind_of_site(root):
    kinds = {
        name for name in includes_of(root / "src/sites/model.hpp") if name.startswith("sites/")
    }
    assert "sites/points.hpp" in kinds
    for path in sources(root, "derive", "io"):
        assert not kinds & set(includes_of(path)), path


def test_the_dual_is_made_in_one_place(root):
    making = {path.name for path in sources(root, *LAYERS) if "take_rows()" in path.read_text()}
    assert making == {"mesh.hpp", "dual.hpp"}


def test_the_geometry_is_fit_for_other_platforms(root):
    """WebAssembly cannot catch, and these functions of the C library differ in their last bits."""
    unfit = r"\bcatch \(|std::(a?(sin|cos|tan)h?|atan2|hypot|exp2?|log(2|10)?|pow|cbrt|fma)\("
    using = {
        path.name for path in sources(root, *LAYERS[:-1]) if re.search(unfit, path.read_text())
    }
    assert using == {"trigonometry.cpp"}  # for angles beyond 2^40
