// The small languages in SVG's attributes. Each function throws Fault, at `at`.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/read/drawing/stroke.hpp"

namespace nearfar::io::svg {

/// Numbers parted by white space or commas, or just by their signs and points.
class Numbers {
 public:
  Numbers(std::string_view text, const char* at) : text_(text), at_(at) {}

  /// What is left, from its first sign.
  std::string_view rest();
  [[nodiscard]] bool has_number();
  double number();
  Point point();
  /// A 0 or a 1, which needs nothing after it.
  bool flag();
  void skip(std::size_t count) { text_.remove_prefix(count); }
  [[noreturn]] void refuse(const char* wanted);

 private:
  std::string_view text_;
  const char* at_;
};

/// In pixels, of which 96 make an inch. A percentage is of `whole`.
double length_in(std::string_view text, double whole, const char* at);
Affine transform_in(std::string_view text, const char* at);
/// The place that a transform turns and scales about, such as "center" or "10px 50%".
Point origin_in(std::string_view text, Point viewport, const char* at);
/// Nothing, for no text or a box of no area.
std::optional<Box> view_box_in(std::string_view text, const char* at);
/// What takes a view box to a viewport of this size, by the attribute preserveAspectRatio.
Affine fitting(Box view, Point size, std::string_view aspect);

struct Subpath {
  Stroke stroke;
  bool is_closed = false;
};
std::vector<Subpath> path_in(std::string_view data, const char* at);

}  // namespace nearfar::io::svg
