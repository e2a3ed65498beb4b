#include "io/read/json_readers.hpp"
#include "io/read/text.hpp"
#include "io/system.hpp"

namespace nearfar::io {
namespace {

void add_parts(const Json& geometry, std::vector<Geometry>& parts) {
  if (geometry.type == Json::Type::null) return;
  const std::string& name = geometry.member("type").text;
  const std::string type = lower_case(name);
  if (type == "geometrycollection") {
    for (const Json& part : geometry.member("geometries").elements("geometries")) {
      add_parts(part, parts);
    }
    return;
  }
  const bool multiple = type.starts_with("multi");
  const std::string kind = type.substr(multiple ? 5 : 0);
  if (kind != "point" && kind != "linestring" && kind != "polygon") {
    throw Fault(geometry.at, cited(name) + " is no type of GeoJSON geometry");
  }
  const Json& coordinates = geometry.member("coordinates");
  if (coordinates.type == Json::Type::null) return;
  for (const Json& part :
       multiple ? coordinates.elements("coordinates") : std::span(&coordinates, 1)) {
    if (part.elements("coordinates").empty()) continue;
    if (kind == "point") {
      parts.emplace_back(json_position(part));
    } else if (kind == "linestring") {
      parts.emplace_back(Polyline{json_chain(part)});
    } else {
      Polygon polygon;
      for (const Json& ring : part.children) polygon.rings.push_back(json_chain(ring));
      parts.emplace_back(std::move(polygon));
    }
  }
}

void state_crs(const Json& json, Collector& collector) {
  if (const Json* crs = json.find("crs")) {
    collector.state_system(system_in(*crs), crs->at, crs->written());
  }
}

void add_feature(const Json& feature, Collector& collector) {
  const bool is_bare = lower_case(feature.member("type").text) != "feature";
  state_crs(feature, collector);
  collector.add(geojson_shape(is_bare ? feature : feature.member("geometry")), feature.at);
  if (const Json* id = feature.find("id")) {
    collector.describe({"id", id->written(), Property::Type::id});
  }
  const Json* properties = feature.find("properties");
  if (properties == nullptr || properties->children.empty()) return;
  if (properties->type != Json::Type::object) {
    throw Fault(properties->at, "properties must be a JSON object");
  }
  for (const Json& property : properties->children) describe_by(property, collector);
}

}  // namespace

Point json_position(const Json& json) {
  const auto numbers = json.elements("a position");
  if (numbers.size() < 2) throw Fault(json.at, "a position needs both x and y");
  return {numbers[0].number(), numbers[1].number()};
}

std::vector<Point> json_chain(const Json& json) {
  std::vector<Point> points;
  for (const Json& point : json.elements("a line or ring")) points.push_back(json_position(point));
  return points;
}

bool is_geojson(const Json& json) {
  const Json* type = json.find("type");
  if (type == nullptr) return false;
  const std::string name = lower_case(type->text);
  if (name == "featurecollection") return json.find("features") != nullptr;
  if (name == "geometrycollection") return json.find("geometries") != nullptr;
  return json.find(name == "feature" ? "geometry" : "coordinates") != nullptr;
}

Shape geojson_shape(const Json& geometry) {
  Shape shape;
  add_parts(geometry, shape.parts);
  if (const Json* crs = geometry.find("crs")) shape.system = system_in(*crs);  // as PostGIS has it
  return shape;
}

void add_geojson(const Json& json, Collector& collector) {
  if (!collector.options().columns.empty())
    throw Fault(nullptr, "GeoJSON has no columns to choose");
  collector.schema().axes = Schema::Axes::geojson;
  if (lower_case(json.member("type").text) != "featurecollection")
    return add_feature(json, collector);
  state_crs(json, collector);
  for (const Json& feature : json.member("features").elements("features")) {
    add_feature(feature, collector);
  }
}

}  // namespace nearfar::io
