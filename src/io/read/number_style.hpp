// The marks for decimals and thousands in a table's coordinates.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace nearfar::io {

/// Reads the coordinates of one table, and sees that they agree on what the marks are.
class NumberStyle {
 public:
  /// Thrown by `read` at the first cell, such as 1.200,5, that shows marks for thousands. That
  /// changes what the earlier cells meant, so the table must be read again in this style.
  struct Settled {
    char decimal_mark;
    std::string cell;
  };

  NumberStyle() = default;
  explicit NumberStyle(Settled settled) : settled_(std::move(settled)) {}

  /// Nothing, for a cell that is no number. Throws Settled, and Fault at `at`.
  std::optional<double> read(const std::string& written, const char* at);
  /// Whether `read` would take this number as it stands, and learn nothing from it.
  [[nodiscard]] bool has_seen_the_like_of(std::string_view plain) const {
    return !settled_ && (point_.at != nullptr || plain.find('.') == std::string_view::npos);
  }
  /// Throws Fault if the cells so far can be read in two ways. Returns a note on any guess.
  [[nodiscard]] std::string check(char delimiter) const;

 private:
  struct Sighting {
    const char* at = nullptr;
    std::string cell;
  };

  std::optional<Settled> settled_;
  Sighting point_;
  Sighting comma_;
  bool surely_decimal_ = false;
};

/// Whether it is a number with marks for thousands, such as 1,200.5, 1.200,5, 1 200 or 1'200.
bool is_grouped_number(std::string_view cell);
/// The same, with marks that nobody would put between two numbers: not a plain space, and not one
/// comma or point alone.
bool is_surely_grouped(std::string_view cell);

}  // namespace nearfar::io
