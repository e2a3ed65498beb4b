// The error bounds of the builders' filters and constructions, against exact arithmetic.
#include <numeric>

#include "build/lines/pencils.hpp"
#include "build/lines/planes.hpp"
#include "build/points/power_filter.hpp"
#include "build/segments/nearest/conflicts.hpp"
#include "build/segments/nearest/graph.hpp"
#include "exact/orientation.hpp"
#include "sites/circumcenter.hpp"
#include "sites/tangent_circle.hpp"
#include "topology/dual.hpp"
#include "worst_case.hpp"

namespace nearfar::testing {
namespace {

using exact::Real;
using exact::Vec;

double either_sign(Random& random, std::size_t /*input*/) {
  return (2 * random.real() - 1) * just_above_one(random);
}

double larger_share(const Vec<Real>& truth, Point estimate, double bound) {
  return std::max(share_of(truth.x - estimate.x, bound), share_of(truth.y - estimate.y, bound));
}

/// `quick` takes only the triangles that pass the test of `place_circumcenter`.
enum class Formula { quick, sliver, either };

/// Triangles in which one side may be short, and the third corner near the line of the other two.
double worst_circumcenter(double size, int rounds, Formula formula) {
  const auto draw = [](Random& random, std::size_t i) {
    return i < 6 ? either_sign(random, i) : std::exp2(-6 * random.real());
  };
  const auto share = [&](const Inputs& n) {
    const planar::IndexedPoint a{size * Point{n[0], n[1]}, 0, 0};
    const planar::IndexedPoint b{size * Point{n[2], n[3]}, 1, 0};
    const Point along = b.at - a.at;
    const planar::IndexedPoint c{a.at + n[6] * (n[4] * along + n[7] * n[5] * left_normal(along)), 2,
                                 0};
    if (exact::orientation(a.at, b.at, c.at) == 0) return 0.0;
    const double scale = std::max({magnitude(a.at), magnitude(b.at), magnitude(c.at)});
    const double length2 = dot(along, along) + dot(c.at - a.at, c.at - a.at);
    const double t = length2 / (2 * cross(along, c.at - a.at));
    if (formula == Formula::quick && t * t * std::sqrt(length2) > 3.99 * scale) return 0.0;
    Point center{};
    sites::place_circumcenter(center, a, b, c, scale);
    if (formula == Formula::sliver) center = sites::circumcenter_of_sliver(a, b, c, scale);
    return larger_share(Vec<Real>(a.at) + circumcenter_offset(exact::step<Real>(a.at, b.at),
                                                              exact::step<Real>(a.at, c.at)),
                        center, exact::accuracy * std::max(magnitude(center), scale));
  };
  return worst_share({8, draw, share, rounds});
}

double worst_power_test(double size, int rounds) {
  const auto draw = [](Random& random, std::size_t i) {
    return i % 3 == 2 ? either_sign(random, i)
                      : (random.index(2) == 0 ? 0.01 * random.real() : just_above_one(random));
  };
  const auto share = [&](const Inputs& n) {
    std::array<exact::WeightedPoint, 4> at{};
    for (std::size_t i = 0; i < 4; ++i)
      at[i] = {size * Point{n[3 * i], n[3 * i + 1]}, size * size * n[3 * i + 2]};
    Box box{at[0].at, at[0].at};
    for (const exact::WeightedPoint& point : at) box = enclose(box, point.at);
    const points::RoundedLift p(at[0], at[1]);
    const points::RoundedLift q(at[0], at[2]);
    const points::RoundedLift r(at[0], at[3]);
    const double value = power_estimate(p, q, r, cross(p.step, q.step), cross(p.step, r.step));
    const double bound =
        points::PowerBound(magnitude(box.high - box.low))(p.size + q.size + r.size);
    if (!std::isfinite(value)) return std::isfinite(bound) ? HUGE_VAL : 0.0;
    const exact::Lift<Real> a(at[0], at[1]);
    const exact::Lift<Real> b(at[0], at[2]);
    const exact::Lift<Real> c(at[0], at[3]);
    return share_of(a.height * cross(c.step, b.step) + b.height * cross(a.step, c.step) +
                        c.height * cross(b.step, a.step) - value,
                    bound);
  };
  return worst_share({12, draw, share, rounds});
}

TEST(Filters, OfThePowerTest) {
  EXPECT_THAT(worst_power_test(1, 3000), holds_within(16));
  for (const double size : {0x1p-530, 0x1p-260, 0x1p255, 0x1p300})
    EXPECT_LE(worst_power_test(size, 300), 1);
}

TEST(Filters, OfCircumcenters) {
  EXPECT_THAT(worst_circumcenter(1, 6000, Formula::quick), holds_within(32));
  EXPECT_THAT(worst_circumcenter(1, 1500, Formula::sliver), holds_within(10));
  for (const double size : {0x1p-248, 0x1p-298, 0x1p-350, 0x1p328}) {
    EXPECT_LE(worst_circumcenter(size, 100, Formula::either), 1) << size;
  }
}

TEST(Filters, LetTwoRoundingsOfOneVertexTie) {
  for (const Point vertex : {Point{0.25, 0}, Point{3, -3}, Point{0, 1e50}}) {
    const double allowed = 0x1p-46 * std::max(magnitude(vertex), 1.0);
    const auto ties = [&](double times) {
      const Point error{times * allowed, times * allowed};
      return topology::within_rounding(vertex - error, vertex + error, 1);
    };
    EXPECT_TRUE(ties(1));
    EXPECT_FALSE(ties(2.1));
  }
}

TEST(Filters, OfSlopeKeys) {
  const auto share = [](const Inputs& n) {
    const Line line = Line::through({n[0], n[1]}, {n[2], n[3]});
    const auto [start, end] = planar::forward(Segment{{n[0], n[1]}, {n[2], n[3]}});
    const Vec<Real> v = exact::step<Real>(start, end);
    const Real key = (1 + v.y / (v.x + v.y * v.y.sign())) * 0x1p30;
    return share_of(key - 0.5 - lines::slope_key(line), 0.5 + 0x1p-20);
  };
  EXPECT_THAT(worst_share({4, either_sign, share, 250}), holds_within(1.05));
}

planar::Equation<Real> exact_plane(const Line& line, Index plane) {
  const auto [normal, offset] = planar::equation<Real>(line);
  const Real per_length = (plane % 2 == 0 ? 1 : -1) / sqrt(norm2(normal));
  return {per_length * normal, per_length * offset};
}

/// Four lines, from sixteen inputs. They are within `spread` of one line.
Sites four_lines(const Inputs& n, double spread, bool by_coefficients) {
  Lines all;
  for (std::size_t i = 0; i < 16; i += 4) {
    const Point first = Point{1, 1} + spread * Point{n[i], n[i + 1]};
    const Point second = Point{0.7, -0.1} + spread * Point{n[i + 2], n[i + 3]};
    all.push_back(by_coefficients ? Line::from_coefficients(first.x, first.y, second.x)
                                  : Line::through(first, second));
  }
  return Sites(all);
}

constexpr std::array<Index, 4> first_four{0, 1, 2, 3};

TEST(Filters, OfFourPlanes) {
  const auto worst = [](double spread, bool by_coefficients) {
    const auto share = [&](const Inputs& n) {
      const Sites given = four_lines(n, spread, by_coefficients);
      const auto plane = [&](Index i) {
        // The first 106 bits of each number are as good as exact here, and much quicker.
        const auto cut = [](const Real& a) {
          const exact::DoubleDouble kept = as_double_double(a);
          return Real(kept.high) + kept.low;
        };
        const auto [normal, offset] = exact_plane(given.lines()[i / 2], i);
        return planar::Equation<Real>{{cut(normal.x), cut(normal.y)}, cut(offset)};
      };
      const planar::Equation<Real> origin = plane(0);
      return share_of(determinant(plane(2) - origin, plane(6) - origin, plane(4) - origin),
                      lines::Planes(given.lines(), first_four, given.magnitude())
                          .passes_above_estimate(0, 2, 4, 6));
    };
    return worst_share({16, either_sign, share, 250});
  };
  // The bound lets all six terms be as large, and as far off, as the worst of them can be.
  EXPECT_THAT(worst(4, false), holds_within(160));
  EXPECT_THAT(worst(1e-6, false), holds_within(160));
  EXPECT_THAT(worst(4, true), holds_within(128));
  EXPECT_THAT(worst(1e-6, true), holds_within(64));
}

TEST(Filters, OfTheRadiusWhereThreePlanesMeet) {
  const auto share = [](const Inputs& n) {
    const Sites given = four_lines(n, 4, false);
    const auto plane = [&](Index i) { return exact_plane(given.lines()[i / 2], i); };
    const auto [at, radius] =
        lines::Planes(given.lines(), first_four, given.magnitude()).meeting(0, 2, 4);
    const planar::Equation<Real> origin = plane(0);
    const Real height =
        dot(origin.normal, crossing(plane(2) - origin, plane(4) - origin)) - origin.offset;
    return share_of(height * height.sign() - radius,
                    0x1p-46 * std::max(magnitude(at), given.magnitude()));
  };
  EXPECT_THAT(worst_share({16, either_sign, share, 150}), holds_within(3));
}

TEST(Filters, OfTheDirectionOfARayBetweenPlanes) {
  for (const double spread : {4.0, 1e-15}) {
    const auto share = [&](const Inputs& n) {
      const Sites given = four_lines(n, spread, false);
      if (planar::compare_slopes(given.lines()[0], given.lines()[1]) == 0) return 0.0;
      const Point found =
          lines::Planes(given.lines(), first_four, given.magnitude()).ray(0, 0, 2).direction;
      const Vec<Real> truth = left_normal(exact_plane(given.lines()[1], 2).normal -
                                          exact_plane(given.lines()[0], 0).normal);
      const Real along = dot(truth, found);
      if (along.sign() <= 0) return HUGE_VAL;
      return share_of(cross(truth, found) / along, 16 * exact::unit_roundoff);
    };
    EXPECT_THAT(worst_share({16, either_sign, share, 250}), holds_within(32)) << spread;
  }
}

TEST(Filters, OfRoundedCrossings) {
  for (const double angle : {1.0, 1e-8, 1e-15}) {
    const auto share = [&](const Inputs& n) {
      const Segment s{{n[0], n[1]}, {2 + n[2], 2 + n[3]}};
      const Segments both{s,
                          {s.start + angle * Point{n[4], n[5]}, s.end + angle * Point{n[6], n[7]}}};
      if (exact::turn(both[0], both[1]) == 0) return 0.0;
      const planar::Node node = planar::NodeGeometry(both).crossing(0, 1);
      const auto line = [&](std::size_t i) {
        return planar::equation<Real>(Line::through(both[i].start, both[i].end));
      };
      return larger_share(crossing(line(0), line(1)), node.at, node.error());
    };
    EXPECT_THAT(worst_share({8, either_sign, share, 250}), holds_within(5)) << angle;
  }
}

/// The subsegment starts at a crossing, which is rounded.
/// The true disk is at a corner of what its error allows.
double worst_depth(double disk_error, double distance) {
  const auto share = [&](const Inputs& n) {
    const Segments both{{{-3 + n[0], -3 + n[1]}, {3 + n[2], 3 + n[3]}},
                        {{-3 + n[4], 3}, {3 + n[5], -3}}};
    const segments::Features features(planar::arrange(both, 0));
    const planar::Arrangement& cut = features.arrangement();
    const planar::Subsegment& subsegment = cut.subsegments[3];
    const Vec<Real> from = cut.geometry.position<Real>(cut.nodes[subsegment.from]);
    const Vec<Real> to = cut.geometry.position<Real>(cut.nodes[subsegment.to]);
    const auto [start, end] = cut.geometry.line(subsegment.source);
    const Vec<Real> along = unit(exact::step<Real>(start, end));

    const segments::Disk disk{distance * Point{n[6], n[7]}, distance * std::abs(n[8]), disk_error};
    const auto off = [&](std::size_t i) { return std::copysign(disk_error, n[i]); };
    const Vec<Real> center = Vec<Real>(disk.center) + Point{off(9), off(10)};
    const Real height = cross(along, center - from);
    const auto least = [](const Real& a, const Real& b) { return (a - b).sign() < 0 ? a : b; };
    const Real depth = least(least(dot(along, center - from), dot(along, to - center)),
                             Real(disk.radius) + off(11) - height * height.sign());
    return share_of(depth, segments::ConflictTest(features, 3).depth(disk));
  };
  return worst_share({12, either_sign, share, 250});
}

TEST(Filters, OfConflictsWithASubsegment) {
  EXPECT_THAT(worst_depth(1e-9, 3), holds_within(1.3));
  EXPECT_THAT(worst_depth(0, 3), holds_within(32));
  EXPECT_THAT(worst_depth(0, 1000), holds_within(8));
}

/// Two segments, one above the other, and a point between them. The upper one is turned by about
/// `slant`.
class TwoSegments {
 public:
  TwoSegments(const Inputs& n, double slant, double size)
      : segments_{{size * Point{-3 + n[0], 0.1 * n[1]}, size * Point{3 + n[2], 0.1 * n[3]}}} {
    const Point up = size * Point{0.4 * n[4], 2 + n[5]};
    segments_.push_back(
        {segments_[0].start + up, segments_[0].end + up + size * slant * Point{n[6], n[7]}});
    const Point between = midpoint(segments_[0].start, segments_[1].end);
    segments_.push_back({between, between});
    features_.emplace(planar::arrange(segments_, 0));
  }

