#include "nearfar/sites.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <optional>
#include <string>
#include <utility>

#include "nearfar/error.hpp"
#include "planar/box.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace {

template <class Visit>
void for_each_link(std::span<const Point> chain, SiteForm form, const Visit& visit) {
  if (chain.size() == 1) visit(Segment{chain[0], chain[0]}, form);
  for (std::size_t i = 1; i < chain.size(); ++i) visit(Segment{chain[i - 1], chain[i]}, form);
  if (form == SiteForm::polygon_side && !chain.empty() && chain.front() != chain.back())
    visit(Segment{chain.back(), chain.front()}, form);
}

/// Calls `visit(segment, form)` for each site of a geometry that is no line.
template <class Visit>
void for_each_segment(const Geometry& geometry, const Visit& visit) {
  if (const auto* point = std::get_if<Point>(&geometry)) {
    visit(Segment{*point, *point}, SiteForm::point);
  } else if (const auto* segment = std::get_if<Segment>(&geometry)) {
    visit(*segment, SiteForm::segment);
  } else if (const auto* polyline = std::get_if<Polyline>(&geometry)) {
    for_each_link(polyline->points, SiteForm::segment, visit);
  } else {
    for (const Ring& ring : std::get<Polygon>(geometry).rings)
      for_each_link(ring, SiteForm::polygon_side, visit);
  }
}

/// Checks sites in their order, and gathers their bounds.
class Inspector {
 public:
  explicit Inspector(const Sites& earlier, bool one_record)
      : site_(earlier.size()), bounds_(earlier.empty() ? planar::empty_box : earlier.bounds()) {
    if (one_record) record_ = earlier.record_count();
    if (!earlier.empty()) lines_ = earlier.kind() == SiteKind::lines;
  }

  void pass(Point point) {
    take(point);
    ++site_;
  }

  void pass(const Segment& segment) {
    take(segment.start);
    pass(segment.end);
  }

  void pass(const Line& line) {
    const auto& numbers = line.numbers();
    for (const double number : numbers) check(number);
    if (line.direction() == Point{0, 0}) {
      fail(line.form() == Line::Form::two_points
               ? "a line needs two different points, and these are equal"
               : "a line needs a direction, and this one is zero");
    }
    if (!(magnitude(line.point()) <= max_coordinate)) fail("the line lies beyond 1e100");
    if (line.form() == Line::Form::two_points) take({numbers[2], numbers[3]});
    pass(line.point());
  }

  void pass_mixed(const Geometry& geometry) {
    if (const auto* line = std::get_if<Line>(&geometry)) {
      keep_apart(true);
      pass(*line);
      return;
    }
    for_each_segment(geometry, [&](const Segment& segment, SiteForm /*form*/) {
      keep_apart(false);
      pass(segment);
    });
  }

  [[nodiscard]] Box bounds() const { return site_ == 0 ? Box{} : bounds_; }

 private:
  void keep_apart(bool line) {
    if (lines_.value_or(line) != line) fail("lines cannot be mixed with points or segments");
    lines_ = line;
  }

  void take(Point point) {
    check(point.x);
    check(point.y);
    bounds_ = enclose(bounds_, point);
  }

  void check(double number) const {
    if (!(std::abs(number) <= max_coordinate)) fail(fault_of(number));
  }

  static std::string fault_of(double number) {
    if (std::isnan(number)) return "a coordinate is NaN; it must be a finite number";
    if (std::isinf(number)) return "a coordinate is infinite; it must be a finite number";
    std::array<char, 32> text{};
    std::to_chars(text.data(), text.data() + text.size(), number);
    return "the coordinate " + std::string(text.data()) + " is beyond 1e100; scale the input down";
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InvalidSite(site_, record_.value_or(site_), cause);
  }

  std::size_t site_;
  Box bounds_;
  std::optional<std::size_t> record_;
  std::optional<bool> lines_;
};

template <class Site>
Box inspected_bounds(const std::vector<Site>& sites) {
  Inspector inspector(Sites(), false);
  for (const Site& site : sites) inspector.pass(site);
  return inspector.bounds();
}

/// A NaN would slip through the bounds, but it shows in the sum.
Box inspected_bounds(const std::vector<Point>& points) {
  Box box = planar::empty_box;
  Point sum{};
  for (const Point point : points) {
    box = enclose(box, point);
    sum = sum + point;
  }
  const bool is_sound = std::max(magnitude(box.low), magnitude(box.high)) <= max_coordinate &&
                        !std::isnan(sum.x + sum.y);
  return is_sound ? box : inspected_bounds<Point>(points);
}

}  // namespace

