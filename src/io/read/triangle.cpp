// The .node and .poly files of Shewchuk's Triangle. Each section is a row of counts and then
// numbered rows: vertices; and in a .poly file segments, holes and perhaps regions.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

#include "io/read/counted.hpp"
#include "io/read/readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

struct Item {
  const char* at;
  std::vector<double> numbers;  ///< the first is its index
};

struct TriangleFile {
  TriangleFit fit = TriangleFit::none;
  std::size_t attributes = 0;
  std::vector<Item> vertices;
  std::vector<Item> segments;
  std::vector<Item> holes;
};

bool is_count(double number) { return number >= 0 && number < 1e9 && number == std::floor(number); }

/// Takes a row of `least` to `most` counts, and pads it with zeros.
std::optional<std::vector<double>> take_counts(std::string_view& text, std::size_t least,
                                               std::size_t most) {
  std::vector<double> counts;
  if (!take_numbers(text, counts) || counts.size() < least || counts.size() > most ||
      !std::ranges::all_of(counts, is_count)) {
    return std::nullopt;
  }
  counts.resize(most);
  return counts;
}

/// Takes `count` rows that are numbered in turn from 0 or 1.
bool take_items(std::string_view& text, double count, double least, double most,
                std::vector<Item>& items) {
  for (Item item{}; static_cast<double>(items.size()) < count; items.push_back(item)) {
    item.at = take_numbers(text, item.numbers);
    const auto size = static_cast<double>(item.numbers.size());
    if (item.at == nullptr || size < least || size > most) return false;
    const double index = item.numbers[0];
    if (items.empty() ? index != 0 && index != 1 : index != items.back().numbers[0] + 1)
      return false;
  }
  return true;
}

bool has_ended(std::string_view text) { return !take_row(text); }

bool joins_vertices(const Item& segment, const std::vector<Item>& vertices) {
  return std::all_of(&segment.numbers[1], &segment.numbers[2] + 1, [&](double end) {
    return is_count(end) && (vertices.empty() || (end >= vertices.front().numbers[0] &&
                                                  end <= vertices.back().numbers[0]));
  });
}

bool take_poly_sections(std::string_view text, TriangleFile& file) {
  const auto counts = take_counts(text, 1, 2);
  if (!counts || (*counts)[1] > 1) return false;
  const auto is_sound = [&](const Item& segment) { return joins_vertices(segment, file.vertices); };
  if (!take_items(text, (*counts)[0], 3, 3 + (*counts)[1], file.segments) ||
      !std::ranges::all_of(file.segments, is_sound)) {
    return false;
  }
  const auto holes = take_counts(text, 1, 1);
  if (!holes || !take_items(text, (*holes)[0], 3, 3, file.holes)) return false;
  if (has_ended(text)) return true;
  const auto count = take_counts(text, 1, 1);
  std::vector<Item> regions;
  return count && take_items(text, (*count)[0], 3, 5, regions) && has_ended(text);
}

TriangleFile parse_triangle(std::string_view text) {
  TriangleFile file;
  const auto counts = take_counts(text, 4, 4);
  if (!counts) return file;
  const double count = (*counts)[0];
  const double dimension = (*counts)[1];
  const double width = 1 + dimension + (*counts)[2] + (*counts)[3];
  if ((dimension != 2 && dimension != 3) || (*counts)[3] > 1) return file;
  file.attributes = static_cast<std::size_t>((*counts)[2]);
  const bool has_vertices = take_items(text, count, width, width, file.vertices);
  if (file.vertices.size() >= 3) file.fit = TriangleFit::opening;
  if (!has_vertices || dimension != 2) return file;
  if (count > 0 && has_ended(text)) {
    file.fit = TriangleFit::node;
  } else if (take_poly_sections(text, file)) {
    file.fit = TriangleFit::poly;
  }
  return file;
}

/// The .poly files that Triangle itself writes leave their vertices to a .node file.
void borrow_vertices(TriangleFile& poly, std::filesystem::path path) {
  std::ostringstream content;
  if (!path.empty()) content << std::ifstream(path.replace_extension(".node")).rdbuf();
  TriangleFile node = parse_triangle(content.str());
  const auto is_sound = [&](const Item& segment) { return joins_vertices(segment, node.vertices); };
  if (node.fit != TriangleFit::node || !std::ranges::all_of(poly.segments, is_sound)) {
    throw Fault(nullptr,
                "this .poly file of Triangle has no vertices; give it by its path, with its .node "
                "file beside it");
  }
  poly.attributes = node.attributes;
  poly.vertices = std::move(node.vertices);
  for (Item& vertex : poly.vertices) vertex.at = nullptr;
}

void describe_extras(Collector& collector, const Item& item, std::size_t attributes) {
  for (std::size_t i = 0; i + 3 < item.numbers.size(); ++i) {
    const double value = item.numbers[i + 3];
    if (!std::isfinite(value)) throw Fault(item.at, "an attribute or marker is not finite");
    collector.describe({i < attributes ? "attribute" + std::to_string(i + 1) : "marker",
                        fmt::format("{}", value), Property::Type::json});
  }
}

}  // namespace

TriangleFit fit_to_triangle(std::string_view text) { return parse_triangle(text).fit; }

Dataset read_triangle(const Input& input) {
  TriangleFile file = parse_triangle(input.text);
  if (file.vertices.empty()) borrow_vertices(file, input.path);
  Collector collector(input);
  collector.note(
      file.fit == TriangleFit::node
          ? "read as Triangle's .node file, since its counts and indices agree; for rows "
            "of segments, pass --sites segments"
          : "read as Triangle's .poly file: the records are its segments, and then the "
            "vertices that end none");
  if (!file.holes.empty()) collector.note("the points that mark holes are no sites");

  std::vector<bool> is_end(file.vertices.size());
  const auto end_at = [&](double index) {
    const auto vertex = static_cast<std::size_t>(index - file.vertices[0].numbers[0]);
    is_end[vertex] = true;
    return Point{file.vertices[vertex].numbers[1], file.vertices[vertex].numbers[2]};
  };
  for (const Item& item : file.segments) {
    const Geometry segment = Segment{end_at(item.numbers[1]), end_at(item.numbers[2])};
    collector.add({&segment, 1}, item.at);
    describe_extras(collector, item, 0);
  }
  for (std::size_t i = 0; i < file.vertices.size(); ++i) {
    if (is_end[i]) continue;
    collector.add_row(std::span(file.vertices[i].numbers).subspan(1, 2), file.vertices[i].at);
    describe_extras(collector, file.vertices[i], file.attributes);
  }
  return std::move(collector).finish();
}

}  // namespace nearfar::io
