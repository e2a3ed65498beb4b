#include "exact/trigonometry.hpp"

#include <cmath>
#include <cstdint>

#include "exact/double_double.hpp"
#include "support/vectors.hpp"

namespace nearfar::exact {
namespace {

// Taylor's series, as 1 - s / (1 * 2) (1 - s / (3 * 4) (1 - ...)) for the cosine, and from 2 * 3 on
// for the sine over its angle. With s <= 0.62 the terms from the fourth power of s on are under
// 2^-18, so plain doubles do for those. The rest is multiplied by its divisors to stay whole.
DoubleDouble taylor_series(const DoubleDouble& square, int first) {
  double tail = 1;
  for (int k = first + 18; k > first + 6; k -= 2) tail = 1 - square.high * tail / (k * (k + 1));
  DoubleDouble sum = tail;
  double divisor = 1;
  for (int k = first + 6; k >= first; k -= 2) {
    divisor *= k * (k + 1);
    sum = divisor - square * sum;
  }
  return sum / divisor;
}

}  // namespace

Point direction_at(double angle) {
  if (!(std::abs(angle) <= 0x1p40)) return {std::cos(angle), std::sin(angle)};
  if (std::abs(angle) < 0x1p-27) return {1, angle};
  // Less its quarter turns, with pi/2 as the sum of three doubles.
  const double quarters = std::round(angle / 0x1.921fb54442d18p0);
  DoubleDouble rest = angle;
  for (const double part : {0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110})
    rest = rest - DoubleDouble(quarters) * part;

  const DoubleDouble square = rest * rest;
  Point direction{taylor_series(square, 1).high, (rest * taylor_series(square, 2)).high};
  for (auto turns = static_cast<std::int64_t>(quarters) & 3; turns > 0; --turns)
    direction = left_normal(direction);
  return direction;
}

}  // namespace nearfar::exact
