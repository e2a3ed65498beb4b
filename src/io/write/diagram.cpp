#include <fmt/format.h>

#include <array>

#include "io/metrics.hpp"
#include "io/write/printer.hpp"
#include "nearfar/io/write.hpp"
#include "support/vectors.hpp"

namespace nearfar::io {
namespace {

void print_line(Printer& out, const Line& line) {
  const auto [a, b, c, d] = line.numbers();
  switch (line.form()) {
    case Line::Form::two_points:
      out.print(R"({"through": [)", Point{a, b}, ", ", Point{c, d}, "]}");
      break;
    case Line::Form::point_direction:
      out.print(R"({"through": [)", Point{a, b}, R"(], "direction": )", Point{c, d}, "}");
      break;
    case Line::Form::coefficients:
      out.print(R"({"coefficients": [)", a, ", ", b, ", ", c, "]}");
  }
}

void print_site(Printer& out, const Sites& sites, std::size_t site) {
  const SiteForm form = sites.form(site);
  if (form == SiteForm::line) {
    out.print(R"({"line": )");
    print_line(out, sites.lines()[site]);
  } else if (const auto [start, end] = sites.segment(site); form == SiteForm::point) {
    out.print(R"({"point": )", start);
  } else {
    out.print(R"({"segment": [)", start, ", ", end, "]");
  }
  if (sites.weighting() != Weighting::none)
    out.print(sites.weighting() == Weighting::powers ? R"(, "power": )" : R"(, "weight": )",
              sites.weights()[site]);
  if (sites.record(site) != site) out.print(R"(, "record": )", sites.record(site));
  out.print(form == SiteForm::polygon_side ? R"(, "polygon": true})" : "}");
}

void print_edge(Printer& out, Edge edge) {
  const auto print_end = [&](std::string_view key, std::optional<Vertex> end) {
    end ? out.print(key, end->index()) : out.print(key, "null");
  };
  print_end(R"({"from": )", edge.from());
  print_end(R"(, "to": )", edge.to());
  out.print(R"(, "left": )", edge.face().index(), R"(, "right": )", edge.twin().face().index());
  const Curve curve = edge.curve();
  if (curve.direction) out.print(R"(, "direction": )", *curve.direction);
  if (!curve.from && !curve.to) out.print(R"(, "through": )", *curve.through);
  if (curve.control) out.print(R"(, "control": )", *curve.control);
  out.print("}");
}

void print_face(Printer& out, Face face) {
  constexpr std::array parts{"point", "start", "end", "interior"};
  out.print(R"({"site": )", face.site(), R"(, "part": ")",
            parts[static_cast<std::size_t>(face.part())], R"(", "edges": [)");
  out.join(face.boundary(), ", ", [&](Edge edge) { out.print(edge.index()); });
  out.print("]}");
}

}  // namespace

void write_json(std::ostream& stream, const Diagram& diagram) {
  Printer out(stream);
  const auto print_list = [&](std::string_view key, std::size_t count, const auto& print_one) {
    out.print(",\n \"", key, count == 0 ? "\": [" : "\": [\n  ");
    out.join_in_parallel(count, ",\n  ", print_one);
    out.print("]");
  };
  const Sites& sites = diagram.sites();
  out.print(R"({"version": )", sites.is_weighted() ? "2" : "1", R"(, "mode": )",
            diagram.mode() == Mode::nearest ? R"("nearest")" : R"("farthest")");
  if (sites.is_weighted())
    out.print(R"(, "metric": ")", metric_names[static_cast<std::size_t>(sites.metric())], "\"");
  if (diagram.distance() == Distance::farthest_end) out.print(R"(, "distance": "farthest-end")");
  const std::size_t implied = sites.empty() ? 0 : sites.record(sites.size() - 1) + 1;
  if (sites.record_count() != implied) out.print(R"(, "records": )", sites.record_count());
  print_list("sites", sites.size(),
             [&](Printer& row, std::size_t i) { print_site(row, sites, i); });
  print_list("vertices", diagram.vertices().size(), [&](Printer& row, std::size_t i) {
    const Vertex vertex = diagram.vertices()[i];
    row.print(R"({"at": )", vertex.at());
    sites.weighting() == Weighting::powers ? row.print(R"(, "power": )", vertex.power(), "}")
                                           : row.print(R"(, "radius": )", vertex.radius(), "}");
  });
  print_list("edges", diagram.edges().size(),
             [&](Printer& row, std::size_t i) { print_edge(row, diagram.edges()[i]); });
  print_list("faces", diagram.faces().size(),
             [&](Printer& row, std::size_t i) { print_face(row, diagram.faces()[i]); });
  out.print("}\n");
  out.flush();
}

void write_text(std::ostream& stream, const Diagram& diagram, const TextOptions& options) {
  Printer out(stream);
  const auto print_point = [&](Printer& row, std::string_view prefix, Point p) {
    if (const auto decimals = options.precision) {
      row.print(prefix, fmt::format("({:.{}f}, {:.{}f})", p.x, *decimals, p.y, *decimals));
    } else {
      row.print(prefix, "(", p.x, ", ", p.y, ")");
    }
  };
  const Box bounds = diagram.sites().bounds();
  const double extent = magnitude(bounds.high - bounds.low);
  const auto print_end = [&](Printer& row, const Curve& curve, std::optional<Point> end,
                             double way) {
    if (end) return print_point(row, "", *end);
    // The step is long enough to show in the digits, however far out it starts.
    const Point start = curve.from.value_or(curve.to.value_or(curve.through.value_or(Point{})));
    const double step = std::max(extent > 0 ? extent : 1, magnitude(start) / 16);
    const double size = magnitude(*curve.direction);
    print_point(row, "inf",
                start + way * step * Point{curve.direction->x / size, curve.direction->y / size});
  };
  out.print("Edges:\n");
  out.join_in_parallel(diagram.edges().size(), "", [&](Printer& row, std::size_t i) {
    const Edge edge = diagram.edges()[i];
    for (const Edge half : {edge, edge.twin()}) {
      const Curve curve = half.curve();
      print_end(row, curve, curve.from, -1);
      row.print(", ");
      print_end(row, curve, curve.to, 1);
      if (curve.control) print_point(row, " via ", *curve.control);
      row.print("\n");
    }
  });
  out.print("Vertices:\n");
  out.join_in_parallel(diagram.vertices().size(), "", [&](Printer& row, std::size_t i) {
    print_point(row, "", diagram.vertices()[i].at());
    row.print("\n");
  });
  out.flush();
}

void write_text(std::ostream& stream, std::span<const Triangle> triangles) {
  Printer out(stream);
  for (const auto& [a, b, c] : triangles) out.print(a, " ", b, " ", c, "\n");
  out.flush();
}

}  // namespace nearfar::io
