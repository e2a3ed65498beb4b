#include "derive/owner.hpp"

namespace nearfar::derive {

void Contest::consider(Index site) {
  const int sign = model_.compare_distances(site, winner_, place_);
  if (sign == 0 ? site < winner_ : (sign < 0) == (mode_ == Mode::nearest)) winner_ = site;
}

Index owner_by_scanning(const Diagram& diagram, Point place) {
  NEARFAR_ASSERT(!diagram.sites().empty());
  const sites::Model model(diagram);
  Contest contest(model, diagram.mode(), place);
  for (Index site = 1; site < diagram.sites().size(); ++site) contest.consider(site);
  return contest.winner();
}

}  // namespace nearfar::derive
