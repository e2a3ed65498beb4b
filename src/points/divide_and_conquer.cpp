#include <algorithm>
#include <array>

#include "points/cuts.hpp"
#include "points/delaunay.hpp"
#include "support/parallel.hpp"
#include "topology/merge.hpp"

namespace nearfar::points {
namespace {

using topology::Gap;
using topology::Mesh;
using topology::Pool;

constexpr Index density = 3;
constexpr Index worth_a_task = 16384;

/// The in-circle test for one merge. All its points lie in one box, so a single error bound serves.
///
/// With no difference above D, a dot or cross is at most 2 D^2 and off by 8u D^2, and so the test
/// of `in_circle` is off by 72u D^4. The bound overflows before any value can.
class CircleJudge {
 public:
  CircleJudge(const Node* nodes, double extent, bool& saw_tie)
      : nodes_(nodes),
        side_bound_(0x1p-49 * (extent * extent) + exact::underflow_loss),
        circle_bound_(0x1p-50 * (16 * (extent * extent) * (extent * extent)) +
                      exact::underflow_loss),
        saw_tie_(saw_tie) {}

  /// How a node sees the base: the cosine and sine of the angle, times the same length.
  struct Probe {
    double dot;
    double cross;
    const Point* at;
  };

  struct View {
    const CircleJudge& judge;
    const Point* left;
    const Point* right;

    [[nodiscard]] Probe probe(Index node) const {
      const Point* at = &judge.nodes_[node].at;
      const Point p = *left - *at;
      const Point q = *right - *at;
      return {dot(p, q), cross(p, q), at};
    }

    [[nodiscard]] bool above(const Probe& c) const {
      if (c.cross > judge.side_bound_) return true;
      if (c.cross < -judge.side_bound_ || c.at == left || c.at == right) return false;
      return exact::orientation(*left, *right, *c.at) > 0;
    }

    [[nodiscard]] bool beats(const Probe& d, const Probe& c) const {
      const double value = c.dot * d.cross - d.dot * c.cross;
      if (std::abs(value) > judge.circle_bound_) [[likely]] {
        return value > 0;
      }
      return judge.inside(*left, *right, *c.at, *d.at);
    }
  };

  [[nodiscard]] View over(Index left, Index right) const {
    return {*this, &nodes_[left].at, &nodes_[right].at};
  }

 private:
  [[nodiscard, gnu::noinline]] bool inside(Point a, Point b, Point c, Point d) const {
    const int sign = in_circle(a, b, c, d);
    if (sign == 0) saw_tie_ = true;
    return sign > 0;
  }

  const Node* nodes_;
  double side_bound_;
  double circle_bound_;
  bool& saw_tie_;
};

/// A corner of a convex hull, with the edge that leaves it counter-clockwise round the hull.
struct Corner {
  Index node;
  Index out;  ///< `no_index` for a lone node
};

/// The first and the last corner along each axis.
struct Hull {
  std::array<Corner, 2> first;
  std::array<Corner, 2> last;
};

class Builder {
 public:
  Builder(std::span<Node> nodes, Mesh& mesh, Index first, Index last)
      : nodes_(nodes), mesh_(mesh), pool_(Pool::for_nodes(first, last, density)) {}

  [[nodiscard]] Pool pool() const { return pool_; }
  [[nodiscard]] bool saw_tie() const { return saw_tie_; }

  Hull build_in_parallel(Index first, Index last, Box box) {
    if (last - first < worth_a_task) return build(first, last, box);
    const Cut parts = cut(nodes_.subspan(first, last - first), box);
    if (parts.end == 1) return lone(first);
    const Index middle = first + parts.middle;
    const Index end = first + parts.end;
    Builder lower(nodes_, mesh_, first, middle);
    Builder upper(nodes_, mesh_, middle, end);
    Hull left{};
    Hull right{};
    in_parallel([&] { left = lower.build_in_parallel(first, middle, parts.first); },
                [&] { right = upper.build_in_parallel(middle, end, parts.second); });
    pool_ = Pool::for_nodes(end, last, density);
    mesh_.pour(upper.pool_, pool_);
    mesh_.pour(lower.pool_, pool_);
    saw_tie_ = lower.saw_tie_ || upper.saw_tie_;
    return merge(left, right, parts.axis);
  }

 private:
  [[nodiscard]] Point at(Index node) const { return nodes_[node].at; }

  Hull build(Index first, Index last, Box box) {
    if (last - first == 1) return lone(first);
    if (last - first == 2 && at(first) != at(first + 1)) return pair(first);
    if (last - first == 3) {
      const int turn = exact::orientation(at(first), at(first + 1), at(first + 2));
      if (turn != 0) return triangle(first, turn);
    }
    const Cut parts = cut(nodes_.subspan(first, last - first), box);
    if (parts.end == 1) return lone(first);
    const Hull left = build(first, first + parts.middle, parts.first);
    const Hull right = build(first + parts.middle, first + parts.end, parts.second);
    return merge(left, right, parts.axis);
  }

