// A hash of every bit of a result, which does not depend on the sizes of a platform's types.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <nearfar/nearfar.hpp>
#include <optional>
#include <ranges>
#include <type_traits>

namespace nearfar::testing {

class Hash {
 public:
  template <class... Values>
  void add(const Values&... values) {
    (put(values), ...);
  }
  [[nodiscard]] std::uint64_t value() const { return state_; }

 private:
  template <class Whole>
    requires std::is_integral_v<Whole> || std::is_enum_v<Whole>
  void put(Whole whole) {
    state_ = (std::rotl(state_, 23) ^ static_cast<std::uint64_t>(whole)) * 0x9E37'79B9'7F4A'7C15U;
  }
  /// The sign of a NaN is the processor's choice, and no file of ours shows it.
  void put(double number) { put(std::isnan(number) ? 1 : std::bit_cast<std::uint64_t>(number)); }
  template <std::ranges::range Items>
  void put(const Items& items) {
    for (const auto& item : items) put(item);
    put(1);
  }
  template <class Value>
  void put(const std::optional<Value>& value) {
    value ? put(*value) : put(0);
  }

  void put(Point a) { add(a.x, a.y); }
  void put(Direction a) { add(a.x, a.y, a.z); }
  void put(Segment a) { add(a.start, a.end); }
  void put(const Line& a) { add(a.numbers()); }
  void put(const Polygon& a) { add(a.rings); }
  void put(HalfEdgeRow a) { add(a.origin, a.face, a.next); }
  void put(FaceRow a) { add(a.site, a.part, a.half_edge); }
  void put(Vertex a) { add(a.at(), a.radius()); }
  void put(Edge a) { add(a.curve().control, a.curve().direction, a.curve().through); }
  void put(const Diagram& a) {
    add(a.vertices(), a.edges(), a.tables().half_edges, a.tables().faces);
  }
  void put(const SphereDiagram& a) {
    add(a.tables().vertices, a.vertex_radii(), a.tables().half_edges, a.tables().faces);
  }
  void put(const Cells& a) { add(a.corners, a.ring_starts, a.polygon_starts, a.cell_starts); }
  void put(const CellAreas& a) { add(a.areas, a.centroids); }
  void put(Location a) { add(a.site, a.distance); }
  void put(const Circle& a) { add(a.center, a.radius, a.sites); }
  void put(const Annulus& a) { add(a.center, a.inner, a.outer); }
  void put(const Gap& a) { add(a.distance, a.sites, a.bridge); }
  void put(const SpanningTree& a) { add(a.edges, a.length); }
  void put(const RecordLink& a) { add(a.records, a.distance, a.bridge); }
  void put(const Branch& a) { add(a.points, a.radii); }
  void put(const Skeleton& a) { add(a.record, a.branches); }
  void put(const AxisPath& a) { add(a.points, a.radii, a.controls); }
  void put(const Centerline& a) { add(a.parts, a.length); }
  void put(const Contour::Piece& a) { add(a.start, a.end, a.sweep, a.center); }
  void put(const Contour& a) { add(a.pieces); }
  void put(const Offset& a) { add(a.distance, a.polygons, a.contours); }
  void put(const Relaxed& a) { add(a.points, a.powers, a.move); }

  std::uint64_t state_ = 0;
};

}  // namespace nearfar::testing
