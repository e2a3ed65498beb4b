// What a file of sites holds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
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

/// What the records carry besides their sites.
class Properties {
 public:
  /// Copies the property. Throws Error if a later record has one already.
  void add(std::size_t record, const Property& property);

  /// In the order of arrival. The views last until this object changes.
  [[nodiscard]] std::vector<Property> of(std::size_t record) const;
  /// Every name in use, once, in the order of arrival.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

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
};

struct Dataset {
  Sites sites;
  Properties properties;
  /// The polygons among the records, whose sides are in `sites` too.
  std::vector<Polygon> polygons;
  /// A GeoJSON `crs` member, as JSON, or empty.
  std::string crs;
  /// What the user should know of how the file was read.
  std::vector<std::string> notes;
};

}  // namespace nearfar::io
