// What the values of one column are like, and so which type can hold them all.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "nearfar/io/dataset.hpp"

namespace nearfar::io {

class Survey {
 public:
  /// A value that is not null: text, or else JSON.
  void add(std::string_view value, bool is_text);

  /// Nothing, where no type but text holds every value.
  [[nodiscard]] std::optional<Schema::Type> type() const;

  std::size_t longest = 0;       ///< in bytes
  std::size_t whole_digits = 1;  ///< the most before the point in a number, its sign included
  std::size_t decimals = 0;      ///< the most that a number needs to read back exactly
  bool has_zero_byte = false;

 private:
  void add_number(std::string_view number);

  std::size_t count_ = 0;
  std::size_t texts_ = 0;
  std::size_t dates_ = 0;
  std::size_t moments_ = 0;
  std::size_t booleans_ = 0;
  std::size_t numbers_ = 0;
  std::size_t small_integers_ = 0;  // of 32 bits
  std::size_t integers_ = 0;        // of 64
  std::size_t doubles_ = 0;         // a whole number counts only if a double holds it exactly
};

}  // namespace nearfar::io
