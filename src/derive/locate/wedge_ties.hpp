// The exact counterpart, for single places, of how cells divide the wedge at a shared end.
#pragma once

#include <vector>

#include "nearfar/locate.hpp"
#include "support/index.hpp"

namespace nearfar::derive {

/// A chain that repeats a corner has a site of no length there. That one is no point in its own
/// right, and stands for the site on which the chain leaves the corner. This gives that site, and
/// any other as it is.
Index past_repeats(const Sites& sites, Index site);

/// The segments that end at one point are its arms. In a nearest diagram a place goes to the arm
/// that points most toward it, and in a farthest one to the arm that points most away.
class WedgeTies {
 public:
  /// The diagram must outlive it. With `Ties::lowest` it changes nothing.
  WedgeTies(const Diagram& diagram, Ties ties);

  /// The site that takes a query, where `site` is the lowest of those that tie for it.
  [[nodiscard]] Index settle(Index site, Point query) const;

 private:
  [[nodiscard]] Segment arm(Index end) const;

  const Sites& sites_;
  bool faces_away_;
  /// The ends at points where records meet, by position and then by the direction of the arm. Of
  /// arms that coincide, only the lowest is here.
  std::vector<Index> ends_;
};

}  // namespace nearfar::derive
