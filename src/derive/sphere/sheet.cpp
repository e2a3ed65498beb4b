// Away from meridians an arc is the graph of a function of the longitude. Two graphs that do not
// cross, drawn with corners at the same longitudes, give chains that do not cross. So chords are
// always divided at the roundest longitude between their ends. Then the sides of a cell that is a
// metre wide and half the globe long stay apart with hardly more corners than the tolerance needs.
#include "derive/sphere/sheet.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "derive/sphere/frame.hpp"
#include "planar/overlay.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"
#include "support/vectors.hpp"

namespace nearfar::spherical {
namespace {

/// The default tolerance, as a share of a distance.
constexpr double default_share = 1e-4;

/// At most the distance from any point of a chord to its arc's focus and the antipode of that. The
/// sine of that distance changes no faster than the point moves.
double clearance_of(const Arc& arc, const Segment& chord) {
  const Direction a = direction_of(chord.start);
  const Direction b = direction_of(chord.end);
  const double sines = norm(outer(a, arc.focus)) + norm(outer(b, arc.focus));
  return 0.99 * std::max(arc.clearance, (sines - 1.01 * norm(b - a)) / 2);
}

bool runs_along(Box box, const Segment& segment) {
  const auto [a, b] = segment;
  return (a.x == b.x && (a.x == box.low.x || a.x == box.high.x)) ||
         (a.y == b.y && (a.y == box.low.y || a.y == box.high.y));
}

}  // namespace

Sheet::Sheet(std::span<const Arc> arcs, Box box, std::size_t max_memory)
    : arcs_(arcs), box_(box), max_memory_(max_memory) {
  strands_ = gather<Strand>(arcs.size(), [&](Index arc, std::vector<Strand>& found) {
    for (Segment chord : chords_of(arcs[arc])) {
      // The antimeridian is spelt -180, unless the box has only its other spelling.
      if (chord.start.x == -180 && chord.end.x == -180 && box.low.x != -180)
        chord.start.x = chord.end.x = 180;
      const bool is_reversed = chord.end.x < chord.start.x;
      if (is_reversed) std::swap(chord.start, chord.end);
      const auto [a, b] = chord;
      const bool misses = a.x == b.x ? a.x < box.low.x || a.x > box.high.x || a == b
                                     : b.x <= box.low.x || a.x >= box.high.x;
      if (misses) continue;
      found.push_back({{a.x < box.low.x ? on_arc(chord, box.low.x) : a,
                        b.x > box.high.x ? on_arc(chord, box.high.x) : b},
                       arc,
                       is_reversed});
    }
  });
  divide_while([](const Arc& /*arc*/, const Segment& chord, double /*stray*/) {
    return magnitude(chord.end - chord.start) > longest_side;
  });
}

bool Sheet::matters(const Segment& chord, double stray) const {
  const double margin = 2 * stray / radians_per_degree;
  return stray > negligible && std::max(chord.start.y, chord.end.y) + margin >= box_.low.y &&
         std::min(chord.start.y, chord.end.y) - margin <= box_.high.y &&
         std::nextafter(chord.start.x, HUGE_VAL) < chord.end.x;
}

template <class Test>
void Sheet::divide_while(const Test& is_coarse) {
  for_blocks(strands_.size(), 64, [&](std::size_t begin, std::size_t end) {
    std::vector<Point> ahead;
    for (Strand& strand : std::span(strands_).subspan(begin, end - begin)) {
      ahead.assign(strand.corners.rbegin(), strand.corners.rend() - 1);
      strand.corners.resize(1);
      while (!ahead.empty()) {
        const Segment chord{strand.corners.back(), ahead.back()};
        const double stray = stray_of(chord);
        if (matters(chord, stray) && is_coarse(arc_of(strand), chord, stray)) {
          check_interrupt();
          ahead.push_back(on_arc(chord, roundest_between(chord.start.x, chord.end.x)));
        } else {
          strand.corners.push_back(chord.end);
          ahead.pop_back();
        }
      }
    }
  });
}

void Sheet::flatten(double tolerance) {
  if (tolerance == 0) {
    return divide_while([](const Arc& arc, const Segment& chord, double stray) {
      return stray > default_share * arc.clearance &&
             stray > default_share * clearance_of(arc, chord);
    });
  }
  // Half a chord strays a quarter as far, which tells beforehand how many there will be.
  const double height = box_.high.y - box_.low.y;
  double count = 0;
  for (const Strand& strand : strands_) {
    for (std::size_t i = 1; i < strand.corners.size(); ++i) {
      const Segment chord{strand.corners[i - 1], strand.corners[i]};
      const double stray = stray_of(chord);
      if (!matters(chord, stray)) continue;
      const double share = height / std::max(height, std::abs(chord.end.y - chord.start.y));
      count += 1.5 * share * std::sqrt(stray / std::max(tolerance, negligible));
    }
  }
  require_room(
      {"flattening to this tolerance, with " + std::to_string(std::llround(count)) + " corners,",
       400 * count, 2 * count},
      max_memory_);
  divide_while([&](const Arc& /*arc*/, const Segment& /*chord*/, double stray) {
    return stray > tolerance;
  });
}

void Sheet::follow_near_border(const Window& window) {
  divide_while([&](const Arc& /*arc*/, const Segment& chord, double stray) {
    const double margin = 2 * stray / radians_per_degree;
    const double south = std::min(chord.start.y, chord.end.y) - margin;
    const double north = std::max(chord.start.y, chord.end.y) + margin;
    for (const double parallel : {box_.low.y, box_.high.y}) {
      if (std::abs(parallel) < 90 && south <= parallel && parallel <= north) return true;
    }
    const double narrowing = sine_cosine(std::min(std::max(-south, north), 90.0)).cosine;
    return window.clip_is_near(chord, {margin / std::max(narrowing, margin / 360), margin});
  });
}

void Sheet::for_each_chord(const Strand& strand,
                           const std::function<void(const Segment&)>& visit) const {
  const std::size_t last = strand.corners.size() - 1;
  const auto corner = [&](std::size_t i) {
    return strand.corners[strand.is_reversed ? last - i : i];
  };
  for (std::size_t i = 0; i < last; ++i) {
    if (const auto part = planar::clipped({corner(i), corner(i + 1)}, box_)) visit(*part);
  }
}

// The chains of a region end only on the box, whose sides include the poles and the antimeridian.
// So closing them along it serves for a region that holds a pole, or both, as for any other.
std::unique_ptr<planar::Subdivision> Sheet::subdivision(
    const planar::PolygonTree* clip, const std::function<Index(Index)>& name,
    const std::function<Index(Point)>& region_at) const {
  std::vector<planar::Border> whole;
  for (const Strand& strand : strands_) {
    check_interrupt();
    const Index left = name(arc_of(strand).left);
    const Index right = name(arc_of(strand).right);
    for_each_chord(strand, [&](const Segment& chord) {
      if (left != right && !runs_along(box_, chord)) whole.push_back({chord, left, right});
    });
  }
  close_along_frame(whole, box_, [&](Point place) { return name(region_at(place)); });
  std::vector<planar::Border> borders;
  reserve_huge(borders, whole.size() + 1024);
  std::vector<Point> corners;
  for (const auto& [segment, left, right] : whole) {
    corners.assign(1, segment.start);
    add_divided(segment, corners);
    for (std::size_t i = 1; i < corners.size(); ++i)
      borders.push_back({{corners[i - 1], corners[i]}, left, right});
  }
  release(whole);
  return planar::overlay(std::move(borders), box_, {clip}, max_memory_);
}

double tolerance_on(const Globe& globe, double asked) {
  if (!(asked >= 0))
    throw InvalidOption("the tolerance must be a positive number, or 0 for the default");
  return asked == 0 ? 0 : std::max(asked / globe.radius, negligible);
}

Index face_at(const Globe& globe, Point place) {
  const Point image = image_of(globe.turned(direction_of(place)));
  const auto nearest = std::ranges::min_element(globe.faces, [&](FaceRow a, FaceRow b) {
    return compare_arcs(globe.images[a.site], image, globe.images[b.site], image) < 0;
  });
  return static_cast<Index>(nearest - globe.faces.begin());
}

Sheet sheet_to_measure(const Globe& globe, std::span<const Arc> arcs, const Window& window,
                       Box half, std::size_t max_memory) {
  Sheet sheet(arcs, half, max_memory);
  sheet.follow_near_border(window);
  sheet.keep_apart(globe.faces.size());
  return sheet;
}

std::vector<planar::Border> face_borders(const Globe& globe, const Sheet& sheet,
                                         const Window& window) {
  return sheet
      .subdivision(
          window.clip(), [](Index face) { return face; },
          [&](Point place) { return face_at(globe, place); })
      ->rounded_borders();
}

}  // namespace nearfar::spherical
