// The borders between cells, as segments.
#pragma once

#include <span>
#include <vector>

#include "derive/tracer.hpp"
#include "planar/border.hpp"
#include "support/index.hpp"

namespace nearfar::derive {

using planar::Border;

/// Which cell each face belongs to.
struct CellMap {
  const Sites& sites;
  bool by_site;
  std::span<const std::uint8_t> is_settled;  ///< for each face, or empty

  [[nodiscard]] Index of_site(std::size_t site) const {
    return to_index(by_site ? site : sites.record(site));
  }
  [[nodiscard]] Index of(Face face) const {
    return !is_settled.empty() && is_settled[face.index()] != 0 ? planar::settled
                                                                : of_site(face.site());
  }
  [[nodiscard]] Index first_site(Index cell) const {
    return by_site ? cell : to_index(sites.first_site(cell));
  }
  [[nodiscard]] std::size_t count() const { return by_site ? sites.size() : sites.record_count(); }
};

/// The borders within the box. Those of each cell form chains that are closed or end on the box,
/// however the coordinates were rounded.
std::vector<Border> borders_within(const Diagram& diagram, const CellMap& cell_map, Box box,
                                   double tolerance);

/// Those of one edge, in its direction. They are not cut to the window.
std::vector<Border> borders_of(Edge edge, const CellMap& cell_map, const Tracer& tracer,
                               double tolerance);

/// The same borders, seen from the other end.
void reverse(std::vector<Border>& borders);

}  // namespace nearfar::derive