  [[nodiscard]] const segments::Features& features() const { return *features_; }
  [[nodiscard]] Point at(Index end) const { return planar::end_point(segments_, end); }
  [[nodiscard]] segments::Label node(Index end) const {
    const auto& nodes = features().arrangement().nodes;
    return 2 *
           static_cast<Index>(std::ranges::find(nodes, at(end), &planar::Node::at) - nodes.begin());
  }
  [[nodiscard]] segments::Label left_of(Index site) const {
    return features().left_of(features().arrangement().subsegments[0].source == site ? 0 : 1);
  }
  [[nodiscard]] sites::Support<Real> above_lower() const {
    return sites::Support<Real>::left_of(at(0), at(1));
  }

 private:
  Segments segments_;
  std::optional<segments::Features> features_;
};

double share_of_disk(const sites::Solution<Real>& truth, const segments::Disk& disk) {
  const auto [center, radius] = truth.circle();
  return std::max(larger_share(center, disk.center, disk.error),
                  share_of(radius - disk.radius, disk.error));
}

TEST(Filters, OfTheShortFormulasForDisks) {
  using Support = sites::Support<Real>;
  enum class Third {
    point_after_point,
    point_after_normal,
    line_opposite,
    line_alike,
    two_points,
    two_lines
  };
  const auto worst = [](Third third, double slant, double size, int rounds) {
    const auto share = [&](const Inputs& n) {
      const TwoSegments two(n, slant, size);
      const auto disk = [&](segments::Label b, segments::Label c) {
        return two.features().estimate({two.node(0), b, c});
      };
      const auto along = [&](const Support& other) {
        return solve_along(Vec<Real>(two.at(0)), two.above_lower().normal, other);
      };
      if (third == Third::point_after_point) {
        return share_of_disk(
            sites::solve<Real>(
                {Support::point(two.at(0)), Support::point(two.at(1)), Support::point(two.at(3))}),
            disk(two.node(1), two.node(3)));
      }
      if (third == Third::point_after_normal)
        return share_of_disk(along(Support::point(two.at(3))), disk(two.left_of(0), two.node(3)));
      if (third == Third::two_points) {
        return share_of_disk(sites::solve<Real>({Support::point(two.at(2)), two.above_lower(),
                                                 Support::point(two.at(3))}),
                             two.features().estimate({two.node(2), two.left_of(0), two.node(3)}));
      }
      if (third == Third::two_lines) {
        return share_of_disk(
            sites::solve<Real>({Support::point(two.at(4)), two.above_lower(),
                                Support::left_of(two.at(3), two.at(2))}),
            two.features().estimate({two.node(4), two.left_of(0), two.left_of(1) + 1}));
      }
      if (third == Third::line_opposite) {
        return share_of_disk(along(Support::left_of(two.at(3), two.at(2))),
                             disk(two.left_of(0), two.left_of(1) + 1));
      }
      // From the upper segment's start, a circle that touches the lower one's line far ahead.
      if (exact::turn({two.at(0), two.at(1)}, {two.at(2), two.at(3)}) == 0) return 0.0;
      return share_of_disk(
          solve_along(Vec<Real>(two.at(2)), Support::left_of(two.at(2), two.at(3)).normal,
                      two.above_lower()),
          two.features().estimate({two.node(2), two.left_of(1), two.left_of(0)}));
    };
    return worst_share({8, either_sign, share, rounds});
  };
  for (const Third third :
       {Third::point_after_point, Third::point_after_normal, Third::line_opposite,
        Third::line_alike, Third::two_points, Third::two_lines}) {
    EXPECT_THAT(worst(third, 0.3, 1, 250), holds_within(32)) << static_cast<int>(third);
    for (const auto& [slant, size] : {std::pair(1e-7, 1.0), std::pair(1e-13, 1.0),
                                      std::pair(0.3, 0x1p-149), std::pair(0.3, 0x1p-520)}) {
      EXPECT_LE(worst(third, slant, size, 20), 1) << static_cast<int>(third) << ' ' << size;
    }
  }
}

/// The true ends of the arc are at corners of what their errors allow.
TEST(Filters, OfTheControlPointOfAParabola) {
  const auto worst = [](double error) {
    const auto share = [&](const Inputs& n) {
      const TwoSegments two(n, 0.3, 1);
      const auto end = [&](std::size_t i) {
        const Point center = two.at(2) + Point{n[i], n[i + 1]};
        const Point off{std::copysign(error, n[i + 2]), std::copysign(error, n[i + 3])};
        return std::pair(segments::Disk{center, 1, error}, Vec<Real>(center) + off - two.at(2));
      };
      const auto [from, true_from] = end(8);
      const auto [to, true_to] = end(12);
      // The least scale at which it answers tells what it takes its error to be.
      double scale = 1;
      std::optional<Point> found;
      while (!(found = two.features().control(two.node(2), two.left_of(0), from, to, scale)))
        scale *= 1.1;
      return larger_share(
          sites::control_point(two.at(2), {two.at(0), two.at(1)}, true_from, true_to), *found,
          exact::accuracy * std::max(scale, magnitude(*found)));
    };
    return worst_share({16, either_sign, share, 250});
  };
  EXPECT_THAT(worst(1e-12), holds_within(3));
  EXPECT_LE(worst(0), 1);
}

TEST(Filters, KeepTheErrorOfADiskWhenItBecomesAFloat) {
  segments::Graph graph;
  graph.draft.resize_vertices(1);
  graph.errors.resize(1);
  const auto stored = [&](double error) {
    graph.set_disk(0, {{0, 0}, 1, error});
    return graph.disk(0).error;
  };
  Random random(1);
  for (int exponent = -1074; exponent < 200; ++exponent) {
    const double error = std::ldexp(just_above_one(random), exponent);
    EXPECT_GE(stored(error), error);
    if (exponent > -100 && exponent < 127) {
      EXPECT_LE(stored(error), error * (1 + 0x1p-21));
    }
  }
}

}  // namespace
}  // namespace nearfar::testing
