#include "io/read/counted.hpp"
#include "io/read/readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

struct QhullHeading {
  double dimension;
  double count;
};

/// The dimension may have a comment after it, which rbox fills with its own arguments.
std::optional<QhullHeading> take_qhull_heading(std::string_view& text) {
  std::string_view first = trimmed(take_row(text).value_or(""));
  const auto dimension = take_number(first);
  const std::string_view comment = trimmed(first);
  if (!dimension || (!first.empty() && !is_space(first[0]))) return std::nullopt;
  if (std::string_view rest = comment; take_number(rest)) return std::nullopt;
  std::vector<double> second;
  if (!take_numbers(text, second) || second.size() != 1) return std::nullopt;
  return QhullHeading{*dimension, second[0]};
}

}  // namespace

bool looks_like_qhull(std::string_view text) {
  const auto heading = take_qhull_heading(text);
  if (!heading || heading->dimension < 2) return false;
  double count = 0;
  for (std::vector<double> row; take_numbers(text, row); ++count) {
    if (static_cast<double>(row.size()) != heading->dimension) return false;
  }
  return count == heading->count;
}

Dataset read_qhull(const Input& input) {
  Collector collector(input);
  std::string_view text = input.text;
  if (take_qhull_heading(text)->dimension != 2) {
    throw Fault(nullptr,
                "these are Qhull's points in more than 2 dimensions; take out the first two rows, "
                "and choose the coordinates with --columns");
  }
  collector.note("read as Qhull's points, since the first two rows give their dimension and count");
  for (std::vector<double> row; const char* at = take_numbers(text, row);)
    collector.add_row(row, at);
  return std::move(collector).finish();
}

}  // namespace nearfar::io
