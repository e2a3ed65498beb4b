#include "build/points/divide_and_conquer.hpp"

#include "build/points/delaunay.hpp"
#include "exact/in_circle.hpp"
#include "exact/orientation.hpp"

namespace nearfar::points {
namespace {

/// The predicates for one merge. All its points lie in one box, so `exact::StaticBounds` serve. The
/// formula is that of `exact::in_circle_estimate`, split so that each candidate's dot and cross are
/// computed once for a base, and then serve all its tests.
class InCircleFilter {
 public:
  InCircleFilter(const IndexedPoint* points, double extent, bool& saw_tie)
      : points_(points), bounds_(extent), saw_tie_(saw_tie) {}

  /// The dot and cross of the vectors from a node to the two ends of the base.
  struct Candidate {
    double dot;
    double cross;
    const Point* at;
  };

  struct BaseTests {
    const InCircleFilter& filter;
    const Point* left;
    const Point* right;

    [[nodiscard]] Candidate candidate(Index node) const {
      const Point* at = &filter.points_[node].at;
      const Point p = *left - *at;
      const Point q = *right - *at;
      return {dot(p, q), cross(p, q), at};
    }

    [[nodiscard]] bool above(const Candidate& c) const {
      if (c.cross > filter.bounds_.cross) return true;
      if (c.cross < -filter.bounds_.cross || c.at == left || c.at == right) return false;
      return exact::orientation(*left, *right, *c.at) > 0;
    }

    [[nodiscard]] bool below(const Candidate& c) const {
      return c.cross < -filter.bounds_.cross || exact::orientation(*left, *right, *c.at) < 0;
    }

    [[nodiscard]] bool conflicts(const Candidate& d, const Candidate& c) const {
      const double value = c.dot * d.cross - d.dot * c.cross;
      // The base is a Delaunay edge, so below it the circle through c holds no node. A node that
      // is inside is therefore above the base, and that needs no test of its own.
      if (value < -filter.bounds_.in_circle) return false;
      if (value > filter.bounds_.in_circle) return true;
      return d.at != left && d.at != right && filter.inside(*left, *right, *c.at, *d.at);
    }
  };

  [[nodiscard]] BaseTests for_base(Index left, Index right) const {
    return {*this, &points_[left].at, &points_[right].at};
  }

 private:
  [[nodiscard, gnu::noinline]] bool inside(Point a, Point b, Point c, Point d) const {
    const int sign = exact::is_upright_rectangle(a, b, c, d) ? 0 : exact::in_circle(a, b, c, d);
    if (sign == 0) saw_tie_ = true;
    return sign > 0;
  }

  const IndexedPoint* points_;
  exact::StaticBounds bounds_;
  bool& saw_tie_;
};

struct PointGeometry {
  const IndexedPoint* points;

  [[nodiscard]] int orientation(Index a, Index b, Index c) const {
    return exact::orientation(points[a].at, points[b].at, points[c].at);
  }
  InCircleFilter predicates(double extent, bool& saw_tie) const {
    return {points, extent, saw_tie};
  }
};

}  // namespace

topology::Triangulation delaunay_by_merging(std::span<const Point> given,
                                            std::span<IndexedPoint> points, std::size_t room,
                                            double reach) {
  return DelaunayMerger<PointGeometry>::triangulate(given, points, {points.data()}, room, reach);
}

}  // namespace nearfar::points
