// Well-known binary, with the Z, M and SRID of both ISO and PostGIS.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "io/read/readers.hpp"
#include "io/read/shape.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

class WkbParser {
 public:
  WkbParser(std::string_view bytes, const char* at) : rest_(bytes), at_(at) {}

  Shape parse() && {
    geometry(0, 1);
    if (!rest_.empty()) fail("has bytes after the end of its geometry");
    return std::move(shape_);
  }

 private:
  enum Type : std::uint8_t { point = 1, line, polygon, multi_point, collection = 7 };

  /// `wanted` is the type that it must have, or 0.
  void geometry(std::uint32_t wanted, int depth) {
    if (depth > max_depth) fail("nests more than 64 deep");
    const std::uint32_t type = heading();
    if (type < point || type > collection || (wanted != 0 && type != wanted)) {
      fail("has the type " + std::to_string(type) +
           ", where it needs a point, line string or polygon, or a collection of them; flatten "
           "any curves, such as with ST_CurveToLine");
    }
    if (type == point) {
      const Point place = position();
      if (!std::isnan(place.x) || !std::isnan(place.y))
        shape_.parts.emplace_back(place);  // else empty
    } else if (type == line) {
      if (Polyline path{chain()}; !path.points.empty()) shape_.parts.emplace_back(std::move(path));
    } else if (type == polygon) {
      Polygon area;
      for (std::uint32_t rings = count(); rings > 0; --rings) area.rings.push_back(chain());
      if (!area.rings.empty()) shape_.parts.emplace_back(std::move(area));
    } else {
      for (std::uint32_t parts = count(); parts > 0; --parts) {
        geometry(type == collection ? 0 : type - multi_point + point, depth + 1);
      }
    }
  }

  /// Takes the byte order, the dimensions and any SRID, and returns the plain type.
  std::uint32_t heading() {
    const std::uint64_t order = number(1);
    if (order > 1) fail("has a byte order that is neither 0 nor 1");
    is_little_ = order == 1;
    const std::uint32_t word = count();
    const std::uint32_t iso = word & 0x1FFFFFFF;
    const bool has_z = (word >> 31) != 0 || iso / 1000 == 1 || iso / 1000 == 3;
    const bool has_m = (word >> 30 & 1) != 0 || iso / 1000 == 2 || iso / 1000 == 3;
    extras_ = (has_z ? 1 : 0) + (has_m ? 1 : 0);
    if ((word >> 29 & 1) != 0) {
      std::string system = system_of_srid(static_cast<std::int32_t>(count()));
      if (shape_.system.empty()) shape_.system = std::move(system);
    }
    return iso < 4000 ? iso % 1000 : iso;
  }

  std::vector<Point> chain() {
    std::vector<Point> points;
    for (std::uint32_t left = count(); left > 0; --left) points.push_back(position());
    return points;
  }

  Point position() {
    const Point place{std::bit_cast<double>(number(8)), std::bit_cast<double>(number(8))};
    for (int i = 0; i < extras_; ++i) number(8);
    return place;
  }

  std::uint32_t count() { return static_cast<std::uint32_t>(number(4)); }

  std::uint64_t number(std::size_t size) {
    if (rest_.size() < size) fail("ends too soon; is it whole?");
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
      value = value << 8 | static_cast<unsigned char>(rest_[is_little_ ? size - 1 - i : i]);
    }
    rest_.remove_prefix(size);
    return value;
  }

  [[noreturn]] void fail(const std::string& cause) const { throw Fault(at_, "the WKB " + cause); }

  std::string_view rest_;
  const char* at_;
  Shape shape_;
  bool is_little_ = true;
  int extras_ = 0;
};

std::string_view hex_digits(std::string_view cell) {
  cell = trimmed(cell);
  for (const std::string_view prefix : {"\\x", "\\\\x", "0x", "0X"}) {
    if (cell.starts_with(prefix)) return cell.substr(prefix.size());
  }
  return cell;
}

bool is_hex(char c) { return is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f' && c > '@'); }

}  // namespace

bool looks_like_wkb(std::string_view cell) {
  const std::string_view hex = hex_digits(cell);
  if (hex.size() < 18 || !std::ranges::all_of(hex, is_hex)) return false;
  // The byte order, and the one byte of the type that is always 0.
  return (hex.starts_with("01") && hex.substr(6, 2) == "00") ||
         (hex.starts_with("00") && hex.substr(4, 2) == "00");
}

Shape parse_wkb(std::string_view bytes, const char* at) { return WkbParser(bytes, at).parse(); }

Shape parse_hex_wkb(std::string_view cell, const char* at) {
  const std::string_view hex = hex_digits(cell);
  if (!std::ranges::all_of(hex, is_hex)) throw Fault(at, cited(cell) + " is not WKB in hex");
  if (hex.size() % 2 != 0) throw Fault(at, "the WKB has an odd number of digits; is it whole?");
  const auto value = [&](std::size_t i) { return (hex[i] & 15) + (is_digit(hex[i]) ? 0 : 9); };
  std::string bytes;
  for (std::size_t i = 0; i < hex.size(); i += 2) {
    bytes += static_cast<char>(16 * value(i) + value(i + 1));
  }
  return parse_wkb(bytes, at);
}

Dataset read_wkb(const Input& input) {
  Collector collector(input);
  std::string_view text = input.text;
  while (const auto row = collector.take_row(text)) {
    const std::string_view cell = unquoted(*row);
    collector.add(is_null_geometry(cell) ? Shape() : parse_hex_wkb(cell, row->data()), row->data());
  }
  return std::move(collector).finish();
}

}  // namespace nearfar::io
