#pragma once

#include <array>
#include <string_view>

namespace nearfar::io {

/// As a diagram's JSON has them, in the order of `Metric`.
inline constexpr auto metric_names = std::to_array<std::string_view>({"l2", "l1", "linf"});

}  // namespace nearfar::io
