#include <algorithm>
#include <cmath>

#include "derive/sphere/arcs.hpp"
#include "derive/sphere/window.hpp"
#include "nearfar/sphere_view.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace spherical {
namespace {

/// The orthographic projection, in which the far side is pushed out to the rim.
class Eye {
 public:
  explicit Eye(Point center)
      : up_(direction_of(center)),
        east_(direction_of({center.x + 90, 0})),
        north_(outer(up_, east_)) {}

  /// Its z is positive on the near side.
  [[nodiscard]] Direction seen(Point place) const {
    const Direction a = direction_of(place);
    return {inner(east_, a), inner(north_, a), inner(up_, a)};
  }

  static Point flattened(Direction a) {
    const Point p{a.x, a.y};
    return a.z >= 0 || p == Point{0, 0} ? p : unit(p);
  }

  /// A line in steps that are short in the picture, and so look curved.
  [[nodiscard]] std::vector<Direction> follow(std::span<const Point> places) const {
    std::vector<Direction> path;
    std::vector<Point> corners(places.begin(), places.begin() + (places.empty() ? 0 : 1));
    for (std::size_t i = 1; i < places.size(); ++i)
      add_divided({places[i - 1], places[i]}, corners);
    for (std::size_t i = 0; i < corners.size(); ++i)
      i == 0 ? path.push_back(seen(corners[0])) : extend(corners[i - 1], corners[i], path);
    return path;
  }

 private:
  void extend(Point from, Point to, std::vector<Direction>& path) const {
    const Direction end = seen(to);
    if (magnitude(flattened(end) - flattened(path.back())) < 0.02 || magnitude(to - from) < 1e-9)
      return path.push_back(end);
    extend(from, midpoint(from, to), path);
    extend(midpoint(from, to), to, path);
  }

  Direction up_;
  Direction east_;
  Direction north_;
};

Ring rim() {
  Ring ring;
  for (int degrees = 0; degrees <= 360; ++degrees)
    ring.push_back({sine_cosine(degrees).cosine, sine_cosine(degrees).sine});
  return ring;
}

bool encloses(std::span<const Point> ring, Point p) {
  bool is_inside = false;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Point a = ring[i - 1];
    const Point b = ring[i];
    if ((a.y > p.y) != (b.y > p.y)) is_inside ^= (cross(b - a, p - a) > 0) == (b.y > a.y);
  }
  return is_inside;
}

std::span<const Point> ring_of(const Cells& cells, std::size_t ring) {
  return std::span(cells.corners)
      .subspan(cells.ring_starts[ring], cells.ring_starts[ring + 1] - cells.ring_starts[ring]);
}

}  // namespace
}  // namespace spherical

Box sphere_frame(std::span<const Point> places) {
  if (places.empty()) return whole_globe;
  std::vector<double> longitudes;
  longitudes.reserve(places.size());
  for (const Point place : places) longitudes.push_back(wrapped_longitude(place.x));
  std::ranges::sort(longitudes);
  double west = longitudes.front();
  double width = longitudes.back() - west;
  for (std::size_t i = 1; i < longitudes.size(); ++i) {
    if (const double rest = 360 - (longitudes[i] - longitudes[i - 1]); rest < width) {
      west = longitudes[i];
      width = rest;
    }
  }
  const auto [south, north] = std::ranges::minmax(places, {}, &Point::y);
  const double narrowing = std::max(0.1, sine_cosine((south.y + north.y) / 2).cosine);
  const double extent = std::max(width * narrowing, north.y - south.y);
  const double margin = extent == 0 ? 1 : std::max(extent / 10, 1e-11);
  const double low = std::max(south.y - margin, -90.0);
  const double high = std::min(north.y + margin, 90.0);
  if (width + 2 * margin / narrowing >= 300) return {{-180, low}, {180, high}};
  return {{wrapped_longitude(west - margin / narrowing), low},
          {-wrapped_longitude(-(west + width + margin / narrowing)), high}};
}

SphereView SphereView::map(Box box) {
  const spherical::Window checked(box, {});
  return {{box.low, {box.high.x + (box.low.x > box.high.x ? 360 : 0), box.high.y}}, std::nullopt};
}

// The centre is moved by a hundredth of a pixel, so that its antipode is on no cut along the
// antimeridian or a pole, nor at a round number where an edge is likely to be.
SphereView SphereView::globe(Point center) {
  if (const std::string fault = spherical::fault_of_place(center); !fault.empty())
    throw InvalidOption("the centre of the globe: " + fault);
  return {
      {{-1.02, -1.02}, {1.02, 1.02}},
      Point{wrapped_longitude(center.x) + 1.37e-3, center.y + (center.y > 0 ? -0.71e-3 : 0.71e-3)}};
}

