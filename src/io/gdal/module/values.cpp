// Typed values, to and from the text that the interface carries.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "io/gdal/module/module.hpp"
#include "io/numbers.hpp"

namespace nearfar::io::gdal {
namespace {

using enum Schema::Type;

// Of those with one type, the one without a subtype comes first.
constexpr std::array<FieldType, 12> field_types{{{text, OFTString, OFSTNone},
                                                 {json, OFTString, OFSTJSON},
                                                 {date, OFTDate, OFSTNone},
                                                 {time, OFTTime, OFSTNone},
                                                 {date_time, OFTDateTime, OFSTNone},
                                                 {binary, OFTBinary, OFSTNone},
                                                 {integer32, OFTInteger, OFSTNone},
                                                 {boolean, OFTInteger, OFSTBoolean},
                                                 {integer16, OFTInteger, OFSTInt16},
                                                 {integer64, OFTInteger64, OFSTNone},
                                                 {real64, OFTReal, OFSTNone},
                                                 {real32, OFTReal, OFSTFloat32}}};

/// With a point even if it is whole, so that a reader of JSON sees its type.
template <class Real>
std::string shortest(Real value) {
  std::array<char, 32> digits{};
  std::string number(digits.data(),
                     std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
  if (std::isfinite(value) && number.find_first_of(".e") == std::string::npos) number += ".0";
  return number;
}

std::string moment(const OGRFeature& feature, int field, Schema::Type type) {
  int year = 0, month = 0, day = 0, hour = 0, minute = 0, zone = 0;
  float second = 0;
  feature.GetFieldAsDateTime(field, &year, &month, &day, &hour, &minute, &second, &zone);
  std::string iso = type == time ? "" : CPLSPrintf("%04d-%02d-%02d", year, month, day);
  if (type == date) return iso;
  iso += CPLSPrintf(type == time ? "%02d:%02d:" : "T%02d:%02d:", hour, minute);
  iso += CPLSPrintf(second == std::floor(second) ? "%02.0f" : "%06.3f", second);
  if (zone <= 1) return iso;  // unknown, or local
  const int offset = std::abs(zone - 100) * 15;
  if (offset == 0) return iso + 'Z';
  return iso + CPLSPrintf("%c%02d:%02d", zone < 100 ? '-' : '+', offset / 60, offset % 60);
}

template <class Number>
Number number_in(const std::string& value) {
  if (const std::optional<Number> number = number_that_is<Number>(value)) return *number;
  throw std::runtime_error("a value does not have the type of its column");
}

}  // namespace

Schema::Type type_of(const OGRFieldDefn& field) {
  Schema::Type found = text;
  for (const auto& [ours, type, subtype] : field_types) {
    if (type == field.GetType() && (subtype == OFSTNone || subtype == field.GetSubType())) {
      found = ours;
    }
  }
  return found;
}

FieldType field_type(Schema::Type type) {
  return *std::ranges::find(field_types, type, &FieldType::ours);
}

Value value_of(const OGRFeature& feature, int field, Schema::Type type) {
  if (!feature.IsFieldSetAndNotNull(field)) return std::nullopt;
  switch (type) {
    case boolean:
      return feature.GetFieldAsInteger(field) != 0 ? "true" : "false";
    case real32:
      return shortest(static_cast<float>(feature.GetFieldAsDouble(field)));
    case real64:
      return shortest(feature.GetFieldAsDouble(field));
    case date:
    case time:
    case date_time:
      return moment(feature, field, type);
    case binary: {
      int size = 0;
      const GByte* bytes = feature.GetFieldAsBinary(field, &size);
      const std::unique_ptr<char, decltype(&VSIFree)> hex(CPLBinaryToHex(size, bytes), VSIFree);
      return hex.get();
    }
    default:
      return feature.GetFieldAsString(field);
  }
}

void set_value(OGRFeature& feature, int field, Schema::Type type, const std::string& value) {
  switch (type) {
    case boolean:
      return feature.SetField(field, value == "true" ? 1 : 0);
    case integer16:
    case integer32:
    case integer64:
      return feature.SetField(field, number_in<GIntBig>(value));
    case real32:
      return feature.SetField(field, static_cast<double>(number_in<float>(value)));
    case real64:
      return feature.SetField(field, number_in<double>(value));
    case binary: {
      int size = 0;
      const std::unique_ptr<GByte, decltype(&VSIFree)> bytes(CPLHexToBinary(value.c_str(), &size),
                                                             VSIFree);
      return feature.SetField(field, size, static_cast<const void*>(bytes.get()));
    }
    default:
      return feature.SetField(field, value.c_str());
  }
}

}  // namespace nearfar::io::gdal
