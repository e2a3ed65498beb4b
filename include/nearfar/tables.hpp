// A diagram as flat arrays, for code that wants them in bulk. diagram.hpp is the easier way in.
#pragma once

#include <cstdint>
#include <span>

#include "nearfar/geometry.hpp"

namespace nearfar {

/// Stands for the vertex at infinity, and for the edge of a face that has none.
inline constexpr std::uint32_t no_index = 0xFFFF'FFFF;

/// The part of its site that a face measures to.
enum class Part : std::uint32_t {
  point,     ///< a point, or a segment of no length
  start,     ///< a segment's first end
  end,       ///< a segment's second end
  interior,  ///< the inside of a segment, or a line
};

/// Edge e is the half-edges 2e and 2e + 1, which run in opposite directions.
struct HalfEdgeRow {
  std::uint32_t origin;  ///< the vertex that it leaves, or `no_index`
  std::uint32_t face;    ///< the face on its left
  std::uint32_t next;    ///< the next half-edge counter-clockwise round that face
};

struct FaceRow {
  std::uint32_t site;
  Part part;
  /// A half-edge round it: one that comes from infinity if any does.
  std::uint32_t half_edge;
};

struct Tables {
  std::span<const Point> vertices;
  std::span<const HalfEdgeRow> half_edges;
  std::span<const FaceRow> faces;
};

}  // namespace nearfar
