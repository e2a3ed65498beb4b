#include "io/draw/painter.hpp"

#include <algorithm>
#include <numbers>
#include <set>

#include "derive/tracer.hpp"
#include "derive/window.hpp"
#include "planar/arcs.hpp"

namespace nearfar::io {
namespace {

constexpr Color edge_color = 0x4A5568;
constexpr Color site_color = 0x111827;
constexpr Color accent_color = 0xD7263D;
constexpr Color grid_color = 0x9AA7B8;
constexpr Color land_color = 0xF3EBD3;
constexpr double full_turn = 2 * std::numbers::pi;

/// With hues that the golden angle keeps apart.
Color tint_of(std::size_t number, bool is_pale = true) {
  const auto turn = [&](double step) { return std::fmod(static_cast<double>(number) * step, 1); };
  const double lightness = is_pale ? 212 + 12 * turn(std::numbers::sqrt2) : 95;
  Color color = 0;
  for (const double phase : {0.0, 1.0 / 3, 2.0 / 3}) {
    color =
        color << 8 |
        static_cast<Color>(lightness + (is_pale ? 30 : 85) *
                                           std::cos(full_turn * (turn(std::numbers::phi) + phase)));
  }
  return color;
}

}  // namespace

Painter::Painter(std::ostream& stream, const Sites& sites, Box window,
                 const PictureOptions& options)
    : sites_(sites),
      window_(window),
      extent_(magnitude(window.high - window.low)),
      options_(options) {
  derive::check_box(window);
  const Point margin{extent_ / 50, extent_ / 50};
  surroundings_ = {window.low - margin, window.high + margin};
  // The room that a site has, where the sites are.
  constexpr double square = 30;
  std::set<std::pair<int, int>> occupied;
  double crowd = 1;
  const bool are_bounded = sites::Model(sites).traits().is_bounded;
  for (std::size_t site = 0; site < sites.size() && are_bounded; ++site) {
    if (!planar::strictly_inside(sites.segment(site).start, window)) continue;
    const Point p = in_pixels(sites.segment(site).start);
    occupied.emplace(static_cast<int>(p.x / square), static_cast<int>(p.y / square));
    crowd += 1;
  }
  const double spacing = !are_bounded ? longer_side / static_cast<double>(sites.size())
                         : crowd < 100
                             ? longer_side / std::sqrt(crowd)
                             : square * std::sqrt(static_cast<double>(occupied.size()) / crowd);
  weight_ = std::clamp(std::pow(spacing, 0.7) / 20, 0.04, 1.0);

  const Point corner = in_pixels({window.high.x, window.low.y});
  const Point size{std::max(1.0, std::round(corner.x)), std::max(1.0, std::round(corner.y))};
  const Sheet sheet =
      options.true_scale ? true_sheet(window, options) : Sheet{{{0, 0}, size}, size};
  canvas_ = options.format == PictureFormat::svg
                ? svg_canvas(stream, sheet)
                : cairo_canvas(stream, sheet, options.format, weight_ < 0.15 ? 4 : 2);
}

void Painter::layer(std::string_view name, Color color, double size) {
  canvas_->layer(name, color, options_.true_scale ? size * pixel() : size);
}

Point Painter::on_canvas(Point p) const {
  return options_.true_scale ? Point{p.x, -p.y} : in_pixels(p);
}

Point Painter::in_pixels(Point p) const {
  return longer_side * Point{(p.x - window_.low.x) / extent_, (window_.high.y - p.y) / extent_};
}

// A curve is halved until its parts are either out of sight or small enough for any renderer.
void Painter::stroke(const planar::Bezier& stroke) {
  const Box bounds = stroke.bounds();
  if (!planar::overlap(bounds, surroundings_)) return;
  if (!stroke.control) {
    const auto part = planar::clipped({stroke.from, stroke.to}, surroundings_);
    if (part) canvas_->stroke({on_canvas(part->start), on_canvas(part->end), {}});
  } else if (magnitude(bounds.high - bounds.low) <= 8 * extent_) {
    canvas_->stroke({on_canvas(stroke.from), on_canvas(stroke.to), on_canvas(*stroke.control)});
  } else if (stroke.sag() < std::max(pixel() / 8, 0x1p-48 * magnitude(stroke.from))) {
    this->stroke({stroke.from, stroke.to, {}});
  } else {
    const auto [first, second] = stroke.halves();
    this->stroke(first);
    this->stroke(second);
  }
}

void Painter::chain(std::span<const Point> points) {
  for (std::size_t i = 1; i < points.size(); ++i) stroke({points[i - 1], points[i], {}});
}

void Painter::dot(Point p) {
  if (planar::overlap({p, p}, surroundings_)) canvas_->dot(on_canvas(p));
}

std::string Painter::title_of(std::size_t record) const {
  std::string title;
  if (options_.properties == nullptr) return title;
  for (const Property& property : options_.properties->of(record)) {
    title.append(title.empty() ? "" : "\n")
        .append(property.name)
        .append(": ")
        .append(property.value);
  }
  return title;
}

void Painter::tint(const Cells& cells, const std::function<std::size_t(std::size_t)>& record_of) {
  layer("faces", 0, 0);
  std::vector<Ring> rings;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    rings.clear();
    for (const Polygon& polygon : cells[cell]) {
      for (const Ring& ring : polygon.rings) {
        std::ranges::transform(ring, std::back_inserter(rings.emplace_back()),
                               [&](Point p) { return on_canvas(p); });
      }
    }
    if (!rings.empty())
      canvas_->fill(rings, record_of ? tint_of(cell) : land_color,
                    record_of ? title_of(record_of(cell)) : "");
  }
}

