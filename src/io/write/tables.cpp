// WKT and CSV.
#include <algorithm>
#include <map>

#include "io/escape.hpp"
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

/// The columns of some records' properties, each after a comma.
class PropertyColumns {
 public:
  explicit PropertyColumns(const Properties& properties) : properties_(properties) {
    for (const std::string& name : properties.names()) column_of_.emplace(name, column_of_.size());
  }

  /// Their names differ from those that are `taken`, and are then added to those.
  void print_names(Printer& out, std::vector<std::string>& taken) const {
    for (const std::string& name : properties_.names()) {
      std::string free = name;
      while (std::ranges::count(taken, free) != 0 || (free != name && column_of_.contains(free)))
        free += '_';
      out.print(",", csv_cell(taken.emplace_back(std::move(free))));
    }
  }

  void print_row(Printer& out, std::size_t record) const {
    std::vector<std::string> cells(column_of_.size());
    for (const auto& [name, value, type] : properties_.of(record)) {
      const bool is_null = type == Property::Type::json && value == "null";
      if (type != Property::Type::id && !is_null) cells[column_of_.at(name)] = csv_cell(value);
    }
    for (const std::string& cell : cells) out.print(",", cell);
  }

 private:
  const Properties& properties_;
  std::map<std::string_view, std::size_t> column_of_;
};

std::string name_of_distance(const Sites& sites) {
  return sites.weighting() == Weighting::powers ? "power" : "distance";
}

}  // namespace

void write_wkt(std::ostream& stream, const Cells& cells) {
  Printer out(stream);
  out.join_in_parallel(cells.size(), "", [&](Printer& row, std::size_t record) {
    print_wkt(row, cells[record]);
    row.print("\n");
  });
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
  const PropertyColumns properties(source.properties);
  std::vector<std::string> taken{"record", "wkt", "WKT"};
  out.print("record");
  properties.print_names(out, taken);
  out.print(",wkt\n");
  out.join_in_parallel(cells.size(), "", [&](Printer& row, std::size_t record) {
    row.print(record);
    properties.print_row(row, record);
    row.print(",\"");
    print_wkt(row, cells[record]);
    row.print("\"\n");
  });
  out.flush();
}

void write_csv(std::ostream& stream, std::span<const Location> locations, const Sites& sites) {
  Printer out(stream);
  out.print("site,record,", name_of_distance(sites), "\n");
  out.join_in_parallel(locations.size(), "", [&](Printer& row, std::size_t i) {
    const auto [site, distance] = locations[i];
    row.print(site, ",", sites.record(site), ",", distance, "\n");
  });
  out.flush();
}

void write_csv(std::ostream& stream, std::span<const Location> locations,
               std::span<const Point> nearest_points, const Properties& queries, const Sites& sites,
               const Properties& owners) {
  if (nearest_points.size() != locations.size())
    throw Error("each location needs one nearest point");
  Printer out(stream);
  const PropertyColumns of_query(queries);
  const PropertyColumns of_owner(owners);
  std::vector<std::string> taken{"site", "record", name_of_distance(sites), "x", "y"};
  out.print("site,record,", name_of_distance(sites), ",x,y");
  of_query.print_names(out, taken);
  of_owner.print_names(out, taken);
  out.print("\n");
  out.join_in_parallel(locations.size(), "", [&](Printer& row, std::size_t i) {
    const auto [site, distance] = locations[i];
    row.print(site, ",", sites.record(site), ",", distance, ",", nearest_points[i].x, ",",
              nearest_points[i].y);
    of_query.print_row(row, i);
    of_owner.print_row(row, sites.record(site));
    row.print("\n");
  });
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
