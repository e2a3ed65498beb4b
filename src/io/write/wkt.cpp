#include "io/write/wkt.hpp"

#include <array>

#include "io/write/features.hpp"

namespace nearfar::io {
namespace {

template <class Items, class PrintOne>
void print_list(Printer& out, const Items& items, const PrintOne& print_one) {
  if (items.empty()) return out.print("EMPTY");
  out.print("(");
  out.join(items, ", ", print_one);
  out.print(")");
}

void print_points(Printer& out, std::span<const Point> points) {
  print_list(out, points, [&](Point p) { out.print(p.x, " ", p.y); });
}

void print_rings(Printer& out, const Polygon& polygon) {
  print_list(out, polygon.rings, [&](const Ring& ring) { print_points(out, ring); });
}

void print_coordinates(Printer& out, const Geometry& part) {
  if (const auto* polygon = std::get_if<Polygon>(&part)) return print_rings(out, *polygon);
  if (const auto* line = std::get_if<Polyline>(&part)) return print_points(out, line->points);
  if (const auto* segment = std::get_if<Segment>(&part))
    return print_points(out, std::array{segment->start, segment->end});
  print_points(out, {&std::get<Point>(part), 1});
}

void print_tagged(Printer& out, std::span<const Geometry> parts, Kind kind) {
  constexpr std::array tags{
      "GEOMETRYCOLLECTION", "POINT",           "LINESTRING",   "POLYGON",
      "MULTIPOINT",         "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION"};
  out.print(tags[static_cast<std::size_t>(kind)], " ");
  if (kind < Kind::multi_point && !parts.empty()) return print_coordinates(out, parts[0]);
  print_list(out, parts, [&](const Geometry& part) {
    kind == Kind::collection ? print_tagged(out, {&part, 1}, kind_of(part))
                             : print_coordinates(out, part);
  });
}

}  // namespace

void print_wkt(Printer& out, std::span<const Polygon> polygons) {
  out.print(polygons.size() > 1 ? "MULTIPOLYGON " : "POLYGON ");
  if (polygons.size() == 1) return print_rings(out, polygons[0]);
  print_list(out, polygons, [&](const Polygon& polygon) { print_rings(out, polygon); });
}

void print_wkt(Printer& out, const Layer::Feature& feature, const Layer& layer) {
  const Kind kind = kind_of(feature, layer);
  print_tagged(out, feature.parts, kind == Kind::any ? kind_of(layer.shape) : kind);
}

void write_wkt(std::ostream& stream, const Cells& cells) {
  Printer out(stream);
  out.join_in_parallel(cells.size(), "", [&](Printer& row, std::size_t record) {
    print_wkt(row, cells[record]);
    row.print("\n");
  });
  out.flush();
}

void write_wkt(std::ostream& stream, const Layer& layer) {
  Printer out(stream);
  layer.for_each([&](const Layer::Feature& feature) {
    print_wkt(out, feature, layer);
    out.print("\n");
  });
  out.flush();
}

void write_wkt(std::ostream& stream, std::span<const Skeleton> skeletons) {
  write_wkt(stream, layer_of(skeletons, {}));
}

}  // namespace nearfar::io
