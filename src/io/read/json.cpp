// GeoJSON, and the sites in a diagram's own JSON.
#include <algorithm>
#include <cmath>
#include <utility>

#include "io/read/collector.hpp"
#include "io/read/json_tree.hpp"
#include "io/read/readers.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

Point position(const Json& json) {
  const auto numbers = json.elements("a position");
  if (numbers.size() < 2) throw Fault(json.at, "a position needs both x and y");
  return {numbers[0].number(), numbers[1].number()};
}

std::vector<Point> chain(const Json& json) {
  std::vector<Point> points;
  for (const Json& point : json.elements("a line or ring")) points.push_back(position(point));
  return points;
}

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
      parts.emplace_back(position(part));
    } else if (kind == "linestring") {
      parts.emplace_back(Polyline{chain(part)});
    } else {
      Polygon polygon;
      for (const Json& ring : part.children) polygon.rings.push_back(chain(ring));
      parts.emplace_back(std::move(polygon));
    }
  }
}

void add_feature(const Json& feature, Collector& collector) {
  const bool is_bare = lower_case(feature.member("type").text) != "feature";
  std::vector<Geometry> parts;
  add_parts(is_bare ? feature : feature.member("geometry"), parts);
  collector.add(parts, feature.at);
  if (const Json* id = feature.find("id")) {
    collector.describe({"id", id->written(), Property::Type::id});
  }
  const Json* properties = feature.find("properties");
  if (properties == nullptr || properties->children.empty()) return;
  if (properties->type != Json::Type::object) {
    throw Fault(properties->at, "properties must be a JSON object");
  }
  for (const Json& property : properties->children) {
    if (property.type == Json::Type::string) {
      collector.describe({property.key, property.text});
    } else {
      collector.describe({property.key, property.written(), Property::Type::json});
    }
  }
}

void read_geojson(const Json& root, Collector& collector) {
  if (const Json* crs = root.find("crs")) {
    const std::string written = crs->written();
    collector.set_crs(written);
    if (written.find("CRS84") != std::string::npos || written.find(":4326") != std::string::npos) {
      collector.note_geographic();
    }
  }
  if (lower_case(root.member("type").text) != "featurecollection") {
    add_feature(root, collector);
    return;
  }
  for (const Json& feature : root.member("features").elements("features")) {
    add_feature(feature, collector);
  }
}

Line line_site(const Json& line) {
  if (const Json* coefficients = line.find("coefficients")) {
    const auto abc = coefficients->elements("coefficients");
    if (abc.size() != 3) throw Fault(line.at, "a line has three coefficients");
    return Line::from_coefficients(abc[0].number(), abc[1].number(), abc[2].number());
  }
  const std::vector<Point> through = chain(line.member("through"));
  if (through.size() == 1) return Line::along(through[0], position(line.member("direction")));
  if (through.size() != 2) throw Fault(line.at, "a line goes through one point or two");
  return Line::through(through[0], through[1]);
}

/// Reads a record's sites, and joins the sides of polygons into rings again.
std::vector<Geometry> record_parts(std::span<const Json> sites) {
  std::vector<Geometry> parts;
  Ring ring;
  for (const Json& site : sites) {
    if (const Json* point = site.find("point")) {
      parts.emplace_back(position(*point));
    } else if (const Json* line = site.find("line")) {
      parts.emplace_back(line_site(*line));
    } else {
      const std::vector<Point> ends = chain(site.member("segment"));
      if (ends.size() != 2) throw Fault(site.at, "a segment has two ends");
      if (const Json* side = site.find("polygon"); side == nullptr || side->text != "true") {
        parts.emplace_back(Segment{ends[0], ends[1]});
        continue;
      }
      if (ring.empty()) ring.push_back(ends[0]);
      if (ring.back() != ends[0]) throw Fault(site.at, "this side does not join the one before");
      ring.push_back(ends[1]);
      if (ring.front() != ring.back()) continue;
      if (parts.empty() || !std::holds_alternative<Polygon>(parts.back()))
        parts.emplace_back(Polygon());
      std::get<Polygon>(parts.back()).rings.push_back(std::exchange(ring, {}));
    }
  }
  if (!ring.empty()) throw Fault(sites.back().at, "the sides of this polygon do not close");
  return parts;
}

std::size_t whole_number(const Json& json) {
  const double value = json.number();
  if (value < 0 || value >= 1e9 || value != std::floor(value)) {
    throw Fault(json.at, cited(json.text) + " is no record number");
  }
  return static_cast<std::size_t>(value);
}

void read_diagram(const Json& root, Collector& collector) {
  if (const Json* version = root.find("version"); version != nullptr && version->number() != 1) {
    throw Fault(version->at, "this is version " + version->text +
                                 " of the diagram format; use a newer nearfar to read it");
  }
  const auto sites = root.member("sites").elements("sites");
  const auto record_of = [&](std::size_t site) {
    const Json* record = sites[site].find("record");
    return record == nullptr ? site : whole_number(*record);
  };
  std::size_t records = 0;
  for (std::size_t first = 0, last = 0; first < sites.size(); first = last) {
    const std::size_t record = record_of(first);
    if (record < records) throw Fault(sites[first].at, "the sites must be in order of record");
    while (last < sites.size() && record_of(last) == record) ++last;
    for (; records < record; ++records) collector.add({}, root.at);
    collector.add(record_parts(sites.subspan(first, last - first)), sites[first].at);
    ++records;
  }
  if (const Json* total = root.find("records")) {
    for (const std::size_t count = whole_number(*total); records < count; ++records) {
      collector.add({}, root.at);
    }
  }
}

}  // namespace

bool looks_like_json(std::string_view text) {
  text = trimmed(text);
  const std::string_view inside = trimmed(text.substr(text.empty() ? 0 : 1));
  if (text.starts_with('{')) return inside.starts_with('"') || inside.starts_with('}');
  if (!text.starts_with('[')) return false;
  // Several lines such as [[0, 0], [1, 1]] are rows, since the brackets close before the end.
  std::string_view rest = text;
  const std::string_view line = take_line(rest);
  const bool is_row =
      !rest.empty() && std::ranges::count(line, '[') == std::ranges::count(line, ']');
  return (inside.starts_with('[') || inside.starts_with('{')) && !is_row;
}

Dataset read_json(std::string_view text, const ReadOptions& options) {
  const Json root = parse_json(text, {"vertices", "edges", "faces"});
  Collector collector(options);
  if (root.find("type") != nullptr) {
    read_geojson(root, collector);
  } else if (root.find("sites") != nullptr) {
    read_diagram(root, collector);
  } else {
    throw Fault(root.at,
                "this JSON is neither GeoJSON, with a \"type\", nor a diagram, with "
                "\"sites\"; write one of those, or one site to a row");
  }
  return std::move(collector).finish();
}

}  // namespace nearfar::io
