// The cells of points, cut to a box, in rounded arithmetic.
#pragma once

#include <span>
#include <vector>

#include "derive/fit/tiles.hpp"
#include "nearfar/diagram.hpp"

namespace nearfar::derive {

/// For one face after another of a nearest diagram, with powers or without.
class CellCutter {
 public:
  CellCutter(const Diagram& diagram, Box box);

  /// It is convex, and its sides are named for their half-edges. It lasts until the next call.
  const Corners& cell_of(Index face);
  /// The side of a half-edge's line that has its face.
  [[nodiscard]] HalfPlane left_of(Index e) const;

 private:
  [[nodiscard]] Index next(Index e) const { return tables_.half_edges[e].next; }
  bool trace_if_inside(Index first);
  void cut_from_box(Index first);
  void put_run_aside();

  const Tables& tables_;
  std::span<const Point> points_;
  std::span<const double> powers_;
  Box box_;
  Corners cell_;
  Corners spare_;
  std::vector<Corners> runs_;
};

/// Raises the power of each site whose cell has no area in the box, until it just touches the box.
/// `areas` are those of the diagram's cells there.
void raise_hidden(std::span<double> powers, const Diagram& diagram, Box box,
                  std::span<const double> areas);

}  // namespace nearfar::derive
