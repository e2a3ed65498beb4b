#include "io/read/collector.hpp"

#include <algorithm>

#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

constexpr const char* point_among_lines =
    "this is a point, and lines cannot be mixed with points or segments; a line is "
    "x y angle, or x1 y1 x2 y2";

std::string count_fault(std::size_t count, std::optional<SiteKind> kind) {
  const std::string found =
      "the row has " + std::to_string(count) + (count == 1 ? " number" : " numbers");
  if (kind == SiteKind::lines) {
    return count == 2 ? point_among_lines : found + "; a line is x y angle, or x1 y1 x2 y2";
  }
  if (count == 3) {
    return found + "; for x y angle, pass --sites lines, or else choose two with --columns";
  }
  return found + (kind == SiteKind::points ? "; a point has 2" : "; a point has 2, a segment 4") +
         (count > 2 ? ". Choose the coordinates with --columns" : "");
}

bool is_line(const Geometry& part) { return std::holds_alternative<Line>(part); }

}  // namespace

bool Collector::takes(std::size_t count) const {
  if (wants_lines()) return count == 3 || count == 4;
  return count == 2 || (count == 4 && options_.sites != SiteKind::points);
}

void Collector::add_row(std::span<const double> numbers, const char* at, bool has_angle) {
  if (!has_angle && !takes(numbers.size())) {
    throw Fault(at, count_fault(numbers.size(), options_.sites));
  }
  const Point first{numbers[0], numbers[1]};
  const auto site = [&]() -> Geometry {
    if (numbers.size() == 2) return first;
    if (numbers.size() == 3) {
      return (options_.degrees ? Line::at_degrees : Line::at_radians)(first, numbers[2]);
    }
    const Point second{numbers[2], numbers[3]};
    if (wants_lines()) return Line::through(first, second);
    return Segment{first, second};
  }();
  store({&site, 1}, at);
}

void Collector::add(std::span<const Geometry> parts, const char* at) {
  if (wants_lines() && !std::ranges::all_of(parts, is_line)) {
    Sites sides;
    try {
      sides.add(parts);
    } catch (const InvalidSite& invalid) {
      throw Fault(at, invalid.cause());
    }
    std::vector<Geometry> lines;
    for (std::size_t i = 0; i < sides.size(); ++i) {
      if (sides.form(i) == SiteForm::point) throw Fault(at, point_among_lines);
      lines.emplace_back(Line::through(sides.segment(i).start, sides.segment(i).end));
    }
    store(lines, at);
  } else {
    store(parts, at);
  }
  const SiteKind kind = dataset_.sites.kind();
  if (kind != SiteKind::points && options_.sites.value_or(kind) != kind) {
    throw Fault(at, std::string("this holds ") + (kind == SiteKind::lines ? "lines" : "segments") +
                        ", which is not what was asked for");
  }
  for (const Geometry& part : parts) {
    if (const auto* polygon = std::get_if<Polygon>(&part)) dataset_.polygons.push_back(*polygon);
  }
}

void Collector::store(std::span<const Geometry> parts, const char* at) {
  try {
    dataset_.sites.add(parts);
  } catch (const InvalidSite& invalid) {
    throw Fault(at, invalid.cause());
  }
}

void Collector::describe(const Property& property) {
  dataset_.properties.add(dataset_.sites.record_count() - 1, property);
}

void Collector::note_geographic() { note("longitude and latitude are treated as planar"); }

}  // namespace nearfar::io
