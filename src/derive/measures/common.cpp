#include "derive/measures/common.hpp"

#include "sites/model.hpp"

namespace nearfar::derive {

void require(const Sites& sites, const std::string& measure, Takes takes, std::size_t least) {
  if (sites.size() < least) {
    throw Error(measure + " needs at least " + (least == 1 ? "one site" : "two sites") +
                ", and the input has " + std::to_string(sites.size()));
  }
  const sites::Traits traits = sites::Model(sites).traits();
  if (traits.is_weighted && (takes != Takes::weighted_lines_too || traits.is_point)) {
    throw Error(measure + (traits.is_point ? " takes no powers or radii"
                                           : " takes no weights and no other metric"));
  }
  if ((takes == Takes::points || takes == Takes::bounded_sites) &&
      !(takes == Takes::points ? traits.is_point : traits.is_bounded)) {
    throw Error(measure + " is for " + (takes == Takes::points ? "points" : "points and segments") +
                ", and these sites are " + traits.name);
  }
}

void require(const Diagram& diagram, const std::string& measure, Mode mode, Takes takes,
             std::size_t least) {
  if (diagram.mode() != mode || diagram.distance() != Distance::nearest_point) {
    throw Error(measure + " comes from the plain " +
                (mode == Mode::nearest ? "nearest" : "farthest") + " diagram");
  }
  require(diagram.sites(), measure, takes, least);
}

}  // namespace nearfar::derive
