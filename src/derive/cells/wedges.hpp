// Where records share an endpoint, they tie on that point's faces. Angle bisectors share them out,
// unless a polygon takes the face whole.
#pragma once

#include <vector>

#include "derive/cells/borders.hpp"
#include "support/buffer.hpp"

namespace nearfar::derive {

class Fan;

class Wedges {
 public:
  Wedges(const Diagram& diagram, const CellMap& cell_map, const Tracer& tracer, double tolerance);

  /// Whether the edge bounds a shared face, and so is among `borders()`.
  [[nodiscard]] bool has_taken(Edge edge) const {
    return !slot_of_edge_.empty() && slot_of_edge_[edge.index()] != no_index;
  }
  /// The bisectors too. They are not cut to the window.
  [[nodiscard]] std::vector<Border> borders() const;

 private:
  void divide(Face face, const Fan& fan);

  const Diagram& diagram_;
  const CellMap& cell_map_;
  const Tracer& tracer_;
  double tolerance_;
  Buffer<Index> slot_of_edge_;  // in `taken_`
  Buffer<std::vector<Border>> taken_;
  std::vector<Border> bisectors_;
};

/// The cell that has the point. This looks at every site.
Index cell_at(const CellMap& cell_map, Point p);

}  // namespace nearfar::derive
