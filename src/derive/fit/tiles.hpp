// A window cut into tiles with few sides each, so that a cell is measured against just the sides
// near it. Everything here is rounded: it gives areas, and decides no topology.
#pragma once

#include <cstdint>
#include <vector>

#include "nearfar/geometry.hpp"
#include "support/index.hpp"

namespace nearfar::derive {

/// Of a ring, with the name of the side that leaves it.
struct Corner {
  Point at;
  Index side;
};
using Corners = std::vector<Corner>;

inline constexpr Index seam = no_index;     ///< a side along a tile's own border
inline constexpr Index rim = no_index - 1;  ///< a side of the window

/// The places x where dot(normal, x - through) <= offset.
struct HalfPlane {
  Point normal;
  Point through;
  double offset = 0;
  Index name = seam;
};

/// Sutherland and Hodgman's clipping. A concave ring may come out with sides that run to and fro
/// along the cut, and those cancel in every integral.
void cut(const Corners& ring, const HalfPlane& half, Corners& kept);
Corners corners_round(Box box);

struct Tile {
  enum class Cover : std::uint8_t { full, empty, rings, halves };

  /// The whole of a box.
  explicit Tile(Box whole) : box(whole) {}
  /// What valid polygons cover of a box round them, in tiles for about so many cells.
  Tile(Box whole, const std::vector<Polygon>& polygons, std::size_t cell_count);

  /// That of the first or second half.
  [[nodiscard]] HalfPlane side_of(std::size_t half) const;

  Box box;
  Cover cover = Cover::full;
  std::vector<Corners> rings;  ///< with the window on their left
  std::vector<Tile> halves;

 private:
  void divide(double cell_count, double growth, int depth);
};

}  // namespace nearfar::derive