void Painter::draw_edges(const Diagram& diagram) {
  layer("edges", edge_color, 1.2 * weight_);
  const derive::Tracer tracer(diagram, window_);
  for (const Edge edge : diagram.edges()) {
    if (const auto part = tracer.curve(edge)) stroke(*part);
  }
}

void Painter::draw_borders(const Cells& cells) {
  layer("edges", edge_color, 1.2 * weight_);
  for (std::size_t ring = 0; ring + 1 < cells.ring_starts.size(); ++ring) {
    chain({&cells.corners[cells.ring_starts[ring]],
           cells.ring_starts[ring + 1] - cells.ring_starts[ring]});
  }
}

void Painter::draw_lines(std::span<const Polyline> lines, Pen pen) {
  if (lines.empty()) return;
  if (pen == Pen::grid) {
    layer("grid", grid_color, 0.6);
  } else if (pen == Pen::edges) {
    layer("edges", edge_color, 1.2 * weight_);
  } else if (pen == Pen::outlines) {
    layer("outlines", site_color, std::max(0.6, 2.5 * weight_));
  } else {
    layer("result", accent_color, pen == Pen::result ? 3 : 2.2 * weight_);
  }
  for (const Polyline& line : lines) chain(line.points);
}

// A few sites take the hues of their faces, since a farthest face does not hold its site.
void Painter::draw_sites(const std::function<std::size_t(std::size_t)>& cell_of) {
  const sites::Model model(sites_);
  const double size = (model.traits().is_point ? 4.5 : 3.2) * weight_;
  const bool in_hues = cell_of && sites_.size() <= 100;
  if (sites_.is_weighted()) draw_weights(in_hues ? cell_of : nullptr);
  if (!in_hues) layer("sites", site_color, 0.7 * size);
  for (std::size_t site = 0; site < sites_.size(); ++site) {
    if (in_hues) layer("sites", tint_of(cell_of(site), false), size);
    const auto [start, end] = model.part_within(to_index(site), window_);
    start == end ? dot(start) : stroke({start, end, {}});
  }
}

