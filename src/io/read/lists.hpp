// One list of numbers in nested brackets of any kind, such as `points = [(0, 0), (4, 0)]`.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace nearfar::io {

struct ListShape {
  int depth = 0;          ///< of every number: 2 for a list of rows, 3 for a list of chains
  std::size_t lines = 0;  ///< that have numbers
  bool has_two_pairs_a_line = true;
};

/// Nothing, where the text is anything else.
std::optional<ListShape> shape_of_list(std::string_view text);

}  // namespace nearfar::io