Sites::Sites(std::vector<Point> points)
    : points_(std::move(points)),
      record_count_(points_.size()),
      bounds_(inspected_bounds(points_)) {}

Sites::Sites(std::vector<Segment> segments)
    : kind_(SiteKind::segments),
      segments_(std::move(segments)),
      forms_(segments_.size(), SiteForm::segment),
      record_count_(segments_.size()),
      bounds_(inspected_bounds(segments_)) {}

Sites::Sites(std::vector<Line> lines)
    : kind_(SiteKind::lines),
      lines_(std::move(lines)),
      record_count_(lines_.size()),
      bounds_(inspected_bounds(lines_)) {}

void Sites::add(const Geometry& geometry) { add(std::span(&geometry, 1)); }

void Sites::add(std::span<const Geometry> parts) {
  if (is_weighted()) throw Error("add all sites before their weights or their metric are set");
  // One more sound point among points, as in most files.
  const Point* point = parts.size() == 1 ? std::get_if<Point>(parts.data()) : nullptr;
  if (point != nullptr && !points_.empty() && records_.empty() && record_count_ == points_.size() &&
      std::abs(point->x) <= max_coordinate && std::abs(point->y) <= max_coordinate) {
    points_.push_back(*point);
    bounds_ = enclose(bounds_, *point);
    ++record_count_;
    return;
  }

  Inspector inspector(*this, true);
  for (const Geometry& part : parts) inspector.pass_mixed(part);
  bounds_ = inspector.bounds();

  const std::size_t first = size();
  for (const Geometry& part : parts) append(part);
  const bool own_number = size() == first + 1 && first == record_count_;
  if (size() > first && !(own_number && records_.empty())) {
    if (records_.empty()) {
      records_.resize(first);
      std::iota(records_.begin(), records_.end(), 0);
    }
    records_.resize(size(), static_cast<std::uint32_t>(record_count_));
  }
  ++record_count_;
}

void Sites::append(const Geometry& geometry) {
  const auto append_site = [&](Segment segment, SiteForm form) { append(segment, form); };
  if (const auto* line = std::get_if<Line>(&geometry)) {
    kind_ = SiteKind::lines;
    lines_.push_back(*line);
  } else if (const auto* polygon = std::get_if<Polygon>(&geometry)) {
    const std::size_t outline = size();
    for (const Ring& ring : polygon->rings) {
      const std::size_t first = size();
      for_each_link(ring, SiteForm::polygon_side, append_site);
      if (size() > first) rings_.push_back({first, size(), first == outline});
    }
  } else {
    for_each_segment(geometry, append_site);
  }
}

void Sites::append(Segment segment, SiteForm form) {
  if (form == SiteForm::point && segments_.empty()) {
    kind_ = SiteKind::points;
    points_.push_back(segment.start);
    return;
  }
  kind_ = SiteKind::segments;
  for (const Point point : std::exchange(points_, {})) segments_.push_back({point, point});
  forms_.resize(segments_.size(), SiteForm::point);
  segments_.push_back(segment);
  forms_.push_back(form);
}

SiteForm Sites::form(std::size_t site) const {
  if (kind_ == SiteKind::segments) return forms_[site];
  return kind_ == SiteKind::points ? SiteForm::point : SiteForm::line;
}

std::size_t Sites::first_site(std::size_t record) const {
  if (records_.empty()) return std::min(record, size());
  return static_cast<std::size_t>(std::ranges::lower_bound(records_, record) - records_.begin());
}

std::vector<Polygon> Sites::polygons(std::size_t record) const {
  std::vector<Polygon> polygons;
  const std::size_t end = first_site(record + 1);
  auto row = std::ranges::lower_bound(rings_, first_site(record), {}, &RingRow::first_site);
  for (; row != rings_.end() && row->first_site < end; ++row) {
    if (row->opens_polygon) polygons.emplace_back();
    Ring& ring = polygons.back().rings.emplace_back(1, segments_[row->first_site].start);
    for (std::size_t site = row->first_site; site < row->end_site; ++site)
      ring.push_back(segments_[site].end);
  }
  return polygons;
}

double Sites::magnitude() const {
  return std::max(
      {nearfar::magnitude(bounds_.low), nearfar::magnitude(bounds_.high), largest_radius_});
}

}  // namespace nearfar
