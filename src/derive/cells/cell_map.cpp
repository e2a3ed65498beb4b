#include "derive/cells/cell_map.hpp"

#include "sites/model.hpp"

namespace nearfar::derive {

CellMap::CellMap(const Diagram& diagram, const CellOptions& options)
    : diagram_(diagram), sites_(diagram.sites()), options_(options) {
  check_filled(diagram, options.filled);
  if (options.filled && options.by_site)
    throw InvalidOption("a filled polygon belongs to its record, so its cells cannot be by site");
  if (sites_.has_polygons() && diagram.mode() == Mode::nearest && !options.by_site)
    holders_.emplace(diagram, options.fill_rule, options.max_memory);
}

Index CellMap::taker(Point place, Index nearest_site) const {
  const sites::Model model(diagram_);
  for (Index record = 0; holders_ && record < count(); ++record) {
    if (!holds(sites_, record, options_.fill_rule, place)) continue;
    const Index end = first_site(record + 1);
    for (Index site = first_site(record); site < end; ++site) {
      if (options_.filled || model.compare_distances(site, nearest_site, place) == 0) return record;
    }
  }
  return no_index;
}

}  // namespace nearfar::derive
