// What the writers of a Layer share.
#pragma once

#include <iosfwd>
#include <string>

#include "io/write/printer.hpp"
#include "nearfar/io/layer.hpp"

namespace nearfar::io {

/// The types of geometry, by their numbers in WKB.
enum class Kind : std::uint8_t {
  any,
  point,
  line,
  polygon,
  multi_point,
  multi_line,
  multi_polygon,
  collection,
};

constexpr Kind multiple(Kind kind) {
  return kind == Kind::any ? Kind::collection : static_cast<Kind>(static_cast<int>(kind) + 3);
}

/// Throws Error for a Line.
Kind kind_of(const Geometry& part);
/// The kind of each part of a layer's features; `any` if they are mixed.
Kind kind_of(Layer::Shape shape);
/// The kind of a whole feature; `any` for a null one. Throws Error if it does not fit the layer.
Kind kind_of(const Layer::Feature& feature, const Layer& layer);

/// The layer's source, or an empty one.
const Dataset& source_of(const Layer& layer);
/// Whether a string in a column of this type is text, rather than JSON.
constexpr bool holds_text(Schema::Type type) { return type <= Schema::Type::binary; }

/// `print_member` adds a further member to the collection.
void print_geojson(std::ostream& stream, const Layer& layer,
                   const std::function<void(Printer&)>& print_member = {});
/// Requires parts that are of this kind.
std::string wkb_of(std::span<const Geometry> parts, Kind kind);

}  // namespace nearfar::io
