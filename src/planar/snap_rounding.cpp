// Hobby's snap rounding. Tile the plane with equal pixels, each with its lower and left sides. Call
// a pixel hot if it has an end or a crossing. Replace each segment by the chain through the centres
// of the hot pixels that it meets.
//
//      +---+---+---+---+             +---+---+---+---+
//      |   |   |  _|_o |             |   |   |   | o |
//      +---+---+-/-+---+     =>      +---+---+---/---+
//      | o-|---|/x |   |             | o-|---|-x |   |       x: hot, through another segment
//      +---+---+---+---+             +---+---+---+---+
//
// No two links then cross. Cut the segments where they enter and leave hot pixels, and let all
// those pixels shrink at one pace toward their centres, taking the cuts along. A new crossing could
// appear only if a link between two hot pixels came to meet a third. Let P be the pixel about the
// origin. At the time t from 0 to 1, the third pixel is c + (1 - t) P. Both ends of the link have
// moved by some vector in -t P, and so has each point between them, since P is convex. So a point
// of the link that is in the third pixel started out in c + (1 - t) P + t P = c + P, and the link
// would have been cut there. The crossings that there were lie in hot pixels, and end up at their
// centres.
//
// The proof needs equal pixels, and the doubles crowd toward the axes. So the grid is as coarse as
// the doubles are at the far side of the box.
#include "planar/snap_rounding.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact/orientation.hpp"
#include "nearfar/control.hpp"
#include "planar/arrangement.hpp"

namespace nearfar::planar {
namespace {

/// The centres of pixels along one axis: the multiples of a power of two, from `low` to `high`.
/// They are numbered from 0 to at most 2^50, so numbers of pixels and their halves are exact as
/// doubles.
class Ruler {
 public:
  Ruler(double low, double high) {
    const double size = std::max(std::abs(low), std::abs(high));
    step_ = size - std::nextafter(size, 0.0);
    while ((high - low) / step_ > 0x1p50) step_ *= 2;
    first_ = std::ceil(low / step_);
    last_ = std::floor(high / step_);
    if (first_ * step_ < low) ++first_;  // the quotient may have underflowed
    if (last_ * step_ > high) --last_;
    NEARFAR_ASSERT(first_ < last_);
  }

  [[nodiscard]] double pixel(double at) const {
    return std::clamp(std::round(at / step_), first_, last_) - first_;
  }
  [[nodiscard]] double center(double pixel) const { return (first_ + pixel) * step_ + 0.0; }

