#include "derive/offset/offsetter.hpp"

#include <algorithm>
#include <utility>

#include "derive/offset/level_curves.hpp"
#include "planar/arcs.hpp"
#include "planar/polygons.hpp"
#include "support/parallel.hpp"

namespace nearfar::derive {
namespace {

ClearanceMap::Sides sides_for(const OffsetOptions& options) {
  ClearanceMap::Sides sides{.inside = options.every > 0};
  for (const double distance : options.distances) {
    sides.inside |= distance < 0;
    sides.outside |= distance > 0;
  }
  return sides;
}

Contour contour_of(const Ring& closed) {
  Contour contour;
  contour.pieces.reserve(closed.size());
  for (std::size_t i = 1; i < closed.size(); ++i)
    contour.pieces.push_back({closed[i - 1], closed[i]});
  return contour;
}

}  // namespace

// Chords are no finer than rounding would leave them.
double chord_angle_for(double distance, double tolerance, double scale) {
  const double radius = std::abs(distance);
  if (radius == 0) return planar::quarter_turn;
  return planar::chord_angle(radius, std::max({tolerance > 0 ? tolerance : 1e-3 * radius,
                                               0x1p-48 * (scale + radius), 0x1p-1074}));
}

Offsetter::Offsetter(const Figure& figure, const OffsetOptions& options)
    : options_(options),
      boundary_(figure.segments, options.fill_rule, options.max_memory,
                {figure.shapes, sides_for(options).outside}) {
  const ClearanceMap::Sides sides = sides_for(options);
  if ((sides.inside || sides.outside) && !boundary_.arrangement.nodes.empty())
    map_.emplace(boundary_, sides);
}

double Offsetter::count() const {
  if (options_.every == 0) return static_cast<double>(options_.distances.size());
  if (!map_) return 0;
  const double greatest = map_->greatest_inside();
  return std::floor((greatest + map_->error(greatest)) / options_.every);
}

double Offsetter::distance(double number) const {
  if (options_.every > 0) return -(number + 1) * options_.every;
  return options_.distances[static_cast<std::size_t>(number)] + 0.0;
}

void Offsetter::trace(std::span<Offset> offsets) const {
  if (!map_) return;
  for (const auto side : {ClearanceMap::Side::inside, ClearanceMap::Side::outside}) {
    std::vector<Offset*> chosen;
    for (Offset& offset : offsets) {
      if (side == ClearanceMap::Side::inside ? offset.distance < 0 : offset.distance > 0)
        chosen.push_back(&offset);
    }
    const auto level_of = [](const Offset* offset) { return std::abs(offset->distance); };
    std::ranges::sort(chosen, {}, level_of);
    std::vector<double> levels(chosen.size());
    std::ranges::transform(chosen, levels.begin(), level_of);
    std::vector<std::vector<Contour>> curves = level_curves(*map_, side, levels);
    for (std::size_t i = 0; i < chosen.size(); ++i) chosen[i]->contours = std::move(curves[i]);
  }
}

// The chords of an arc lie in the face of its node, so they cross nothing. Only rounding can make
// rings touch or cross, and `polygons_inside` mends that.
void Offsetter::fill(Offset& offset) const {
  if (offset.distance == 0) {
    offset.polygons = planar::polygons_inside(boundary_.rings(), options_.max_memory);
    for (const Polygon& polygon : offset.polygons) {
      for (const Ring& ring : polygon.rings) offset.contours.push_back(contour_of(ring));
    }
  } else if (!offset.contours.empty()) {
    const double angle = chord_angle_for(offset.distance, options_.tolerance, map_->scale());
    std::vector<Ring> rings;
    rings.reserve(offset.contours.size());
    for (const Contour& contour : offset.contours)
      rings.push_back(planar::flattened(contour, angle));
    offset.polygons = planar::polygons_inside(std::move(rings), options_.max_memory);
  }
}

double Offsetter::bytes() const {
  const double all = count();
  if (all == HUGE_VAL) return all;
  std::vector<Offset> sample(static_cast<std::size_t>(std::min(all, 32.0)));
  const double stride = all / static_cast<double>(sample.size());
  for (std::size_t i = 0; i < sample.size(); ++i)
    sample[i].distance = distance(std::floor((static_cast<double>(i) + 0.5) * stride));
  trace(sample);
  // Vectors have room to spare, and the allocator takes its share.
  double bytes = 0;
  for (const Offset& offset : sample) {
    const double angle =
        chord_angle_for(offset.distance, options_.tolerance, map_ ? map_->scale() : 0);
    double own = 2 * sizeof(Offset);
    if (offset.distance == 0) own += 100 * static_cast<double>(boundary_.arrangement.nodes.size());
    for (const Contour& contour : offset.contours) {
      own += 200 + static_cast<double>(contour.pieces.capacity() * sizeof(Contour::Piece));
      for (const Contour::Piece& piece : contour.pieces)
        own += 4 + sizeof(Point) * planar::part_count(piece, angle);
    }
    bytes += stride * own;
  }
  return bytes;
}

std::vector<Offset> Offsetter::offsets() const {
  std::vector<Offset> offsets(static_cast<std::size_t>(count()));
  for (std::size_t i = 0; i < offsets.size(); ++i)
    offsets[i].distance = distance(static_cast<double>(i));
  trace(offsets);
  for_each_index(offsets.size(), [&](std::size_t i) { fill(offsets[i]); }, 1);
  while (options_.every > 0 && !offsets.empty() && offsets.back().polygons.empty())
    offsets.pop_back();
  return offsets;
}

}  // namespace nearfar::derive
