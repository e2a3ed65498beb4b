// CSV.
#include <algorithm>
#include <map>

#include "io/escape.hpp"
#include "io/write/features.hpp"
#include "io/write/printer.hpp"
#include "io/write/wkt.hpp"
#include "nearfar/io/write.hpp"

namespace nearfar::io {
namespace {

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

void write_csv(std::ostream& stream, const Layer& layer) {
  Printer out(stream);
  const PropertyColumns properties(source_of(layer).properties);
  std::vector<std::string> taken{"record", "wkt", "WKT"};
  for (const Schema::Column& column : layer.columns) taken.push_back(column.name);
  if (layer.of_records) {
    out.print("record");
    properties.print_names(out, taken);
    out.print(",");
  }
  for (const Schema::Column& column : layer.columns) out.print(csv_cell(column.name), ",");
  out.print("wkt\n");
  layer.for_each([&](const Layer::Feature& feature) {
    if (layer.of_records) {
      out.print(feature.record);
      properties.print_row(out, feature.record);
      out.print(",");
    }
    for (const Layer::Value& value : feature.values) {
      if (const auto* text = std::get_if<std::string>(&value)) out.print(csv_cell(*text));
      if (const auto* real = std::get_if<double>(&value)) out.print(*real);
      if (const auto* whole = std::get_if<std::int64_t>(&value)) out.print(std::to_string(*whole));
      out.print(",");
    }
    out.print("\"");
    print_wkt(out, feature, layer);
    out.print("\"\n");
  });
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

void write_csv(std::ostream& stream, const Relaxed& relaxed, const Sites& sites,
               const Dataset& source) {
  Printer out(stream);
  const PropertyColumns properties(source.properties);
  const bool has_powers = !relaxed.powers.empty();
  std::vector<std::string> taken{"x", "y"};
  if (has_powers) taken.emplace_back("power");
  out.print("x,y");
  properties.print_names(out, taken);
  out.print(has_powers ? ",power\n" : "\n");
  layer_of(relaxed, sites, source).for_each([&](const Layer::Feature& feature) {
    const Point* at = feature.parts.empty() ? nullptr : &std::get<Point>(feature.parts[0]);
    at == nullptr ? out.print(",") : out.print(at->x, ",", at->y);
    properties.print_row(out, feature.record);
    if (has_powers) out.print(",");
    if (has_powers && at != nullptr) out.print(std::get<double>(feature.values[0]));
    out.print("\n");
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
