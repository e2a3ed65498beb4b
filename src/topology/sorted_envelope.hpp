// The upper envelope of planes that are numbered in the order of their slopes, in O(n log n): each
// half alone, and then the merge of hiding.hpp.
#pragma once

#include <vector>

#include "support/parallel.hpp"
#include "topology/hiding.hpp"

namespace nearfar::topology {

/// The predicates of `merge_upward`, straight from the planes.
template <PlaneSet Planes>
struct PlaneTests {
  const Planes& planes;
  Index left = no_index;
  Index right = no_index;

  [[nodiscard]] PlaneTests for_base(Index l, Index r) const { return {planes, l, r}; }
  [[nodiscard]] Index candidate(Index node) const { return node; }
  [[nodiscard]] bool is_end(Index node) const { return node == left || node == right; }
  [[nodiscard]] bool above(Index node) const {
    return !is_end(node) && planes.orientation(left, right, node) > 0;
  }
  /// The base is an edge of the envelope, so no node below it can conflict.
  [[nodiscard]] bool conflicts(Index rival, Index apex) const {
    return !is_end(rival) && shows_above(planes, left, right, apex, rival);
  }
};

/// The nodes [first, middle) and [middle, last) of one merge.
struct Halves {
  Index first;
  Index last;

  [[nodiscard]] Index middle() const { return first + (last - first) / 2; }
  [[nodiscard]] Index size() const { return last - first; }
  [[nodiscard]] Halves left() const { return {first, middle()}; }
  [[nodiscard]] Halves right() const { return {middle(), last}; }
};

template <PlaneSet Planes, class OnMerge>
class SortedEnvelope {
 public:
  static Triangulation triangulate(Index count, const Planes& planes, const OnMerge& on_merge) {
    if (count < 2) return {};
    Mesh mesh(std::size_t{density} * count);
    mesh.track_nodes(count);
    Buffer<Index> marks(count, 0);
    SortedEnvelope builder(mesh, planes, on_merge, marks.data(), {0, count});
    const Ends ends = builder.build({0, count});
    const Index outer = mesh.compact(builder.pool_, ends.first.out);
    return {std::move(mesh), outer, true};
  }

 private:
  static constexpr Index density = 3;
  static constexpr Index worth_a_task = 8192;

  struct Ends {
    Corner first;
    Corner last;
  };

  SortedEnvelope(Mesh& mesh, const Planes& planes, const OnMerge& on_merge, Index* marks,
                 Halves nodes)
      : mesh_(mesh),
        planes_(planes),
        on_merge_(on_merge),
        marks_(marks),
        pool_(Pool::for_nodes(nodes.first, nodes.last, density)) {}

  Ends build(Halves nodes) {
    if (nodes.size() == 1) return {{nodes.first, no_index}, {nodes.first, no_index}};
    Ends left{};
    Ends right{};
    if (nodes.size() < worth_a_task) {
      left = build(nodes.left());
      right = build(nodes.right());
    } else {
      SortedEnvelope other(mesh_, planes_, on_merge_, marks_, nodes.right());
      pool_ = Pool::for_nodes(nodes.first, nodes.middle(), density);
      in_parallel([&] { left = build(nodes.left()); }, [&] { right = other.build(nodes.right()); });
      mesh_.pour(other.pool_, pool_);
    }
    const auto mark_of = [marks = marks_](Index node) -> Index& { return marks[node]; };
    const Seam seam = Hiding(mesh_, pool_, planes_, mark_of, nodes.middle(), suspects_)
                          .merge(left.last, right.first, PlaneTests<Planes>{planes_});
    on_merge_(nodes, mesh_, seam);
    Ends ends{left.first, right.last};
    if (mesh_.node(seam.bottom) == ends.first.node) ends.first.out = seam.bottom;
    if (mesh_.far_node(seam.top) == ends.last.node) ends.last.out = twin(seam.top);
    return ends;
  }

  Mesh& mesh_;
  const Planes& planes_;
  const OnMerge& on_merge_;
  Index* marks_;
  Pool pool_;
  std::vector<Index> suspects_;
};

/// `on_merge(halves, mesh, seam)` is called after each merge, perhaps from several threads at once.
template <PlaneSet Planes, class OnMerge>
Triangulation triangulate_sorted(Index count, const Planes& planes, const OnMerge& on_merge) {
  return SortedEnvelope<Planes, OnMerge>::triangulate(count, planes, on_merge);
}

template <PlaneSet Planes>
Triangulation triangulate_sorted(Index count, const Planes& planes) {
  return triangulate_sorted(count, planes, [](Halves, const Mesh&, Seam) {});
}

}  // namespace nearfar::topology
