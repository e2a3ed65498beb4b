#include "build/points/gift_wrapping.hpp"

#include "helpers.hpp"

namespace nearfar::testing {
namespace {

using points::FloatPoints;
using points::GiftWrapping;

std::vector<planar::IndexedPoint> indexed(std::span<const Point> places) {
  std::vector<planar::IndexedPoint> points(places.size());
  planar::number(places, points);
  return points;
}

/// The geometry and its own predicates, by the oracle's arithmetic.
struct OracleGeometry {
  std::span<const Point> at;
  Index left = 0;
  Index right = 0;

  [[nodiscard]] int orientation(Index a, Index b, Index c) const {
    return exact_orientation(at[a], at[b], at[c]);
  }
  [[nodiscard]] OracleGeometry for_base(Index l, Index r) const { return {at, l, r}; }
  [[nodiscard]] Index candidate(Index c) const { return c; }
  [[nodiscard]] bool above(Index c) const { return orientation(left, right, c) > 0; }
  [[nodiscard]] bool below(Index c) const { return orientation(left, right, c) < 0; }
  [[nodiscard]] bool conflicts(Index d, Index c) const {
    return exact_in_circle(at[left], at[right], at[c], at[d]) > 0;
  }
};

/// Whether what is guessed for the one set is proved for the other.
bool is_proved(const Points& guessed, const Points& tested) {
  GiftWrapping wrapping;
  const OracleGeometry geometry{tested};
  return wrapping.guess(FloatPoints(indexed(guessed))) &&
         wrapping.is_delaunay(indexed(tested), 0, geometry, geometry);
}

TEST(GiftWrappings, OfRandomPointsAreNearlyAlwaysRight) {
  int proved = 0;
  for (std::size_t seed = 0; seed < 58; ++seed) {
    const Points places = make_points("uniform", 4 + seed % 29, seed);
    proved += static_cast<int>(is_proved(places, places));
  }
  EXPECT_GE(proved, 56);
}

TEST(GiftWrappings, ThatAreWrongAreRefused) {
  const Points kite{{-2, 0}, {0, -1}, {2, 0}, {0, 1}};
  EXPECT_TRUE(is_proved(kite, kite));
  EXPECT_FALSE(is_proved(kite, {{-2, 0}, {0, -3}, {2, 0}, {0, 3}})) << "the other diagonal";
  EXPECT_FALSE(is_proved(kite, {{2, 0}, {0, -1}, {-2, 0}, {0, 1}})) << "inside out";
  EXPECT_FALSE(is_proved(kite, {{-9, 2}, {0, -1}, {9, 2}, {0, 1}})) << "not convex";

  Points wheel = make_points("circle", 7);
  Points twice_round;
  for (std::size_t i = 0; i < 7; ++i) twice_round.push_back(wheel[2 * i % 7]);
  wheel.push_back({0, 0});
  twice_round.push_back({0, 0});
  EXPECT_TRUE(is_proved(wheel, wheel));
  EXPECT_FALSE(is_proved(wheel, twice_round));

  const Points repeated{{-2, 0}, {0, -1}, {2, 0}, {0, 1}, {2, 0}};
  EXPECT_FALSE(is_proved(repeated, repeated));
}

TEST(GiftWrappings, DoNotDependOnTheProcessor) {
  for_each_input(SiteKind::points, {5, 19, 32}, [](const Sites& sites) {
    const auto apexes = [&](FloatPoints::Lanes lanes) {
      std::vector<FloatPoints::Triangle> triangles;
      for (Index a = 0; a < sites.size(); ++a) {
        for (Index b = 0; b < sites.size(); ++b) triangles.push_back({a, b, 0});
      }
      FloatPoints(indexed(sites.points()), lanes).find_apexes(triangles);
      std::vector<Index> found(triangles.size());
      std::ranges::transform(triangles, found.begin(), &FloatPoints::Triangle::apex);
      return found;
    };
    EXPECT_EQ(apexes(FloatPoints::Lanes::four), apexes(FloatPoints::Lanes::widest));
  });
}

TEST(GiftWrappings, WhereFloatsSeeATieDoNotMislead) {
  for (std::size_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Points places = make_points(seed % 2 == 0 ? "circle" : "decimal-lattice", 4 + seed / 2);
    for (Point& place : places) place = place + 1e-9 * random.point();
    EXPECT_EQ(fault_in(nearest(places)), "") << seed;
  }
}

}  // namespace
}  // namespace nearfar::testing
