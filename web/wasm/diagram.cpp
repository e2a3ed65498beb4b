// A diagram, and what is asked of it. library/diagram.ts names the arrays that each call gives.
#include <array>
#include <cmath>
#include <optional>

#include "exchange.hpp"

namespace nearfar::web {

struct Held {
  Diagram diagram;
  std::array<std::optional<Locator>, 8> locators =
      {};  ///< one for each choice of the three options
};

namespace {

enum class Weights : std::uint32_t { none, powers, radii, divisors };

std::optional<Box> take_box() {
  const std::vector<Box> boxes = take<Box>();
  return boxes.empty() ? std::nullopt : std::optional(boxes[0]);
}

/// A bit for each side of the box that the point is not within.
unsigned sides_beyond(Box box, Point p) {
  return (p.x >= box.low.x ? 0U : 1U) | (p.x <= box.high.x ? 0U : 2U) |
         (p.y >= box.low.y ? 0U : 4U) | (p.y <= box.high.y ? 0U : 8U);
}

/// `value(item)` of each of a diagram's vertices or edges.
template <class Handle, class Value>
void give_each(Range<Handle> items, const Value& value) {
  std::vector<decltype(value(items[0]))> values;
  values.reserve(items.size());
  for (const Handle item : items) values.push_back(value(item));
  give(values);
}

}  // namespace

NEARFAR_EXPORT(version) void give_version() { give(std::string_view(version())); }

NEARFAR_EXPORT(build)
Held* build(int mode, int distance, int algorithm, Weights meaning, int metric,
            std::size_t max_memory) {
  Sites sites = take_sites();
  const std::vector<double> weights = take();
  if (meaning == Weights::powers) sites.set_powers(weights);
  if (meaning == Weights::radii) sites.set_radii(weights);
  if (meaning == Weights::divisors) sites.set_weights(weights);
  if (metric != 0) sites.set_metric(static_cast<Metric>(metric));
  const Options options{.algorithm = static_cast<Algorithm>(algorithm),
                        .distance = static_cast<Distance>(distance),
                        .max_memory = max_memory};
  return new Held{Diagram(std::move(sites), static_cast<Mode>(mode), options)};
}

NEARFAR_EXPORT(release) void release(const Held* held) { delete held; }

NEARFAR_EXPORT(outline) void outline(const Held* held) {
  const Diagram& diagram = held->diagram;
  const Sites& sites = diagram.sites();
  give(std::array{static_cast<std::size_t>(sites.kind()), sites.size(), sites.record_count(),
                  diagram.edges().size(), diagram.faces().size()});
  give(diagram.tables().vertices);
}

NEARFAR_EXPORT(halfEdges) void half_edges(const Held* held) {
  give(held->diagram.tables().half_edges);
}

NEARFAR_EXPORT(faces) void faces(const Held* held) { give(held->diagram.tables().faces); }

NEARFAR_EXPORT(records) void records(const Held* held) {
  const Sites& sites = held->diagram.sites();
  std::vector<std::size_t> numbers(sites.size());
  for (std::size_t site = 0; site < numbers.size(); ++site) numbers[site] = sites.record(site);
  give(numbers);
}

NEARFAR_EXPORT(radii) void radii(const Held* held) {
  give_each(held->diagram.vertices(), [](Vertex vertex) { return vertex.radius(); });
}

NEARFAR_EXPORT(powers) void powers(const Held* held) {
  give_each(held->diagram.vertices(), [](Vertex vertex) { return vertex.power(); });
}

NEARFAR_EXPORT(curves) void curves(const Held* held) {
  for (const auto member : {&Curve::direction, &Curve::through, &Curve::control}) {
    give_each(held->diagram.edges(),
              [&](Edge edge) { return (edge.curve().*member).value_or(Point{NAN, NAN}); });
  }
}

NEARFAR_EXPORT(triangles) void triangles(const Held* held) { give(triangulate(held->diagram)); }

NEARFAR_EXPORT(cells)
void give_cells(const Held* held, double tolerance, bool filled, int fill_rule, double within,
                bool is_clipped, std::size_t max_memory) {
  const Cells found =
      cells(held->diagram, {.box = take_box(),
                            .clip = is_clipped ? take_polygons() : std::vector<Polygon>(),
                            .tolerance = tolerance,
                            .max_memory = max_memory,
                            .filled = filled,
                            .fill_rule = static_cast<FillRule>(fill_rule),
                            .within = within});
  give(found.corners);
  give(found.ring_starts);
  give(found.polygon_starts);
  give(found.cell_starts);
  give(std::array{found.window});
}

NEARFAR_EXPORT(trace) void give_trace(const Held* held, double tolerance) {
  const std::optional<Box> given = take_box();
  const Box box = given ? *given : default_window(held->diagram);
  // This checks the box and the tolerance, even if no other edge comes to need them.
  if (!held->diagram.edges().empty())
    trace(held->diagram, held->diagram.edges()[0], box, tolerance);
  std::vector<Point> points;
  std::vector<std::size_t> starts{0};
  std::vector<std::uint32_t> edges;
  const auto add = [&](Edge edge, std::span<const Point> part) {
    points.insert(points.end(), part.begin(), part.end());
    starts.push_back(points.size());
    edges.push_back(edge.index());
  };
  // Most edges are short, straight, and clearly inside the box or beside it. Those are quick.
  const Sites& sites = held->diagram.sites();
  const bool are_straight = sites.kind() != SiteKind::segments;
  for (const Edge edge : held->diagram.edges()) {
    if (are_straight && edge.bounded()) {
      const std::array ends{edge.from()->at(), edge.to()->at()};
      if ((sides_beyond(box, ends[0]) | sides_beyond(box, ends[1])) == 0) {
        add(edge, ends);
        continue;
      }
      const bool is_short =
          (sides_beyond(sites.bounds(), ends[0]) | sides_beyond(sites.bounds(), ends[1])) == 0;
      if (is_short && (sides_beyond(box, ends[0]) & sides_beyond(box, ends[1])) != 0) continue;
    }
    for (const Polyline& part : trace(held->diagram, edge, box, tolerance)) add(edge, part.points);
  }
  give(points);
  give(starts);
  give(edges);
}

NEARFAR_EXPORT(locate) void locate(Held* held, bool filled, int fill_rule, int ties) {
  std::optional<Locator>& locator = held->locators[(filled ? 4 : 0) + 2 * fill_rule + ties];
  if (!locator) {
    locator.emplace(held->diagram, LocatorOptions{.filled = filled,
                                                  .fill_rule = static_cast<FillRule>(fill_rule),
                                                  .ties = static_cast<Ties>(ties)});
  }
  std::vector<Point> places = take<Point>();
  const std::vector<Location> found = locator->locate(places);
  std::vector<std::uint32_t> sites(found.size());
  std::vector<std::size_t> owners(found.size());
  std::vector<double> distances(found.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    sites[i] = found[i].site;
    owners[i] = held->diagram.sites().record(found[i].site);
    distances[i] = found[i].distance;
    places[i] = locator->nearest_point(places[i], found[i]);
  }
  give(sites);
  give(owners);
  give(distances);
  give(places);
}

}  // namespace nearfar::web
