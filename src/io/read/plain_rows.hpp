// Parses the rows that leave no room for doubt, ahead of a reader and in parallel.
//
// A reader asks at each row whether it is one of those. If not, it reads that row itself, so notes
// and errors come from the reader alone, in the order of the text.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

namespace nearfar::io {

struct PlainRow {
  std::string_view line;
  std::array<double, 5> values;  ///< four coordinates and a weight at most
  std::uint32_t value_count = 0;
  std::uint32_t first_cell = 0;

  [[nodiscard]] std::span<const double> numbers() const { return {values.data(), value_count}; }
};

class PlainRows {
 public:
  /// Sets the numbers of a row from its `line`, and may append its cells. Returns whether the row
  /// is plain. It is called from several threads at once.
  using Parse = std::function<bool(PlainRow& row, std::vector<std::string_view>& cells)>;

  explicit PlainRows(Parse parse) : parse_(std::move(parse)) {}

  /// The plain row that `text` starts with, or null. Each text must be an end of the one before.
  /// The row lasts until the next call.
  const PlainRow* first_of(std::string_view text);
  /// The cells of that row.
  [[nodiscard]] std::span<const std::string_view> cells(const PlainRow& row,
                                                        std::size_t count) const {
    return std::span(chunks_[chunk_].cells).subspan(row.first_cell, count);
  }

  /// Takes a row off the front of `text`, with its line's ending.
  static void pass(const PlainRow& row, std::string_view& text);

 private:
  struct Chunk {
    std::vector<PlainRow> rows;
    std::vector<std::string_view> cells;
  };

  void look_ahead(std::string_view text);

  Parse parse_;
  std::vector<Chunk> chunks_;
  const char* seen_ = nullptr;  // all lines that start before this have been parsed
  std::size_t chunk_ = 0;
  std::size_t row_ = 0;
};

/// Takes a finite decimal number off the front of `text` as `take_number` does, or else fails.
bool take_plain_number(std::string_view& text, double& value);

}  // namespace nearfar::io