void Painter::draw_weights(const std::function<std::size_t(std::size_t)>& cell_of) {
  const sites::Model model(sites_);
  const std::span<const double> weights = sites_.weights();
  const double heaviest = weights.empty() ? 1 : std::ranges::max(weights);
  if (!cell_of) layer("weights", grid_color, 1.2 * weight_);
  for (std::size_t site = 0; site < sites_.size(); ++site) {
    const double weight = weights.empty() ? 1 : weights[site];
    const double radius = model.traits().is_point ? std::sqrt(std::max(weight, 0.0))
                                                  : weight / heaviest * 30 * weight_ * pixel();
    if (radius < pixel() / 2) continue;
    if (cell_of) layer("weights", tint_of(cell_of(site), false), 1.2 * weight_);
    const Segment shape = model.part_within(to_index(site), window_);
    Point center = shape.start;
    if (!model.traits().is_point) {
      const auto seen = planar::clipped(shape, window_);
      if (!seen) continue;
      // Clear of the middle, where lines crowd.
      center = seen->start + 0.15 * (seen->end - seen->start);
    }
    if (sites_.metric() == Metric::l2) {
      circle(center, radius, radius < 30 * pixel() ? 8 : 64);
      continue;
    }
    Point corner = radius * Point{1, sites_.metric() == Metric::l1 ? 0.0 : 1.0};
    for (int side = 0; side < 4; ++side, corner = left_normal(corner))
      stroke({center + corner, center + left_normal(corner), {}});
  }
}

void Painter::circle(Point center, double radius, int arcs) {
  const auto at = [&](double arc, double distance) {
    const double angle = full_turn * arc / arcs;
    return center + distance * Point{std::cos(angle), std::sin(angle)};
  };
  for (int i = 0; i < arcs; ++i)
    stroke(
        {at(i, radius), at(i + 1, radius), at(i + 0.5, radius / std::cos(full_turn / arcs / 2))});
}

void Painter::draw_path(std::span<const Point> points,
                        std::span<const std::optional<Point>> controls) {
  if (!points.empty() && std::ranges::count(points, points[0]) == std::ssize(points))
    return dot(points[0]);
  for (std::size_t i = 1; i < points.size(); ++i)
    stroke({points[i - 1], points[i], controls.empty() ? std::nullopt : controls[i - 1]});
}

// What reaches far out of sight is drawn as chords, which can be cut off.
void Painter::draw_contours(std::span<const Contour> contours) {
  const auto is_far = [&](const Contour::Piece& piece) {
    return magnitude(piece.start - window_.low) > 8 * extent_ ||
           (piece.sweep != 0 && magnitude(piece.center - window_.low) > 8 * extent_);
  };
  std::vector<Contour> near;
  for (Contour contour : contours) {
    if (std::ranges::any_of(contour.pieces, is_far)) {
      Ring ring = planar::flattened(contour, 0.002);
      ring.push_back(ring.front());
      chain(ring);
      continue;
    }
    for (Contour::Piece& piece : contour.pieces)
      piece = {on_canvas(piece.start), on_canvas(piece.end), -piece.sweep, on_canvas(piece.center)};
    near.push_back(std::move(contour));
  }
  if (!near.empty()) canvas_->outline(near);
}

void Painter::finish(const std::function<void(Painter&)>& draw_result) {
  if (!options_.outlines.empty()) layer("outlines", site_color, std::max(0.6, 2.5 * weight_));
  for (const Polygon& polygon : options_.outlines) {
    for (const Ring& ring : polygon.rings) {
      chain(ring);
      if (!ring.empty()) stroke({ring.back(), ring.front(), {}});
    }
  }
  const bool crowded = options_.segments.size() + options_.circles.size() > 50;
  const double width = crowded ? 2.2 * weight_ : 3;
  layer("result", accent_color, draw_result ? std::max(0.7, 2.2 * weight_) : width);
  if (draw_result) draw_result(*this);
  for (const auto& [start, end] : options_.segments)
    start == end ? dot(start) : stroke({start, end, {}});
  for (const Circle& mark : options_.circles) {
    circle(mark.center, mark.radius, 64);
    dot(mark.center);
  }
  canvas_->finish();
}

}  // namespace nearfar::io
