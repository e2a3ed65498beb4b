#include "io/read/lists.hpp"

#include <algorithm>
#include <utility>

#include "io/read/columns.hpp"
#include "io/read/readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

/// Without `name =` or `array(` before it, and what ends those after it.
std::string_view bare_list(std::string_view text) {
  const auto take_name = [&](char follower) {
    const auto in_name = [](char c) { return is_letter(c) || c == '_' || c == '.' || c == ' '; };
    const auto end = std::ranges::find_if_not(text, in_name);
    if (end == text.begin() || end == text.end() || *end != follower) return false;
    text = trimmed({end + 1, text.end()});
    return true;
  };
  text = trimmed(text);
  if (text.ends_with(';')) text.remove_suffix(1);
  take_name('=');
  if (text.ends_with(')') && text.substr(0, 12).find("array(") != std::string_view::npos &&
      take_name('(')) {
    text = trimmed(text.substr(0, text.size() - 1));
  }
  return text;
}

/// Calls `on_group(numbers, start, depth)` as each bracket closes, with the numbers directly in it,
/// and `on_line(count)` with the count of numbers on each line. Returns false, at once, for
/// whatever is not one list or makes `on_group` return false.
template <class OnGroup, class OnLine>
bool walk_list(std::string_view text, const OnGroup& on_group, const OnLine& on_line) {
  std::vector<const char*> open;
  std::vector<double> numbers;
  std::size_t on_this_line = 0;
  bool awaits_item = true;
  text = bare_list(text);
  do {
    if (text.empty()) return false;
    const char c = text.front();
    if (const auto number = open.empty() ? std::nullopt : take_number(text)) {
      if (!text.empty() && (text[0] == '.' || text[0] == '-' || text[0] == '+')) return false;
      numbers.push_back(*number);
      ++on_this_line;
      awaits_item = false;
      continue;
    }
    if (openers.find(c) != std::string_view::npos && numbers.empty() && open.size() < 3) {
      open.push_back(text.data());
      awaits_item = true;
    } else if (!open.empty() && c == closers[openers.find(*open.back())]) {
      if (!on_group(numbers, open.back(), static_cast<int>(open.size()))) return false;
      numbers.clear();
      open.pop_back();
      awaits_item = false;
    } else if (is_line_end(c)) {
      on_line(std::exchange(on_this_line, 0));
    } else if (c == ',' && !awaits_item) {
      awaits_item = true;
    } else if (!is_space(c)) {
      return false;
    }
    text.remove_prefix(1);
  } while (!open.empty());
  on_line(on_this_line);
  return text.empty();
}

std::vector<double> chosen(const std::vector<double>& numbers, const ReadOptions& options,
                           const char* at) {
  std::vector<double> row;
  for (const std::string& word : options.columns) {
    const std::size_t column = column_number(word).value_or(numbers.size());
    if (column >= numbers.size()) {
      throw Fault(at, "this list of " + std::to_string(numbers.size()) + " numbers has no column " +
                          cited(word) + "; choose by number from 1");
    }
    row.push_back(numbers[column]);
  }
  return options.columns.empty() ? numbers : row;
}

}  // namespace

std::optional<ListShape> shape_of_list(std::string_view text) {
  ListShape shape;
  bool follows_group = false;
  const char* last_start = nullptr;
  const auto on_group = [&](const std::vector<double>& numbers, const char* start, int depth) {
    const bool holds_group = std::exchange(follows_group, true) && last_start > start;
    last_start = start;
    if (holds_group) return numbers.empty();
    if (shape.depth == 0) shape.depth = depth;
    shape.has_two_pairs_a_line &= numbers.size() == 2 && depth == 2;
    return depth == shape.depth && depth > 1 && numbers.size() > 1;
  };
  const auto on_line = [&](std::size_t count) {
    shape.lines += count > 0 ? 1 : 0;
    shape.has_two_pairs_a_line &= count == 0 || count == 4;
  };
  return walk_list(text, on_group, on_line) ? std::optional(shape) : std::nullopt;
}

Dataset read_lists(const Input& input, std::string_view body) {
  Collector collector(input);
  Polyline chain;
  const auto on_group = [&](const std::vector<double>& numbers, const char* start, int depth) {
    if (depth == 1) return true;
    if (numbers.empty()) {
      const Geometry part = std::exchange(chain, {});
      collector.add({&part, 1}, start);
      return true;
    }
    const std::vector<double> row = chosen(numbers, input.options, start);
    if (depth == 2 && input.options.columns.empty()) {
      collector.add_bare_row(row, start);
    } else if (depth == 2) {
      collector.add_row(row, start);
      if (WeightColumn& weights = collector.weights(); weights.is_wanted())
        weights.set(numbers[weights.place_among(numbers.size(), start)]);
    } else if (row.size() == 2) {
      chain.points.push_back({row[0], row[1]});
    } else {
      throw Fault(start, "a point of a chain has 2 numbers; choose them with --columns");
    }
    return true;
  };
  walk_list(body, on_group, [](std::size_t /*count*/) {});
  return std::move(collector).finish();
}

}  // namespace nearfar::io
