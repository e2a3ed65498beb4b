#include "nearfar/io/sphere.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "io/write/printer.hpp"
#include "sites/sphere.hpp"

namespace nearfar::io {

void write_sphere_json(std::ostream& stream, const SphereDiagram& diagram) {
  const auto& globe = spherical::Globe::of(diagram);
  const Sites& sites = diagram.sites();
  Printer out(stream);
  const auto print_rows = [&](std::string_view key, std::size_t count, const auto& print_one) {
    out.print(",\n \"", key, count == 0 ? "\": [" : "\": [\n  ");
    out.join_in_parallel(count, ",\n  ", print_one);
    out.print("]");
  };
  out.print(R"({"version": 2, "surface": "sphere", "radius": )", diagram.radius(), R"(, "mode": )",
            diagram.mode() == Mode::nearest ? R"("nearest")" : R"("farthest")");
  const std::size_t implied = sites.empty() ? 0 : sites.record(sites.size() - 1) + 1;
  if (sites.record_count() != implied) out.print(R"(, "records": )", sites.record_count());
  print_rows("sites", sites.size(), [&](Printer& row, Index site) {
    row.print(R"({"point": )", sites.points()[site]);
    if (sites.record(site) != site) row.print(R"(, "record": )", sites.record(site));
    row.print("}");
  });
  const std::vector<double> radii = diagram.vertex_radii();
  print_rows("vertices", radii.size(), [&](Printer& row, Index vertex) {
    row.print(R"({"at": )", place_of(globe.vertices[vertex]), R"(, "radius": )", radii[vertex],
              "}");
  });
  print_rows("edges", diagram.edge_count(), [&](Printer& row, Index edge) {
    const HalfEdgeRow forward = globe.half_edges[2 * std::size_t{edge}];
    const HalfEdgeRow back = globe.half_edges[2 * std::size_t{edge} + 1];
    radii.empty() ? row.print(R"({"from": null, "to": null)")
                  : row.print(R"({"from": )", forward.origin, R"(, "to": )", back.origin);
    row.print(R"(, "left": )", forward.face, R"(, "right": )", back.face, R"(, "through": )",
              place_of(diagram.through(edge)), "}");
  });
  print_rows("faces", globe.faces.size(), [&](Printer& row, Index face) {
    row.print(R"({"site": )", globe.faces[face].site, R"(, "part": "point", "edges": [)");
    globe.for_each_side(
        face, [&](Index e) { row.print(e == globe.faces[face].half_edge ? "" : ", ", e / 2); });
    row.print("]}");
  });
  out.print("}\n");
  out.flush();
}

void write_sphere_text(std::ostream& stream, const SphereDiagram& diagram,
                       const TextOptions& options) {
  const auto& globe = spherical::Globe::of(diagram);
  Printer out(stream);
  const auto print_place = [&](std::string_view prefix, Direction direction) {
    const Point p = place_of(direction);
    if (const auto decimals = options.precision) {
      out.print(prefix, fmt::format("({:.{}f}, {:.{}f})", p.x, *decimals, p.y, *decimals));
    } else {
      out.print(prefix, "(", p.x, ", ", p.y, ")");
    }
  };
  out.print("Edges:\n");
  for (Index e = 0; e < globe.half_edges.size(); ++e) {
    // A whole circle starts and ends at one of its points, and goes by the one a quarter turn on.
    const bool is_whole = globe.vertices.empty();
    const Direction through = globe.through(e / 2);
    print_place("", is_whole ? through : globe.origin(e));
    print_place(", ", is_whole ? through : globe.origin(twin(e)));
    print_place(" via ", is_whole ? outer(globe.across(e), through) : through);
    out.print("\n");
  }
  out.print("Vertices:\n");
  for (const Direction vertex : globe.vertices) {
    print_place("", vertex);
    out.print("\n");
  }
  out.flush();
}

Layer sphere_edge_layer(const SphereDiagram& diagram, const WindowOptions& window,
                        const Dataset& source) {
  Layer layer{.shape = Layer::Shape::lines, .source = &source};
  for (const char* name : {"edge", "left", "right", "left_record", "right_record"})
    layer.columns.push_back({name, Schema::Type::integer64});
  layer.for_each = [diagram, window](const Layer::Visitor& visit) {
    const auto& globe = spherical::Globe::of(diagram);
    const auto edges = sphere_edges(diagram, window.box.value_or(whole_globe), window.tolerance);
    Layer::Feature feature;
    for (Index edge = 0; edge < edges.size(); ++edge) {
      if (edges[edge].empty()) continue;
      feature.parts.assign(edges[edge].begin(), edges[edge].end());
      const Index left = globe.site_on_left(2 * edge);
      const Index right = globe.site_on_left(2 * edge + 1);
      const auto record = [&](Index site) {
        return static_cast<std::int64_t>(globe.sites.record(site));
      };
      feature.values = {std::int64_t{edge}, std::int64_t{left}, std::int64_t{right}, record(left),
                        record(right)};
      visit(feature);
    }
  };
  return layer;
}

Layer sphere_triangle_layer(std::span<const Triangle> triangles, const Sites& sites,
                            const Dataset& source) {
  Layer layer{.shape = Layer::Shape::polygons, .source = &source};
  layer.columns.push_back({"sites", Schema::Type::json});
  layer.for_each = [triangles, places = sites.points()](const Layer::Visitor& visit) {
    Layer::Feature feature{.values = {std::string()}};
    for (const auto& [a, b, c] : triangles) {
      const std::vector<Polygon> parts = sphere_triangle(places[a], places[b], places[c]);
      feature.parts.assign(parts.begin(), parts.end());
      feature.values[0] = fmt::format("[{}, {}, {}]", a, b, c);
      visit(feature);
    }
  };
  return layer;
}

Layer along_arcs(Layer links, double radius) {
  if (links.shape != Layer::Shape::lines) return links;
  links.multi = Layer::Multi::where_needed;
  const auto length = static_cast<std::size_t>(
      std::ranges::find(links.columns, "length", &Schema::Column::name) - links.columns.begin());
  links.for_each = [straight = std::move(links.for_each), length,
                    radius](const Layer::Visitor& visit) {
    straight([&](Layer::Feature feature) {
      const auto [start, end] = std::get<Segment>(feature.parts.at(0));
      const std::vector<Polyline> arc = sphere_arc(start, end);
      feature.parts.assign(arc.begin(), arc.end());
      if (length < feature.values.size())
        feature.values[length] = radius * angle_between(direction_of(start), direction_of(end));
      visit(feature);
    });
  };
  return links;
}

}  // namespace nearfar::io
