// WKT and CSV.
#include <map>

#include "io/escape.hpp"
#include "io/write/names.hpp"
#include "io/write/printer.hpp"
#include "nearfar/io/write.hpp"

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

void print_wkt(Printer& out, const std::vector<Polygon>& polygons) {
  const auto print_polygon = [&](const Polygon& polygon) {
    print_list(out, polygon.rings, [&](const Ring& ring) { print_points(out, ring); });
  };
  out.print(polygons.size() > 1 ? "MULTIPOLYGON " : "POLYGON ");
  polygons.size() == 1 ? print_polygon(polygons[0]) : print_list(out, polygons, print_polygon);
}

}  // namespace

void write_wkt(std::ostream& stream, const Cells& cells) {
  Printer out(stream);
  for (std::size_t record = 0; record < cells.size(); ++record) {
    print_wkt(out, cells[record]);
    out.print("\n");
  }
  out.flush();
}

void write_wkt(std::ostream& stream, std::span<const Skeleton> skeletons) {
  Printer out(stream);
  for (const Skeleton& skeleton : skeletons) {
    out.print("MULTILINESTRING ");
    print_list(out, skeleton.branches,
               [&](const Branch& branch) { print_points(out, branch.points); });
    out.print("\n");
  }
  out.flush();
}

void write_csv(std::ostream& stream, const Cells& cells, const Dataset& source) {
  Printer out(stream);
  std::map<std::string_view, std::size_t> column_of;
  out.print("record,");
  for (const std::string& name : source.properties.names()) {
    column_of.emplace(name, column_of.size());
    out.print(csv_cell(name_beside(name, {"record", "wkt", "WKT"}, source.properties)), ",");
  }
  out.print("wkt\n");
  std::vector<std::string> row;
  for (std::size_t record = 0; record < cells.size(); ++record) {
    row.assign(column_of.size(), "");
    for (const auto& [name, value, type] : source.properties.of(record)) {
      const bool is_null = type == Property::Type::json && value == "null";
      if (type != Property::Type::id && !is_null) row[column_of[name]] = csv_cell(value);
    }
    out.print(record, ",");
    for (const std::string& cell : row) out.print(cell, ",");
    out.print("\"");
    print_wkt(out, cells[record]);
    out.print("\"\n");
  }
  out.flush();
}

void write_csv(std::ostream& stream, std::span<const Location> locations, const Sites& sites) {
  Printer out(stream);
  out.print("site,record,distance\n");
  for (const auto& [site, distance] : locations)
    out.print(site, ",", sites.record(site), ",", distance, "\n");
  out.flush();
}

void write_csv(std::ostream& stream, std::span<const Span> spans) {
  Printer out(stream);
  out.print("site,other,distance\n");
  for (const auto& [site, other, distance] : spans)
    out.print(site, ",", other, ",", distance, "\n");
  out.flush();
}

}  // namespace nearfar::io