 private:
  double step_;
  double first_;
  double last_;
};

/// The pixel of a node, where the centres of pixels are the integers.
Point pixel_of(const Node& node, const NodeGeometry& geometry) {
  check_interrupt();
  Point pixel{std::round(node.at.x), std::round(node.at.y)};
  if (!node.is_rounded() && pixel == node.at) return pixel;
  for (const bool is_x : {true, false}) {
    const auto reaches = [&](double bound) {
      return exact::decide([&]<class N>(exact::Stage<N>& stage) {
        const exact::Vec<N> at = geometry.position<N>(node);
        return stage.sign((is_x ? at.x : at.y) - bound) >= 0;
      });
    };
    double& number = is_x ? pixel.x : pixel.y;
    while (!reaches(number - 0.5)) --number;
    while (reaches(number + 0.5)) ++number;
  }
  return pixel;
}

std::vector<Point> hot_pixels(std::span<const Segment> segments, std::size_t max_memory) {
  Incidence incidence;
  const Arrangement arrangement = arrange(segments, max_memory, &incidence);
  std::vector<Point> pixels;
  pixels.reserve(arrangement.nodes.size());
  for (const Node& node : arrangement.nodes) pixels.push_back(pixel_of(node, arrangement.geometry));
  std::ranges::sort(pixels, precedes);
  pixels.erase(std::ranges::unique(pixels).begin(), pixels.end());
  return pixels;
}

/// For a forward segment between centres that meets the closed square: whether it meets the pixel.
/// If not, it only touches a corner, and of the corners the pixel has just the lower left.
bool enters(const Segment& segment, Point pixel) {
  const auto side = [&](double dx, double dy) {
    return exact::orientation(segment.start, segment.end, pixel + Point{dx, dy});
  };
  if (segment.end.y < segment.start.y) return side(0.5, 0.5) > 0;
  return side(-0.5, 0.5) > 0 && side(0.5, -0.5) < 0;
}

/// For each segment, the hot pixels that it meets, in no order and perhaps more than once. A
/// segment between centres meets a square just where it meets one of its diagonals, so a sweep
/// finds them.
std::vector<std::vector<Point>> pixels_met(std::vector<Segment> segments, std::size_t max_memory) {
  const std::vector<Point> hot = hot_pixels(segments, max_memory);
  std::vector<std::vector<Point>> met(segments.size());
  for (const Point pixel : hot) {
    for (const Point half : {Point{0.5, 0.5}, Point{0.5, -0.5}})
      segments.push_back({pixel - half, pixel + half});
  }
  Incidence incidence;
  const Arrangement arrangement = arrange(segments, max_memory, &incidence);
  const auto for_each_cover_of_a_node = [&](const auto& visit) {
    for (Index s = 0; s < arrangement.subsegments.size(); ++s) {
      check_interrupt();
      for (const Index source : incidence.covers_of(s)) {
        visit(arrangement.subsegments[s].from, source);
        visit(arrangement.subsegments[s].to, source);
      }
    }
  };
  std::vector<std::vector<Point>> pixels_at(arrangement.nodes.size());
  for_each_cover_of_a_node([&](Index node, Index source) {
    if (source < met.size()) return;
    const Point pixel = hot[(source - met.size()) / 2];
    if (std::ranges::count(pixels_at[node], pixel) == 0) pixels_at[node].push_back(pixel);
  });
  for_each_cover_of_a_node([&](Index node, Index source) {
    if (source >= met.size()) return;
    for (const Point pixel : pixels_at[node]) {
      if (enters(forward(segments[source]), pixel)) met[source].push_back(pixel);
    }
  });
  return met;
}

/// The box's own sides need not be on the grid. So each link along the outermost line of centres
/// makes a detour out to the side, which crosses nothing.
void stretch_to_side(std::vector<Border>& links, double Point::* axis, double line, double side) {
  if (line == side) return;
  for (std::size_t i = links.size(); i-- > 0;) {
    const auto [segment, left, right] = links[i];
    if (segment.start.*axis != line || segment.end.*axis != line) continue;
    Segment moved = segment;
    moved.start.*axis = moved.end.*axis = side;
    links[i].segment = moved;
    links.push_back({{segment.start, moved.start}, left, right});
    links.push_back({{moved.end, segment.end}, left, right});
  }
}

}  // namespace

// A step is at most 2^-48 of the largest coordinate. A point moves by at most one step as the ends
// go to the grid, half a step in the snapping, and one step toward a side.
std::vector<Border> snap_round(std::span<const Border> borders, Box box, std::size_t max_memory) {
  const Ruler across(box.low.x, box.high.x);
  const Ruler up(box.low.y, box.high.y);
  const auto pixel = [&](Point p) { return Point{across.pixel(p.x), up.pixel(p.y)}; };
  const auto center = [&](Point p) { return Point{across.center(p.x), up.center(p.y)}; };

  std::vector<Segment> segments;
  segments.reserve(borders.size());
  for (const Border& border : borders)
    segments.push_back({pixel(border.segment.start), pixel(border.segment.end)});
  std::vector<std::vector<Point>> met = pixels_met(segments, max_memory);

  std::vector<Border> links;
  for (std::size_t i = 0; i < borders.size(); ++i) {
    check_interrupt();
    check_interrupt();
    const Point way = segments[i].end - segments[i].start;
    const auto progress = [&](Point p) {
      return std::pair(way.x < 0 ? -p.x : p.x, way.y < 0 ? -p.y : p.y);
    };
    std::ranges::sort(met[i], {}, progress);
    NEARFAR_ASSERT(met[i].empty() ? way == Point{0, 0}
                                  : Segment{met[i].front(), met[i].back()} == segments[i]);
    for (std::size_t k = 1; k < met[i].size(); ++k) {
      if (met[i][k - 1] == met[i][k]) continue;
      links.push_back(
          {{center(met[i][k - 1]), center(met[i][k])}, borders[i].left, borders[i].right});
    }
  }
  for (const auto axis : {&Point::x, &Point::y}) {
    for (const Point corner : {box.low, box.high})
      stretch_to_side(links, axis, center(pixel(corner)).*axis, corner.*axis);
  }
  return links;
}

}  // namespace nearfar::planar
