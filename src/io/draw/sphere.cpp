// Pictures of the sphere: everything is projected first, and then painted as in the plane.
#include "nearfar/io/sphere.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/draw/painter.hpp"
#include "nearfar/sphere_view.hpp"
#include "support/directions.hpp"
#include "support/vectors.hpp"

namespace nearfar::io {
namespace {

/// The segments and the circles of the options, in longitude and latitude.
std::vector<Polyline> marks_of(const PictureOptions& options, double radius) {
  std::vector<Polyline> marks;
  const auto add_arc = [&](Point from, Point to) {
    for (Polyline& part : sphere_arc(from, to)) marks.push_back(std::move(part));
  };
  for (const auto& [start, end] : options.segments) add_arc(start, end);
  for (const Circle& circle : options.circles) {
    const Axes axes(direction_of(circle.center));
    const double angle = circle.radius / radius;
    const auto at = [&](int degrees) {
      const auto [y, x] = sine_cosine(degrees);
      return place_of(axes.out_of({x * std::sin(angle), y * std::sin(angle), std::cos(angle)}));
    };
    for (int degrees = 0; degrees < 360; ++degrees) add_arc(at(degrees), at(degrees + 1));
  }
  return marks;
}

Box frame_for(const Sites& sites, const CellOptions& cells, const PictureOptions& options,
              std::span<const Polyline> marks) {
  if (cells.box) return *cells.box;
  std::vector<Point> places;
  for (const Polygon& polygon : cells.clip.empty() ? options.outlines : cells.clip) {
    for (const Ring& ring : polygon.rings) {
      // A long side takes in all the longitudes between its ends.
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point step = ring[(i + 1) % ring.size()] - ring[i];
        const int parts = 1 + static_cast<int>(std::min(std::abs(step.x), 360.0) / 4);
        for (int k = 0; k < parts; ++k) {
          const Point p = ring[i] + (static_cast<double>(k) / parts) * step;
          places.push_back({p.x, std::clamp(p.y, -90.0, 90.0)});
        }
      }
    }
  }
  if (cells.clip.empty()) places.insert(places.end(), sites.points().begin(), sites.points().end());
  for (const Circle& circle : options.circles) places.push_back(circle.center);
  for (const Polyline& mark : options.segments.size() > 50 ? marks.first(0) : marks)
    places.insert(places.end(), mark.points.begin(), mark.points.end());
  return sphere_frame(places);
}

}  // namespace

void draw_sphere(std::ostream& stream, const SphereDiagram& diagram, CellOptions cells,
                 std::optional<Point> globe, const PictureOptions& options) {
  if (options.true_scale) throw InvalidOption("a picture of the sphere has no true scale");
  const Sites& sites = diagram.sites();
  const std::vector<Polyline> marks = marks_of(options, diagram.radius());
  if (!globe) cells.box = frame_for(sites, cells, options, marks);
  const SphereView view = globe ? SphereView::globe(*globe) : SphereView::map(*cells.box);
  const auto narrowed = [k = view.narrowing()](Point p) { return Point{k * p.x, p.y}; };
  const Box window{narrowed(view.window().low), narrowed(view.window().high)};
  const auto shown = [&](Point place) {
    const Point out_of_sight{1000, 1000};
    return narrowed(view.point(place).value_or(out_of_sight));
  };
  // A small share of a pixel, however small the window is.
  if (cells.tolerance == 0) {
    const double extent = globe ? 2 : magnitude(window.high - window.low) * radians_per_degree;
    cells.tolerance = 2e-5 * extent * diagram.radius();
  }
  const Cells found = sphere_cells(diagram, cells);

  std::vector<Point> dots(sites.size());
  std::ranges::transform(sites.points(), dots.begin(), shown);
  const Sites flat_sites(std::move(dots));
  PictureOptions flat{.format = options.format, .properties = options.properties};
  for (const auto& [start, end] : options.segments) {
    if (start == end) flat.segments.push_back({shown(start), shown(start)});
  }
  for (const Circle& circle : options.circles)
    flat.segments.push_back({shown(circle.center), shown(circle.center)});
  Painter painter(stream, flat_sites, window, flat);
  const auto draw_lines = [&](std::vector<Polyline> lines, Painter::Pen pen) {
    for (Polyline& line : lines) std::ranges::transform(line.points, line.points.begin(), narrowed);
    painter.draw_lines(lines, pen);
  };

  Cells fills = view.fills(found);
  std::ranges::transform(fills.corners, fills.corners.begin(), narrowed);
  painter.tint(fills, [&](std::size_t cell) { return cells.by_site ? sites.record(cell) : cell; });
  draw_lines(view.graticule(), Painter::Pen::grid);
  draw_lines(view.borders(found), Painter::Pen::edges);
  painter.draw_sites([&](std::size_t site) { return cells.by_site ? site : sites.record(site); });
  std::vector<Polyline> lines;
  for (const Polygon& polygon : options.outlines) {
    for (Ring ring : polygon.rings) {
      if (!ring.empty()) ring.push_back(ring.front());
      for (Point& p : ring) p = {std::clamp(p.x, -180.0, 180.0), std::clamp(p.y, -90.0, 90.0)};
      view.add_line(ring, lines);
    }
  }
  draw_lines(std::exchange(lines, {}), Painter::Pen::outlines);
  for (const Polyline& mark : marks) view.add_line(mark.points, lines);
  draw_lines(lines,
             options.segments.size() > 50 ? Painter::Pen::many_results : Painter::Pen::result);
  painter.finish();
}

}  // namespace nearfar::io