  static Hull lone(Index node) {
    const Corner only{node, no_index};
    return {{only, only}, {only, only}};
  }

  template <std::size_t Count>
  [[nodiscard]] Hull hull_of(const std::array<Corner, Count>& corners) const {
    Hull hull{};
    for (const Axis axis : {Axis::x, Axis::y}) {
      std::size_t first = 0;
      std::size_t last = 0;
      for (std::size_t i = 1; i < Count; ++i) {
        const Point p = at(corners[i].node);
        first += (i - first) * before(axis, p, at(corners[first].node));
        last += (i - last) * before(axis, at(corners[last].node), p);
      }
      hull.first[static_cast<std::size_t>(axis)] = corners[first];
      hull.last[static_cast<std::size_t>(axis)] = corners[last];
    }
    return hull;
  }

  Hull pair(Index a) {
    const Index e = mesh_.connect({a, no_index}, {a + 1, no_index}, pool_);
    return hull_of<2>({{{a, e}, {a + 1, twin(e)}}});
  }

  Hull triangle(Index a, int turn) {
    const Index b = a + 1 + static_cast<Index>(turn < 0);
    const Index c = a + 1 + static_cast<Index>(turn > 0);
    const Index ab = mesh_.connect({a, no_index}, {b, no_index}, pool_);
    const Index bc = mesh_.connect({b, twin(ab)}, {c, no_index}, pool_);
    const Index ca = mesh_.connect({c, twin(bc)}, {a, ab}, pool_);
    return hull_of<3>({{{a, ab}, {b, bc}, {c, ca}}});
  }

  /// Walks both corners down their hulls to the lower common tangent, and adds it.
  Index connect_below(Corner left, Corner right) {
    Gap l{left.node, left.out == no_index ? no_index : mesh_.oprev(left.out)};
    Corner r = right;
    const auto leads_below = [&](Index e) {
      return e != no_index && exact::orientation(at(l.node), at(r.node), at(mesh_.far_node(e))) < 0;
    };
    for (;;) {
      if (leads_below(l.after)) {
        l = mesh_.gap_before(twin(l.after));
      } else if (leads_below(r.out)) {
        r = {mesh_.far_node(r.out), mesh_.along_right(r.out)};
      } else {
        return mesh_.connect(l, {r.node, r.out == no_index ? no_index : mesh_.oprev(r.out)}, pool_);
      }
    }
  }

  Hull merge(const Hull& left, const Hull& right, Axis axis) {
    const auto along = static_cast<std::size_t>(axis);
    const std::size_t across = 1 - along;
    const auto right_is_before = [&](const auto& mine, const auto& theirs) {
      return before(static_cast<Axis>(across), at(theirs[across].node), at(mine[across].node));
    };
    const std::array both{&left, &right};
    Hull hull{};
    hull.first[along] = left.first[along];
    hull.last[along] = right.last[along];
    hull.first[across] = both[right_is_before(left.first, right.first)]->first[across];
    hull.last[across] = both[!right_is_before(left.last, right.last)]->last[across];

    const double extent = std::max(at(hull.last[0].node).x - at(hull.first[0].node).x,
                                   at(hull.last[1].node).y - at(hull.first[1].node).y);
    const CircleJudge judge(nodes_.data(), extent, saw_tie_);
    const Index bottom = connect_below(left.last[along], right.first[along]);
    const Index top = twin(merge_upward(mesh_, pool_, judge, bottom));

    const Corner below{mesh_.node(bottom), bottom};
    const Corner above{mesh_.node(top), top};
    for (Corner* corner : {&hull.first[0], &hull.first[1], &hull.last[0], &hull.last[1]}) {
      corner->out = corner->node == below.node ? below.out : corner->out;
      corner->out = corner->node == above.node ? above.out : corner->out;
    }
    return hull;
  }

  std::span<Node> nodes_;
  Mesh& mesh_;
  Pool pool_;
  bool saw_tie_ = false;
};

}  // namespace

topology::Triangulation delaunay_by_merging(std::span<Node> nodes, Box box) {
  if (nodes.empty()) return {};
  const Index count = to_index(nodes.size());
  Mesh mesh(density * nodes.size());
  Builder builder(nodes, mesh, 0, count);
  const Hull hull = builder.build_in_parallel(0, count, box);
  const Index outer = mesh.compact(builder.pool(), hull.first[0].out);
  return {std::move(mesh), outer, builder.saw_tie()};
}

}  // namespace nearfar::points
