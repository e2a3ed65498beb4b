// The input files of Triangle and Qhull, which open with counts.
#pragma once

#include <cstdint>
#include <string_view>

namespace nearfar::io {

enum class TriangleFit : std::uint8_t {
  none,
  opening,  ///< it starts as one, and then the counts or indices fail
  node,
  poly,
};

TriangleFit fit_to_triangle(std::string_view text);
/// A dimension, a count, and that many rows of that many numbers.
bool looks_like_qhull(std::string_view text);

}  // namespace nearfar::io
