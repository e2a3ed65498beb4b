#include "io/write/features.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace nearfar::io {

Kind kind_of(const Geometry& part) {
  if (std::holds_alternative<Line>(part)) throw Error("a feature cannot hold an infinite line");
  if (std::holds_alternative<Point>(part)) return Kind::point;
  return std::holds_alternative<Polygon>(part) ? Kind::polygon : Kind::line;
}

Kind kind_of(Layer::Shape shape) {
  constexpr std::array kinds{Kind::point, Kind::line, Kind::polygon, Kind::any};
  return kinds[static_cast<std::size_t>(shape)];
}

Kind kind_of(const Layer::Feature& feature, const Layer& layer) {
  const auto is_finite = [](const Layer::Value& value) {
    return !std::holds_alternative<double>(value) || std::isfinite(std::get<double>(value));
  };
  if (feature.values.size() != layer.columns.size() ||
      !std::ranges::all_of(feature.values, is_finite)) {
    throw Error("a feature needs one value for each column of its layer, and finite numbers");
  }
  const Kind wanted = kind_of(layer.shape);
  if (feature.parts.empty()) {
    return layer.multi == Layer::Multi::always ? multiple(wanted) : Kind::any;
  }
  Kind common = feature.is_collection ? Kind::any : kind_of(feature.parts[0]);
  for (const Geometry& part : feature.parts) {
    if (kind_of(part) != common) common = Kind::any;
  }
  const bool several = feature.parts.size() > 1 || feature.is_collection;
  if ((wanted != Kind::any && common != wanted) ||
      (several && layer.multi == Layer::Multi::never)) {
    throw Error("a feature does not have the shape of its layer");
  }
  return several || layer.multi == Layer::Multi::always ? multiple(common) : common;
}

const Dataset& source_of(const Layer& layer) {
  static const Dataset none;
  return layer.source == nullptr ? none : *layer.source;
}

}  // namespace nearfar::io
