#include <fmt/format.h>

#include <array>
#include <utility>

#include "io/escape.hpp"
#include "io/write/features.hpp"
#include "io/write/names.hpp"
#include "io/write/printer.hpp"

namespace nearfar::io {
namespace {

/// One feature to a line.
class Collection : Printer {
 public:
  Collection(std::ostream& stream, const Layer& layer)
      : Printer(stream), layer_(layer), source_(source_of(layer)) {
    for (const Schema::Column& column : layer.columns) {
      ours_.emplace_back(column.name);
      keys_.push_back(json_string(column.name) + ": ");
    }
    print(R"({"type": "FeatureCollection", )");
    if (!source_.crs.empty()) print(R"("crs": )", source_.crs, ", ");
    print(R"("features": [)");
  }

  void add(const Layer::Feature& feature) {
    const Kind kind = kind_of(feature, layer_);
    print(std::exchange(before_, ",\n"), R"({"type": "Feature", )");
    layer_.of_records ? open_record(feature.record) : print(R"("properties": {)");
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      print(layer_.of_records || i > 0 ? ", " : "", keys_[i]);
      print_value(feature.values[i], layer_.columns[i].type);
    }
    print(R"(}, "geometry": )");
    print_geometry(feature.parts, kind);
    print("}");
  }

  void finish() {
    print("\n]}\n");
    flush();
  }

 private:
  void open_record(std::size_t record) {
    const std::vector<Property> properties = source_.properties.of(record);
    for (const Property& property : properties) {
      if (property.type == Property::Type::id) print(R"("id": )", property.value, ", ");
    }
    print(R"("properties": {)");
    for (const auto& [name, value, type] : properties) {
      if (type == Property::Type::id) continue;
      print(json_string(name_beside(name, ours_, source_.properties)), ": ",
            type == Property::Type::text ? json_string(value) : std::string(value), ", ");
    }
    print(R"("record": )", record);
  }

  void print_value(const Layer::Value& value, Schema::Type type) {
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
      print(fmt::format_int(*whole).c_str());
    } else if (const auto* real = std::get_if<double>(&value)) {
      print(*real);
    } else if (const auto* text = std::get_if<std::string>(&value)) {
      holds_text(type) ? print(json_string(*text)) : print(*text);
    } else {
      print("null");
    }
  }

  void print_geometry(std::span<const Geometry> parts, Kind kind) {
    constexpr std::array names{
        "",           "Point",           "LineString",   "Polygon",
        "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection"};
    if (kind == Kind::any) return print("null");
    const bool several = kind >= Kind::multi_point;
    print(R"({"type": ")", names[static_cast<std::size_t>(kind)],
          kind == Kind::collection ? R"(", "geometries": )" : R"(", "coordinates": )",
          several ? "[" : "");
    join(parts, ", ", [&](const Geometry& part) {
      kind == Kind::collection ? print_geometry({&part, 1}, kind_of(part)) : print_part(part);
    });
    print(several ? "]}" : "}");
  }

  void print_part(const Geometry& part) {
    if (const auto* polygon = std::get_if<Polygon>(&part)) {
      print("[");
      join(polygon->rings, ", ", [&](const Ring& ring) { array(ring); });
      print("]");
    } else if (const auto* line = std::get_if<Polyline>(&part)) {
      array(line->points);
    } else if (const auto* segment = std::get_if<Segment>(&part)) {
      array(std::array{segment->start, segment->end});
    } else {
      print(std::get<Point>(part));
    }
  }

  const Layer& layer_;
  const Dataset& source_;
  std::vector<std::string_view> ours_{"record"};
  std::vector<std::string> keys_;
  std::string_view before_ = "\n";
};

}  // namespace

void print_geojson(std::ostream& stream, const Layer& layer) {
  Collection out(stream, layer);
  layer.for_each([&](const Layer::Feature& feature) { out.add(feature); });
  out.finish();
}

void write_geojson(std::ostream& stream, const Diagram& diagram, const WindowOptions& window,
                   const Dataset& source) {
  print_geojson(stream, layer_of(diagram, window, source));
}

void write_geojson(std::ostream& stream, std::span<const Triangle> triangles, const Sites& sites,
                   const Dataset& source) {
  print_geojson(stream, layer_of(triangles, sites, source));
}

void write_geojson(std::ostream& stream, const Cells& cells, const Dataset& source) {
  print_geojson(stream, layer_of(cells, source));
}

void write_geojson(std::ostream& stream, std::span<const Skeleton> skeletons,
                   const Dataset& source) {
  print_geojson(stream, layer_of(skeletons, source));
}

}  // namespace nearfar::io
