// What a file of sites holds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nearfar/sites.hpp"

namespace nearfar::io {

struct Property {
  enum class Type : std::uint8_t {
    text,  ///< UTF-8
    json,  ///< any other JSON value, as it was written
    id,    ///< a GeoJSON feature's `id`, as JSON
  };

  std::string_view name;
  std::string_view value;
  Type type = Type::text;
};

/// What a file declares of its columns, beyond their values.
struct Schema {
  /// A value of a type from `text` to `binary` is a Property of type `text`: dates and times as in
  /// ISO 8601, and bytes in hex. The others are JSON.
  enum class Type : std::uint8_t {
    text,
    date,
    time,
    date_time,
    binary,
    boolean,
    integer16,
    integer32,
    integer64,
    real32,
    real64,
    json,
  };
  /// Signs that the sites are in degrees. They count only where all lie within ±180, ±90.
  enum class Axes : std::uint8_t {
    unknown,
    longitude_latitude,  ///< the coordinate columns are named so
    geojson,             ///< WGS 84 by RFC 7946, unless a system is stated; many files ignore that
  };
  struct Column {
    std::string name;
    Type type = Type::text;
  };
  /// The size and place of a drawing.
  struct Page {
    Point millimeters{};  ///< how wide and high a unit is
    /// What an SVG shows, with y upward, and its width and height as it gives them, if it does.
    std::optional<Box> box = std::nullopt;
    std::string width = {};
    std::string height = {};
  };

  /// The type of a property that is not here follows from its values.
  std::vector<Column> columns = {};
  Axes axes = Axes::unknown;
  /// Where the file is the JSON of a diagram on the sphere.
  std::optional<double> sphere_radius = std::nullopt;
  /// Where the file is a drawing with units.
  std::optional<Page> page = std::nullopt;
};

/// What the records carry besides their sites.
class Properties {
 public:
  /// Copies the property. Throws Error if a later record has one already.
  void add(std::size_t record, const Property& property);

  /// In the order of arrival. The views last until this object changes.
  [[nodiscard]] std::vector<Property> of(std::size_t record) const;
  /// Every name in use, once, in the order of arrival.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  [[nodiscard]] const Schema& schema() const { return schema_; }
  Schema& schema() { return schema_; }

  /// For each record, the number in the column that was read as values or shares, if one was. That
  /// of a record with no site may be NaN.
  [[nodiscard]] const std::vector<double>& numbers() const { return numbers_; }
  std::vector<double>& numbers() { return numbers_; }

 private:
  struct Entry {
    std::size_t record;
    std::size_t value_end;
    std::uint32_t name;
    Property::Type type;
  };

  std::vector<std::string> names_;
  std::map<std::string, std::uint32_t, std::less<>> name_numbers_;
  std::vector<Entry> entries_;
  std::string values_;
  Schema schema_;
  std::vector<double> numbers_;
};

struct Dataset {
  Sites sites;
  Properties properties;
  /// The polygons among the records, whose sides are in `sites` too.
  std::vector<Polygon> polygons;
  /// The coordinate system that the file states, as the JSON of a GeoJSON `crs` member, or empty.
  /// A system that has no code has its WKT as its name.
  std::string crs;
  /// What the user should know of how the file was read.
  std::vector<std::string> notes;
};

}  // namespace nearfar::io
