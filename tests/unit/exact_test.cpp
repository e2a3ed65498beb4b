#include <boost/multiprecision/cpp_bin_float.hpp>

#include "exact/angles.hpp"
#include "exact/in_circle.hpp"
#include "exact/integers.hpp"
#include "exact/orientation.hpp"
#include "exact/stages.hpp"
#include "helpers.hpp"
#include "sites/circumcenter.hpp"

namespace nearfar::testing {
namespace {

using exact::BigFloat;
using exact::DoubleDouble;
using exact::Interval;
using exact::Real;

constexpr std::array scales{1.0, 0x1p320, 0x1p-255, 0x1p-500, 0x1p-1020, 0x1p-1060};

/// Every operation, with much cancellation where the numbers are close.
template <class N>
N tangle(const std::array<double, 4>& n) {
  const N a = n[0];
  const N b = n[1];
  const N c = n[2];
  const N d = n[3];
  return (sqrt(a * a + b * b) - sqrt(c * c + d * d)) * (a / (b + c)) +
         (a * d - b * c) / sqrt(d * a) + sqrt((a - d) * (a - d));
}

std::array<double, 4> close_numbers(Random& random, double scale) {
  const double base = 1 + random.real();
  const double gap = std::ldexp(1.0, -static_cast<int>(random.index(54)));
  std::array<double, 4> numbers{};
  for (double& number : numbers) number = scale * (base + gap * random.whole(0, 3));
  return numbers;
}

TEST(Arithmetic, TheExactStageAgreesWithAnotherLibrary) {
  using Wide = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<200>,
                                             boost::multiprecision::et_off>;
  Random random(1);
  for (const double scale : scales) {
    for (int round = 0; round < 30; ++round) {
      const auto numbers = close_numbers(random, scale);
      const auto expected = tangle<Wide>(numbers).convert_to<double>();
      EXPECT_NEAR(tangle<Real>(numbers).rounded(), expected,
                  0x1p-52 * std::abs(expected) + 1e-150 * scale + 0x1p-1074);
    }
  }
}

TEST(Arithmetic, TheQuickStagesKeepWithinTheirBounds) {
  const auto within = [](const Real& error, double bound) {
    return !std::isfinite(bound) || ((error - bound).sign() <= 0 && (error + bound).sign() >= 0);
  };
  Random random(2);
  for (const double scale : scales) {
    for (int round = 0; round < 60; ++round) {
      const auto numbers = close_numbers(random, scale);
      const auto truth = tangle<Real>(numbers);
      const auto interval = tangle<Interval>(numbers);
      const auto two_doubles = tangle<DoubleDouble>(numbers);
      EXPECT_TRUE(!std::isfinite(interval.value) ||
                  within(truth - interval.value, interval.bound()))
          << scale;
      EXPECT_TRUE(!std::isfinite(two_doubles.high + two_doubles.low) ||
                  within(truth - two_doubles.high - two_doubles.low,
                         two_doubles.error * exact::bound_margin))
          << scale;
      if (scale != 1) continue;
      EXPECT_LT(interval.bound(), 1e-7);  // a root of next to nothing halves the digits
      EXPECT_LT(two_doubles.error, 1e-28);
    }
  }
}

/// Takes the leading double from both, again and again, which brings ever later digits to the
/// front. Returns how many times the BigFloat was sure of its sign. It must be right whenever it
/// is.
int sure_digits(BigFloat computed, Real truth) {
  int count = 0;
  for (; count < 8 && computed.has_sure_sign(); ++count) {
    const double leading = computed.estimate();
    EXPECT_EQ(computed.sign(), truth.sign());
    computed = computed - leading;
    truth = truth - leading;
  }
  const Real error = truth - computed.estimate();
  EXPECT_TRUE((error - computed.bound()).sign() <= 0 && (error + computed.bound()).sign() >= 0);
  return count;
}

TEST(Arithmetic, ABigFloatIsRightToItsLastSureDigit) {
  Random random(4);
  // Parts that are powers of two make long runs of ones, and so carries through every word.
  const auto draw = [&] {
    std::pair<BigFloat, Real> number;
    for (int exponent = static_cast<int>(random.index(300)), i = 0; i < 4; ++i) {
      const double part = std::ldexp(random.index(2) == 0 ? 1 : 1 + random.real(), exponent);
      const double sign = i == 0 || random.index(2) == 0 ? 1 : -1;
      number = {number.first + sign * part, number.second + sign * part};
      exponent -= 2 + static_cast<int>(random.index(64));
    }
    return number;
  };
  for (int round = 0; round < 300; ++round) {
    const auto [a, true_a] = draw();
    const auto [b, true_b] = draw();
    EXPECT_GE(sure_digits(a + b, true_a + true_b), 2);
    EXPECT_GE(sure_digits(a - b, true_a - true_b), 2);
    EXPECT_GE(sure_digits(a * b, true_a * true_b), 2);
    EXPECT_GE(sure_digits(a / -b, true_a / -true_b), 2);
    EXPECT_GE(sure_digits(sqrt(a), sqrt(true_a)), 2);
  }
  for (const double scale : scales) {
    for (int round = 0; round < 40; ++round) {
      const auto numbers = close_numbers(random, scale);
      sure_digits(tangle<BigFloat>(numbers), tangle<Real>(numbers));
    }
  }
}

TEST(Arithmetic, ABigFloatProvesTiesOfFourDoublesAtAnyScale) {
  for (const double scale : scales) {
    const BigFloat a = 0.1 * scale;
    const BigFloat b = 0.7 * scale;
    const BigFloat tie = (a * a) * (b * b) - (a * b) * (a * b);
    EXPECT_TRUE(tie.has_sure_sign() && tie.sign() == 0) << scale;
    EXPECT_TRUE((a * b / b - a).has_sure_sign()) << scale;
    EXPECT_FALSE((a / 3 / 7 * 21 - a + sqrt(a) * sqrt(a) - a).has_sure_sign()) << scale;
  }
  EXPECT_FALSE((1 / (sqrt(BigFloat(2)) * sqrt(BigFloat(2)) - 2) * 0x1p-1000).has_sure_sign());
}

TEST(Arithmetic, AnglesAreComparedExactly) {
  Random random(5);
  int ties = 0;
  for (const std::string family : {"small-grid", "decimal-lattice", "nudged-grid", "exponential"}) {
    const Points points = make_points(family, 9);
    const auto side = [&] { return Segment{points[random.index(9)], points[random.index(9)]}; };
    const auto along = [](Segment s) { return exact::step<Real>(s.start, s.end); };
    for (int round = 0; round < 200; ++round) {
      const exact::Angle a{side(), side()};
      const exact::Angle b{side(), side()};
      const int expected = (dot(along(a.from), along(a.to)) * cross(along(b.from), along(b.to)) -
                            cross(along(a.from), along(a.to)) * dot(along(b.from), along(b.to)))
                               .sign();
      ASSERT_EQ(compare_angles(a, b), expected) << family;
      ties += expected == 0 ? 1 : 0;
    }
  }
  EXPECT_GT(ties, 50);
}

TEST(Arithmetic, HiddenZerosAreFound) {
  const Real two = sqrt(Real(2));
  const Real three = sqrt(Real(3));
  EXPECT_EQ((sqrt(Real(27)) - 3 * three).sign(), 0);
  EXPECT_EQ((sqrt(5 + 2 * sqrt(Real(6))) - two - three).sign(), 0);
  EXPECT_EQ((1 / (three - two) - three - two).sign(), 0);
  EXPECT_EQ((sqrt(5 + 2 * sqrt(Real(6))) - two - three + 0x1p-1074).sign(), 1);
  EXPECT_EQ((sqrt(Real(6)) - two * three - 0x1p-900).rounded(), -0x1p-900);
}

TEST(Arithmetic, TheDoubleDoubleStageProvesTiesOfShortNumbers) {
  exact::Stage<DoubleDouble> stage;
  EXPECT_EQ(stage.sign(sqrt(DoubleDouble(3) * 3 + DoubleDouble(4) * 4) / 2 - 2.5), 0);
  EXPECT_TRUE(stage.sure());
  stage.sign(DoubleDouble(1) / 3 * 3 - 1);
  EXPECT_FALSE(stage.sure());
}

TEST(Arithmetic, PointPredicatesAreRightAtNearTies) {
  Random random(3);
  for (const double scale : scales) {
    for (const std::string family :
         {"circle", "decimal-lattice", "nudged-grid", "nearly-collinear", "survey", "exponential",
          "exponential-row", "exponential-diagonal"}) {
      const Points points = make_points(family, 16);
      const auto pick = [&] {
        return std::min(scale, 0x1p300 / magnitude(points[0] + Point{1, 1})) *
               points[random.index(16)];
      };
      for (int round = 0; round < 150; ++round) {
        const std::array p{pick(), pick(), pick(), pick()};
        ASSERT_EQ(exact::orientation(p[0], p[1], p[2]), exact_orientation(p[0], p[1], p[2]))
            << family;
        const int expected = exact_in_circle(p[0], p[1], p[2], p[3]);
        ASSERT_EQ(exact::in_circle(p[0], p[1], p[2], p[3]), expected) << family;
        ASSERT_EQ(exact::in_circle_near_tie(p[0], p[1], p[2], p[3]), expected) << family;
      }
    }
  }
}

TEST(Arithmetic, WideProductsAreComparedToTheLastBit) {
  const exact::Int128 big = (exact::Int128{1} << 125) - 3;
  EXPECT_EQ(exact::compare_products(big, big, big - 1, big + 1), 1);
  EXPECT_EQ(exact::compare_products(-big, big, big - 1, -big - 1), -1);
  EXPECT_EQ(exact::compare_products(big, -big, -big, big), 0);
}

TEST(Arithmetic, TheFirstStageSeldomGivesUp) {
  const Points p = make_points("uniform", 4000);
  int unsure = 0;
  for (std::size_t i = 3; i < p.size(); ++i) {
    exact::Stage<Interval> stage;
    stage.sign(exact::in_circle_value<Interval>(p[i - 3], p[i - 2], p[i - 1], p[i]));
    unsure += stage.sure() ? 0 : 1;
  }
  EXPECT_EQ(unsure, 0);
}

TEST(Arithmetic, CircumcentersKeepTheirPromise) {
  for (const std::string family :
       {"uniform", "circle", "nearly-collinear", "survey", "scaled", "subnormal"}) {
    const Sites sites(make_points(family, 60));
    const std::span<const Point> p = sites.points();
    for (std::size_t i = 2; i < p.size(); ++i) {
      if (exact_orientation(p[i - 2], p[i - 1], p[i]) == 0) continue;
      Point center{};
      sites::place_circumcenter(center, {p[i - 2], 0, 0}, {p[i - 1], 1, 0}, {p[i], 2, 0},
                                sites.magnitude());
      const auto truth =
          exact::Vec<Real>(p[i]) +
          circumcenter_offset(exact::step<Real>(p[i], p[i - 1]), exact::step<Real>(p[i], p[i - 2]));
      const Point error{(truth.x - center.x).rounded(), (truth.y - center.y).rounded()};
      EXPECT_LE(magnitude(error),
                exact::accuracy * std::max({magnitude(center), sites.magnitude(), 0x1p-1022}))
          << family;
    }
  }
}

}  // namespace
}  // namespace nearfar::testing