double SphereView::narrowing() const {
  return center_ ? 1 : std::max(0.1, sine_cosine((window_.low.y + window_.high.y) / 2).cosine);
}

Point SphereView::on_map(Point place) const {
  if (std::abs(place.x) > 180) place.x = wrapped_longitude(place.x);
  const double offset = place.x - (window_.low.x + window_.high.x) / 2;
  return {place.x + (offset > 180 ? -360 : offset < -180 ? 360 : 0), place.y};
}

std::optional<Point> SphereView::point(Point place) const {
  if (!center_) return on_map(place);
  const Direction seen = spherical::Eye(*center_).seen(place);
  return seen.z >= 0 ? std::optional(Point{seen.x, seen.y}) : std::nullopt;
}

void SphereView::add_line(std::span<const Point> places, std::vector<Polyline>& lines) const {
  const auto add_side = [&](Point from, Point to) {
    if (lines.empty() || lines.back().points.back() != from) lines.push_back({{from}});
    lines.back().points.push_back(to);
  };
  if (center_) {
    const std::vector<Direction> path = spherical::Eye(*center_).follow(places);
    for (std::size_t i = 1; i < path.size(); ++i) {
      if (std::max(path[i - 1].z, path[i].z) >= 0)
        add_side(spherical::Eye::flattened(path[i - 1]), spherical::Eye::flattened(path[i]));
    }
    return;
  }
  std::vector<Point> corners;
  for (std::size_t i = 1; i < places.size(); ++i) {
    corners.assign(1, places[i - 1]);
    spherical::add_divided({places[i - 1], places[i]}, corners);
    for (std::size_t k = 1; k < corners.size(); ++k) {
      const Point from = on_map(corners[k - 1]);
      const Point to = on_map(corners[k]);
      if (std::abs(to.x - from.x) < 180) add_side(from, to);
    }
  }
}

Cells SphereView::fills(const Cells& cells) const {
  Cells shown;
  shown.window = window_;
  const auto add_ring = [&](std::span<const Point> ring) {
    shown.corners.insert(shown.corners.end(), ring.begin(), ring.end());
    shown.ring_starts.push_back(shown.corners.size());
  };
  const auto add_seen = [&](std::span<const Point> places) {
    Ring ring;
    if (!center_) {
      for (const Point place : places) ring.push_back(on_map(place));
      return add_ring(ring);
    }
    const std::vector<Direction> path = spherical::Eye(*center_).follow(places);
    if (std::ranges::max(path, {}, &Direction::z).z < -0.1) return;
    for (const Direction seen : path) ring.push_back(spherical::Eye::flattened(seen));
    add_ring(ring);
    // The antipode of the centre is spread round the rim, so a ring about it is turned inside out.
    if (spherical::encloses(places, {wrapped_longitude(center_->x + 180), -center_->y}))
      add_ring(spherical::rim());
  };
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    check_interrupt();
    for (std::size_t ring = cells.polygon_starts[cells.cell_starts[cell]];
         ring < cells.polygon_starts[cells.cell_starts[cell + 1]]; ++ring)
      add_seen(spherical::ring_of(cells, ring));
    if (shown.ring_starts.size() - 1 > shown.polygon_starts.back())
      shown.polygon_starts.push_back(shown.ring_starts.size() - 1);
    shown.cell_starts.push_back(shown.polygon_starts.size() - 1);
  }
  return shown;
}

std::vector<Polyline> SphereView::borders(const Cells& cells) const {
  std::vector<Polyline> lines;
  for (std::size_t ring = 0; ring + 1 < cells.ring_starts.size(); ++ring) {
    check_interrupt();
    const std::span<const Point> corners = spherical::ring_of(cells, ring);
    for (std::size_t i = 1; i < corners.size(); ++i) {
      const Point a = corners[i - 1];
      const Point b = corners[i];
      if ((a.x != b.x || std::abs(a.x) != 180) && (a.y != b.y || std::abs(a.y) != 90))
        add_line(corners.subspan(i - 1, 2), lines);
    }
  }
  return lines;
}

std::vector<Polyline> SphereView::graticule() const {
  if (!center_) return {};
  std::vector<Polyline> lines{{spherical::rim()}};
  for (int step = -6; step < 6; ++step) {
    const double degrees = 30.0 * step;
    add_line(Ring{{degrees, -90}, {degrees, 90}}, lines);
    if (std::abs(degrees) < 90) add_line(Ring{{-180, degrees}, {180, degrees}}, lines);
  }
  return lines;
}

}  // namespace nearfar
