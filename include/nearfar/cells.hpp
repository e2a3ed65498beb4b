// One closed, valid polygon for each record, cut to a window.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "nearfar/diagram.hpp"

namespace nearfar {

/// The window of the cells, and what counts as a record's. Set the members by name: more may follow
/// them.
struct CellOptions {
  /// By default a box round `clip`, or without that `default_window`.
  std::optional<Box> box = std::nullopt;
  /// If there are any, only what lies in one of them is kept. Each is filled even-odd.
  std::vector<Polygon> clip = {};
  /// How far a flattened parabola may stray; 0 is 1e-4 of the box's diagonal.
  double tolerance = 0;
  /// One cell for each site instead of each record: just its faces, with no wedge shared out.
  bool by_site = false;
  /// As in Options.
  unsigned threads = 0;
  std::size_t max_memory = 0;
  /// A polygon is its area, and not just its outline. The lowest record takes an overlap, and a
  /// polygon beats a point or a line inside it. For nearest diagrams, and not with `by_site`.
  bool filled = false;
  FillRule fill_rule = FillRule::even_odd;
  /// Each cell is cut to what is within this distance of its record; 0 is no limit. The default box
  /// then holds all of that, and arcs stray as in OffsetOptions. For nearest diagrams with no
  /// weights.
  double within = 0;
};

/// The polygons of all cells.
///
/// 1. Cell i is that of record i. It has no polygon where the record owns no area in the window.
/// 2. Each is valid as the OGC defines it. Outlines run counter-clockwise and holes clockwise, and
///    each ring repeats its first corner.
/// 3. The cells tile the window, and neighbours share their border bit for bit.
/// 4. Where records tie in a nearest diagram, the lowest whose polygon holds the place takes it. So
///    among polygons that do not overlap, each cell holds its own. Otherwise the angle bisector
///    divides the wedge at a shared endpoint, and the lowest takes the area of sites that coincide.
///
/// The arrays are laid out as GeoArrow's and Shapely's ragged multipolygons.
struct Cells {
  Box window{};
  std::vector<Point> corners;
  std::vector<std::size_t> ring_starts{0};     ///< in `corners`, and last its size
  std::vector<std::size_t> polygon_starts{0};  ///< among the rings, and last their number
  std::vector<std::size_t> cell_starts{0};     ///< among the polygons, and last their number

  [[nodiscard]] std::size_t size() const { return cell_starts.size() - 1; }
  /// A copy of one cell. Requires `cell < size()`.
  std::vector<Polygon> operator[](std::size_t cell) const;
};

/// The cell of each record.
/// Throws InvalidOption for a box with no area or a coordinate beyond the limit, and TooLarge.
Cells cells(const Diagram& diagram, const CellOptions& options = {});

/// For each cell, in rising order, those that share a stretch of border with it in the window. An
/// edge of the diagram well inside the window counts however short it is, even where rounding
/// leaves it no length in `cells`. It throws as `cells` does.
std::vector<std::vector<std::uint32_t>> cell_neighbors(const Diagram& diagram,
                                                       const CellOptions& options = {});

/// One entry for each cell.
struct CellAreas {
  std::vector<double> areas;
  std::vector<Point> centroids;  ///< NaN where the area is 0
};
/// The area and the centroid of each cell.
CellAreas cell_areas(const Cells& cells);

/// A box round the sites, with a margin.
Box default_window(const Sites& sites);
/// For lines and farthest diagrams, it also takes in the vertices that are not far off.
Box default_window(const Diagram& diagram);
/// With room for `CellOptions::within`.
Box default_window(const Diagram& diagram, double within);

/// The parts of an edge within a box, in its direction. `tolerance` is as in CellOptions.
std::vector<Polyline> trace(const Diagram& diagram, Edge edge, Box box, double tolerance = 0);

}  // namespace nearfar
