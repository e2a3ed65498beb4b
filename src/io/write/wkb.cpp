// Well-known binary, in which geometry goes to GDAL.
#include <bit>

#include "io/write/features.hpp"

namespace nearfar::io {
namespace {

class WkbWriter {
 public:
  void geometry(std::span<const Geometry> parts, Kind kind) {
    bytes_ += std::endian::native == std::endian::little ? '\1' : '\0';
    count(static_cast<std::size_t>(kind));
    if (kind >= Kind::multi_point) {
      count(parts.size());
      for (const Geometry& part : parts) geometry({&part, 1}, kind_of(part));
    } else if (const auto* point = std::get_if<Point>(parts.data())) {
      raw(*point);
    } else if (const auto* segment = std::get_if<Segment>(parts.data())) {
      chain({segment->start, segment->end});
    } else if (const auto* line = std::get_if<Polyline>(parts.data())) {
      chain(line->points);
    } else {
      count(std::get<Polygon>(parts[0]).rings.size());
      for (const Ring& ring : std::get<Polygon>(parts[0]).rings) chain(ring);
    }
  }

  std::string finish() && { return std::move(bytes_); }

 private:
  template <class Plain>
  void raw(Plain value) {
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
  }
  void count(std::size_t number) { raw(static_cast<std::uint32_t>(number)); }
  void chain(const std::vector<Point>& points) {
    count(points.size());
    for (const Point point : points) raw(point);
  }

  std::string bytes_;
};

}  // namespace

std::string wkb_of(std::span<const Geometry> parts, Kind kind) {
  WkbWriter writer;
  writer.geometry(parts, kind);
  return std::move(writer).finish();
}

}  // namespace nearfar::io
