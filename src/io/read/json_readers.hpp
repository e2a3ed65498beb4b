// The kinds of JSON that hold sites. Each function throws Fault.
#pragma once

#include <vector>

#include "io/read/collector.hpp"
#include "io/read/columns.hpp"
#include "io/read/json_tree.hpp"

namespace nearfar::io {

Point json_position(const Json& json);
std::vector<Point> json_chain(const Json& json);
/// Gives the last record this value under its key. NaN and infinity become null, with a note.
void describe_by(const Json& value, Collector& collector);

/// Whether its `type` is one of GeoJSON's, and the member that goes with that is there.
bool is_geojson(const Json& json);
Shape geojson_shape(const Json& geometry);
/// A collection, a feature or a geometry.
void add_geojson(const Json& json, Collector& collector);

void add_diagram(const Json& root, Collector& collector);

/// Reads objects, each as a row of a table whose header is its keys.
class ObjectReader {
 public:
  explicit ObjectReader(Collector& collector)
      : collector_(collector), choice_(collector.options()) {}

  /// Returns false, and adds nothing, if no key names the coordinates.
  bool add(const Json& object);

 private:
  void find_coordinates(const Json& object);

  Collector& collector_;
  ReadOptions choice_;
  Names keys_;  // of the last object, which most others share
  Columns coordinates_;
};

}  // namespace nearfar::io
