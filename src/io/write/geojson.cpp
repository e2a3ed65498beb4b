#include <fmt/format.h>

#include <array>
#include <utility>

#include "io/escape.hpp"
#include "io/write/features.hpp"
#include "io/write/names.hpp"
#include "io/write/printer.hpp"

namespace nearfar::io {
namespace {

/// Prints the features of one layer.
class FeatureText {
 public:
  explicit FeatureText(const Layer& layer) : layer_(layer), source_(source_of(layer)) {
    for (const Schema::Column& column : layer.columns) {
      ours_.emplace_back(column.name);
      keys_.push_back(json_string(column.name) + ": ");
    }
  }

  void print(Printer& out, const Layer::Feature& feature) const {
    const Kind kind = kind_of(feature, layer_);
    out.print(R"({"type": "Feature", )");
    layer_.of_records ? open_record(out, feature.record) : out.print(R"("properties": {)");
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      out.print(layer_.of_records || i > 0 ? ", " : "", keys_[i]);
      print_value(out, feature.values[i], layer_.columns[i].type);
    }
    out.print(R"(}, "geometry": )");
    print_geometry(out, feature.parts, kind);
    out.print("}");
  }

 private:
  void open_record(Printer& out, std::size_t record) const {
    const std::vector<Property> properties = source_.properties.of(record);
    for (const Property& property : properties) {
      if (property.type == Property::Type::id) out.print(R"("id": )", property.value, ", ");
    }
    out.print(R"("properties": {)");
    for (const auto& [name, value, type] : properties) {
      if (type == Property::Type::id) continue;
      out.print(json_string(name_beside(name, ours_, source_.properties)), ": ",
                type == Property::Type::text ? json_string(value) : std::string(value), ", ");
    }
    out.print(R"("record": )", record);
  }

  static void print_value(Printer& out, const Layer::Value& value, Schema::Type type) {
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
      out.print(fmt::format_int(*whole).c_str());
    } else if (const auto* real = std::get_if<double>(&value)) {
      out.print(*real);
    } else if (const auto* text = std::get_if<std::string>(&value)) {
      holds_text(type) ? out.print(json_string(*text)) : out.print(*text);
    } else {
      out.print("null");
    }
  }

  static void print_geometry(Printer& out, std::span<const Geometry> parts, Kind kind) {
    constexpr std::array names{
        "",           "Point",           "LineString",   "Polygon",
        "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection"};
    if (kind == Kind::any) return out.print("null");
    const bool several = kind >= Kind::multi_point;
    out.print(R"({"type": ")", names[static_cast<std::size_t>(kind)],
              kind == Kind::collection ? R"(", "geometries": )" : R"(", "coordinates": )",
              several ? "[" : "");
    out.join(parts, ", ", [&](const Geometry& part) {
      kind == Kind::collection ? print_geometry(out, {&part, 1}, kind_of(part))
                               : print_part(out, part);
    });
    out.print(several ? "]}" : "}");
  }

  static void print_part(Printer& out, const Geometry& part) {
    if (const auto* polygon = std::get_if<Polygon>(&part)) {
      out.print("[");
      out.join(polygon->rings, ", ", [&](const Ring& ring) { out.array(ring); });
      out.print("]");
    } else if (const auto* line = std::get_if<Polyline>(&part)) {
      out.array(line->points);
    } else if (const auto* segment = std::get_if<Segment>(&part)) {
      out.array(std::array{segment->start, segment->end});
    } else {
      out.print(std::get<Point>(part));
    }
  }

  const Layer& layer_;
  const Dataset& source_;
  std::vector<std::string_view> ours_{"record"};
  std::vector<std::string> keys_;
};

}  // namespace

// One feature to a line. They come one at a time, and are copied into a batch to be printed at
// once.
void print_geojson(std::ostream& stream, const Layer& layer,
                   const std::function<void(Printer&)>& print_member) {
  constexpr std::size_t batch_size = 4096;
  Printer out(stream);
  out.print(R"({"type": "FeatureCollection", )");
  if (!source_of(layer).crs.empty()) out.print(R"("crs": )", source_of(layer).crs, ", ");
  out.print(R"("features": [)");

  const FeatureText text(layer);
  std::vector<Layer::Feature> batch;
  std::size_t count = 0;
  std::string_view before = "\n";
  const auto print_batch = [&] {
    out.print(std::exchange(before, ",\n"));
    out.join_in_parallel(std::exchange(count, 0), ",\n",
                         [&](Printer& row, std::size_t i) { text.print(row, batch[i]); });
  };
  layer.for_each([&](const Layer::Feature& feature) {
    if (count == batch.size()) batch.emplace_back();  // otherwise its memory is used again
    batch[count++] = feature;
    if (count == batch_size) print_batch();
  });
  if (count > 0) print_batch();
  out.print(print_member ? "\n], " : "\n]");
  if (print_member) print_member(out);
  out.print("}\n");
  out.flush();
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
