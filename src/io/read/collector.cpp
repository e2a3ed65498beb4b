#include "io/read/collector.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/read/text.hpp"
#include "io/system.hpp"
#include "sites/sphere.hpp"

namespace nearfar::io {
namespace {

constexpr const char* point_among_lines =
    "this is a point, and lines cannot be mixed with points or segments; a line is "
    "x y angle, or x1 y1 x2 y2";

bool has_huge_longitude(const Geometry& part) {
  const auto* place = std::get_if<Point>(&part);
  return place != nullptr && std::isfinite(place->x) && std::abs(place->x) > max_coordinate;
}

/// A longitude too large for `Sites` loses its whole turns, which `fmod` does exactly.
std::vector<Geometry> unwound(std::span<const Geometry> parts) {
  std::vector<Geometry> result(parts.begin(), parts.end());
  for (Geometry& part : result) {
    if (!has_huge_longitude(part)) continue;
    double& longitude = std::get<Point>(part).x;
    longitude = std::fmod(longitude, 360);
  }
  return result;
}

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

void Collector::add_bare_row(std::span<const double> numbers, const char* at) {
  if (!weights_.is_wanted()) return add_row(numbers, at);
  const std::size_t place = weights_.place_among(numbers.size(), at);
  coordinates_.assign(numbers.begin(), numbers.end());
  coordinates_.erase(coordinates_.begin() + static_cast<std::ptrdiff_t>(place));
  if (!takes(coordinates_.size()))
    throw Fault(at, "besides its " + weights_.noun() + ", " +
                        count_fault(coordinates_.size(), options_.sites));
  add_row(coordinates_, at);
  weights_.set(numbers[place]);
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

void Collector::add(const Shape& shape, const char* at) {
  state_system(shape.system, at);
  add(shape.parts, at);
}

void Collector::store(std::span<const Geometry> parts, const char* at) {
  gaps_before_a_record_ = gaps_;
  try {
    if (is_on_sphere() && std::ranges::any_of(parts, has_huge_longitude)) {
      dataset_.sites.add(unwound(parts));
    } else {
      dataset_.sites.add(parts);
    }
  } catch (const InvalidSite& invalid) {
    throw Fault(at, invalid.cause());
  }
  if (is_on_sphere()) require_places(parts, at);
  weights_.start_record(at);
}

bool Collector::is_on_sphere() const {
  return options_.sphere || dataset_.properties.schema().sphere_radius;
}

void Collector::require_degrees() const {
  if (!is_projected(dataset_)) return;
  throw Fault(nullptr,
              "the sphere takes longitude and latitude, and this has the coordinate system " +
                  shown_system(system_of(dataset_)) +
                  "; convert it, such as with ogr2ogr -t_srs EPSG:4326");
}

void Collector::require_places(std::span<const Geometry> parts, const char* at) const {
  for (const Geometry& part : parts) {
    const auto* place = std::get_if<Point>(&part);
    const std::string fault =
        place == nullptr ? spherical::only_points : spherical::fault_of_place(*place);
    if (fault.empty()) continue;
    require_degrees();
    throw Fault(at, fault);
  }
}

void Collector::describe(const Property& property) {
  dataset_.properties.add(dataset_.sites.record_count() - 1, property);
  weights_.offer(property);
}

void Collector::state_system(const std::string& system, const char* at, std::string crs) {
  if (systems_.contains(system)) return;
  if (systems_.empty() && (!system.empty() || !crs.empty())) {
    dataset_.crs = crs.empty() ? crs_of(system) : std::move(crs);
  }
  if (system.empty()) return;
  if (!systems_.empty() && !same_system(*systems_.begin(), system)) {
    throw Fault(at, "this has the coordinate system " + shown_system(system) +
                        ", and the file has stated " + shown_system(*systems_.begin()) +
                        "; project all of it into one");
  }
  systems_.insert(system);
}

void Collector::skip(std::string_view line) {
  for (const char* error : {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}) {
    if (!line.starts_with(error)) continue;
    note_once(line.data(), "error cell",
              cited(line) + " starts with a spreadsheet's error, and is skipped as a comment");
  }
  if (!is_blank(line) || line.find_first_of(",;|\t\"") == std::string_view::npos) return;
  if (gaps_++ == 0) first_gap_ = line.data();
}

std::optional<std::string_view> Collector::take_row(std::string_view& text) {
  const char* start = text.data();
  const auto row = io::take_row(text);
  for (std::string_view passed(start, row ? row->data() : start); !passed.empty();) {
    skip(take_line(passed));
  }
  return row;
}

void Collector::note_once(const char* at, std::string_view topic, const std::string& text) {
  if (topics_.contains(topic)) return;
  topics_.emplace(topic);
  note(at == nullptr ? text : "line " + std::to_string(line_number(text_, at)) + ": " + text);
}

Dataset Collector::finish() && {
  weights_.apply_to(dataset_);
  if (const std::size_t gaps = gaps_before_a_record_; gaps > 0) {
    note_once(first_gap_, "gaps",
              "a row of only separators is skipped" +
                  (gaps > 1 ? " (" + std::to_string(gaps) + " in all)" : "") +
                  ", so the later records' numbers are shifted against the rows; remove it");
  }
  const std::string system = system_of(dataset_);
  if (is_on_sphere()) {
    require_degrees();
    schema().axes = Schema::Axes::longitude_latitude;
  } else {
    if (schema().axes == Schema::Axes::longitude_latitude || system == wgs84 ||
        is_geographic(dataset_.sites, dataset_)) {
      note(dataset_.sites.kind() == SiteKind::points && !dataset_.sites.is_weighted()
               ? "longitude and latitude are treated as planar; --sphere measures along great "
                 "circles"
               : "longitude and latitude are treated as planar");
    }
    if (!lies_on_globe(dataset_.sites)) schema().axes = Schema::Axes::unknown;
  }
  if (dataset_.sites.empty()) note("there is no site in it");
  return std::move(dataset_);
}

}  // namespace nearfar::io
