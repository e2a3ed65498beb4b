// A search for the inputs that come nearest to an error bound.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "exact/stages.hpp"
#include "helpers.hpp"

namespace nearfar::testing {

using Inputs = std::vector<double>;

/// The share of `bound` that an exact error takes. A bound that has overflowed promises nothing.
inline double share_of(const exact::Real& error, double bound) {
  if (!std::isfinite(bound)) return 0;
  if (bound == 0) return error.sign() == 0 ? 0 : HUGE_VAL;
  return std::abs((error / bound).rounded());
}

inline double share_of(const exact::Real& truth, exact::Interval estimate) {
  return std::isfinite(estimate.value) ? share_of(truth - estimate.value, estimate.bound()) : 0;
}

/// Just above 1, where a rounding is the largest beside its result.
inline double just_above_one(Random& random) { return 1 + random.real() / 64; }
/// Up to half an ulp of 1, of either sign and mostly near the limit. Adding it to 1 loses it all.
inline double half_an_ulp(Random& random) {
  return (random.index(2) == 0 ? 0x1p-53 : -0x1p-53) * (1 - random.real() / 16);
}

struct Search {
  std::size_t inputs;
  std::function<double(Random&, std::size_t)> draw;  ///< the input with this number
  std::function<double(const Inputs&)> share;        ///< of the bound that the true error takes
  int rounds = 1500;
};

/// Climbs from several starts: it draws one input again, and keeps it if the share has not fallen.
/// Returns the largest share of all that it tried.
inline double worst_share(const Search& search) {
  Random random(search.inputs);
  Inputs kept(search.inputs);
  double kept_share = 0;
  double worst = 0;
  for (int round = 0; round < search.rounds; ++round) {
    const bool starts = round % 250 == 0;
    const std::size_t changed = random.index(kept.size());
    Inputs tried = kept;
    for (std::size_t i = 0; i < tried.size(); ++i) {
      if (starts || i == changed) tried[i] = search.draw(random, i);
    }
    const double share = search.share(tried);
    if (std::isnan(share)) return HUGE_VAL;
    if (starts || share >= kept_share) {
      kept = tried;
      kept_share = share;
    }
    worst = std::max(worst, share);
  }
  return worst;
}

/// No error passes the bound, and some error is at least the bound over `factor`.
inline ::testing::Matcher<double> holds_within(double factor) {
  return ::testing::AllOf(::testing::Le(1.0), ::testing::Ge(1 / factor));
}

}  // namespace nearfar::testing
