// Finds the numbers in a row where any text may part them.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace nearfar::io {

struct RowScan {
  struct Number {
    double value;
    std::size_t cell;  ///< how many commas, semicolons and tabs come before it
    bool in_name;      ///< as in `A1`, in `Gate 7,3,4`, or in a comment after the numbers
  };

  std::vector<Number> numbers;
  bool skips_a_cell = false;  ///< an empty cell comes before some number
  bool has_words = false;
  bool has_odd_sign = false;  ///< a minus ends a cell, or just some numbers are in brackets

  /// Replaces what was found before. Throws Fault, at `at`, for a missing or broken number.
  void scan(std::string_view row, const char* at);

 private:
  void scan_ascii(std::string_view row, const char* at);

  std::vector<bool> cell_has_word_;
};

}  // namespace nearfar::io
