// The error bounds of src/exact, against exact arithmetic.
#include <boost/multiprecision/cpp_bin_float.hpp>

#include "exact/in_circle.hpp"
#include "exact/orientation.hpp"
#include "worst_case.hpp"

namespace nearfar::testing {
namespace {

using exact::DoubleDouble;
using exact::Interval;
using exact::Real;

enum class Operation { add, multiply, divide, root };

template <class N>
N operate(Operation operation, const N& a, const N& b) {
  if (operation == Operation::add) return a + b;
  if (operation == Operation::multiply) return a * b;
  return operation == Operation::divide ? a / b : sqrt(a);
}

/// Two operands near `size`, with relative errors of up to `spread`. Their true values are at one
/// end of their ranges. The inputs are the estimate, the low part and the error of each.
template <class N>
double worst_of(Operation operation, Point size, double spread, int rounds) {
  const auto draw = [&](Random& random, std::size_t i) {
    if (i % 3 == 0) return just_above_one(random);
    return i % 3 == 1 ? half_an_ulp(random) : spread * (2 * random.real() - 1);
  };
  const auto share = [&](const Inputs& n) {
    const auto operand = [&](std::size_t i, double scale) {
      const double value = scale * n[i];
      const double error = scale * n[i + 2];
      if constexpr (std::is_same_v<N, Interval>) {
        return std::pair(N(value, std::abs(error)), Real(value) + error);
      } else {
        const double low = scale * n[i + 1];
        return std::pair(N(value, low, std::abs(error)), Real(value) + low + error);
      }
    };
    const auto [a, true_a] = operand(0, size.x);
    const auto [b, true_b] = operand(3, size.y);
    const N result = operate(operation, a, b);
    const Real truth = operate(operation, true_a, true_b);
    if constexpr (std::is_same_v<N, Interval>) {
      return share_of(truth, result);
    } else {
      if (!std::isfinite(result.high + result.low)) return std::isfinite(result.bound()) ? 2.0 : 0;
      return share_of(truth - result.high - result.low, result.error * exact::bound_margin);
    }
  };
  return worst_share({6, draw, share, rounds});
}

constexpr std::array operations{Operation::add, Operation::multiply, Operation::divide,
                                Operation::root};

TEST(Bounds, OfRoundingInAnInterval) {
  for (const Operation operation : operations) {
    EXPECT_THAT(worst_of<Interval>(operation, {1, 1}, 0, 250), holds_within(1.1));
  }
}

TEST(Bounds, OfErrorsThatAnIntervalInherits) {
  for (const Operation operation : operations) {
    EXPECT_THAT(worst_of<Interval>(operation, {1, 1}, 0.24, 250),
                holds_within(operation == Operation::root ? 2 : 1.05));
  }
  EXPECT_THAT(worst_of<Interval>(Operation::root, {1, 1}, 0.999, 250), holds_within(1.25));
}

TEST(Bounds, OfRoundingInADoubleDouble) {
  const auto worst = [](Operation operation) {
    return worst_of<DoubleDouble>(operation, {1, 1}, 0, 750);
  };
  EXPECT_THAT(worst(Operation::add), holds_within(1.001));
  EXPECT_THAT(worst(Operation::multiply), holds_within(4));
  EXPECT_THAT(worst(Operation::divide), holds_within(4));
  EXPECT_THAT(worst(Operation::root), holds_within(4));
}

TEST(Bounds, OfErrorsThatADoubleDoubleInherits) {
  for (const Operation operation : operations) {
    EXPECT_THAT(worst_of<DoubleDouble>(operation, {1, 1}, 0.24, 250),
                holds_within(operation == Operation::root ? 2 : 1.05));
  }
}

TEST(Bounds, OfTheNumberTypesSurviveUnderflowAndOverflow) {
  for (const Point size :
       {Point{0x1p-1060, 0x1p-1040}, Point{0x1p-1000, 0x1p-990}, Point{0x1p-530, 0x1p-530},
        Point{0x1p-480, 0x1p-500}, Point{0x1p-900, 0x1p160}, Point{0x1p1000, 0x1p-1000},
        Point{0x1p600, 0x1p600}}) {
    for (const Operation operation : operations) {
      for (const double spread : {0.0, 0.1}) {
        EXPECT_LE(worst_of<Interval>(operation, size, spread, 12), 1) << size;
        EXPECT_LE(worst_of<DoubleDouble>(operation, size, spread, 12), 1) << size;
      }
    }
  }
}

TEST(Bounds, OfARealKeptAsADoubleDouble) {
  const auto share = [](const Inputs& n) {
    const Real truth = Real(n[0]) / n[1];
    const DoubleDouble kept = as_double_double(truth);
    return share_of(truth - kept.high - kept.low, kept.error);
  };
  const auto draw = [](Random& random, std::size_t) { return 1 + random.real(); };
  EXPECT_THAT(worst_share({2, draw, share, 250}), holds_within(5));
}

/// Each round takes away the nearest double, so that the terms cancel by 53 bits more. That passes
/// every threshold at which a Surd changes its way of finding a sign or a value.
TEST(Bounds, OfARoundedRealHoweverItsTermsCancel) {
  using Wide = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<250>,
                                             boost::multiprecision::et_off>;
  const auto nested = []<class N>(const N& a) {
    return sqrt(a + sqrt(N(2) + sqrt(N(3) + sqrt(N(5))))) + sqrt(N(7)) - sqrt(N(11));
  };
  double worst = 0;
  for (const double start : {0.1, 13.0}) {
    Real real = nested(Real(start));
    Wide wide = nested(Wide(start));
    for (int round = 0; round < 12; ++round) {
      const double rounded = real.rounded();
      ASSERT_EQ(real.sign(), wide > 0 ? 1 : -1);
      real = real - rounded;
      wide -= rounded;
      worst = std::max(worst, std::ldexp(std::abs(wide.convert_to<double>()),
                                         52 - std::ilogb(rounded)));  // in ulps
    }
  }
  EXPECT_THAT(worst, holds_within(3));
}

TEST(Bounds, OfAUnitVector) {
  const auto draw = [](Random& random, std::size_t i) {
    return i < 2 ? half_an_ulp(random)
                 : std::ldexp(1 + random.real(), -static_cast<int>(random.index(3)));
  };
  const auto share = [](const Inputs& n) {
    const Point to{n[2], n[3]};
    const Point from{std::ldexp(n[0], std::ilogb(to.x)), std::ldexp(n[1], std::ilogb(to.y))};
    const double y = unit(to - from).y;
    return share_of(unit(exact::step<Real>(from, to)).y - y, exact::unit_vector_error * y);
  };
  EXPECT_THAT(worst_share({4, draw, share}), holds_within(2.5));
}

TEST(Bounds, OfAPreciseCross) {
  const auto worst = [](double apart) {
    const auto draw = [](Random& random, std::size_t i) {
      return i < 2 ? half_an_ulp(random) : just_above_one(random);
    };
    const auto share = [&](const Inputs& n) {
      const Point a{n[0], n[1]};
      const Point b{n[2], n[3]};
      const Point c{n[4] * b.x, n[4] * b.y + apart * n[5]};
      return share_of(cross(exact::step<Real>(a, b), exact::step<Real>(a, c)),
                      exact::precise_cross(a, b, c));
    };
    return worst_share({6, draw, share, 750});
  };
  EXPECT_THAT(worst(1), holds_within(2.5));
  EXPECT_THAT(worst(0), holds_within(16));
}

TEST(Bounds, OfOrientation) {
  const auto worst = [](double scale, int rounds) {
    const auto draw = [](Random& random, std::size_t i) {
      return i % 4 < 2 ? half_an_ulp(random) : just_above_one(random);
    };
    const auto share = [&](const Inputs& n) {
      const auto at = [&](std::size_t i) { return scale * Point{n[2 * i], n[2 * i + 1]}; };
      const Point d{-at(3).x, at(3).y};  // so that the last subtraction rounds too
      return share_of(cross(exact::step<Real>(at(0), at(1)), exact::step<Real>(at(2), d)),
                      exact::cross_estimate(at(0), at(1), at(2), d));
    };
    return worst_share({8, draw, share, rounds});
  };
  EXPECT_THAT(worst(1, 1500), holds_within(1.05));
  for (const double scale : {0x1p-500, 0x1p-530, 0x1p511}) EXPECT_LE(worst(scale, 100), 1);
}

/// `share` gets four points of about the size `scale`, whose differences round.
double worst_on_four_points(double scale, int rounds,
                            const std::function<double(Point, Point, Point, Point)>& share) {
  const auto draw = [](Random& random, std::size_t) {
    const double sign = random.index(2) == 0 ? 1 : -1;
    return random.index(2) == 0 ? half_an_ulp(random) : sign * just_above_one(random);
  };
  const auto of_inputs = [&](const Inputs& n) {
    const auto at = [&](std::size_t i) { return scale * Point{n[2 * i], n[2 * i + 1]}; };
    return share(at(0), at(1), at(2), at(3));
  };
  return worst_share({8, draw, of_inputs, rounds});
}

TEST(Bounds, OfTheInCircleTest) {
  const auto share = [](Point a, Point b, Point c, Point d) {
    return share_of(exact::in_circle_value<Real>(a, b, c, d),
                    exact::in_circle_estimate(a, b, c, d));
  };
  EXPECT_THAT(worst_on_four_points(1, 2000, share), holds_within(2.5));
  for (const double scale : {0x1p-240, 0x1p-265, 0x1p-530, 0x1p255}) {
    EXPECT_LE(worst_on_four_points(scale, 100, share), 1);
  }
  // Two tiny factors underflow, and the two huge ones magnify the loss.
  const auto lopsided = [&](Point a, Point b, Point c, Point d) {
    return share(a, b, c, Point{0x1p300 * (0x1p530 * d.x), 0x1p300 * (0x1p530 * d.y)});
  };
  EXPECT_LE(worst_on_four_points(0x1p-530, 100, lopsided), 1);
}

TEST(Bounds, ThatServeAWholeMerge) {
  const auto bounds = [](Point a, Point b, Point c, Point d) {
    const Box box = enclose(enclose(enclose({a, a}, b), c), d);
    return exact::StaticBounds(magnitude(box.high - box.low));
  };
  const auto of_cross = [&](Point a, Point b, Point c, Point /*d*/) {
    return share_of(cross(exact::step<Real>(c, a), exact::step<Real>(c, b)) - cross(a - c, b - c),
                    bounds(a, b, c, c).cross);
  };
  const auto of_circle = [&](Point a, Point b, Point c, Point d) {
    return share_of(exact::in_circle_value<Real>(a, b, c, d),
                    {exact::in_circle_estimate(a, b, c, d).value, bounds(a, b, c, d).in_circle});
  };
  EXPECT_THAT(worst_on_four_points(1, 1500, of_cross), holds_within(4));
  EXPECT_THAT(worst_on_four_points(1, 2000, of_circle), holds_within(8));
  for (const double scale : {0x1p-240, 0x1p-265, 0x1p-530, 0x1p254}) {
    EXPECT_LE(worst_on_four_points(scale, 100, of_cross), 1);
    EXPECT_LE(worst_on_four_points(scale, 100, of_circle), 1);
  }
}

TEST(Bounds, OfARadiusAreRelativeToTheCentreAndTheInput) {
  const auto is_sure = [](double error) {
    exact::Stage<Interval> stage;
    stage.radius({2.8, error}, {1, 1}, 1);  // from (1, 1) to near (-1, -1)
    return stage.sure();
  };
  EXPECT_TRUE(is_sure(0.99 * 0x1p-46));
  EXPECT_FALSE(is_sure(1.01 * 0x1p-46));
}

}  // namespace
}  // namespace nearfar::testing
