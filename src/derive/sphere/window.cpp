#include "derive/sphere/window.hpp"

#include <algorithm>
#include <cmath>

#include "support/directions.hpp"
#include "support/vectors.hpp"

namespace nearfar::spherical {
namespace {

Box bounds_of(const Segment& segment, Point margin) {
  const Box box = enclose({segment.start, segment.start}, segment.end);
  return {box.low - margin, box.high + margin};
}

/// Whether all of `other`, widened by the margin, lies on one side of the line through `line`.
bool is_beside(const Segment& line, const Segment& other, Point margin) {
  const Point along = line.end - line.start;
  const double reach = std::abs(along.y) * margin.x + std::abs(along.x) * margin.y;
  const double start = cross(along, other.start - line.start);
  const double end = cross(along, other.end - line.start);
  return std::min(start, end) > reach || std::max(start, end) < -reach;
}

}  // namespace

Window::Window(const CellOptions& options) : Window(options.box, options.clip) {
  if (options.within != 0) throw InvalidOption("cells on the sphere are not cut at a distance");
}

Window::Window(std::optional<Box> box, std::span<const Polygon> clip)
    : box_(box.value_or(whole_globe)) {
  const auto [low, high] = box_;
  for (const Point corner : {low, high}) {
    if (std::abs(corner.x) <= 180 && std::abs(corner.y) <= 90) continue;
    throw InvalidOption(
        "a box on the sphere has longitudes within 180 and latitudes within 90 degrees of 0; to "
        "cross the antimeridian, give the greater longitude first");
  }
  halves_ = low.x <= high.x ? std::vector<Box>{box_}
                            : std::vector<Box>{{low, {180, high.y}}, {{-180, low.y}, high}};
  std::erase_if(halves_, [](Box half) { return half.low.x == half.high.x; });
  if (halves_.empty() || low.y >= high.y)
    throw InvalidOption("a box on the sphere needs two longitudes, and its southern side first");
  if (!clip.empty()) clip_.emplace(clip);
  if (clip_ && clip_->sides().empty())
    throw InvalidOption("the polygons to clip to have no corner");
}

bool Window::is_whole() const { return box_ == whole_globe && !clip_; }

bool Window::holds(Point place) const {
  const auto holds_at = [&](double longitude) {
    const Point p{longitude, place.y};
    return std::ranges::any_of(halves_, [&](Box half) { return planar::overlap(half, {p, p}); }) &&
           (!clip_ || clip_->contains(p));
  };
  const double longitude = wrapped_longitude(place.x);
  return holds_at(longitude) || (longitude == -180 && holds_at(180));
}

bool Window::clip_is_near(const Segment& segment, Point margin) const {
  if (!clip_) return false;
  const Box reach = bounds_of(segment, margin);
  bool found = false;
  clip_->search([&](Box box) { return !found && planar::overlap(box, reach); },
                [&](const planar::PolygonTree::Side& side) {
                  found = !is_beside(segment, side.segment, margin) &&
                          !is_beside(side.segment, segment, margin);
                });
  return found;
}

std::vector<Segment> Window::cut_at_clip(const Segment& segment) const {
  if (!clip_) return {segment};
  const Point along = segment.end - segment.start;
  const Box reach = bounds_of(segment, {0, 0});
  std::vector<double> cuts{0, 1};
  clip_->search([&](Box box) { return planar::overlap(box, reach); },
                [&](const planar::PolygonTree::Side& side) {
                  const auto [start, end] = side.segment;
                  if (is_beside(segment, side.segment, {0, 0})) return;
                  const double turn = cross(along, end - start);
                  const double at =
                      turn == 0 ? 0 : cross(start - segment.start, end - start) / turn;
                  if (at > 0 && at < 1) cuts.push_back(at);
                });
  std::ranges::sort(cuts);
  std::vector<Segment> parts;
  for (std::size_t i = 1; i < cuts.size(); ++i)
    parts.push_back({segment.start + cuts[i - 1] * along, segment.start + cuts[i] * along});
  return parts;
}

}  // namespace nearfar::spherical
