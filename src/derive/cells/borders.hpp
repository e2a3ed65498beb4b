// The borders between cells, as straight pieces.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "derive/tracer.hpp"
#include "support/index.hpp"

namespace nearfar::derive {

/// A cell is named by its record or site. These two names are no cell's.
inline constexpr Index outside = no_index;      ///< beyond the window
inline constexpr Index settled = no_index - 1;  ///< any of the cells that are made without overlay

struct Border {
  Segment segment;
  Index left;
  Index right;
};

/// The borders along one edge, in order.
using Chain = std::vector<Border>;

/// Which cell each face belongs to.
struct Naming {
  const Sites& sites;
  bool by_site;
  std::span<const std::uint8_t> is_settled;  ///< for each face, or empty

  [[nodiscard]] Index of_site(std::size_t site) const {
    return to_index(by_site ? site : sites.record(site));
  }
  [[nodiscard]] Index of(Face face) const {
    return !is_settled.empty() && is_settled[face.index()] != 0 ? settled : of_site(face.site());
  }
  [[nodiscard]] std::size_t count() const { return by_site ? sites.size() : sites.record_count(); }
};

/// The borders within the box, and the box's own. Those of each cell form closed chains, however
/// the coordinates were rounded, and so give it a winding number everywhere. These add up to 1 in
/// the box.
std::vector<Border> borders_within(const Diagram& diagram, const Naming& naming, Box box,
                                   double tolerance);

/// Those of one edge, in its direction. They are not cut to the window.
Chain borders_of(Edge edge, const Naming& naming, const Tracer& tracer, double tolerance);

/// The same borders, seen from the other end.
void reverse(Chain& borders);

/// Adds the box's own borders to those within it, which start and end on it or at each other.
/// `cell_at` gives the cell that has a point.
void close_along_box(std::vector<Border>& borders, Box box,
                     const std::function<Index(Point)>& cell_at);

}  // namespace nearfar::derive
