#include "derive/cells/within.hpp"

#include <utility>

#include "derive/offset/offsetter.hpp"
#include "planar/polygons.hpp"
#include "sites/model.hpp"
#include "support/limits.hpp"

namespace nearfar::derive {

void check_within(const Diagram& diagram, double within) {
  if (!(within >= 0 && within <= max_coordinate))
    throw InvalidOption("the distance to cut cells at must be positive, and at most 1e100");
  if (within > 0 && (diagram.mode() != Mode::nearest || diagram.sites().is_weighted()))
    throw InvalidOption("cells are cut at a distance only in a nearest diagram with no weights");
}

std::vector<Polygon> all_within(const Diagram& diagram, const CellOptions& options, Box box,
                                const planar::PolygonTree* clip) {
  const Sites& sites = diagram.sites();
  const sites::Model model(diagram);
  const Point reach = 2 * Point{options.within, options.within};
  const Box surroundings{box.low - reach, box.high + reach};
  Figure figure;
  for (Index site = 0; site < sites.size(); ++site) {
    const Segment part = model.part_within(site, surroundings);
    const bool fills = options.filled && sites.form(site) == SiteForm::polygon_side;
    if (!fills && !planar::overlap(enclose({part.start, part.start}, part.end), surroundings))
      continue;
    figure.segments.push_back(part);
    figure.shapes.push_back(fills ? to_index(sites.record(site)) : no_index);
  }
  const OffsetOptions growing{.distances = {options.within},
                              .tolerance = options.tolerance,
                              .fill_rule = options.fill_rule,
                              .max_memory = options.max_memory};
  const Offsetter offsetter(figure, growing);
  // Most of the memory goes to the overlay with the cells.
  require_room(
      {"the cells, cut at this distance,", 20 * offsetter.bytes(), 0, "take a coarser tolerance"},
      options.max_memory);
  std::vector<Polygon> polygons = std::move(offsetter.offsets().front().polygons);
  if (clip == nullptr) return polygons;
  std::vector<Ring> rings;
  for (Polygon& polygon : polygons) {
    for (Ring& ring : polygon.rings) rings.push_back(std::move(ring));
  }
  return planar::polygons_inside(std::move(rings), options.max_memory, clip);
}

}  // namespace nearfar::derive
