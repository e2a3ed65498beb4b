#include "build/points/divide_and_conquer.hpp"

#include "build/points/delaunay.hpp"
#include "exact/in_circle.hpp"
#include "exact/orientation.hpp"

namespace nearfar::points {
namespace {

/// The in-circle test for one merge. All its points lie in one box, so a single error bound serves.
///
/// With no difference above D, a dot or cross is at most 2 D^2 and off by 8u D^2, and so the test
/// of `in_circle` is off by 72u D^4. The bound overflows before any value can.
class InCircleFilter {
 public:
  InCircleFilter(const IndexedPoint* nodes, double extent, bool& saw_tie)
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
    const InCircleFilter& predicates;
    const Point* left;
    const Point* right;

    [[nodiscard]] Probe probe(Index node) const {
      const Point* at = &predicates.nodes_[node].at;
      const Point p = *left - *at;
      const Point q = *right - *at;
      return {dot(p, q), cross(p, q), at};
    }

    [[nodiscard]] bool above(const Probe& c) const {
      if (c.cross > predicates.side_bound_) return true;
      if (c.cross < -predicates.side_bound_ || c.at == left || c.at == right) return false;
      return exact::orientation(*left, *right, *c.at) > 0;
    }

    [[nodiscard]] bool below(const Probe& c) const {
      return c.cross < -predicates.side_bound_ || exact::orientation(*left, *right, *c.at) < 0;
    }

    [[nodiscard]] bool beats(const Probe& d, const Probe& c) const {
      const double value = c.dot * d.cross - d.dot * c.cross;
      // The circle below the base is empty, so a node that is inside it is above the base.
      if (value < -predicates.circle_bound_) return false;
      if (value > predicates.circle_bound_) return true;
      return d.at != left && d.at != right && predicates.inside(*left, *right, *c.at, *d.at);
    }
  };

  [[nodiscard]] View over(Index left, Index right) const {
    return {*this, &nodes_[left].at, &nodes_[right].at};
  }

 private:
  [[nodiscard, gnu::noinline]] bool inside(Point a, Point b, Point c, Point d) const {
    const int sign = exact::in_circle(a, b, c, d);
    if (sign == 0) saw_tie_ = true;
    return sign > 0;
  }

  const IndexedPoint* nodes_;
  double side_bound_;
  double circle_bound_;
  bool& saw_tie_;
};

struct PlaneOfDoubles {
  const IndexedPoint* nodes;

  [[nodiscard]] int orientation(Index a, Index b, Index c) const {
    return exact::orientation(nodes[a].at, nodes[b].at, nodes[c].at);
  }
  InCircleFilter predicates(double extent, bool& saw_tie) const { return {nodes, extent, saw_tie}; }
};

}  // namespace

topology::Triangulation delaunay_by_merging(std::span<const Point> points,
                                            std::span<IndexedPoint> nodes, std::size_t room) {
  return DelaunayMerger<PlaneOfDoubles>::triangulate(points, nodes, {nodes.data()}, room);
}

}  // namespace nearfar::points
