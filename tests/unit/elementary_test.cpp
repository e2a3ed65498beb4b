// The oracle is the C library in long doubles.
#include "support/elementary.hpp"

#include <limits>
#include <numbers>

#include "exact/trigonometry.hpp"
#include "helpers.hpp"

namespace nearfar::testing {
namespace {

double ulps_apart(double found, long double truth) {
  const double size = std::abs(static_cast<double>(truth));
  return static_cast<double>(std::abs(found - truth) / (std::nextafter(size, HUGE_VAL) - size));
}

class Elementary : public ::testing::Test {
 protected:
  void SetUp() override {
    if (std::numeric_limits<long double>::digits < 64) GTEST_SKIP() << "long doubles are short";
  }

  /// Of any sign and magnitude, and mostly of like sizes.
  Point sides() {
    const int exponent = random.index(2) == 0 ? 0 : static_cast<int>(random.whole(-1070, 1020));
    const int gap = random.index(4) == 0 ? static_cast<int>(random.index(70)) : 0;
    const Point p{std::ldexp(random.real() - 0.5, exponent),
                  std::ldexp(random.real() - 0.5, exponent - gap)};
    return random.index(2) == 0 ? p : Point{p.y, p.x};
  }

  Random random{1};
};

TEST_F(Elementary, TheHypotenuseIsWithinAnUlp) {
  for (int i = 0; i < 100'000; ++i) {
    const auto [x, y] = sides();
    ASSERT_LE(ulps_apart(hypotenuse(x, y), hypotl(x, y)), 1) << x << ' ' << y;
  }
  EXPECT_EQ(hypotenuse(-3, 4), 5);
  EXPECT_EQ(hypotenuse(0, 0), 0);
  EXPECT_EQ(hypotenuse(0x3p-1074, 0x4p-1074), 0x5p-1074);
  EXPECT_EQ(hypotenuse(1, -HUGE_VAL), HUGE_VAL);
  EXPECT_TRUE(std::isnan(hypotenuse(1, NAN)) && std::isnan(hypotenuse(NAN, 1)));
}

TEST_F(Elementary, TheInverseFunctionsKeepTheirBounds) {
  for (int i = 0; i < 100'000; ++i) {
    const auto [x, y] = sides();
    ASSERT_LE(ulps_apart(arc_tangent(y, x), atan2l(y, x)), 2) << x << ' ' << y;
    const double sine = 2 * random.real() - 1;
    ASSERT_LE(ulps_apart(arc_sine(sine), asinl(sine)), 4) << sine;
    // The bound is the tightest where the table takes over from the series.
    const double slope = 3.0 / 32 + (random.real() - 0.5) / 1000;
    ASSERT_LE(ulps_apart(arc_tangent(slope * x, x), atan2l(slope * x, x)), 2) << slope << ' ' << x;
  }
  for (const double x : {-HUGE_VAL, -3.0, -0.0, 0.0, 3.0, HUGE_VAL}) {
    for (const double y : {-HUGE_VAL, -3.0, -0.0, 0.0, 3.0, HUGE_VAL}) {
      EXPECT_EQ(arc_tangent(y, x), std::atan2(y, x)) << x << ' ' << y;
      EXPECT_EQ(std::signbit(arc_tangent(y, x)), std::signbit(y));
    }
  }
  EXPECT_TRUE(std::isnan(arc_tangent(NAN, 1)));
}

TEST_F(Elementary, ADirectionIsRoundedToTheNearestDoubles) {
  for (int i = 0; i < 20'000; ++i) {
    const double any = std::ldexp(random.real() - 0.5, static_cast<int>(random.whole(-30, 41)));
    const double near_an_axis = random.whole(-1000, 1000) * (std::numbers::pi / 2);
    for (const double angle : {any, near_an_axis}) {
      const Point direction = exact::direction_at(angle);
      ASSERT_LE(ulps_apart(direction.x, cosl(angle)), 0.502) << angle;
      ASSERT_LE(ulps_apart(direction.y, sinl(angle)), 0.502) << angle;
    }
  }
}

}  // namespace
}  // namespace nearfar::testing
