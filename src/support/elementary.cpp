#include "support/elementary.hpp"

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace nearfar {
namespace {

/// An angle as the sum of two doubles.
struct FineAngle {
  double high;
  double low;
};

/// The arc tangents of 0, 1/16, ..., 1.
constexpr std::array<FineAngle, 17> sixteenths{{
    {0, 0},
    {0x1.ff55bb72cfdeap-5, -0x1.c934d86d23f1dp-60},
    {0x1.fd5ba9aac2f6ep-4, -0x1.cd37686760c17p-59},
    {0x1.7b97b4bce5b02p-3, 0x1.347b0b4f881cap-58},
    {0x1.f5b75f92c80ddp-3, 0x1.8ab6e3cf7afbdp-57},
    {0x1.362773707ebccp-2, -0x1.963a544b672d8p-57},
    {0x1.6f61941e4def1p-2, -0x1.c63aae6f6e918p-56},
    {0x1.a64eec3cc23fdp-2, -0x1.24dec1b50b7ffp-56},
    {0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56},
    {0x1.0657e94db30d0p-1, -0x1.d5b495f6349e6p-56},
    {0x1.1e00babdefeb4p-1, -0x1.928df287a668fp-58},
    {0x1.345f01cce37bbp-1, 0x1.1021137c71102p-55},
    {0x1.4978fa3269ee1p-1, 0x1.2419a87f2a458p-56},
    {0x1.5d58987169b18p-1, 0x1.0028e4bc5e7cap-57},
    {0x1.700a7c5784634p-1, -0x1.8c34d25aadef6p-56},
    {0x1.819d0b7158a4dp-1, -0x1.bf76229d3b917p-56},
    {0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55},
}};

/// For |u| <= 3/32. The first term that is left out, u^17 / 17, is below 2^-58 |u|.
double small_arc_tangent(double u) {
  const double s = u * u;
  const double s2 = s * s;
  const double head = (1.0 / 3 - s * (1.0 / 5)) + s2 * (1.0 / 7 - s * (1.0 / 9));
  const double tail = (1.0 / 11 - s * (1.0 / 13)) + s2 * (1.0 / 15);
  return u - u * s * (head + s2 * s2 * tail);
}

// For 0 <= rise <= run. With c the sixteenth that is nearest to the slope, the angle is that of c
// plus that of u = (rise - c run) / (run + c rise). The numerator is exact: c has four bits, so it
// multiplies both parts of `run` without loss, and the differences cancel. So u has 2.5 roundings
// behind it, its arc tangent 3.5, and that is at most a third of the whole.
FineAngle in_first_octant(double rise, double run) {
  const double slope = rise / run;
  if (slope < 3.0 / 32) return {small_arc_tangent(slope), 0};
  const double scale = run > 0x1p900 ? 0x1p-200 : run < 0x1p-900 ? 0x1p200 : 1;
  rise *= scale;
  run *= scale;
  const auto k = static_cast<std::size_t>(static_cast<int>(32 * slope) + 1) / 2;
  const double c = static_cast<double>(k) / 16;
  const auto upper = std::bit_cast<double>(std::bit_cast<std::uint64_t>(run) & ~std::uint64_t{31});
  const double u = ((rise - c * upper) - c * (run - upper)) / (run + c * rise);
  return {sixteenths[k].high, sixteenths[k].low + small_arc_tangent(u)};
}

}  // namespace

double hypotenuse_of_extremes(double longer, double shorter) {
  if (!std::isfinite(longer) || !(shorter > 0x1p-54 * longer)) return longer + shorter;
  const double scale = longer > 1 ? 0x1p-600 : 0x1p700;
  return hypotenuse(scale * longer, scale * shorter) / scale;
}

double arc_tangent(double y, double x) {
  if (std::isnan(x) || std::isnan(y)) return x + y;
  const double rise = std::min(std::abs(x), std::abs(y));
  const double run = std::max(std::abs(x), std::abs(y));
  const FineAngle angle = run == 0      ? sixteenths[0]
                          : rise == run ? sixteenths[16]
                                        : in_first_octant(rise, run);

  // The four octants above the x axis have a, pi/2 - a, pi/2 + a and pi - a.
  const bool is_steep = std::abs(y) > std::abs(x);
  const double eighths = is_steep ? 2 : std::signbit(x) ? 4 : 0;
  const double sign = is_steep == std::signbit(x) ? 1 : -1;
  const double base = eighths * sixteenths[16].high;
  const double sum = base + sign * angle.high;
  const double lost = (base - sum) + sign * angle.high;
  return std::copysign(sum + (lost + (eighths * sixteenths[16].low + sign * angle.low)), y);
}

}  // namespace nearfar
